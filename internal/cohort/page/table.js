// A Table is sortable by any column that has a key, and draws only its first
// rows until more are asked for, so that its length costs nothing.
//
// A column is {title, cell, key, style}: cell(item) gives the content, and
// key(item) an array of numbers, largest first, or a string.
class Table {
  static FIRST_ROWS = 10;
  static collator = new Intl.Collator("en", { numeric: true });

  constructor(columns, sortedBy, nothing) {
    this.columns = columns;
    this.sortedBy = columns.find((column) => column.title === sortedBy);
    this.reversed = false;
    this.nothing = nothing;
    this.headings = columns.map((column) => el(`th.${column.style ?? "text"}`, { scope: "col" },
      column.key ? el("button", { onclick: () => this.sortBy(column) }, column.title) : column.title));
    this.body = el("tbody");
    this.status = el("span", { role: "status" });
    this.more = el("button", { onclick: () => this.draw(this.shown + Math.min(4 * this.shown, 500)) }, "Show more");
    this.node = el("div.table",
      el("div.wide", el("table", el("thead", el("tr", this.headings)), this.body)),
      el("p.foot", this.status, this.more));
  }

  show(items) {
    this.items = items;
    this.sort();
  }

  sortBy(column) {
    this.reversed = column === this.sortedBy && !this.reversed;
    this.sortedBy = column;
    this.sort();
  }

  sort() {
    const keyed = this.items.map((item) => [this.sortedBy.key(item), item]);
    const isText = typeof keyed[0]?.[0] === "string";
    const compare = isText ? Table.collator.compare : descending;
    keyed.sort(([a], [b]) => (this.reversed ? compare(b, a) : compare(a, b)));
    this.sorted = keyed.map(([, item]) => item);
    this.headings.forEach((heading, i) => {
      if (this.columns[i] !== this.sortedBy) heading.removeAttribute("aria-sort");
      else heading.setAttribute("aria-sort", isText === this.reversed ? "descending" : "ascending");
    });
    this.draw(Table.FIRST_ROWS);
  }

  draw(limit) {
    const total = this.sorted.length;
    this.shown = Math.min(limit, total);
    fill(this.body, this.sorted.slice(0, limit).map((item) =>
      el("tr", this.columns.map((column) => el(`td.${column.style ?? "text"}`, column.cell(item))))));
    fill(this.status, total ? `${number(this.shown)} of ${plural(total, "row")}` : this.nothing);
    this.more.hidden = this.shown === total;
  }
}

const nameColumn = (title, name) => ({ title, style: "name", key: name, cell: (item) => el("bdi", name(item)) });

const numberColumn = (title, value) => ({
  title, style: "number", key: (item) => [value(item)],
  cell: (item) => el(value(item) ? "span" : "span.muted", number(value(item))),
});

const shareColumn = (title, part, whole) => ({
  title, key: (item) => [part(item) / whole(item)], cell: (item) => meter(part(item), whole(item)),
});
