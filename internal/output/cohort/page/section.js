// The filters, and the sections that follow them or say that they cannot.

/** The values of the view that narrow the whole page. */
const FILTERS = ["samples", "assays", "grouping", "group"];

const NO_MATCH = "Nothing matches the filters.";
const IGNORES_GROUP = "This section does not follow the chosen group: its tables have whole samples, and cannot tell which are in it.";

/** @type {{id: string, title: string}[]} */
const sections = [];

/** addSection adds a section to the end of the page. @param {Heading} heading @param {() => Content} draw */
function addSection({ id, title, lead }, draw) {
  const node = el("section", { id, tabindex: -1, "aria-labelledby": `${id}-title` });
  sections.push({ id, title });
  byId("sections").append(node);
  addPart(node, () => [el("hgroup", el("h2", { id: `${id}-title` }, title), el("p.lead", lead)), draw()]);
}

/** addMatrixSection adds a section that is drawn from what the filters keep of a matrix. @template V @param {Matrix<V>} matrix @param {Heading} heading @param {(view: View<V>) => Content} draw */
function addMatrixSection(matrix, heading, draw) {
  addSection(heading, () => {
    const view = matrix.view();
    if (view.assays.length === 0 || view.size === 0) return el("p.nothing", NO_MATCH);
    return [caveat(view.ignoresGroup && IGNORES_GROUP, !heading.isBySample && unfilteredText(view)), draw(view)];
  });
}

/** unfilteredText says so if a view's figures are of more samples than the filters keep. @param {View<any>} view */
const unfilteredText = ({ isWhole, isNarrowed, size }) =>
  isWhole && isNarrowed && `These figures do not follow the filter, and are of all ${number(size)} samples: the page holds only some of them.`;

/** caveat is a notice that a reader must not miss. @param {...(string | false)} sentences */
const caveat = (...sentences) => sentences.filter(Boolean).map((text) => el("p.caveat", text || null));

/** assayMenu offers the assay that sections of one assay show. They all share the choice. @template {{name: string}} A @param {A[]} assays */
const assayMenu = (assays) => contentMenu("assay", "Assay", assays);

/** groupName is the last name of the chosen group. */
function groupName() {
  const groups = [screened, counted].map((matrix) => matrix?.chosenGrouping()?.byPath.get(chosen("group")));
  return groups.find(Boolean)?.name ?? chosen("group");
}

/** filtersText says which filters are in force, for paper and saved figures. */
function filtersText() {
  const matching = ["samples", "assays"].filter((key) => chosen(key).trim()).map((key) => `${key} matching “${chosen(key)}”`);
  const all = chosen("group") ? [`${chosen("grouping")} ${groupName()}`, ...matching] : matching;
  return all.length > 0 ? `Filtered to ${all.join("; ")}` : "";
}

function filterControls() {
  if (isPrinting) return caveat(filtersText() && `${filtersText()}. The rest are not printed.`);
  const clearGroup = () => {
    choose({ grouping: "", group: "" });
    searchBoxes.get("samples")?.focus();
  };
  return [
    chosen("group") ? button("group", el("bdi", groupName()), clearGroup, { class: "chip", title: "Show all groups again" }) : null,
    searchBox("samples", "Samples").node,
    screened || counted || listed ? searchBox("assays", "Assays").node : null,
  ];
}
