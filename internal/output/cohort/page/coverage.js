// The figures of screen tables. The page is given those of the whole cohort and of every
// group. This file alone works any out: for the samples that a filter keeps, and to order
// the heatmap. It follows package coverage, and a test holds the two equal.

/** A verdict is a number, and this has each one's name, look and effect. */
const VERDICTS = data.verdicts.map((verdict) => ({ ...verdict, tone: verdict.name })).sort((a, b) => a.verdict - b.verdict);
const [EXACT, MISMATCH, NO_DATA, FAIL, NOT_FOUND] = VERDICTS.keys();
const [IS_TARGET, NON_TARGET] = [0, 1]; // as model.Target; anything else is unknown
const HAS_TARGETS = Boolean(data.crossReactions);
const ROLES = ["forward", "reverse", "probe"];

/** The sites that evidence and figures refer to by number. */
const SITES = data.sites ?? [];

/** @param {{sites?: number[]}} holder */
const sitesOf = ({ sites = [] }) => sites.map((n) => SITES[n]);

/** @param {Evidence} evidence */
const targetOf = ({ target = IS_TARGET }) => target;

/** @param {Evidence} evidence */
const crossReacts = (evidence) => targetOf(evidence) === NON_TARGET && VERDICTS[evidence.verdict].product;

/** usesOf is Uses.Of. @param {Uses<Evidence | undefined>} uses @param {number} target */
const usesOf = (uses, target) => /** @type {Uses<Evidence>} */ (uses.filter(([evidence]) => evidence && targetOf(evidence) === target));

/** verdictCounts returns how many rows have each verdict. @param {Uses<Evidence>} uses */
function verdictCounts(uses) {
  const counts = VERDICTS.map(() => 0);
  for (const [evidence, n] of uses) counts[evidence.verdict] += n;
  return counts;
}

/** @param {Uses<Evidence>} uses */
const unplacedCounts = (uses) => verdictCounts(uses.filter(([{ unplaced, verdict }]) => unplaced && !VERDICTS[verdict].product));

/** weighed adds up counts of verdicts, each times its effect. @param {number[]} counts @param {"product" | "known" | "loss"} effect */
const weighed = (counts, effect) => sum(counts.map((n, verdict) => n * Number(VERDICTS[verdict][effect])));

/** shareOfKnown is Tally.shareOfKnown. @param {number} part @param {number[]} counts @param {number[]} unplaced @returns {Percentages} */
function shareOfKnown(part, counts, unplaced) {
  if (weighed(counts, "known") === 0) return null;
  const placed = weighed(counts, "known") - weighed(unplaced, "known");
  return [placed + sum(unplaced), placed].map((whole) => Math.floor((1000 * part) / Math.max(1, whole)) / 10);
}

/** wilson returns the ends of Wilson's 95% interval for a share, to nine decimals. @param {number} part @param {number} whole */
function wilson(part, whole) {
  const Z = 1.96, middle = part + (Z * Z) / 2, reach = Z * Math.sqrt((part * (whole - part)) / whole + (Z * Z) / 4);
  return [middle - reach, middle + reach].map((end) => Math.round(clamp(end / (whole + Z * Z), 0, 1) * 1e9) / 1e9);
}

/** rankOf is Tally.Rank: the share that is surely lost, and then the rows with no data. @param {number[]} counts */
function rankOf(counts) {
  const lost = weighed(counts, "loss"), known = weighed(counts, "known");
  return [lost && wilson(lost, known)[0], sum(counts) - known];
}

/** rateOf is a coverage.Rate: the known rows that have a product, or that have none. @param {number[]} counts @param {boolean} hasProduct @returns {Rate} */
function rateOf(counts, hasProduct) {
  const whole = weighed(counts, "known"), products = weighed(counts, "product"), part = hasProduct ? products : whole - products;
  return { part, whole, noData: sum(counts) - whole, interval: whole > 0 ? wilson(part, whole) : undefined };
}

/** isChanged reports whether a site surely differs from its oligo, as one with only Ns does not. @param {Site} site */
const isChanged = ({ letters = "" }) => /[ACGTa-z-]/.test(letters);

/** siteOrder returns text that sorts as compareSites does, to break ties. @param {Site} [site] */
const siteOrder = (site) => (site ? [ROLES.indexOf(site.role), site.oligo, site.letters, site.mismatches].join("\t") : "");

/** commonest returns the key with most rows, and those rows. @template K @param {Map<K, number>} rowsOf @param {(key: K) => string} orderOf */
function commonest(rowsOf, orderOf) {
  const most = largest([...rowsOf.values()]), [first, ...tied] = [...rowsOf.keys()].filter((key) => rowsOf.get(key) === most);
  return { key: tied.reduce((a, b) => (orderOf(b) < orderOf(a) ? b : a), first), rows: most };
}

/** @param {Site} site */
const isPerfect = ({ letters = "" }) => /^\.+$/.test(letters);

/** causesOf is Uses.Causes. @param {Uses<Evidence>} uses @returns {Cause[]} */
function causesOf(uses) {
  /** @type {Map<string, {verdict: number, reason?: string, bySites: Map<string, number>}>} */
  const causes = new Map();
  for (const [{ verdict, reason, sites = [] }, n] of uses) {
    if (verdict === EXACT) continue;
    const { bySites } = entry(causes, `${verdict} ${reason}`, () => ({ verdict, reason, bySites: new Map() }));
    addTo(bySites, JSON.stringify(sites.filter((site) => !isPerfect(SITES[site]))), n);
  }
  const orderOf = (/** @type {string} */ key) => ROLES.map((role) => siteOrder(sitesOf({ sites: JSON.parse(key) }).find((site) => site.role === role))).join("\n");
  return [...causes.values()].map(({ verdict, reason, bySites }) => {
    const { key, rows } = commonest(bySites, orderOf);
    return { verdict, reason, rows: sum([...bySites.values()]), sites: JSON.parse(key), siteRows: rows };
  });
}

/** siteUses is Uses.Sites. @param {Uses<Evidence>} uses */
function siteUses(uses) {
  /** @type {Map<number, SiteUse>} */
  const bySite = new Map();
  for (const [{ verdict, sites = [] }, n] of uses) {
    for (const site of sites) {
      const use = entry(bySite, site, () => /** @type {SiteUse} */ ([site, 0, 0]));
      use[1] += n;
      if (VERDICTS[verdict].known && !VERDICTS[verdict].product) use[2] += n;
    }
  }
  return [...bySite.values()];
}

/** readableRows is coverage.Readable, in the order of ROLES. @param {SiteUse[]} sites */
const readableRows = (sites) => ROLES.map((role) =>
  sum(sites.map(([n, rows]) => (SITES[n].role === role && (isChanged(SITES[n]) || isPerfect(SITES[n])) ? rows : 0))));

/** assayFigures sums up an assay's rows as coverageOf does in page_screen.go. @param {Uses<Evidence>} all @returns {AssayFigures} */
function assayFigures(all) {
  const uses = usesOf(all, IS_TARGET), counts = verdictCounts(uses), unplaced = unplacedCounts(uses);
  const nonTargets = verdictCounts(usesOf(all, NON_TARGET)), sites = siteUses(uses);
  return {
    counts, unplaced: sum(unplaced), coverage: shareOfKnown(weighed(counts, "product"), counts, unplaced), rank: rankOf(counts),
    causes: causesOf(uses), sites, readable: readableRows(sites),
    sensitivity: rateOf(counts, true), specificity: rateOf(nonTargets, false), undecided: sum(verdictCounts(all)) - sum(counts) - sum(nonTargets),
  };
}

/** groupFigures sums up a group's rows as packCoverage does in page_groups.go. @param {Uses<Evidence | undefined>} all @returns {GroupFigures | undefined} */
function groupFigures(all) {
  const uses = usesOf(all, IS_TARGET), counts = verdictCounts(uses), unplaced = unplacedCounts(uses);
  if (uses.length === 0) return undefined;
  const hasOne = (/** @type {Evidence} */ evidence) => evidence.verdict === MISMATCH && sum(sitesOf(evidence).map(({ mismatches = 0 }) => mismatches)) === 1;
  const changed = siteUses(uses.filter(([{ verdict }]) => verdict !== EXACT)).filter(([site]) => isChanged(SITES[site]));
  const { key, rows } = commonest(new Map(changed.map(([site, n]) => [site, n])), (site) => siteOrder(SITES[site]));
  return [
    counts, sum(uses.map(([evidence, n]) => (hasOne(evidence) ? n : 0))),
    shareOfKnown(weighed(counts, "product"), counts, unplaced), shareOfKnown(counts[EXACT], counts, unplaced), rankOf(counts),
    .../** @type {[] | [number, number]} */ (rows > 0 ? [key, rows] : []),
  ];
}

/** recounted returns a repair with what it gains among some of its assay's rows. @param {Repair} repair @param {Uses<Evidence>} uses */
function recounted(repair, uses) {
  const cured = uses.filter(([{ cures }]) => cures?.includes(repair.id));
  return { ...repair, gained: sum(verdictCounts(usesOf(cured, IS_TARGET))), nonTargets: sum(verdictCounts(usesOf(cured, NON_TARGET))) };
}

/** historiesOf is coverage.Histories for one assay, in no order. @param {View<Evidence>} view @param {Grouping} dates @param {Assay<Evidence>} assay @returns {SiteHistory[]} */
function historiesOf(view, dates, assay) {
  /** Each as of the last period that has the site. @type {Map<number, {first: string, rows: number, last: string, lastRows: number}>} */
  const bySite = new Map();
  /** For each role, the last period in which its site could be read, and in how many rows. @type {Map<string, {last: string, lastTotal: number}>} */
  const byRole = new Map();
  const periods = [...view.usesByGroup(dates, assay)].filter(([period]) => !period.isUnknown).sort(([a], [b]) => a.number - b.number);
  for (const [{ name }, uses] of periods) {
    const sites = siteUses(usesOf(uses, IS_TARGET));
    for (const [n, rows] of sites) {
      const before = bySite.get(n);
      if (isChanged(SITES[n])) bySite.set(n, { first: before?.first ?? name, rows: rows + (before?.rows ?? 0), last: name, lastRows: rows });
    }
    for (const [role, lastTotal] of readableRows(sites).entries()) {
      if (lastTotal > 0) byRole.set(ROLES[role], { last: name, lastTotal });
    }
  }
  return [...bySite].map(([site, seen]) => {
    const { last = "", lastTotal = 0 } = byRole.get(SITES[site].role) ?? {};
    return { assay: assay.index, site, rows: seen.rows, first: seen.first, last, lastRows: seen.last === last ? seen.lastRows : 0, lastTotal };
  });
}

/**
 * crossReactionsOf is NonTargets.CrossReactions for one assay, in no order. A row that
 * is in no known group counts under its sample.
 * @param {View<Evidence>} view @param {Assay<Evidence>} assay @returns {CrossReaction[]}
 */
function crossReactionsOf({ matrix, rows }, assay) {
  /** @type {Map<Group | string, CrossReaction>} */
  const byOrigin = new Map();
  for (const row of rows) {
    const evidence = matrix.at(row, assay);
    if (!evidence || targetOf(evidence) !== NON_TARGET) continue;
    /** @type {(origin: Group | string, grouping: string, group: string) => void} */
    const count = (origin, grouping, group) => {
      entry(byOrigin, origin, () => ({ assay: assay.index, grouping, group, counts: verdictCounts([]) })).counts[evidence.verdict]++;
    };
    const groups = matrix.groupings.map((grouping) => grouping.groupOf(row));
    if (groups.every((group) => !group || group.isUnknown)) count(sampleOf(row), "sample", sampleOf(row));
    else for (let group of groups) for (; group; group = group.parent) count(group, group.grouping.name, group.path);
  }
  return [...byOrigin.values()].filter(({ counts }) => weighed(counts, "product") > 0);
}

/** summaries gives the figures of each assay that has rows in a view. @param {View<Evidence>} view @returns {Summary[]} */
function summaries(view) {
  return view.once("summaries", () => view.assays.filter((assay) => view.isWhole || view.uses(assay).length > 0).map((assay) => {
    const figures = view.isWhole ? wholeOf(assay) : assayFigures(view.uses(assay));
    return { ...figures, assay, total: sum(figures.counts) };
  }));
}

/** @param {Assay<Evidence>} assay */
const wholeOf = (assay) => /** @type {AssayFigures} */ (assay.whole.screen);
