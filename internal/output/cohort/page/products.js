// What a list of genomes would give at the bench: each product with its evidence, and a gel.

/** @param {Matrix<Copies>} matrix */
function addProductSection(matrix) {
  const { products } = data;
  if (!products) return;
  const withProbes = new Set(products.filter(({ probeSite }) => probeSite).map(({ assay }) => assay));
  const lead = "Every product, fewest mismatches first, so the off-targets that are likeliest to amplify follow the intended one.";
  addMatrixSection(matrix, { id: "products", title: "Products", lead, isBySample: true }, (view) => {
    const samples = new Set(view.rows.map(sampleOf));
    const find = searchBox("products.find", "Find"), isFound = matcher(find.value);
    const held = view.ofAssays(products), all = sum(view.assays.map(({ whole }) => whole.products ?? 0));
    const items = held.filter(({ sample, record, description = "" }) => samples.has(sample) && (isFound(record) || isFound(description)));
    /** @type {[role: string, lettersOf: (product: Product) => string | undefined][]} */
    const roles = [["forward", ({ prefixSite }) => prefixSite], ["reverse", ({ suffixSite }) => suffixSite], ["probe", ({ probeSite }) => probeSite]];
    /** @param {Product} product */
    const sitesCell = (product) => roles.map(([role, lettersOf]) => {
      const letters = lettersOf(product), isSought = role !== "probe" || withProbes.has(product.assay);
      return isSought ? el("div", markedSite(matrix.assays[product.assay], { role, letters })) : null;
    });
    const known = (/** @type {number} */ n) => (n < 0 ? undefined : n);
    /** @type {Column<Product>[]} */
    const columns = [
      nameColumn("Assay", ({ assay }) => matrix.assays[assay].name),
      { ...numberColumn("Mismatches", ({ mismatches }) => mismatches, "Of both primers together"), isLowestFirst: true, key: ({ mismatches }) => [-mismatches] },
      numberColumn("Band", ({ band }) => known(band), "The length with the primers' tails"),
      numberColumn("Copies", ({ copies }) => copies),
      { title: "Sites", cell: sitesCell, key: ({ probeSite, mismatches }) => [Number(Boolean(probeSite)), -mismatches], help: "Sorts those in which the probe binds first" },
      ...roles.map(([role, lettersOf]) => savedColumn(`${capitalized(role)} site`, lettersOf)),
      savedColumn("Sample", ({ sample }) => sample),
      {
        title: "Record", style: "prose", value: ({ record }) => record,
        cell: ({ sample, record, description }) => [el("bdi", record), el("small", el("bdi", description)), el("small", "in ", el("bdi", sample))],
      },
      savedColumn("Description", ({ description }) => description),
      { title: "Place", key: ({ start }) => [-start], cell: ({ start, end, strand }) => (start < 0 ? NONE : `${number(start)}–${number(end)}${strand ? ` (${strand})` : ""}`) },
      savedColumn("Start", ({ start }) => known(start)), savedColumn("End", ({ end }) => known(end)), savedColumn("Strand", ({ strand }) => strand),
    ];
    return [
      controls(find.node, siteLegend()),
      table({ id: "products", items, columns, sortBy: "Mismatches", nothing: NO_MATCH }),
      notice("Places are 0-based, half-open and in each record's own coordinates.",
        held.length < all && `The page holds the ${number(held.length)} of ${plural(all, "product")} that have fewest mismatches; the list tables have them all.`),
    ];
  });
}

/** The lengths that a ladder may have. */
const LADDER = [10, 20, 50, 100, 150, 200, 300, 400, 500, 700, 1000, 1500, 2000, 3000, 5000, 10_000, 20_000, 50_000];

/**
 * gelDrawing draws lanes beside a ladder, on as many gels as they need. A band runs by the
 * logarithm of its length, and is brighter the larger its share of the lane's copies.
 * @param {Lane[]} lanes @param {number} width @returns {Drawing}
 */
function gelDrawing(lanes, width) {
  const LEFT = 56, LANE = 34, RUN = 230, EDGE = 16, MARGIN = 1.6; // the last is a ratio of lengths
  const lengths = lanes.flatMap(({ bands }) => bands.map(([length]) => Math.max(1, length))).sort((a, b) => a - b);
  const shortest = (lengths[0] ?? 100) / MARGIN, longest = (lengths[lengths.length - 1] ?? 1000) * MARGIN;
  const top = roomFor(lanes, 160) + 12;
  const y = (/** @type {number} */ length) => top + EDGE + (RUN * Math.log(longest / Math.max(1, length))) / Math.log(longest / shortest);
  /** @type {(lane: number, length: number, opacity: number, tooltip: string) => Content} */
  const band = (lane, length, opacity, tooltip) =>
    svg("rect", { x: LEFT + lane * LANE + 5, y: y(length) - 1.5, width: LANE - 10, height: 3, rx: 1.5, fill: paint("band"), opacity }, svg("title", tooltip));

  let above = -Infinity; // the height of the last rung, which the next one's label must clear
  const rungs = LADDER.filter((length) => shortest <= length && length <= longest).reverse().filter((length) => {
    const isClear = y(length) - above >= FONT_SIZE;
    if (isClear) above = y(length);
    return isClear;
  });
  const gel = (/** @type {Lane[]} */ some) => [
    box(LEFT, top, (some.length + 1) * LANE, RUN + 2 * EDGE, "gel"),
    upright(LEFT + LANE / 2, top - 6, "bp", MUTED),
    rungs.map((length) => [band(0, length, 0.55, `${number(length)} bp`), label(LEFT - 6, y(length), number(length), { ...FLUSH_RIGHT, ...MUTED })]),
    some.map(({ name, bands }, i) => {
      const most = largest(bands.map(([, copies]) => copies));
      return [
        upright(LEFT + (i + 1.5) * LANE, top - 6, shorten(name, top - 12)),
        bands.map(([length, copies]) => band(i + 1, length, 0.4 + (0.6 * copies) / (most || 1), `${name}: ${number(length)} bp, ${plural(copies, "copy", "copies")}`)),
      ];
    }),
  ];
  const perGel = Math.max(1, Math.floor((width - LEFT) / LANE) - 1);
  return stacked(chunks(lanes, perGel).map((some) => ({ width, height: top + RUN + 2 * EDGE + 10, content: gel(some) })));
}

/** @param {Matrix<Copies>} matrix */
function addGelSection(matrix) {
  const MOST_LANES = 48;
  const lead = "The ten commonest lengths of each assay in each sample, over all its records. Brightness is by copies within a lane, and says nothing of yield.";
  addMatrixSection(matrix, { id: "gel", title: "Gel", lead, isBySample: true }, (view) => {
    const { rows, assays } = view;
    /** @type {(row: Row, assay: Assay<Copies>) => Weights} */
    const bandsOf = (row, assay) => matrix.at(row, assay)?.bands ?? [];
    const one = assayMenu(assays);
    const layouts = [
      { name: "samples", caption: one.value.name, lanes: () => rows.map((row) => ({ name: row.name, bands: bandsOf(row, one.value) })) },
      { name: "samples, as a multiplex", caption: plural(assays.length, "assay"), lanes: () => rows.map((row) => ({ name: row.name, bands: assays.flatMap((assay) => bandsOf(row, assay)) })) },
      {
        name: "each sample and assay", caption: plural(assays.length, "assay"),
        lanes: () => rows.flatMap((row) => assays.map((assay) => ({ name: rows.length > 1 ? `${row.name}, ${assay.name}` : assay.name, bands: bandsOf(row, assay) }))),
      },
    ];
    const [bySample, multiplex, byBoth] = layouts, pairs = rows.length * assays.length;
    const offered = pairs <= MOST_LANES / 2 ? [byBoth, bySample, multiplex] : layouts.filter((other) => other !== byBoth || pairs <= MOST_ROWS);
    const layout = menu("gel.lanes", "Lanes", assays.length === 1 ? [bySample] : offered);
    const all = layout.value.lanes();
    if (all.length === 0) return el("p.nothing", NO_MATCH);
    const runs = chunks(all, MOST_LANES).map((lanes, i) => ({ lanes, name: `${number(i * MOST_LANES + 1)}–${number(i * MOST_LANES + lanes.length)}` }));
    const run = contentMenu("gel.run", "Show", runs), { lanes } = run.value;
    const caption = `Virtual gel of ${layout.value.caption}${runs.length > 1 ? `: lanes ${run.value.name} of ${number(all.length)}` : ""}`;
    return [
      controls(assays.length > 1 ? layout.node : null, layout.value === bySample ? one.node : null, runs.length > 1 ? run.node : null),
      figure({ id: "gel", caption, draw: (width) => gelDrawing(lanes, width) }),
      table({
        id: "bands", items: all, sortBy: "Lane", nothing: NO_MATCH,
        columns: [
          nameColumn("Lane", ({ name }) => name),
          numberColumn("Bands", ({ bands }) => bands.length),
          { title: "Lengths", style: "prose", value: ({ bands }) => sortedBy(bands, ([length]) => [-length]).map(([length]) => length).join(", ") || undefined },
        ],
      }),
      notice(matrix.isPartial && `The page holds ${number(matrix.rows.length)} of the ${number(matrix.size)} samples; list_bands.tsv has them all.`),
    ];
  });
}
