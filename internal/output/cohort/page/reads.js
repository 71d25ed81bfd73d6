// The sections made from the tables of --stats and quant, which have a row for each sample.

/**
 * addSampleSection adds a section that is drawn from the samples that the filters keep.
 * @template {{sample: string}} S @param {Heading} heading @param {Some<S>} samples @param {(kept: S[]) => Content} draw
 */
function addSampleSection(heading, { first, size }, draw) {
  addSection(heading, () => {
    const isSample = matcher(chosen("samples")), inGroup = samplesOfChosenGroup();
    const kept = first.filter(({ sample }) => isSample(sample) && (inGroup?.has(sample) ?? true));
    return [
      caveat(Boolean(chosen("group")) && !inGroup && IGNORES_GROUP),
      kept.length > 0 ? draw(kept) : el("p.nothing", NO_MATCH),
      notice(first.length < size && `The page holds the first ${number(first.length)} of the ${number(size)} samples.`),
    ];
  });
}

/** @param {Account[]} accounts */
function totalText(accounts) {
  const reads = sum(accounts.map(({ records }) => records)), kept = sum(accounts.map((account) => account.with_product));
  return reads > 0 && `In all, ${number(reads - kept)} of ${plural(reads, "read")} (${percent(reads - kept, reads)}) are lost.`;
}

/** @param {Some<Account>} accounts */
function addAccountSection(accounts) {
  const lostFirst = [...data.fates].reverse(), lost = shareColumn("Lost", (/** @type {Account} */ a) => a.records - a.with_product, (a) => a.records);
  const lead = "What became of each read, a pair being one. Samples that lose the largest share come first.";
  addSampleSection({ id: "reads", title: "Reads", lead }, accounts, (items) => [
    controls(legend(lostFirst)),
    table({
      id: "reads", items, sortBy: "Lost", nothing: NO_MATCH,
      columns: [
        {
          ...nameColumn("Sample", ({ sample }) => sample),
          cell: ({ sample, unassigned }) => [el("bdi", sample), unassigned ? el("small", "reached no sample") : null],
        },
        numberColumn("Reads", ({ records }) => records),
        {
          ...lost, key: ({ records, with_product: kept }) => [records ? 1 - kept / records : 1, records],
          cell: (a) => el("span.meter", stackedBar(lostFirst, lostFirst.map(({ key }) => a[key])), percent(a.records - a.with_product, a.records)),
        },
        ...data.fates.map(({ key, name }) => numberColumn(capitalized(name), (/** @type {Account} */ a) => a[key])),
        numberColumn("Joined", ({ joined }) => joined, "Pairs that did not merge and were kept, which are among the others too"),
      ],
    }),
    notice(items.length > 1 && totalText(items)),
  ]);
}

/** readBins names the bins of entries with 0, 1, 2–3, 4–7, … reads. @param {QuantSample} sample */
const readBins = ({ histogram: counts }) => counts.map((count, i) =>
  ({ count, tone: i === 0 ? "fail" : "bar", name: i < 2 ? String(i) : `${number(2 ** (i - 1))}–${number(2 ** i - 1)}` }));

/** @param {Some<QuantSample>} samples */
function addLibrarySections(samples) {
  /** @type {(title: string, key: "gini" | "skew", decimals: number, help: string) => Column<QuantSample>} */
  const evenness = (title, key, decimals, help) => ({
    ...numberColumn(title, (sample) => sample[key], help), key: (sample) => [sample[key] ?? Infinity], cell: (sample) => sample[key]?.toFixed(decimals) ?? NONE,
  });
  const lead = "From quant tables. Gini is of log(reads + 1), as in MAGeCK. The lower it and the skew are, the more even the library.";
  addSampleSection({ id: "library", title: "Library", lead }, samples, (items) => {
    const one = contentMenu("library.sample", "Sample", sortedBy(items, ({ unseen, entries }) => [unseen / entries]).map((sample) => ({ ...sample, name: sample.sample })));
    return [
      table({
        id: "library", items, sortBy: "Share never seen", nothing: NO_MATCH,
        columns: [
          nameColumn("Sample", ({ sample }) => sample),
          numberColumn("Assigned", ({ assigned }) => assigned),
          shareColumn("Share of reads", ({ assigned }) => assigned, ({ records = 0 }) => records),
          numberColumn("Entries", ({ entries }) => entries),
          numberColumn("Never seen", ({ unseen }) => unseen),
          shareColumn("Share never seen", ({ unseen }) => unseen, ({ entries }) => entries),
          numberColumn("Median", ({ median }) => median),
          evenness("Gini", "gini", 3, "0 if all entries have as many reads, and 1 if one has them all"),
          evenness("Skew", "skew", 1, "The 90th percentile of the entries' reads over the 10th"),
        ],
      }),
      notice(items.some(({ records }) => !records) && "For the share of reads assigned, give report the table of quant --stats too."),
      controls(one.node),
      figure({ id: "library", caption: `Reads per entry in ${one.value.name}`, draw: (width) => histogram(readBins(one.value), "Reads per entry", "Entries", width) }),
    ];
  });
  if (data.unseen) addUnseenSection(samples, data.unseen);
}

/** @param {Some<QuantSample>} samples @param {Some<UnseenEntry>} entries */
function addUnseenSection(samples, { first, size }) {
  const NAMED_SAMPLES = 8;
  const lead = "The library's entries that have no read in some sample. Those that most samples lack come first.";
  addSampleSection({ id: "unseen", title: "Never seen", lead }, samples, (kept) => {
    const find = searchBox("unseen.find", "Find"), isFound = matcher(find.value), isKept = new Set(kept);
    const items = first.filter(({ name, gene = "" }) => isFound(name) || isFound(gene))
      .map((unseen) => ({ ...unseen, lacking: unseen.samples.map((i) => samples.first[i]).filter((sample) => isKept.has(sample)).map(({ sample }) => sample) }))
      .filter(({ lacking }) => lacking.length > 0);
    return [
      controls(find.node),
      table({
        id: "unseen", items, sortBy: "Samples", nothing: "No such entry lacks reads in these samples.",
        columns: [
          nameColumn("Entry", ({ name }) => name),
          nameColumn("Gene", ({ gene }) => gene),
          numberColumn("Samples", ({ lacking }) => lacking.length),
          {
            title: "No read in", style: "prose", value: ({ lacking }) => lacking.join(", "),
            cell: ({ lacking }) => lacking.slice(0, NAMED_SAMPLES).join(", ") + (lacking.length > NAMED_SAMPLES ? ` and ${number(lacking.length - NAMED_SAMPLES)} more` : ""),
          },
        ],
      }),
      notice(first.length < size && `The page holds ${number(first.length)} of these ${number(size)} entries; the rest are the other zeros of the quant tables.`),
    ];
  });
}
