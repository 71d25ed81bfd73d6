// What a list of genomes would give at the bench: each product with its evidence, and a gel.

/** @param {Matrix<Copies>} matrix */
function addProductSection(matrix) {
  const { products } = data;
  if (!products) return;
  const lead = "Every product, fewest mismatches first, so the off-targets that are likeliest to amplify follow the intended one.";
  addMatrixSection(matrix, { id: "products", title: "Products", lead, isBySample: true }, (view) => {
    const samples = new Set(view.rows.map(sampleOf));
    const find = searchBox("products.find", "Find"), isFound = matcher(find.value);
    const held = view.ofAssays(products), all = sum(view.assays.map(({ whole }) => whole.products ?? 0));
    const items = held.filter(({ sample, record, description = "" }) => samples.has(sample) && (isFound(record) || isFound(description)));
    /** @type {(title: string, lettersOf: (product: Product) => string | undefined) => Column<Product>} */
    const siteColumn = (title, lettersOf) => ({ title, value: lettersOf, cell: (product) => (lettersOf(product) ? siteLetters(lettersOf(product)) : el("span.muted", "none")) });
    const known = (/** @type {number} */ n) => (n < 0 ? undefined : n);
    /** @type {Column<Product>[]} */
    const columns = [
      nameColumn("Assay", ({ assay }) => matrix.assays[assay].name),
      { ...numberColumn("Mismatches", ({ mismatches }) => mismatches, "Of both primers together"), isLowestFirst: true, key: ({ mismatches }) => [-mismatches] },
      numberColumn("Band", ({ band }) => known(band), "The length with the primers' tails"),
      siteColumn("Forward site", ({ prefixSite }) => prefixSite),
      siteColumn("Reverse site", ({ suffixSite }) => suffixSite),
      ...(products.some(({ probeSite }) => probeSite) ? [siteColumn("Probe site", ({ probeSite }) => probeSite)] : []),
      numberColumn("Copies", ({ copies }) => copies),
      nameColumn("Sample", ({ sample }) => sample),
      nameColumn("Record", ({ record }) => record),
      { title: "Place", key: ({ start }) => [-start], value: ({ start, end, strand }) => (start < 0 ? undefined : `${number(start)}–${number(end)}${strand ? ` (${strand})` : ""}`) },
      { title: "Description", style: "prose", value: ({ description }) => description },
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
  if (!data.hasGel) return;
  const MOST_LANES = 48;
  const lead = "Each sample's ten commonest lengths of each assay, as they would run. Brightness is by copies within a lane, and says nothing of yield.";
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
    const fitsWhole = rows.length * assays.length <= MOST_LANES / 2;
    const layout = menu("gel.lanes", "Lanes", assays.length === 1 ? layouts.slice(0, 1) : (fitsWhole ? [...layouts].reverse() : layouts));
    const all = layout.value.lanes(), lanes = all.slice(0, MOST_LANES);
    if (lanes.length === 0) return el("p.nothing", NO_MATCH);
    const caption = `Virtual gel of ${layout.value.caption}${lanes.length < all.length ? `: the first ${lanes.length} of ${plural(all.length, "lane")}` : ""}`;
    return [
      controls(assays.length > 1 ? layout.node : null, layout.value === layouts[0] ? one.node : null),
      figure({ id: "gel", caption, draw: (width) => gelDrawing(lanes, width) }),
      table({
        id: "bands", items: all, sortBy: "Lane", nothing: NO_MATCH,
        columns: [
          nameColumn("Lane", ({ name }) => name),
          numberColumn("Bands", ({ bands }) => bands.length),
          { title: "Lengths", style: "prose", value: ({ bands }) => sortedBy(bands, ([length]) => [-length]).map(([length]) => length).join(", ") || undefined },
        ],
      }),
      notice(lanes.length < all.length && "The filters choose other lanes.",
        matrix.isPartial && `The page holds ${number(matrix.rows.length)} of the ${number(matrix.size)} samples; list_bands.tsv has them all.`),
    ];
  });
}
