// The sections made from screen tables. Each function adds one to the page and
// returns the function that fills it from a view.

// summaries gives, for each assay of a view, its uses and its verdict counts.
function summaries(view) {
  return view.assays.map((assay) => {
    const uses = view.uses(assay), counts = verdictCounts(uses);
    return { assay, uses, counts, total: sum(counts) };
  }).filter(({ total }) => total > 0);
}

function overview() {
  const node = el("div.tiles");
  document.querySelector("main").append(node);
  return (view) => {
    const all = summaries(view), cells = sum(all.map(({ total }) => total));
    const tile = (figure, ...caption) => el("div", el("b", figure), el("span", caption));
    const having = (verdict) => all.filter(({ counts }) => counts[verdict] > 0).length;
    const assays = (n) => (n === 1 ? "assay" : "assays");
    fill(node,
      tile(`${number(view.rows.length)} × ${number(all.length)}`, "samples × assays"),
      tile(number(having(FAIL)), swatch(FAIL), `${assays(having(FAIL))} with a failure`),
      tile(number(having(MISMATCH)), swatch(MISMATCH), `${assays(having(MISMATCH))} with a mismatch`),
      tile(number(having(NO_DATA)), swatch(NO_DATA), `${assays(having(NO_DATA))} short of data`),
      tile(percent(sum(all.map(({ counts }) => counts[EXACT])), cells), swatch(EXACT), "of verdicts exact"));
  };
}

function verdictBar({ counts }) {
  return el("span.stack", { "aria-hidden": true }, WORST_FIRST.filter((verdict) => counts[verdict] > 0).map((verdict) =>
    el("i", { style: `flex-grow:${counts[verdict]};background:${VERDICTS[verdict].fill}` })));
}

// mainCause shows the commonest reason for an assay's worst verdict, and the
// sites that come with it most often.
function mainCause({ uses, counts }) {
  const worst = WORST_FIRST.find((verdict) => counts[verdict] > 0);
  if (worst === EXACT) return null;
  const commonest = (among, keyOf) => {
    const tally = new Map();
    for (const [evidence, n] of among) addTo(tally, keyOf(evidence), n);
    const [key] = [...tally].reduce((a, b) => (b[1] > a[1] ? b : a));
    return among.filter(([evidence]) => keyOf(evidence) === key);
  };
  const odd = ({ sites = [] }) => sites.filter(differs);
  const sameReason = commonest(uses.filter(([{ verdict }]) => verdict === worst), ({ reason }) => reason);
  const [[evidence]] = commonest(sameReason, (e) => JSON.stringify(odd(e)));
  return el("div.cause",
    el("span", swatch(worst), reasonText(evidence.reason)),
    el("div", odd(evidence).map(({ role, oligo, letters }) =>
      el("div", { title: oligo ?? "" }, el("abbr", { title: ROLES[role] }, ROLES[role][0].toUpperCase()), siteLetters(letters)))));
}

// assayColumn is a column of assay names, each a way into the heatmap.
const assayColumn = (openAssay) => ({
  ...nameColumn("Assay", ({ assay }) => assay.name),
  cell: ({ assay }) => el("button.link", { title: "Show in the heatmap", onclick: () => openAssay(assay) }, assay.name),
});

function assaySection(openAssay) {
  const verdictColumn = (verdict) => {
    const { name } = VERDICTS[verdict];
    return numberColumn(name[0].toUpperCase() + name.slice(1), ({ counts }) => counts[verdict]);
  };
  const table = new Table([
    assayColumn(openAssay),
    { title: "Trouble", key: ({ counts }) => trouble(counts), cell: verdictBar },
    ...WORST_FIRST.map(verdictColumn),
    { title: "Main cause", cell: mainCause },
  ], "Trouble", "No assay to show.");
  section("assays", "Assays", "Samples with each verdict. The worst assays come first, a failure weighing as much as ten mismatches.", table.node);
  return (view) => table.show(summaries(view));
}

function verdictHeatmap() {
  const notScreened = { fill: "#ffffff", ink: "#8a949e", mark: "–" };
  return new Heatmap({
    look: (evidence) => (evidence ? VERDICTS[evidence.verdict] : notScreened),
    weigh: (evidence) => trouble(verdictCounts(evidence ? [[evidence, 1]] : [])),
    describe: describeEvidence,
    heaviest: "worst first",
    cellWidth: [16, 28],
    legend: el("p.legend", WORST_FIRST.map(badge)),
  });
}

// siteVariants lists each distinct site of each oligo. Where an assay has
// alternative primers, a sample counts for the one that decided its verdict.
function siteVariants(view) {
  return summaries(view).flatMap(({ assay, uses, total }) => {
    const variants = new Map();
    for (const [{ verdict, sites = [] }, n] of uses) {
      for (const { role, oligo = ROLES[role], letters } of sites) {
        const key = JSON.stringify([role, oligo, letters]);
        if (!variants.has(key)) {
          variants.set(key, { assay, oligo, letters, total, samples: 0, failed: 0, nearest: changes(letters ?? "").nearest });
        }
        variants.get(key).samples += n;
        if (verdict === FAIL) variants.get(key).failed += n;
      }
    }
    return [...variants.values()];
  });
}

function siteSection(openAssay) {
  let variants;
  const draw = () => table.show(variants.filter(({ letters, nearest }) => everything.box.checked || nearest || !letters));
  const everything = checkbox("Also show sites that match, or differ only in unknown letters", false, draw);
  const table = new Table([
    assayColumn(openAssay),
    nameColumn("Oligo", ({ oligo }) => oligo),
    { title: "Site", style: "number", cell: ({ letters }) => siteLetters(letters) },
    { title: "Change", cell: ({ letters }) => changeText(letters) },
    { title: "From 3′", style: "number", key: ({ nearest }) => [-(nearest ?? Infinity)], cell: ({ nearest }) => nearest },
    numberColumn("Samples", ({ samples }) => samples),
    shareColumn("Frequency", ({ samples }) => samples, ({ total }) => total),
    numberColumn("Failed", ({ failed }) => failed),
  ], "Samples", "No site differs from its oligo.");
  section("sites", "Primer sites",
    "Each variant of each oligo's site, read in the oligo's direction. From 3′ is the place of the change nearest that end, 1 being the last base.",
    el("div.controls", everything.node, siteLegend()), table.node);
  return (view) => {
    variants = siteVariants(view);
    draw();
  };
}

function screenSections() {
  const heatmap = verdictHeatmap();
  const openAssay = (assay) => {
    heatmap.sortBy(assay);
    document.getElementById("verdicts").scrollIntoView();
    heatmap.frame.focus({ preventScroll: true });
  };
  const above = [overview(), assaySection(openAssay)];
  section("verdicts", "Verdicts", "Every sample against every assay. Places are 0-based, half-open and on the plus strand.", heatmap.node);
  return [...above, (view) => heatmap.show(view), siteSection(openAssay),
    lengthSection("lengths", "Product lengths", "The best product of each sample that has one.", "Samples",
      ({ length, products }) => (length != null && products !== 0 ? [[length, 1]] : []))];
}
