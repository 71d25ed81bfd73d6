// Building blocks. Every name reaches the document through el() or append(),
// which make text nodes of strings: nothing on this page parses markup.

// el("td.number", {title: "…"}, child, …) makes an element. Attributes named
// on… are listeners, and children may be nested in arrays or null.
function el(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  if (classes.length) node.className = classes.join(" ");
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  return fill(node, ...children);
}

function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter((child) => child != null));
  return node;
}

function section(id, title, lead, ...content) {
  document.querySelector("nav").append(el("a", { href: `#${id}` }, title));
  document.querySelector("main").append(el("section", { id }, el("h2", title), el("p.lead", lead), content));
}

function checkbox(label, checked, onchange) {
  const box = el("input", { type: "checkbox", onchange });
  box.checked = checked;
  return { box, node: el("label", box, label) };
}

// facts lists those [term, value] pairs that have a value.
function facts(...pairs) {
  return el("dl", pairs.filter(([, value]) => value != null).map(([term, value]) => [el("dt", term), el("dd", value)]));
}

const numberFormat = new Intl.NumberFormat("en-US");
const number = (n) => numberFormat.format(n);
const plural = (n, noun, nouns = `${noun}s`) => `${number(n)} ${n === 1 ? noun : nouns}`;
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

// percent never rounds some down to none, or most up to all.
function percent(part, whole) {
  const p = whole ? (100 * part) / whole : 0;
  if (part > 0 && p < 0.1) return "<0.1%";
  if (part < whole && p > 99.9) return ">99.9%";
  return `${+p.toFixed(1)}%`;
}

function meter(part, whole) {
  const bar = el("i", { style: `width:${whole ? (100 * part) / whole : 0}%` });
  return el("span.meter", el("span.track", bar), percent(part, whole));
}

// descending compares arrays of numbers, the first that differ deciding.
function descending(a, b) {
  const i = a.findIndex((n, j) => n !== b[j]);
  return i < 0 ? 0 : b[i] - a[i];
}

// addTo adds n to the number that a Map holds for key.
function addTo(map, key, n) {
  map.set(key, (map.get(key) ?? 0) + n);
}
