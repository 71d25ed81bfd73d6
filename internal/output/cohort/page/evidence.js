// How one verdict, and the sites behind it, are shown.

/** The verdicts that tables and legends list. Not-found is one only if some target has it. */
const WORST_FIRST = data.verdicts.map(({ verdict }) => verdict)
  .filter((verdict) => verdict !== NOT_FOUND || screened?.assays.some((assay) => wholeOf(assay).counts[verdict] > 0));
const VERDICT_LOOKS = WORST_FIRST.map((verdict) => VERDICTS[verdict]);

const CROSS_REACTION = { name: "cross-reaction", tone: "cross", mark: "!", meaning: "a product on a non-target" };
const OTHER_ROW = { name: "other non-target, or unknown", tone: "paper", mark: "○", meaning: "left out of the assay's coverage" };
const NOT_SCREENED = { name: "not screened", tone: "paper", mark: "–" };

/** A failure is trouble only on a target, and a product on a non-target. @param {Evidence} [evidence] @returns {Look} */
function lookOf(evidence) {
  if (!evidence) return NOT_SCREENED;
  if (targetOf(evidence) === IS_TARGET) return VERDICTS[evidence.verdict];
  return crossReacts(evidence) ? CROSS_REACTION : OTHER_ROW;
}

const REASONS = new Map([
  ["forward", "forward primer"], ["reverse", "reverse primer"], ["both", "both primers"],
  ["three-prime", "3′ end mismatch"], ["too-long", "product too long"], ["too-short", "product too short"],
  ["orientation", "wrong orientation"],
]);

/** Reasons are open text: one that is not known is shown as it stands. @param {string} [reason] */
const reasonText = (reason) => REASONS.get(reason ?? "") ?? reason;

/** What each letter of a site can be. The first that fits decides. */
const LETTERS = [
  { kind: "same", test: /\./, example: ".", meaning: "match" },
  { kind: "changed", test: /[ACGT]/, example: "A", meaning: "substituted" },
  { kind: "deleted", test: /-/, example: "-", meaning: "deleted" },
  { kind: "inserted", test: /[a-z]/, example: "a", meaning: "inserted" },
  { kind: "unknown", test: /./su, example: "N?", meaning: "ambiguous, or past the record's end" },
];

/** @param {string} letter */
const letterKind = (letter) => LETTERS.find(({ test }) => test.test(letter))?.kind;

const siteLegend = () => el("p.legend",
  LETTERS.map(({ kind, example, meaning }) => el("span", el("code.site", el(`span.${kind}`, example)), meaning)));

/** @param {...Content} letters */
const fivePrimeToThree = (...letters) => el("code.site", el("small", "5′"), letters, el("small", "3′"));

/** siteLetters draws a site. Given the oligo's letters, it has them in place of the dots. @param {string} [letters] @param {string} [oligoLetters] */
function siteLetters(letters, oligoLetters) {
  if (!letters) return el("span.muted", "no site found");
  let at = 0;
  return fivePrimeToThree(letters.match(/\.+|./gsu)?.map((run) => {
    const kind = letterKind(run), from = at;
    if (kind !== "inserted") at += run.length;
    return el(`span.${kind}`, kind === "same" && oligoLetters ? oligoLetters.slice(from, at) : run);
  }));
}

/** lettersOf returns the letters of a site's oligo, if they are known. @param {Assay<unknown>} assay @param {Site} site */
const lettersOf = (assay, site) => assay.oligos?.find(({ role, name }) => role === site.role && name === (site.oligo ?? ""))?.letters;

/** This says how to get the names of changes, on a page that has changes and no names. */
const NAMING_HINT = SITES.some(isChanged) && !SITES.some(({ changes, inReference }) => changes || inReference) &&
  "To name the mutations, give report the primers and a --reference.";

/** changeNames names how a site differs from the reference, as in G28881A. @param {Site} site */
const changeNames = ({ changes = [] }) => changes.map(({ name }) => name).join(", ");

/** markedSite draws a site after the initial of its oligo's role. @param {Assay<unknown>} assay @param {Site} site */
function markedSite(assay, site) {
  return el("span.marked", { title: `${site.oligo ?? ""} ${changeNames(site)}`.trim() },
    el("abbr", { title: site.role }, site.role[0].toUpperCase()), siteLetters(site.letters, lettersOf(assay, site)));
}

/** carriedSites draws sites that come together, with how many rows have them and the names of their changes. @param {Assay<unknown>} assay @param {Site[]} sites @param {number} rows */
function carriedSites(assay, sites, rows) {
  const names = sites.map((site) => (site.inReference ? "as in the reference" : changeNames(site))).filter(Boolean);
  const drawn = sites.some(({ letters }) => letters) ? el("div", sites.map((site) => el("div", markedSite(assay, site)))) : siteLetters();
  return el("div.carried", drawn, el("small", `in ${number(rows)}`, names.length > 0 ? `: ${names.join(", ")}` : null));
}

/** siteText is a site for a CSV file. @param {Site} site */
const siteText = (site) => [site.role, site.letters ?? "not found", changeNames(site)].filter(Boolean).join(" ");

/** nearestChange returns how far from the 3′ end a site's last sure difference lies, where 1 is the oligo's last base. @param {string} letters */
function nearestChange(letters = "") {
  let fromEnd = 1;
  for (const kind of [...letters].reverse().map(letterKind)) {
    if (kind !== "same" && kind !== "unknown") return fromEnd;
    fromEnd++;
  }
  return undefined;
}

/** changeText names a site's changes where there is a reference, and else counts them by kind. @param {Site} site */
function changeText(site) {
  if (!site.letters) return "";
  const kinds = [...site.letters].map(letterKind);
  const counts = Object.entries({ changed: "substituted", deleted: "deleted", inserted: "inserted", unknown: "unknown" })
    .filter(([kind]) => kinds.includes(kind)).map(([kind, word]) => `${kinds.filter((other) => other === kind).length} ${word}`);
  const text = changeNames(site) || counts.join(", ") || "perfect match";
  return site.inReference ? `${text}, as in the reference` : text;
}

/** siteColumns are the columns that say which site a row is about. @returns {Column<{assay: Assay<Evidence>, site: Site}>[]} */
const siteColumns = () => [
  assayColumn(),
  nameColumn("Oligo", ({ site }) => site.oligo ?? site.role),
  { title: "Site", style: "number", value: ({ site }) => site.letters, cell: ({ assay, site }) => siteLetters(site.letters, lettersOf(assay, site)) },
  { title: "Change", style: "prose", value: ({ site }) => changeText(site) },
];

/** assayColumn is a column of assays' names, each a way into the heatmap. @returns {Column<{assay: Assay<Evidence>}>} */
const assayColumn = () => ({
  title: "Assay", style: "name", value: ({ assay }) => assay.name,
  cell: ({ assay }) => link(assay.name, "Show in the heatmap", () => goTo("verdicts", Heatmap.sortedByAssay("verdicts", assay))),
});

/** originOf lists where a row came from, where its name does not say, and its groups. @param {Matrix<any>} matrix @param {Row} row @returns {[string, Content][]} */
function originOf(matrix, row) {
  const groups = matrix.groupings.map((grouping) => /** @type {[string, Content]} */ ([grouping.name, grouping.groupOf(row)?.title]));
  return [[row.record ? "Sample" : "From", row.sample], ["Record", row.record], ...groups];
}

/** placeOf says where a cell's product lies, if it has a place. pageRow.Shifts tells how starts are packed. @param {Matrix<Evidence>} matrix @param {Row} row @param {Assay<Evidence>} assay */
function placeOf(matrix, row, assay) {
  const { span, strand, unplaced } = matrix.at(row, assay) ?? {};
  if (span == null) return unplaced ? "unknown" : null;
  let start = assay.origin ?? 0, placed = 0;
  matrix.each(row, (other, cell) => {
    if (other.index <= assay.index && other.values[cell].span != null) start += row.shifts?.[placed++] ?? 0;
  });
  return `${number(start)}–${number(start + span)}${strand ? ` (${strand})` : ""}, in the sample's own coordinates`;
}

/** @param {Matrix<Evidence>} matrix @param {Row} row @param {Assay<Evidence>} assay */
function describeEvidence(matrix, row, assay) {
  const evidence = matrix.at(row, assay);
  if (!evidence) return el("p.muted", "Not screened: no table has this sample with this assay.");
  const { verdict, unplaced, reason, products, length } = evidence;
  const contig = Object.entries(row.contigs ?? {}).find(([, assays]) => assays.includes(assay.index))?.[0];
  const target = HAS_TARGETS ? ["yes", "no", "unknown"][targetOf(evidence)] : null;
  return [
    el("p.verdict", badge(VERDICTS[verdict]), el("span.muted", VERDICTS[verdict].meaning)),
    facts(["Target", target], ["Reason", reasonText(reason)], ["Products", products], [products === 0 ? "Would-be length" : "Length", length],
      ["Place", placeOf(matrix, row, assay)], ["Contig", contig], ...originOf(matrix, row)),
    notice(unplaced && "Nothing placed this amplicon, so it may be absent, changed or only unsequenced."),
    sitesOf(evidence).map((site) => describeSite(site, lettersOf(assay, site))),
  ];
}

/** describeSite draws a site below its oligo, which gets a space for each base that the site inserts. @param {Site} site @param {string} [oligoLetters] */
function describeSite(site, oligoLetters) {
  const { role, oligo, letters, mismatches } = site;
  let at = 0;
  const spaced = oligoLetters && letters && [...letters].map((letter) => (letterKind(letter) === "inserted" ? "\u00a0" : oligoLetters[at++])).join("");
  return el("div.oligo",
    el("p", el("span.muted", `${role} `), el("bdi", oligo)),
    spaced ? el("p", fivePrimeToThree(spaced)) : null,
    siteLetters(letters),
    el("p.muted", letters || mismatches == null ? changeText(site) : plural(mismatches, "mismatch", "mismatches")));
}
