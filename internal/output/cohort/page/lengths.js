// The lengths of products, for screen and list tables alike.

/** lengthBins sorts ascending pairs of a length and its weight into bins of one round width. @param {Weights} lengths */
function lengthBins(lengths) {
  const MOST_BINS = 40, shortest = lengths[0][0], longest = lengths[lengths.length - 1][0];
  const step = roundStep((longest - shortest + 1) / MOST_BINS), first = Math.floor(shortest / step);
  const bins = Array.from({ length: Math.floor(longest / step) - first + 1 }, (_, i) => {
    const from = (first + i) * step;
    return step === 1 ? { name: number(from), count: 0 } : { name: `${number(from)}–${number(from + step - 1)}`, edge: number(from), count: 0 };
  });
  for (const [length, weight] of lengths) bins[Math.floor(length / step) - first].count += weight;
  return { bins, across: step > 1 ? `Length, in bins of ${number(step)} bases` : "Length in bases" };
}

/** @template V @param {Matrix<V>} matrix @param {Heading} heading @param {string} unit what is counted @param {(value: V) => Weights} lengthsOf those of one cell */
function addLengthSection(matrix, { id, title, lead }, unit, lengthsOf) {
  /** @param {View<V>} view @param {Assay<V>} assay */
  const summarize = (view, assay) => {
    const weights = new Map(view.isWhole ? assay.whole.lengths : []);
    for (const [value, n] of view.isWhole ? [] : view.uses(assay)) {
      for (const [length, weight] of lengthsOf(value)) addTo(weights, length, n * weight);
    }
    const lengths = [...weights].sort(([a], [b]) => a - b), total = sum([...weights.values()]);
    const [mode, atMode] = lengths.reduce((a, b) => (b[1] > a[1] ? b : a), [0, 0]);
    return { name: assay.name, lengths, total, mode, others: total - atMode };
  };
  addMatrixSection(matrix, { id, title, lead: `${lead} Assays whose length varies most often come first.` }, (view) => {
    const items = sortedBy(view.assays.map((assay) => summarize(view, assay)).filter(({ total }) => total > 0), ({ others, total }) => [others / total]);
    const one = assayMenu(items);
    const draw = (/** @type {number} */ width) => {
      const { bins, across } = lengthBins(one.value.lengths);
      return histogram(bins, across, unit, width);
    };
    return [
      table({
        id, items, sortBy: "Other lengths", nothing: "No product to show.",
        columns: [
          nameColumn("Assay", ({ name }) => name),
          numberColumn(unit, ({ total }) => total),
          numberColumn("Commonest", ({ mode }) => mode),
          shareColumn("Other lengths", ({ others }) => others, ({ total }) => total),
          numberColumn("Shortest", ({ lengths }) => lengths[0][0]),
          numberColumn("Longest", ({ lengths }) => lengths[lengths.length - 1][0]),
        ],
      }),
      items.some(({ others }) => others > 0) ? [controls(one.node), figure({ id, caption: `${title} of ${one.value.name}`, draw })] : null,
    ];
  });
}
