// The one figure. A figure is a function that draws itself at a given width, and the same
// drawing serves the screen, paper and the saved file. All lengths are in pixels.

const FONT_SIZE = 12;
const FONT = "Arial, Helvetica, sans-serif"; // that of a saved file too, so one that every machine has
const LINE = 16; // the height of a line of text
const PAPER_WIDTH = 960; // of a figure that is saved or printed
const LEAST_WIDTH = 280;

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
ruler.font = `${FONT_SIZE}px ${FONT}`;

/** @param {string} text */
const widthOf = (text) => ruler.measureText(text).width;

/** shorten drops the middle of a name that is wider than room, since names differ most at their ends. @param {string} name @param {number} room */
function shorten(name, room) {
  const letters = [...name];
  let text = name;
  for (let half = Math.min(80, letters.length >> 1); half > 0 && widthOf(text) > room; half--) {
    text = `${letters.slice(0, half).join("")}…${letters.slice(-half).join("")}`;
  }
  return text;
}

/** roomFor returns the width of the longest of the names, but at most that many pixels. @param {{name: string}[]} items @param {number} most */
function roomFor(items, most) {
  const longest = items.reduce((a, { name }) => (name.length > a.length ? name : a), "");
  return Math.ceil(Math.min(most, 1.1 * widthOf(longest)));
}

/** label writes text whose middle is at the height y. @param {number} x @param {number} y @param {string} text @param {Attributes} attributes */
const label = (x, y, text, attributes = {}) => svg("text", { x, y: y + FONT_SIZE / 3, ...attributes }, text);

/** upright writes text that reads upwards from (x, y). @param {number} x @param {number} y @param {string} text @param {Attributes} attributes */
const upright = (x, y, text, attributes = {}) => label(x, y, text, { transform: `rotate(-90 ${x} ${y})`, ...attributes });

const CENTRED = { "text-anchor": "middle" }, FLUSH_RIGHT = { "text-anchor": "end" }, MUTED = { fill: paint("muted") };

/** @param {number} x @param {number} y @param {number} width @param {number} height @param {string} tone @param {string} [tooltip] */
const box = (x, y, width, height, tone, tooltip) => svg("rect", { x, y, width, height, fill: paint(tone) }, tooltip ? svg("title", tooltip) : null);

/** @param {number} x1 @param {number} y1 @param {number} x2 @param {number} y2 */
const rule = (x1, y1, x2, y2, tone = "edge") => svg("line", { x1, y1, x2, y2, stroke: paint(tone) });

/** markedBox draws a box in a look's colour, with its mark if there is room. @param {number} x @param {number} y @param {number} width @param {number} height @param {Look} look @param {string} [tooltip] */
function markedBox(x, y, width, height, { tone, mark }, tooltip) {
  const ink = { ...CENTRED, fill: paint(`on-${tone}`), "pointer-events": "none" };
  return [box(x, y, width, height, tone, tooltip), mark && width >= 10 && height >= 10 ? label(x + width / 2, y + height / 2, mark, ink) : null];
}

/** roundStep returns the first of 1, 2, 5, 10, 20, … that is no less than least. @param {number} least */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** ticks returns round numbers from 0 to high, with no more than that many steps. @param {number} high @param {number} steps */
function ticks(high, steps) {
  const step = roundStep(high / Math.max(1, steps));
  return Array.from({ length: Math.floor(high / step) + 1 }, (_, i) => i * step);
}

/** axisLabels writes texts that are centred on ascending places, and skips any that would overprint. @param {number} y @param {[x: number, text: string][]} places */
function axisLabels(y, places) {
  let free = -Infinity;
  return places.map(([x, text]) => {
    const half = widthOf(text) / 2;
    if (x - half < free) return null;
    free = x + half + 12;
    return [rule(x, y, x, y + 4), label(x, y + 13, text, { ...CENTRED, ...MUTED })];
  });
}

/** legendOf draws looks in lines of that width. @param {Look[]} looks @param {number} width @returns {Drawing} */
function legendOf(looks, width) {
  let x = 0, y = 6;
  const content = looks.map((look) => {
    const needed = 20 + widthOf(look.name);
    if (x > 0 && x + needed > width) [x, y] = [0, y + LINE + 4];
    const drawn = [markedBox(x, y, 14, 14, look), label(x + 20, y + 7, look.name)];
    x += needed + 16;
    return drawn;
  });
  return { width, height: looks.length > 0 ? y + LINE + 2 : 0, content };
}

/** stacked puts drawings one below the other. @param {Drawing[]} drawings @returns {Drawing} */
function stacked(drawings) {
  let height = 0;
  const content = drawings.map((drawing) => {
    const placed = svg("g", { transform: `translate(0 ${height})` }, drawing.content);
    height += drawing.height;
    return placed;
  });
  return { width: largest(drawings.map(({ width }) => width)), height, content };
}

/** picture makes the element of a drawing, on a sheet with that margin. @param {Drawing} drawing @param {string} caption */
function picture({ width, height, content }, caption, margin = 0) {
  const sheet = { width: width + 2 * margin, height: height + 2 * margin };
  return svg("svg", {
    ...sheet, viewBox: [-margin, -margin, sheet.width, sheet.height].join(" "), role: "img", "aria-label": caption,
    "font-family": FONT, "font-size": FONT_SIZE, fill: paint("ink"),
  }, box(-margin, -margin, sheet.width, sheet.height, "paper"), content);
}

/** saveFigure is the button that saves a figure, under its caption and the filters in force. @param {FigureSpec} spec */
function saveFigure({ id, caption, looks = [], draw }) {
  return saveButton(id, "svg", () => {
    const drawing = draw(PAPER_WIDTH, true), width = Math.max(drawing.width, PAPER_WIDTH), lines = [caption, data.title, filtersText()].filter(Boolean);
    const content = lines.map((line, i) => label(0, 8 + i * LINE, shorten(line, width * 0.9), i === 0 ? { "font-weight": "bold" } : MUTED));
    return svgText(picture(stacked([{ width, height: 10 + lines.length * LINE, content }, drawing, legendOf(looks, width)]), caption, 12));
  });
}

/** figure draws a figure as wide as its place on the page, or scrolls it if it needs more. @param {FigureSpec} spec */
function figure(spec) {
  const { id, caption, looks = [], draw } = spec, canvas = el("div");
  whenPlaced(() => {
    const width = isPrinting ? PAPER_WIDTH : Math.max(LEAST_WIDTH, canvas.clientWidth);
    fill(canvas, picture(stacked([draw(width, false), legendOf(looks, width)]), caption));
  });
  return el("figure", { id: `${id}-figure` }, scroller(`${id}.figure`, canvas), el("figcaption.foot", el("span", caption), saveFigure(spec)));
}

/**
 * histogram draws a bar for each bin, on a linear scale. A bar has its count above it where there
 * is room, so that one too low to see can still be read.
 * @param {Bin[]} bins @param {string} across what the bins are of @param {string} up what is counted
 * @param {number} widest @returns {Drawing}
 */
function histogram(bins, across, up, widest) {
  const LEFT = 66, TOP = 18, BASE = 170, WIDEST_BIN = 64;
  const most = Math.max(1, largest(bins.map(({ count }) => count)));
  const step = Math.min(WIDEST_BIN, (widest - LEFT - 24) / bins.length), right = LEFT + step * bins.length;
  const y = (/** @type {number} */ count) => BASE - ((BASE - TOP) * count) / most;
  const grid = ticks(most, 5).map((count) => [rule(LEFT, y(count), right, y(count), "line"), label(LEFT - 6, y(count), count < 1e5 ? number(count) : compact(count), { ...FLUSH_RIGHT, ...MUTED })]);
  const bars = bins.map(({ name, count, tone = "bar" }, i) => {
    const x = LEFT + i * step, top = Math.min(y(count), BASE - 1), isAlone = !bins[i - 1]?.count && !bins[i + 1]?.count;
    const text = [number(count), compact(count)].find((form) => isAlone || widthOf(form) < step);
    return count === 0 ? null : [
      box(x + step * 0.06, top, step * 0.88, BASE - top, tone, `${name}: ${number(count)}`),
      text ? label(x + step / 2, top - 8, text, CENTRED) : null,
    ];
  });
  return {
    width: widest, height: BASE + 42,
    content: [
      grid, bars, rule(LEFT, BASE, right, BASE), axisLabels(BASE, bins.map(({ name, edge }, i) => [LEFT + (edge ? i : i + 0.5) * step, edge ?? name])),
      label((LEFT + right) / 2, BASE + 32, across, CENTRED), upright(8, (TOP + BASE) / 2, up, CENTRED),
    ],
  };
}
