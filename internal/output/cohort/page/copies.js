// The sections made from count and list tables. Their cells hold copies and
// distinct as strings, which BigInt prints in full however large they are.

/** @param {Copies} [tally] */
const copiesIn = (tally) => Number(tally?.copies ?? 0);

/** @param {Uses<Copies | undefined>} uses */
const rowsWithACopy = (uses) => sum(uses.map(([tally, n]) => (copiesIn(tally) > 0 ? n : 0)));

/**
 * The heatmap shades by the logarithm of the copies, and prints them too.
 * @param {Matrix<Copies>} matrix @param {Heading} heading @param {string} file @param {HeatmapStyle<Copies>["describe"]} describe
 */
function addCopiesHeatmap(matrix, heading, file, describe) {
  const DEPTHS = 5, most = largest([10, ...matrix.assays.map(({ values }) => largest(values.map(copiesIn)))]);
  const look = (/** @type {Copies | undefined} */ tally) => {
    const copies = copiesIn(tally), depth = Math.ceil(DEPTHS * (Math.log1p(copies) / Math.log1p(most)));
    return { name: "copies", tone: copies > 0 ? `depth-${depth}` : "wash", mark: compact(copies) };
  };
  addMatrixSection(matrix, { ...heading, isBySample: true }, (view) => new Heatmap(view, {
    ...heading, look, looks: [], weigh: (tally) => [copiesIn(tally)], describe, file, heaviest: "most copies first", cellWidth: [44, 64],
  }).content());
}

/** @param {Matrix<Copies>} matrix */
function addCountSections(matrix) {
  const lead = "From count tables: the samples in which each assay has a copy. Assays that most samples lack come first.";
  addMatrixSection(matrix, { id: "presence", title: "Presence", lead }, (view) => table({
    id: "presence", sortBy: "Samples with none", nothing: NO_MATCH,
    items: view.assays.map((assay) => ({ assay, hit: view.isWhole ? assay.whole.hit ?? 0 : rowsWithACopy(view.uses(assay)) })),
    columns: [
      nameColumn("Assay", ({ assay }) => assay.name),
      numberColumn("Samples with none", ({ hit }) => view.size - hit),
      numberColumn("Samples with a copy", ({ hit }) => hit),
      shareColumn("Present", ({ hit }) => hit, () => view.size),
    ],
  }));
  addGroupSections(matrix, COUNT_GROUPS);
  addCopiesHeatmap(matrix, { id: "counts", title: "Counts", lead: "Copies of each assay in each sample, summed over the assay's pairs." }, "count_copies.tsv", (row, assay) => {
    const { copies, distinct } = matrix.at(row, assay) ?? { copies: 0, distinct: 0 };
    return facts(["Copies", number(BigInt(copies))], ["Distinct products", number(BigInt(distinct))], ...originOf(matrix, row));
  });
}

/** @param {Variant} variant */
function variantLetters({ letters, cut }) {
  const PREVIEW = 24;
  if (letters.length <= PREVIEW) return el("code", letters);
  if (isPrinting) return el("code", `${letters.slice(0, PREVIEW)}…`);
  return el("details", el("summary", el("code", `${letters.slice(0, PREVIEW)}…`)),
    el("code.whole", letters), cut ? el("p.muted", "Cut short here; list_variants.tsv has all of it.") : null);
}

/** @param {Weights} lengths */
function lengthRange(lengths = []) {
  return lengths.length === 0 ? "unknown" : [...new Set([lengths[0][0], lengths[lengths.length - 1][0]])].map(number).join("–");
}

/** @param {Matrix<Copies>} matrix @param {Row} row */
function topVariants(matrix, row) {
  return (row.top ?? []).map(([i, copies]) => {
    const variant = (data.variants ?? [])[i], assay = matrix.assays[variant.assay];
    return { row, variant, assay, copies, total: copiesIn(matrix.at(row, assay)) };
  });
}

/** @param {Matrix<Copies>} matrix */
function addVariantSection(matrix) {
  const lead = "From each sample's ten most abundant sequences. Share is of its copies of that assay. All are in list_variants.tsv.";
  addMatrixSection(matrix, { id: "variants", title: "Top variants", lead, isBySample: true }, (view) => {
    const depth = menu("variants.top", "For each sample, the top", ["3", "1", "10"].map((name) => ({ name }))), kept = new Set(view.assays);
    const items = view.rows.flatMap((row) => topVariants(matrix, row).filter(({ assay }) => kept.has(assay)).slice(0, Number(depth.value.name)));
    return [
      controls(depth.node),
      table({
        id: "variants", items, sortBy: "Sample", nothing: "No variant to show.",
        columns: [
          nameColumn("Sample", ({ row }) => row.name),
          nameColumn("Variant", ({ variant }) => variant.name),
          nameColumn("Assay", ({ assay }) => assay.name),
          numberColumn("Copies", ({ copies }) => copies),
          shareColumn("Share", ({ copies }) => copies, ({ total }) => total),
          // A variant that spans the join of two mates has no known length, which the data give as -1.
          { title: "Length", style: "number", key: ({ variant }) => [variant.length], value: ({ variant }) => (variant.length < 0 ? "unknown" : variant.length) },
          numberColumn("In samples", ({ variant }) => variant.carriers),
          { title: "Sequence", value: ({ variant }) => variant.letters + (variant.cut ? "…" : ""), cell: ({ variant }) => variantLetters(variant) },
        ],
      }),
      notice(isPrinting && "Only the start of a long sequence is printed."),
    ];
  });
}

/** @param {Matrix<Copies>} matrix */
function addListSections(matrix) {
  addProductSection(matrix);
  addSharingSection(matrix);
  addGelSection(matrix);
  addCopiesHeatmap(matrix, { id: "listed", title: "Abundance", lead: "From list tables: copies of each assay in each sample." }, "list_copies.tsv", (row, assay) => {
    const tally = matrix.at(row, assay);
    if (!tally) return facts(["Copies", 0]);
    const top = topVariants(matrix, row).filter((item) => item.assay === assay);
    return [
      facts(["Copies", number(BigInt(tally.copies))], ["Variants", tally.distinct === "0" ? null : number(BigInt(tally.distinct))], ["Length", lengthRange(tally.lengths)]),
      top.length > 0 ? el("div.oligo", el("dl", top.map(({ variant, copies, total }) => [el("dt", variant.name), el("dd", meter(copies, total))]))) : null,
    ];
  });
  addVariantSection(matrix);
  addLengthSection(matrix, { id: "variant-lengths", title: "Listed lengths", lead: "Every listed copy whose length is known." }, "Copies", ({ lengths = [] }) => lengths);
}
