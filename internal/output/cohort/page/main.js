// Adds the sections that the data calls for, and draws them again as the address, the
// window or the medium changes.

function addSections() {
  if (data.stats) addAccountSection(data.stats);
  if (data.quant) addLibrarySections(data.quant);
  if (screened) addScreenSections(screened);
  if (counted) addCountSections(counted);
  if (listed) addListSections(listed);
  if (sections.length === 0) byId("sections").append(el("p.nothing", "The tables have no rows."));
}

/** @param {{id: string, title: string}} section */
function sectionLink({ id, title }) {
  const onclick = (/** @type {Event} */ event) => {
    event.preventDefault();
    goTo(id);
  };
  return el("a", { href: `#?at=${id}`, onclick }, title);
}

/** The foot says what the page was made from. */
function foot() {
  const { notes = [], tables: { first: tables, size }, version } = data, unnamed = size - tables.length;
  return [
    notes.map((note) => el("p", el("bdi", note))),
    tables.length === 0 ? null
      : el("p", size === 1 ? "Table: " : "Tables: ", tables.map((name, i) => [i > 0 ? ", " : null, el("bdi", name)]), unnamed > 0 ? ` and ${number(unnamed)} more` : null),
    version ? el("p", `Made by seqaffix ${version}`) : null,
  ];
}

function listen() {
  addEventListener("hashchange", () => {
    const before = chosen("at");
    address = readAddress();
    redraw();
    if (chosen("at") !== before) revealSection();
  });
  for (const type of ["beforeprint", "afterprint"]) {
    addEventListener(type, () => {
      isPrinting = type === "beforeprint";
      redraw({ all: true });
    });
  }
  // A phone's keyboard changes the height alone, which no drawing depends on.
  let width = innerWidth;
  addEventListener("resize", () => {
    if (width === innerWidth || isPrinting) return;
    width = innerWidth;
    redraw({ all: true });
  });
  new ResizeObserver(keepClearOfBar).observe(byId("bar"));
}

/** keepClearOfBar stops the bar, however many lines it takes, from covering what is scrolled to. */
function keepClearOfBar() {
  document.documentElement.style.setProperty("--bar-height", `${byId("bar").offsetHeight}px`);
}

function main() {
  fill(byId("warnings"), data.warnings?.map((text) => el("p.warning", el("b", "Warning: "), `${text}.`)));
  fill(byId("foot"), foot());
  addPart(byId("filters"), filterControls);
  addSections();
  fill(byId("contents"), sections.map(sectionLink));
  redraw({ all: true });
  keepClearOfBar();
  revealSection();
  listen();
}

main();
