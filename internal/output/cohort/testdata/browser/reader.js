// What the scenarios of this folder share. browser_test.go runs one of them inside a report. They
// use the page as a reader does, through clicks, keys and what is on show.

const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const words = (node) => node.innerText.replace(/\s+/g, " ").trim();
const textOf = (selector) => all(selector).map(words).join(" ");
const rowsOf = (id) => all(`#${id}-table tbody tr`).map(words);
const firstColumn = (id) => all(`#${id}-table td:first-child`).map(words);
const panel = (id) => textOf(`#${id} aside`);
const drawnText = (selector) => all(`${selector} svg text`).map((node) => node.textContent);
const pause = () => new Promise((resume) => setTimeout(resume, 500));

/** control returns the menu or the box that has a label, within an element. */
const control = (id, label) => all(`#${id} label`).find((node) => node.textContent.startsWith(label)).control;

/** click gives the focus to the element with that text, and clicks it. */
function click(selector, text) {
  const node = all(selector).find((other) => other.textContent === text);
  node.focus();
  node.click();
}

function press(id, key, options) {
  for (const kind of ["keydown", "keyup"]) one(`#${id} .frame`).dispatchEvent(new KeyboardEvent(kind, { key, ...options }));
}

function pick(id, label, text) {
  const select = control(id, label);
  select.value = text;
  select.dispatchEvent(new Event("change"));
}

async function type(id, label, text) {
  const box = control(id, label);
  box.focus();
  box.value = text;
  box.dispatchEvent(new Event("input"));
  await pause();
}

/** clickCell clicks the last cell of that colour in the heatmap of verdicts. */
function clickCell(tone) {
  const cell = all(`#verdicts .sheet rect[fill="var(--${tone})"]`).at(-1), { x, y } = cell.getBoundingClientRect();
  cell.dispatchEvent(new MouseEvent("click", { bubbles: true, clientX: x + 4, clientY: y + 4 }));
}

/** travel goes back or forward in the browser's history. */
async function travel(steps) {
  await pause();
  await new Promise((resume) => {
    addEventListener("hashchange", resume, { once: true });
    history.go(steps);
  });
}

/** savedFiles presses every button that saves in that format, and returns the files' texts by name. */
function savedFiles(format) {
  const files = {};
  let text;
  window.Blob = class extends Blob {
    constructor(parts, options) {
      super(parts, options);
      text = parts.join("");
    }
  };
  HTMLAnchorElement.prototype.click = function () { files[this.download] = text; };
  for (const button of all("button")) if (button.textContent === `Save ${format}`) button.click();
  return files;
}

function equal(what, got, want) {
  if (JSON.stringify(got) !== JSON.stringify(want)) faults.push(`${what}: ${JSON.stringify(got)}, want ${JSON.stringify(want)}`);
}

/** holds wants each of the parts in a text or a list. */
function holds(what, whole, ...parts) {
  for (const part of parts) if (!whole.includes(part)) faults.push(`${what}: ${JSON.stringify(whole)} lacks ${JSON.stringify(part)}`);
}

async function run(scenario, argument) {
  let result;
  try {
    await pause(); // until the page has loaded, a new address replaces the last in the history
    result = await scenario(argument);
    equal("requests", performance.getEntriesByType("resource").length, 0);
  } catch (fault) {
    faults.push(fault.stack);
  }
  document.body.append(Object.assign(document.createElement("output"), { hidden: true, textContent: JSON.stringify({ faults, result }) }));
}

// These two scenarios check nothing themselves, but report to the test.

const everyTable = () => savedFiles("CSV");

/** onScreen returns the titles of the sections, and each table's headings and first row, less what only a screen has. */
function onScreen() {
  const rows = all("tr:first-child").map((row) => row.cloneNode(true));
  for (const row of rows) row.querySelectorAll(".action, .whole").forEach((node) => node.remove());
  return { sections: all("h2").map(words), rows: rows.map((row) => row.textContent) };
}
