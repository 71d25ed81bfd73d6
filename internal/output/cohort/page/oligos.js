// The oligos whose letters are known, and the repairs proposed for them.

/** @param {Assay<Evidence>[]} assays */
const oligosOf = (assays) => assays.flatMap((assay) => (assay.oligos ?? []).map((oligo) => ({ assay, oligo })));

const MELTING = `Melting temperatures are in °C on a perfect match, over an oligo's plain sequences, with ${data.conditions}.`;

/** @param {string[]} [range] */
const meltingText = (range) => range && [...new Set(range)].join("–");

/** @template T @param {string} title @param {(item: T) => string[] | undefined} rangeOf @returns {Column<T>} */
const meltingColumn = (title, rangeOf) => ({
  title, style: "number", key: (item) => [Number(rangeOf(item)?.[0] ?? 0)], value: (item) => meltingText(rangeOf(item)),
});

/** substitutions lists the places where a repair's letters differ from its oligo's. It is empty if their lengths differ. @param {Oligo} oligo @param {string} letters */
function substitutions(oligo, letters) {
  return oligo.letters.length === letters.length ? [...letters].flatMap((letter, i) => (letter === oligo.letters[i] ? [] : [i])) : [];
}

/** The column shows an oligo, or a repair of it, whole and ready to copy. @param {string} title @returns {Column<{oligo: Oligo, repair?: Repair}>} */
const sequenceColumn = (title) => ({
  title,
  value: ({ oligo, repair }) => (oligo.tail ?? "") + (repair ?? oligo).letters,
  cell: ({ oligo, repair }) => {
    const { letters } = repair ?? oligo, changed = substitutions(oligo, letters);
    const order = el("span.order", el("span.same", oligo.tail), [...letters].map((letter, i) => (changed.includes(i) ? el("span.changed", letter) : letter)));
    return [fivePrimeToThree(order), copyButton(order, `Copy this sequence for ${oligo.name}`)];
  },
});

/** @param {{oligo: Oligo, repair: Repair}} item */
function repairText({ oligo, repair }) {
  const longer = repair.letters.length - oligo.letters.length, changed = substitutions(oligo, repair.letters);
  if (longer !== 0) return `${plural(Math.abs(longer), "base")} ${longer > 0 ? "longer" : "shorter"}`;
  if (changed.length > 2) return `${changed.length} bases`;
  return changed.map((i) => `${oligo.letters[i]}→${repair.letters[i]} at ${(oligo.tail?.length ?? 0) + i + 1}`).join(", ");
}

/** @returns {Column<{assay: Assay<Evidence>, oligo: Oligo}>[]} */
const oligoColumns = () => [nameColumn("Assay", ({ assay }) => assay.name), nameColumn("Oligo", ({ oligo }) => oligo.name)];

/** @param {Matrix<Evidence>} matrix */
function addRepairSection(matrix) {
  if (oligosOf(matrix.assays).length === 0) return;
  const lead = `What to order. A degenerate oligo replaces the old one, and a spike-in joins it. Gained is the ${HAS_TARGETS ? "targets" : "samples"} whose site becomes exact.`;
  addMatrixSection(matrix, { id: "repairs", title: "Repairs", lead }, (view) => {
    const everything = checkbox("repairs.all", "Show every repair, not only each oligo's best");
    const items = summaries(view).flatMap(({ assay, total }) => (assay.oligos ?? []).flatMap((oligo) => {
      const repairs = (oligo.repairs ?? []).map((repair) => (view.isWhole ? repair : recounted(repair, view.uses(assay)))).filter(({ gained }) => gained > 0);
      return sortedBy(repairs, ({ gained }) => [gained]).slice(0, everything.value ? Infinity : 1).map((repair) => ({ assay, oligo, repair, total }));
    }));
    /** @type {Column<typeof items[0]>[]} */
    const risk = HAS_TARGETS ? [numberColumn("Non-targets gained", ({ repair }) => repair.nonTargets, "Non-targets whose site becomes exact too")] : [];
    return [
      controls(everything.node),
      table({
        id: "repairs", items, sortBy: "Gained", nothing: view.isWhole ? "No change would gain two samples and 0.5% of them." : "No repair gains any of these samples.",
        columns: [
          ...oligoColumns(),
          savedColumn("Kind", ({ repair }) => repair.kind),
          sequenceColumn("Order"),
          { title: "Change", style: "prose", value: repairText, cell: (item) => [item.repair.kind, el("small", repairText(item))] },
          numberColumn("Gained", ({ repair }) => repair.gained),
          { ...shareColumn("Share", ({ repair }) => repair.gained, ({ total }) => total), style: "number", cell: ({ repair, total }) => percent(repair.gained, total) },
          ...risk,
          numberColumn("Degeneracy", ({ repair }) => repair.degeneracy),
          {
            ...meltingColumn("Tm", ({ repair }) => repair.tm),
            cell: ({ oligo, repair }) => [meltingText(repair.tm) ?? NONE, el("small", `now ${meltingText(oligo.tm) ?? NONE}`)],
          },
          savedColumn("Tm now", ({ oligo }) => meltingText(oligo.tm)),
        ],
      }),
      notice(!view.isWhole && "These repairs were chosen for the whole cohort, and are counted here among the samples that the filters keep.", items.length > 0 && MELTING),
    ];
  });
}

/** @param {Matrix<Evidence>} matrix */
function addOligoSection(matrix) {
  if (oligosOf(matrix.assays).length === 0) return;
  addMatrixSection(matrix, { id: "oligos", title: "Oligos", lead: "Those that have a site in the tables.", isBySample: true }, (view) => [
    table({
      id: "oligos", items: oligosOf(view.assays), sortBy: "Assay", nothing: NO_MATCH,
      columns: [
        ...oligoColumns(),
        { title: "Role", value: ({ oligo }) => oligo.role },
        sequenceColumn("Sequence"),
        numberColumn("Length", ({ oligo }) => (oligo.tail?.length ?? 0) + oligo.letters.length),
        meltingColumn("Tm", ({ oligo }) => oligo.tm),
      ],
    }),
    notice(MELTING),
  ]);
}
