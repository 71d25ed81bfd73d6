// The amplicons along the reference, coloured by coverage, with the changes under their oligos.
//
//   ██████  ██████  ██████      bars, in as many lanes as their overlaps need
//       ██████  ██████
//       │       │N2 99.0%       flags, for the assays that most need a look
//       │N1 100.0%
//       │G28881A 31%

/** The first class whose least coverage an amplicon reaches gives its colour. */
const COVERAGE_LOOKS = [
  { least: 99, name: "99% or more", tone: "exact", mark: "" },
  { least: 95, name: "95 to 99%", tone: "slight", mark: "·" },
  { least: 80, name: "80 to 95%", tone: "mismatch", mark: "•" },
  { least: 0, name: "under 80%", tone: "fail", mark: "×" },
];
const UNKNOWN_COVERAGE = { name: "no data", tone: "no-data", mark: "?" };

/**
 * mutationsOf returns the named changes in an assay's mismatching sites, the commonest first. The map
 * says which record of the reference they are on, so their names lose that. Where oligos overlap,
 * a change is counted under the one that shows it most often.
 * @param {Summary} summary @param {Place} place
 */
function mutationsOf({ sites = [], readable }, { chrom }) {
  /** @type {Map<string, {name: string, position: number, byRole: number[]}>} */
  const byName = new Map();
  for (const [n, rows] of sites.filter(([site]) => isChanged(SITES[site]))) {
    const { role, changes = [] } = SITES[n];
    for (const change of changes) entry(byName, change.name, () => ({ ...change, byRole: ROLES.map(() => 0) })).byRole[ROLES.indexOf(role)] += rows;
  }
  const mutations = [...byName.values()].map(({ name, position, byRole }) => {
    const rows = largest(byRole), whole = readable[byRole.indexOf(rows)];
    return { position, share: rows / whole, text: `${name.replace(`${chrom}:`, "")} ${percent(rows, whole)}` };
  });
  return sortedBy(mutations, ({ share, position }) => [share, -position]);
}

/** worstAmpliconsFirst returns those that lose any samples, by coverage and then by their mismatches. @param {Placed[]} amplicons */
const worstAmpliconsFirst = (amplicons) => sortedBy(amplicons.filter(({ rank }) => rank[0] > 0), ({ coverage, rank }) => [-(coverage?.[0] ?? 100), ...rank]);

/** flagsOf returns the lines of text for the amplicons that get a flag: all of a few, or else the worst. @param {Placed[]} amplicons */
function flagsOf(amplicons) {
  const FEW = 20, MOST_FLAGS = 8, MOST_MUTATIONS = 3, LEAST_SHARE = 0.01, WIDEST_LINE = 190;
  const flagged = amplicons.length <= FEW ? amplicons : worstAmpliconsFirst(amplicons).slice(0, MOST_FLAGS);
  return new Map(flagged.map((amplicon) => {
    const { assay, coverage, mutations } = amplicon;
    const common = mutations.filter(({ share }) => share >= LEAST_SHARE).slice(0, MOST_MUTATIONS);
    const lines = [`${assay.name} ${rangeText(coverage)}`, ...common.map(({ text }) => text)].map((line) => shorten(line, WIDEST_LINE));
    return [amplicon, { lines, width: 14 + 1.1 * largest(lines.map(widthOf)) }];
  }));
}

/** mapDrawing draws a track for each sequence of the reference, all to one scale. @param {Placed[]} amplicons @param {number} widest */
function mapDrawing(amplicons, widest) {
  const MARGIN = 24, width = Math.max(widest, 360), flags = flagsOf(amplicons);
  const names = [...new Set(amplicons.map(({ place }) => place.chrom))].sort(collator.compare);
  // The longest sequence must fit, and so must each flag to the right of its amplicon.
  const scale = 1 / largest(amplicons.flatMap((amplicon) => [
    amplicon.place.chromLength / (width - 2 * MARGIN), amplicon.place.start / (width - MARGIN - (flags.get(amplicon)?.width ?? 0)),
  ]));
  const x = (/** @type {number} */ position) => MARGIN + position * scale;
  return stacked(names.map((name) => ({ width, ...trackDrawing(amplicons.filter(({ place }) => place.chrom === name), flags, x) })));
}

/** @param {Placed[]} amplicons @param {ReturnType<typeof flagsOf>} flags @param {(position: number) => number} x */
function trackDrawing(amplicons, flags, x) {
  const AXIS = 24, TOP = 50, LANE = 18, BAR = 14, NARROWEST = 5;
  const { chrom, chromLength } = amplicons[0].place;
  /** Where the last bar of each lane ends. @type {number[]} */
  const laneEnds = [];
  const bars = sortedBy(amplicons, ({ place }) => [-place.start]).map((amplicon) => {
    const { assay, coverage, place: { start, end } } = amplicon;
    const spans = (end > start ? [[start, end]] : [[0, end], [start, chromLength]]).map(([from, to]) => [x(from), Math.max(x(to), x(from) + NARROWEST)]);
    const free = laneEnds.findIndex((laneEnd) => laneEnd < spans[0][0]), lane = free < 0 ? laneEnds.length : free, y = TOP + lane * LANE;
    laneEnds[lane] = spans[spans.length - 1][1];
    const look = COVERAGE_LOOKS.find(({ least }) => coverage && coverage[0] >= least) ?? UNKNOWN_COVERAGE;
    const shapes = spans.map(([from, to]) => [
      markedBox(from, y, to - from, BAR, look, `${assay.name}: ${rangeText(coverage)}`),
      svg("rect", { x: from, y, width: to - from, height: BAR, fill: "none", stroke: paint("edge"), "stroke-width": 0.5 }),
    ]);
    return { amplicon, shapes, left: x(start), bottom: y + BAR };
  });

  // From right to left, each flag goes below those that it would cover. So no pole crosses any text.
  const flagsTop = TOP + laneEnds.length * LANE + 4;
  /** @type {{left: number, bottom: number}[]} */
  const placed = [];
  const poles = [...bars].reverse().map(({ amplicon, left, bottom }) => {
    const flag = flags.get(amplicon);
    if (!flag) return null;
    const top = largest([flagsTop, ...placed.filter((other) => other.left < left + flag.width).map((other) => other.bottom + 4)]);
    placed.push({ left, bottom: top + flag.lines.length * LINE });
    return [rule(left, bottom, left, top + flag.lines.length * LINE),
      flag.lines.map((line, i) => label(left + 4, top + (i + 0.5) * LINE, line, i === 0 ? { "font-weight": "bold" } : {}))];
  });
  const marks = ticks(chromLength, (x(chromLength) - x(0)) / 80).map((position) => /** @type {[number, string]} */ ([x(position), number(position)]));
  return {
    height: largest([flagsTop, ...placed.map(({ bottom }) => bottom)]) + 10,
    content: [
      label(x(0), 10, shorten(chrom, 500), MUTED), rule(x(0), AXIS, x(chromLength), AXIS), axisLabels(AXIS, marks),
      poles, bars.map(({ shapes }) => shapes),
    ],
  };
}

/** @param {Matrix<Evidence>} matrix */
function addMapSection(matrix) {
  if (!matrix.assays.some(({ place }) => place)) return;
  const LISTED_MUTATIONS = 6;
  const lead = `Each amplicon on the reference, coloured by its coverage, with the commonest changes under its oligos.${OF_TARGETS}`;
  addMatrixSection(matrix, { id: "map", title: "Map", lead }, (view) => {
    const items = summaries(view).flatMap((summary) => {
      const { place } = summary.assay;
      return place ? [{ ...summary, place, mutations: mutationsOf(summary, place) }] : [];
    });
    const unplaced = summaries(view).length - items.length;
    const mutationText = (/** @type {Placed} */ { mutations }, limit = Infinity) =>
      mutations.slice(0, limit).map(({ text }) => text).join(", ") + (mutations.length > limit ? ` and ${number(mutations.length - limit)} more` : "");
    return [
      items.length === 0 ? null
        : figure({ id: "map", caption: "Coverage along the reference", looks: [...COVERAGE_LOOKS, UNKNOWN_COVERAGE], draw: (width) => mapDrawing(items, width) }),
      table({
        id: "map", items, sortBy: "Coverage", nothing: NO_MATCH,
        columns: [
          assayColumn(),
          nameColumn("Reference", ({ place }) => place.chrom),
          { ...numberColumn("First base", ({ place }) => place.start + 1), isLowestFirst: true, key: ({ place }) => [-place.start] },
          numberColumn("Last base", ({ place }) => place.end),
          { ...rangeColumn("Coverage", ({ coverage }) => coverage, COVERAGE_HELP), key: ({ coverage, mutations, rank }) => [-(coverage?.[0] ?? 101), mutations[0]?.share ?? 0, ...rank] },
          {
            title: "Mutations", style: "prose", key: ({ mutations }) => [mutations[0]?.share ?? 0],
            value: (item) => mutationText(item), cell: (item) => mutationText(item, LISTED_MUTATIONS),
          },
        ],
      }),
      notice("Beside an assay is its coverage, and beside a mutation its share of the samples in which its site can be read.",
        "Places here, and in the names of mutations, are 1-based and on the reference. Where coverage is a range, its low end gives the colour.",
        unplaced > 0 && `Not shown: ${plural(unplaced, "assay")} with no place on it.`,
        NAMING_HINT),
    ];
  });
}
