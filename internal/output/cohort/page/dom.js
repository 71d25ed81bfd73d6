// Building blocks. Every name reaches the document through el(), svg() or fill(),
// which make text nodes of strings: nothing on this page parses markup.

/**
 * el("td.number", {title: "…"}, child, …) makes an element. The attributes are optional, and
 * those named on… are listeners. Children may be nested in arrays, or null.
 * @param {string} selector @param {...(Content | Attributes)} children
 */
function el(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  if (classes.length > 0) node.className = classes.join(" ");
  return furnish(node, children);
}

/**
 * svg is el for the parts of a figure.
 * @param {string} tag @param {...(Content | Attributes)} children
 */
const svg = (tag, ...children) => furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), children);

/** @template {Element} E @param {E} node @param {(Content | Attributes)[]} children */
function furnish(node, children) {
  const attributes = children[0]?.constructor === Object ? /** @type {Attributes} */ (children.shift()) : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name.slice(2), value);
    else if (value != null) node.setAttribute(name, String(value));
  }
  return fill(node, /** @type {Content} */ (children));
}

/** fill replaces an element's children. @template {Element} E @param {E} node @param {...Content} children */
function fill(node, ...children) {
  /** @param {Content} child */
  const add = (child) => {
    if (Array.isArray(child)) child.forEach(add);
    else if (child != null) node.append(child instanceof Node ? child : String(child));
  };
  node.replaceChildren();
  add(children);
  return node;
}

/** byId returns an element of report.html, or a section. @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** notice is a small paragraph of those sentences that apply. @param {...(string | false | undefined)} sentences */
function notice(...sentences) {
  const text = sentences.filter(Boolean).join(" ");
  return text ? el("p.notice", text) : null;
}

/** facts lists those pairs of a term and a value that have a value. @param {...[string, Content]} pairs */
function facts(...pairs) {
  return el("dl", pairs.filter(([, value]) => value != null).map(([term, value]) => [el("dt", term), el("dd", value)]));
}

/** paint returns one of the colours that report.css defines for each theme. @param {string} tone */
const paint = (tone) => `var(--${tone})`;

/** @param {Look} look */
function swatch({ tone, mark }) {
  return el("span.swatch", { style: `background:${paint(tone)};color:${paint(`on-${tone}`)}`, "aria-hidden": true }, mark);
}

/** @param {Look} look */
const badge = (look) => el("span.badge", { title: look.meaning }, swatch(look), look.name);

/** @param {Look[]} looks */
const legend = (looks) => el("p.legend", looks.map(badge));

/** stackedBar draws a count for each look, side by side and in proportion. @param {Look[]} looks @param {number[]} counts */
function stackedBar(looks, counts) {
  const title = looks.map(({ name }, i) => `${number(counts[i])} ${name}`).join(", ");
  return el("span.stack", { title, "aria-hidden": true }, looks.map(({ tone }, i) =>
    (counts[i] > 0 ? el("i", { style: `flex-grow:${counts[i]};background:${paint(tone)}` }) : null)));
}

/** meter shows a share as a bar and a percentage. @param {number} part @param {number} whole */
function meter(part, whole) {
  const bar = el("i", { style: `width:${whole ? (100 * part) / whole : 0}%` });
  return el("span.meter", el("span.track", bar), percent(part, whole));
}
