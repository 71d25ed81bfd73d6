// What changes over time, for the groupings whose groups are dates.

const DAY = 864e5; // ms

/** Each calendar numbers its periods so that consecutive ones differ by 1. @type {{form: RegExp, ordinal: (...fields: number[]) => number}[]} */
const CALENDARS = [
  { form: /^(\d{4})-(\d\d)-(\d\d)$/, ordinal: (year, month, day) => Date.UTC(year, month - 1, day) / DAY },
  // 4 January is always in week 1, and day 4 of the epoch was a Monday.
  { form: /^(\d{4})-W(\d\d)$/, ordinal: (year, week) => Math.floor((Date.UTC(year, 0, 4) / DAY - 4) / 7) + week },
  { form: /^(\d{4})-(\d\d)$/, ordinal: (year, month) => 12 * year + month },
  { form: /^(\d{4})$/, ordinal: (year) => year },
];

/** ordinalOf returns a period's place on the time axis. @param {string} period */
const ordinalOf = (period) => sum(CALENDARS.map(({ form, ordinal }) => {
  const fields = form.exec(period)?.slice(1).map(Number);
  return fields ? ordinal(...fields) : 0;
}));

/** @param {Matrix<any>} matrix */
const datedGroupings = (matrix) => matrix.groupings.filter(({ packed }) => packed.isDated);

/** dateMenu offers the groupings of dates. The sections about time share the choice. @param {Matrix<any>} matrix */
const dateMenu = (matrix) => contentMenu("date", "Periods of", datedGroupings(matrix));

/**
 * trendDrawing draws each period's shares above its number of records, and leaves a gap for a
 * period with no records.
 * @param {Look[]} looks @param {Period[]} periods @param {Period | undefined} current @param {number} width @returns {Drawing}
 */
function trendDrawing(looks, periods, current, width) {
  const LEFT = 56, TOP = 8, SHARES = 170, RECORDS = 44, BASE = TOP + SHARES + 28 + RECORDS, LEAST_SLOTS = 6;
  const first = periods[0].at, step = (width - LEFT - 36) / Math.max(periods[periods.length - 1].at - first + 1, LEAST_SLOTS);
  const most = largest(periods.map(({ tally }) => tally.total)), breadth = Math.max(1, 0.88 * step);
  const leftOf = (/** @type {Period} */ { at }) => LEFT + (at - first) * step;
  const hasRoom = periods.every(({ tally }) => widthOf(compact(tally.total)) + 4 < step);
  const bars = periods.map((period) => {
    const { name, tally: { parts, total } } = period, x = leftOf(period), height = Math.max(1, (RECORDS * total) / most);
    const shares = looks.map((look, i) => (parts[i] === 0 ? null
      : markedBox(x, TOP + SHARES * (1 - sum(parts.slice(0, i + 1)) / total), breadth, (SHARES * parts[i]) / total, look)));
    return svg("g", { class: "period", onclick: () => choose({ period: name }) }, svg("title", `${name}: ${plural(total, "record")}`),
      shares, box(x, BASE - height, breadth, height, "edge"), hasRoom ? label(x + breadth / 2, BASE - height - 8, compact(total), { ...CENTRED, ...MUTED }) : null);
  });
  /** @type {[string, number][]} */
  const levels = [["100%", TOP], ["50%", TOP + SHARES / 2], ["0%", TOP + SHARES], [compact(most), BASE - RECORDS], ["records", BASE - RECORDS / 2], ["0", BASE]];
  return {
    width, height: BASE + 24,
    content: [
      levels.map(([text, y]) => label(LEFT - 6, y, text, { ...FLUSH_RIGHT, ...MUTED })), bars,
      current ? svg("rect", { x: leftOf(current) - 1, y: TOP - 1, width: breadth + 2, height: SHARES + 2, fill: "none", stroke: paint("ink"), "stroke-width": 1.5 }) : null,
      axisLabels(BASE, periods.map((period) => [leftOf(period) + breadth / 2, period.name])),
    ],
  };
}

/** @template V @param {Matrix<V>} matrix @param {GroupKind<V>} kind */
function addTrendSection(matrix, kind) {
  if (datedGroupings(matrix).length === 0) return;
  const id = `${kind.id}-trend`, lead = "Whether trouble is growing: each period's shares, above its number of records. Choose a period for its figures.";
  addMatrixSection(matrix, { id, title: kind.trendTitle, lead }, (view) => {
    const date = dateMenu(matrix), grouping = date.value, one = assayMenu(worstAssaysFirst(kind, grouping, view.assays)), assay = one.value;
    const tallies = (assay ? grouping.groups : []).flatMap((group) => {
      const tally = groupTallies(kind, view, grouping, assay)(group);
      return tally ? [{ name: group.name, isUnknown: group.isUnknown, tally, at: ordinalOf(group.name) }] : [];
    });
    const latestFirst = sortedBy(tallies.filter(({ isUnknown }) => !isUnknown), ({ at }) => [at]), undated = tallies.find(({ isUnknown }) => isUnknown);
    const period = menu("period", "Period", latestFirst), above = controls(date.node, one.node, period.node);
    if (latestFirst.length === 0) return [above, el("p.nothing", "No record has such a date.")];
    const { name, tally } = period.value, periods = [...latestFirst].reverse();
    const figures = tallyColumns(kind, assay).filter(({ value }) => value).map(({ title, cell, value }) =>
      /** @type {[string, Content]} */ ([title, cell ? cell(tally) : plainCell(value?.(tally))]));
    return [
      above,
      el("div.split",
        figure({
          id, caption: `${assay.name} by ${grouping.name}`, looks: kind.looks,
          draw: (width, isSaved) => trendDrawing(kind.looks, periods, isSaved ? undefined : period.value, width),
        }),
        el("aside", el("h3", el("bdi", assay.name), el("span.muted", " in "), name), facts(...figures))),
      notice(undated && `Not shown: ${plural(undated.tally.total, "record")} with no such date.`, grouping.leftOut(kind.file)),
    ];
  });
}

/** @param {Matrix<Evidence>} matrix */
function addNewsSection(matrix) {
  if (datedGroupings(matrix).length === 0) return;
  const lead = `Each changed site, with the period in which it was first seen and its share in the last. The commonest now come first.${OF_TARGETS}`;
  addMatrixSection(matrix, { id: "news", title: "What is new", lead }, (view) => {
    const date = dateMenu(matrix), { first: held = [], size = 0 } = date.value.packed.histories ?? {};
    const histories = view.isWhole ? view.ofAssays(held) : view.once(`histories ${date.value.index}`, () => view.assays.flatMap((assay) => historiesOf(view, date.value, assay)));
    const items = histories.map((history) => ({ ...history, assay: matrix.assays[history.assay], site: SITES[history.site] }));
    return [
      controls(date.node, siteLegend()),
      table({
        id: "news", items, sortBy: "Share in the last", nothing: "No dated record has a changed site.",
        columns: [
          ...siteColumns(),
          { title: "First seen", value: ({ first }) => first, key: ({ first }) => [ordinalOf(first)] },
          numberColumn("Records", ({ rows }) => rows, "In all periods"),
          { title: "Last period", value: ({ last }) => last, help: "The last in which this oligo's site could be read" },
          savedColumn("Records with it in the last", ({ lastRows }) => lastRows),
          savedColumn("Records read in the last", ({ lastTotal }) => lastTotal),
          {
            ...shareColumn("Share in the last", ({ lastRows }) => lastRows, ({ lastTotal }) => lastTotal),
            cell: ({ lastRows, lastTotal }) => [meter(lastRows, lastTotal), el("small", `${number(lastRows)} of ${number(lastTotal)}`)],
            key: ({ site, lastRows, lastTotal, first, rows }) => [Number(!site.inReference), lastRows / lastTotal, ordinalOf(first), rows],
          },
        ],
      }),
      notice(items.some(({ site }) => site.inReference) && "Mismatches that the reference has too come last.", NAMING_HINT,
        view.isWhole && held.length < size && `The page holds each assay's first sites, ${number(held.length)} of ${number(size)} in all; screen_sites.tsv has them all.`),
    ];
  });
}
