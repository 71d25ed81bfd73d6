// Controls, each of which shows and changes one value of the view.

/** button makes a button that keeps the focus when its part is drawn again. @param {string} key @param {Content} label @param {() => void} onclick @param {Attributes} attributes */
const button = (key, label, onclick, attributes = {}) => el("button", { type: "button", "data-key": key, onclick, ...attributes }, label);

/** link makes a button that looks like a link, to somewhere else on the page. @param {string} name @param {string} title @param {() => void} onclick */
const link = (name, title, onclick) => el("button.link", { type: "button", title, onclick }, el("bdi", name));

/** controls is the row above a table or a figure. @param {...Content} children */
const controls = (...children) => el("div.controls", children);

/** ownKey tells a control from those of other parts that change the same value. @param {string} key */
const ownKey = (key) => `${partBeingDrawn?.node.id} ${key}`;

/**
 * menu returns the chosen one of the items, by default the first, and a labelled menu of them.
 * A single item is shown as plain text. A choice also clears the values named in resets.
 * @template {{name: string}} T @param {string} key @param {string} label @param {T[]} items @param {Record<string, "">} resets
 */
function menu(key, label, items, resets = {}) {
  const name = chosen(key), value = items.find((item) => item.name === name) ?? items[0];
  if (items.length < 2 || isPrinting) return { value, node: value ? el("span.only", `${label} `, el("b", el("bdi", value.name))) : null };
  const select = /** @type {HTMLSelectElement} */ (el("select",
    { "data-key": ownKey(key), onchange: () => choose({ [key]: items[select.selectedIndex].name, ...resets }) },
    items.map((item) => el("option", item.name))));
  select.selectedIndex = items.indexOf(value);
  return { value, node: el("label", label, select) };
}

/** contentMenu is a menu whose other items have content of their own, so on paper it says that they are left out. @type {typeof menu} */
const contentMenu = (key, label, items, resets) => {
  const made = menu(key, label, items, resets);
  if (isPrinting && items.length > 1) made.node?.append(el("span.muted", ` (not printed: ${plural(items.length - 1, "other")})`));
  return made;
};

/** @param {string} key @param {string} label */
function checkbox(key, label) {
  const value = Boolean(chosen(key));
  const onchange = () => choose({ [key]: value ? "" : "yes" });
  return { value, node: el("label", el("input", { type: "checkbox", "data-key": ownKey(key), checked: value ? "" : null, onchange }), label) };
}

/** The boxes outlive each drawing, and so keep their caret. @type {Map<string, HTMLInputElement>} */
const searchBoxes = new Map();

/** searchBox returns what was typed, and a labelled box. @param {string} key @param {string} label */
function searchBox(key, label) {
  const value = chosen(key), box = entry(searchBoxes, key, () => newSearchBox(key));
  if (!box.dataset.pending) box.value = value;
  return { value, node: isPrinting && !value ? null : el("label", label, box) };
}

/** A search takes effect when typing pauses. All that is typed at one go is one step for Back. @param {string} key */
function newSearchBox(key) {
  const PAUSE = 200; // ms
  /** The address that the last typing led to, unless that cleared the box. @type {string | undefined} */
  let typedTo;
  const apply = () => {
    clearTimeout(Number(box.dataset.pending));
    delete box.dataset.pending;
    choose({ [key]: box.value }, { isStep: location.hash !== typedTo || box.value === "" });
    typedTo = box.value ? location.hash : undefined;
  };
  const oninput = (/** @type {InputEvent} */ event) => {
    clearTimeout(Number(box.dataset.pending));
    if (!event.isComposing) box.dataset.pending = String(setTimeout(apply, PAUSE));
  };
  const box = /** @type {HTMLInputElement} */ (el("input", {
    type: "search", placeholder: "all", autocomplete: "off", title: "Parts of names, separated by commas", "data-key": key,
    oninput, oncompositionend: oninput,
  }));
  return box;
}

/**
 * matcher turns a search into a test of names. Commas separate alternatives, and
 * one in double quotes must be the whole name.
 * @param {string} text
 */
function matcher(text) {
  const terms = (text.toLowerCase().match(/\s*".*?"(?=\s*(,|$))|[^,]+/g) ?? []).map((term) => term.trim()).filter(Boolean);
  return (/** @type {string} */ name) => {
    const lower = name.toLowerCase();
    return terms.length === 0 || terms.some((term) => lower.includes(term) || term === `"${lower}"`);
  };
}

/** copyButton copies the text of an element, which it also selects, in case the browser keeps the clipboard shut. @param {Element} node @param {string} label */
function copyButton(node, label) {
  const onclick = async () => {
    getSelection()?.selectAllChildren(node);
    try {
      await navigator.clipboard.writeText(node.textContent ?? "");
      fill(copy, "Copied");
    } catch {
      fill(copy, "Selected");
    }
  };
  const copy = el("button.action", { type: "button", title: label, "aria-live": "polite", onclick, onblur: () => fill(copy, "Copy") }, "Copy");
  return copy;
}
