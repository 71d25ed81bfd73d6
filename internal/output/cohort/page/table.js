// The one table. It sorts by any column, and draws only its first rows until more are asked
// for, so that its length costs nothing. It saves all its rows as CSV. Its order, its length
// and the open branches of a tree are values of the view, under keys that start with its id.

const FIRST_ROWS = 10;
const PRINTED_ROWS = 100; // unless more are on show
const MOST_ROWS = 20_000; // that a browser lays out in a few seconds

const collator = new Intl.Collator("en", { numeric: true });

/** moreThan returns how many rows to show next. @param {number} shown */
const moreThan = (shown) => Math.min(shown + Math.min(4 * shown, 1000), MOST_ROWS);

/** rowLimit reads a number of rows from the address, which anyone may have edited. @param {string | undefined} text */
const rowLimit = (text) => clamp(Math.floor(Number(text)) || 0, FIRST_ROWS, MOST_ROWS);

/** @template T @param {TableSpec<T>} spec */
function table(spec) {
  const { id, items, childrenOf } = spec, columns = spec.columns.filter(({ isOnlySaved }) => !isOnlySaved);
  if (items.length === 0) return el("p.nothing", spec.nothing);
  const { inOrder, headings } = sorting({ ...spec, columns }), sorted = inOrder(items);
  const onScreen = rowLimit(chosen(`${id}.rows`)), limit = isPrinting ? Math.max(onScreen, PRINTED_ROWS) : onScreen;
  const shown = sorted.slice(0, limit);

  const rowOf = (/** @type {T} */ item) => el("tr", columns.map(({ style = "text", cell, value }) =>
    el(`td.${style}`, cell ? cell(item) : plainCell(value?.(item)))));
  const body = childrenOf ? branches(id, shown, rowOf, (item) => inOrder(childrenOf(item))) : shown.map(rowOf);

  /** @type {(item: T) => T[]} */
  const withDescendants = (item) => [item, ...inOrder(childrenOf?.(item) ?? []).flatMap(withDescendants)];
  const saved = spec.columns.filter(({ value }) => value);
  const csv = () => csvText([
    saved.map(({ title }) => title),
    ...sorted.flatMap(withDescendants).map((item) => saved.map(({ value }) => value?.(item))),
  ]);

  // The button stays after the last rows have come, so that the focus does.
  const canGrow = shown.length < Math.min(items.length, MOST_ROWS);
  const grow = () => choose({ [`${id}.rows`]: String(moreThan(limit)) });
  const shrink = () => {
    choose({ [`${id}.rows`]: "" });
    byId(`${id}-table`).scrollIntoView({ block: "nearest" });
  };
  const resize = button(`${id}.rows`, canGrow ? "Show more" : "Show fewer", canGrow ? grow : shrink, { class: "action" });
  return el("div.table", { id: `${id}-table` },
    scroller(`${id}.table`, el("table", el("thead", el("tr", headings)), el("tbody", body))),
    el("p.foot",
      shown.length < items.length ? el("span", `${number(shown.length)} of ${plural(items.length, "row")}`, isPrinting ? ". The rest are not printed." : null) : null,
      childrenOf && isPrinting ? el("span", "The rows inside closed branches (▸) are not printed.") : null,
      items.length > FIRST_ROWS ? resize : null,
      saveButton(id, "csv", csv)));
}

/** @param {Value} value */
function plainCell(value) {
  if (value == null) return el("span.muted", NONE);
  return typeof value === "string" ? el("bdi", value) : el(value ? "span" : "span.muted", number(value));
}

/** scroller holds what may be wider than the page. If it is, it says so, and the keyboard can scroll it. @param {string} key @param {Element} content */
function scroller(key, content) {
  const frame = el("div.wide", { "data-key": key }, content), cue = el("p.cue", { hidden: "" }, "Scroll sideways for more →");
  whenPlaced(() => {
    cue.hidden = frame.scrollWidth <= frame.clientWidth;
    if (!cue.hidden) furnish(frame, [{ tabindex: 0, role: "group", "aria-label": "Scrolls sideways" }, content]);
  });
  return [cue, frame];
}

/** sorting returns a function that puts items in the chosen order, and the headings that choose it. @template T @param {TableSpec<T>} spec */
function sorting({ id, columns, items, sortBy }) {
  const titled = (/** @type {string} */ wanted) => columns.find(({ title }) => title === wanted);
  const sortColumn = titled(chosen(`${id}.sort`)) ?? titled(sortBy) ?? columns[0], isReversed = Boolean(chosen(`${id}.reverse`));
  const isText = !sortColumn.key && items.some((item) => typeof sortColumn.value?.(item) === "string");

  const inOrder = (/** @type {T[]} */ unsorted) => {
    const { value = () => undefined, key = (item) => [Number(value(item) ?? -Infinity)] } = sortColumn;
    const sorted = isText ? [...unsorted].sort((a, b) => collator.compare(String(value(a) ?? ""), String(value(b) ?? ""))) : sortedBy(unsorted, key);
    return isReversed ? sorted.reverse() : sorted;
  };
  const headings = columns.map((column, i) => {
    const isSorted = column === sortColumn, isAscending = (isText || Boolean(column.isLowestFirst)) !== isReversed;
    const sort = () => choose({ [`${id}.sort`]: column.title, [`${id}.reverse`]: isSorted && !isReversed ? "yes" : "" });
    return el(`th.${column.style ?? "text"}`, { scope: "col", "aria-sort": isSorted ? (isAscending ? "ascending" : "descending") : null },
      isPrinting ? column.title : button(`${id}.sort ${i}`, column.title, sort, { title: column.help }));
  });
  return { inOrder, headings };
}

/**
 * branches returns the rows of a tree. The view lists the open items by number, each with how many
 * of its children are on show: "3-10_12-50". At first only the top item is open.
 * @template T @param {string} id @param {T[]} roots @param {(item: T) => HTMLElement} rowOf @param {(item: T) => T[]} childrenOf
 */
function branches(id, roots, rowOf, childrenOf) {
  const groupOf = (/** @type {T} */ item) => /** @type {{group: Group}} */ (item).group;
  const listed = chosen(`${id}.open`) || `${groupOf(roots[0]).number}-${FIRST_ROWS}`;
  const opened = new Map([...listed.matchAll(/(\d+)-(\d+)/g)].map(([, item, limit]) => [Number(item), rowLimit(limit)]));
  const open = (/** @type {Group} */ group, /** @type {number} */ limit) => {
    const pairs = [...new Map(opened).set(group.number, limit)].filter(([, n]) => n > 0);
    choose({ [`${id}.open`]: pairs.map((pair) => pair.join("-")).join("_") || "none" });
  };
  const indent = (/** @type {number} */ depth) => `padding-left:${6 + 16 * depth}px`;

  /** @type {(item: T, depth: number) => Content} */
  const rowsOf = (item, depth) => {
    const group = groupOf(item), children = childrenOf(item), limit = opened.get(group.number) ?? 0;
    const row = rowOf(item), first = row.children[0];
    const toggle = children.length === 0 ? el("span.toggle") : button(`${id}.open ${group.number}`, null, () => open(group, limit > 0 ? 0 : FIRST_ROWS),
      { class: "toggle", "aria-expanded": limit > 0, "aria-label": `Inside ${group.name}` });
    furnish(first, [{ style: indent(depth) }, el("div.branch", toggle, [...first.childNodes])]);
    if (limit === 0) return row;
    const rest = children.length - limit;
    const more = button(`${id}.more ${group.number}`, rest > 0 ? `${number(rest)} more` : "fewer", () => open(group, rest > 0 ? moreThan(limit) : FIRST_ROWS), { class: "link" });
    return [row, children.slice(0, limit).map((child) => rowsOf(child, depth + 1)),
      children.length > FIRST_ROWS ? el("tr", el("td", { style: indent(depth + 2.25) }, more), el("td", { colspan: row.children.length - 1 })) : null];
  };
  return roots.map((root) => rowsOf(root, 0));
}

/** @template T @param {string} title @param {(item: T) => string | undefined} value @returns {Column<T>} */
const nameColumn = (title, value) => ({ title, value, style: "name" });

/** @template T @param {string} title @param {(item: T) => number | undefined} value @param {string} [help] @returns {Column<T>} */
const numberColumn = (title, value, help) => ({ title, value, help, style: "number" });

/** savedColumn is a column of the CSV file alone, for a value that the page shows within another column. @template T @param {string} title @param {(item: T) => Value} value @returns {Column<T>} */
const savedColumn = (title, value) => ({ title, value, isOnlySaved: true });

/** @template T @param {string} title @param {(item: T) => number} part @param {(item: T) => number} whole @returns {Column<T>} */
const shareColumn = (title, part, whole) => ({
  title,
  value: (item) => (whole(item) ? `${Number(((100 * part(item)) / whole(item)).toFixed(4))}%` : undefined),
  key: (item) => [whole(item) ? part(item) / whole(item) : -1],
  cell: (item) => meter(part(item), whole(item)),
});

/** A rangeColumn shows percentages that may be in doubt. @template T @param {string} title @param {(item: T) => Percentages} range @param {string} [help] @returns {Column<T>} */
const rangeColumn = (title, range, help) => ({
  title, help, style: "number", isLowestFirst: true,
  value: (item) => (range(item) ? rangeText(range(item)) : undefined),
  key: (item) => (range(item) ?? [101, 101]).map((share) => -share),
});
