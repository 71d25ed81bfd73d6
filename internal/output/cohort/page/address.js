// The view: all that the reader has chosen. It is held in the address and nowhere else, as in
//
//   report.html#?samples=2021&assay=N1&sites.sort=Failed
//
// so a link gives the same view, and Back the one before. A control only calls choose().
// Each part of the page is a function of chosen() values, and is drawn again when one that
// it read has changed.

let address = readAddress();

/** Whether the page is drawn for paper, where nothing scrolls or opens. */
let isPrinting = false;

/** @type {Part[]} */
const parts = [];

/** @type {Part | undefined} */
let partBeingDrawn;

function readAddress() {
  return new URLSearchParams(location.hash.slice(1));
}

/** chosen returns a value of the view, or "" for the default. @param {string} key */
function chosen(key) {
  const value = address.get(key) ?? "";
  partBeingDrawn?.read.set(key, value);
  return value;
}

/**
 * choose changes the view. Back returns to the view before, unless the change is too
 * small to be a step of its own.
 * @param {Record<string, string>} changes
 */
function choose(changes, { isStep = true } = {}) {
  const before = String(address);
  for (const [key, value] of Object.entries(changes)) {
    if (value) address.set(key, value);
    else address.delete(key);
  }
  if (String(address) === before) return;
  location[isStep ? "assign" : "replace"](new URL(`#?${address}`, location.href));
  redraw();
}

/** record writes to the address what a part already shows, so the part is not drawn again. @param {Part | undefined} part @param {Record<string, string>} changes */
function record(part, changes) {
  for (const [key, value] of Object.entries(changes)) part?.read.set(key, value);
  choose(changes, { isStep: false });
}

/** goTo scrolls to a section and gives it the focus, after any changes to the view. @param {string} id @param {Record<string, string>} changes */
function goTo(id, changes = {}) {
  choose({ ...changes, at: id });
  revealSection();
}

function revealSection() {
  const section = parts.find(({ node }) => node.id === chosen("at"))?.node;
  section?.scrollIntoView();
  section?.focus({ preventScroll: true });
}

/** addPart has an element kept filled with what draw returns. @param {HTMLElement} node @param {() => Content} draw */
function addPart(node, draw) {
  parts.push({ node, draw, read: new Map(), placed: [] });
}

/** whenPlaced calls f once the part being drawn is in the document, and so can be measured. @param {() => void} f */
function whenPlaced(f) {
  partBeingDrawn?.placed.push(f);
}

/**
 * redraw draws the parts that are out of date, or all. An element with a data-key takes over the
 * focus and the sideways scroll of the one that had that key, so the reader keeps their place.
 */
function redraw({ all = false } = {}) {
  const keyed = () => /** @type {HTMLElement[]} */ ([...document.querySelectorAll("[data-key]")]);
  const focused = document.activeElement?.getAttribute("data-key"), { scrollY } = window;
  const scrolls = new Map(keyed().map((node) => [node.dataset.key, node.scrollLeft]));
  const stale = parts.filter(({ read }) => all || [...read].some(([key, value]) => chosen(key) !== value));
  for (const part of stale) {
    part.read.clear();
    partBeingDrawn = part;
    fill(part.node, part.draw());
    partBeingDrawn = undefined;
  }
  for (const { placed } of stale) for (const f of placed.splice(0)) f();
  for (const node of keyed()) {
    node.scrollLeft ||= scrolls.get(node.dataset.key) ?? 0;
    if (node.dataset.key === focused) node.focus({ preventScroll: true });
  }
  if (window.scrollY < scrollY) scrollTo(scrollX, scrollY); // a figure has no height until it is placed
}
