// A Heatmap draws only the cells that are in sight, so its cost does not grow with the
// cohort. The drawing sticks to a corner of a scrolling frame, over a spacer as large as the
// whole matrix. A cursor, moved by pointer or keys, chooses the cell that the panel beside it
// describes.

/** @template V */
class Heatmap {
  static ROW = 20; // pixels, as are the next three
  static PAD = 8;
  static MAX_LABEL = 200;
  static MAX_SPACER = 8e6; // browsers cap an element's size, so past this scrolling is scaled
  static SHEET_ROWS = 24; // what a sheet of paper holds below the names of the assays
  static SHEETS = 4; // the most that are printed, unless the assays alone need more
  static SAVED_CELLS = 50_000; // what a drawing program still opens

  /** @param {View<V>} view @param {HeatmapStyle<V>} style */
  constructor(view, style) {
    this.matrix = view.matrix;
    this.style = style;
    this.part = partBeingDrawn;
    const { id, heaviest } = style, { ofRows, ofAssays } = this.weights(view), rank = style.rank ?? ((weight) => weight);
    const orders = [{ name: heaviest }, { name: "in order" }];
    const key = view.assays.find(({ name }) => `by ${name}` === chosen(`${id}.rows`));
    const toCorner = /** @type {const} */ ({ [`${id}.row`]: "", [`${id}.column`]: "" });
    const rowOrder = menu(`${id}.rows`, "Sort samples", key ? [...orders, { name: `by ${key.name}` }] : orders, toCorner);
    const assayOrder = menu(`${id}.columns`, "Sort assays", orders, toCorner);
    this.menus = [rowOrder.node, assayOrder.node];
    this.assays = assayOrder.value === orders[1] ? view.assays : sortedBy(view.assays, ({ index }) => rank(ofAssays[index]));
    this.rows = rowOrder.value === orders[1] ? view.rows : sortedBy(view.rows, ({ index }) => rank(ofRows[index]));
    if (key) this.rows = sortedBy(this.rows, (row) => rank(style.weigh(this.matrix.at(row, key))));

    const placeIn = (/** @type {{name: string}[]} */ items, /** @type {string} */ wanted) => Math.max(0, items.findIndex(({ name }) => name === wanted));
    this.cursor = { y: placeIn(this.rows, chosen(`${id}.row`)), x: placeIn(this.assays, chosen(`${id}.column`)) };
    this.left = roomFor(this.rows, Math.min(Heatmap.MAX_LABEL, isPrinting ? Infinity : innerWidth / 3)) + 2 * Heatmap.PAD;
    this.top = roomFor(this.assays, Heatmap.MAX_LABEL) + 2 * Heatmap.PAD;
    this.cell = style.cellWidth[0];
    this.sheet = el("div.sheet", { onclick: (event) => this.click(event), onmousemove: (event) => this.hover(event) });
    this.spacer = el("div", this.sheet);
    this.frame = el("div.frame", {
      tabindex: 0, role: "application", "aria-label": "Samples by assays. The arrow keys move between cells.", "data-key": `${id}.frame`,
      onscroll: () => this.draw(), onkeydown: (event) => this.press(event), onkeyup: () => this.recordCursor(),
    }, this.spacer);
    this.panel = el("aside", { "aria-live": "polite" });
  }

  /** sortedByAssay returns the changes to the view that sort a heatmap's rows by one assay. @param {string} id @param {Assay<unknown>} assay */
  static sortedByAssay(id, { name }) {
    return { [`${id}.rows`]: `by ${name}`, [`${id}.row`]: "", [`${id}.column`]: name };
  }

  /** weights adds up the weights of the cells of each row and of each assay, by their indexes. @param {View<V>} view */
  weights({ matrix, rows, assays }) {
    const zero = () => this.style.weigh(undefined);
    const ofRows = matrix.rows.map(zero), ofAssays = matrix.assays.map(zero);
    const ofValues = new Map(assays.map((assay) => [assay, assay.values.map(this.style.weigh)]));
    for (const row of rows) {
      matrix.each(row, (assay, cell) => ofValues.get(assay)?.[cell].forEach((weight, i) => {
        ofRows[row.index][i] += weight;
        ofAssays[assay.index][i] += weight;
      }));
    }
    return { ofRows, ofAssays };
  }

  content() {
    const { matrix, rows, assays, style: { id, title, looks, file, heaviest } } = this;
    const partial = matrix.isPartial && `The page holds ${number(matrix.rows.length)} of the ${number(matrix.size)} samples, ${heaviest}; ${file} has them all.`;
    if (rows.length === 0) return [el("p.nothing", NO_MATCH), notice(partial)];
    const above = [controls(this.menus, legend(looks)), notice(partial)];
    const first = (/** @type {number} */ n) => (n < rows.length ? `the first ${number(n)} of ${plural(rows.length, "sample")}` : plural(rows.length, "sample"));
    if (isPrinting) {
      const across = chunks(assays, Math.floor((PAPER_WIDTH - this.left) / this.cell));
      const printed = rows.slice(0, Heatmap.SHEET_ROWS * Math.ceil(Heatmap.SHEETS / across.length));
      const blocks = chunks(printed, Heatmap.SHEET_ROWS).flatMap((down) => across.map((some) => el("figure.block", picture(this.drawing(down, some), title))));
      return [above, notice(printed.length < rows.length && `Only ${first(printed.length)} are printed.`), el("div", blocks)];
    }
    whenPlaced(() => this.layOut());
    const saved = rows.slice(0, Math.ceil(Heatmap.SAVED_CELLS / assays.length));
    const help = "Click a cell, or use the arrow keys. Click an assay's name, or press Enter, to sort the samples by it.";
    return [above, el("div.split", this.frame, this.panel), el("p.foot", el("span", help),
      saveFigure({ id, looks, caption: `${title}: ${first(saved.length)}`, draw: () => this.drawing(saved, assays) }))];
  }

  /** drawing draws some rows against some assays. @param {Row[]} rows @param {Assay<V>[]} assays @returns {Drawing} */
  drawing(rows, assays) {
    const { ROW, PAD } = Heatmap, { left, top, cell } = this;
    const content = [
      assays.map(({ name }, x) => upright(left + (x + 0.5) * cell, top - PAD, shorten(name, top - 2 * PAD))),
      rows.map((row, y) => [
        label(left - PAD, top + (y + 0.5) * ROW, shorten(row.name, left - 2 * PAD), FLUSH_RIGHT),
        assays.map((assay, x) => markedBox(left + x * cell, top + y * ROW, cell - 1, ROW - 1, this.style.look(this.matrix.at(row, assay)))),
      ]),
    ];
    return { width: left + cell * assays.length, height: top + ROW * rows.length + PAD, content };
  }

  layOut() {
    const { ROW, PAD, MAX_SPACER } = Heatmap, [least, most] = this.style.cellWidth;
    this.cell = clamp(Math.floor((this.frame.offsetWidth - this.left - 3 * PAD) / this.assays.length), least, most);
    this.spacer.style.width = `${Math.min(this.left + this.cell * this.assays.length + PAD, MAX_SPACER)}px`;
    this.spacer.style.height = `${Math.min(this.top + ROW * this.rows.length + PAD, MAX_SPACER)}px`;
    this.showCursor();
  }

  /** sight returns, for the rows and for the assays: how many fit in the frame, the first in sight, and the pixels that scroll by one. */
  sight() {
    const { frame } = this;
    /** @type {(count: number, fit: number, scrolled: number, range: number) => {fit: number, first: number, step: number}} */
    const along = (count, fit, scrolled, range) => {
      const step = count > fit ? range / (count - fit) : 0;
      return { fit, step, first: step ? Math.round(scrolled / step) : 0 };
    };
    const fitting = (/** @type {number} */ cells) => Math.max(1, Math.floor(cells));
    return {
      y: along(this.rows.length, fitting((frame.clientHeight - this.top) / Heatmap.ROW), frame.scrollTop, frame.scrollHeight - frame.clientHeight),
      x: along(this.assays.length, fitting((frame.clientWidth - this.left) / this.cell), frame.scrollLeft, frame.scrollWidth - frame.clientWidth),
    };
  }

  draw() {
    const { ROW } = Heatmap, { frame, cursor, cell, spacer } = this, { y, x } = this.sight();
    const { content } = this.drawing(this.rows.slice(y.first, y.first + y.fit + 1), this.assays.slice(x.first, x.first + x.fit + 1));
    const outline = { x: this.left + (cursor.x - x.first) * cell, y: this.top + (cursor.y - y.first) * ROW, width: cell - 1, height: ROW - 1, fill: "none" };
    const ring = cursor.y < y.first || cursor.x < x.first ? null
      : [svg("rect", { ...outline, stroke: paint("paper"), "stroke-width": 5 }), svg("rect", { ...outline, stroke: paint("ink"), "stroke-width": 2 })];
    const width = Math.min(frame.clientWidth, spacer.offsetWidth), height = Math.min(frame.clientHeight, spacer.offsetHeight);
    fill(this.sheet, picture({ width, height, content: [content, ring] }, this.style.title));
  }

  /** showCursor scrolls the cursor into sight, and describes its cell. */
  showCursor() {
    const { cursor } = this, { y, x } = this.sight(), row = this.rows[cursor.y], assay = this.assays[cursor.x];
    this.frame.scrollTo(x.step * clamp(x.first, cursor.x - x.fit + 1, cursor.x), y.step * clamp(y.first, cursor.y - y.fit + 1, cursor.y));
    fill(this.panel, el("h3", el("bdi", assay.name), el("span.muted", " on "), el("bdi", row.name)), this.style.describe(row, assay));
    this.draw();
  }

  /** @param {number} y @param {number} x */
  moveTo(y, x) {
    this.cursor = { y: clamp(y, 0, this.rows.length - 1), x: clamp(x, 0, this.assays.length - 1) };
    this.showCursor();
  }

  /** The cursor goes into the address only when a key is let go, since browsers limit how often an address may change. */
  recordCursor() {
    const { style: { id }, cursor: { y, x } } = this;
    record(this.part, { [`${id}.row`]: this.rows[y].name, [`${id}.column`]: this.assays[x].name });
  }

  /** under returns the row and assay under the pointer; either is -1 on the labels. @param {MouseEvent} event */
  under({ clientX, clientY }) {
    const corner = this.sheet.getBoundingClientRect(), { y, x } = this.sight();
    const index = (/** @type {number} */ cells, /** @type {number} */ first) => (cells < 0 ? -1 : first + Math.floor(cells));
    return { y: index((clientY - corner.top - this.top) / Heatmap.ROW, y.first), x: index((clientX - corner.left - this.left) / this.cell, x.first) };
  }

  /** @param {MouseEvent} event */
  click(event) {
    const { y, x } = this.under(event);
    if (y >= 0) {
      this.moveTo(y, x < 0 ? this.cursor.x : x);
      this.recordCursor();
    } else if (this.assays[x]) {
      choose(Heatmap.sortedByAssay(this.style.id, this.assays[x]));
    }
  }

  /** @param {MouseEvent} event */
  hover(event) {
    const { y, x } = this.under(event);
    this.sheet.title = [this.assays[x], this.rows[y]].filter(Boolean).map(({ name }) => name).join(" on ");
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { y, x } = this.cursor, page = this.sight().y.fit;
    const target = {
      ArrowUp: [y - 1, x], ArrowDown: [y + 1, x], ArrowLeft: [y, x - 1], ArrowRight: [y, x + 1],
      PageUp: [y - page, x], PageDown: [y + page, x],
      Home: [event.ctrlKey ? 0 : y, 0], End: [event.ctrlKey ? Infinity : y, Infinity],
    }[event.key];
    if (event.altKey || event.metaKey) return;
    if (target) this.moveTo(target[0], target[1]);
    else if (event.key === "Enter") choose(Heatmap.sortedByAssay(this.style.id, this.assays[x]));
    else return;
    event.preventDefault();
  }
}
