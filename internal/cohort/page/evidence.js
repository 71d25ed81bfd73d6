// How one verdict, and the sites behind it, are shown.

// Reasons are open text: one that is not here is shown as it stands.
const REASONS = new Map([
  ["forward", "forward primer"], ["reverse", "reverse primer"], ["both", "both primers"],
  ["three-prime", "3′ end mismatch"], ["too-long", "product too long"], ["too-short", "product too short"],
  ["orientation", "wrong orientation"],
]);
const reasonText = (reason) => REASONS.get(reason) ?? reason;

function swatch(verdict) {
  const { fill, ink, mark } = VERDICTS[verdict];
  return el("span.swatch", { style: `background:${fill};color:${ink}`, "aria-hidden": true }, mark);
}

const badge = (verdict) => el("span.badge", { title: VERDICTS[verdict].meaning }, swatch(verdict), VERDICTS[verdict].name);

// What each letter of a site can be. The first that fits decides.
const LETTERS = [
  { kind: "same", test: /\./, example: ".", meaning: "match" },
  { kind: "changed", test: /[ACGT]/, example: "A", meaning: "substituted" },
  { kind: "deleted", test: /-/, example: "-", meaning: "deleted" },
  { kind: "inserted", test: /[a-z]/, example: "a", meaning: "inserted" },
  { kind: "unknown", test: /./u, example: "N?", meaning: "ambiguous, or past the record's end" },
];
const letterKind = (letter) => LETTERS.find(({ test }) => test.test(letter)).kind;

const siteLegend = () => el("p.legend",
  LETTERS.map(({ kind, example, meaning }) => el("span", el("code.site", el(`span.${kind}`, example)), meaning)));

function siteLetters(letters) {
  if (!letters) return el("span.muted", "no site found");
  const runs = letters.match(/\.+|./gu).map((run) => el(`span.${letterKind(run)}`, run));
  return el("code.site", el("small", "5′"), runs, el("small", "3′"));
}

const differs = ({ letters }) => !letters || /[^.]/.test(letters);

// changes counts a site's letters by kind, and finds how far from the 3′ end
// the last sure difference lies, where 1 is the oligo's last base.
function changes(letters) {
  const counts = new Map();
  let nearest, fromEnd = 1;
  for (const letter of [...letters].reverse()) {
    const kind = letterKind(letter);
    addTo(counts, kind, 1);
    if (kind !== "same" && kind !== "unknown") nearest ??= fromEnd;
    if (kind !== "inserted") fromEnd++;
  }
  return { counts, nearest };
}

function changeText(letters) {
  if (!letters) return "";
  const { counts } = changes(letters);
  const words = { changed: "substituted", deleted: "deleted", inserted: "inserted", unknown: "unknown" };
  return Object.entries(words).filter(([kind]) => counts.has(kind))
    .map(([kind, word]) => `${counts.get(kind)} ${word}`).join(", ") || "perfect match";
}

// origin lists where a row came from, where its name does not say.
function origin(row) {
  return [["Sample", row.sample], ["Record", row.record]].filter(([, name]) => name !== row.name && name !== "*");
}

function describeEvidence(matrix, row, assay) {
  const evidence = matrix.at(row, assay);
  if (!evidence) return el("p.muted", "Not screened: no table has this sample with this assay.");
  const { verdict, reason, products, length, span, strand, sites = [] } = evidence;
  const start = matrix.start(row, assay);
  const place = start == null ? null : `${number(start)}–${number(start + span)}${strand ? ` (${strand})` : ""}`;
  const contig = Object.entries(row.contigs ?? {}).find(([, assays]) => assays.includes(assay.index))?.[0];
  return [
    el("p.verdict", badge(verdict), el("span.muted", VERDICTS[verdict].meaning)),
    facts(["Reason", reasonText(reason)], ["Products", products], [products === 0 ? "Would-be length" : "Length", length],
      ["Place", place], ["Contig", contig], ...origin(row)),
    sites.map(({ role, oligo, letters, mismatches }) => el("div.oligo",
      el("p", el("span.muted", `${ROLES[role]} `), el("bdi", oligo)),
      siteLetters(letters),
      el("p.muted", letters ? changeText(letters) : mismatches == null ? null : plural(mismatches, "mismatch", "mismatches")))),
  ];
}
