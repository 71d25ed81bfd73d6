// The sections made from screen tables: their order, and those that every screen has.

/** From this many samples up, groups come before assays and samples. */
const LARGE_COHORT = 200;

const COVERAGE_HELP = "Samples with a product, as a share of those with data";
const OF_TARGETS = HAS_TARGETS ? " Only each assay's targets are counted." : "";

/** @param {Matrix<Evidence>} matrix */
function addScreenSections(matrix) {
  const isLarge = matrix.size >= LARGE_COHORT;
  addMatrixSection(matrix, { id: "overview", title: "Screen" }, overview);
  if (HAS_TARGETS) addTargetSection(matrix);
  if (!isLarge) addAssaySection(matrix);
  addMapSection(matrix);
  addNewsSection(matrix);
  addGroupSections(matrix, SCREEN_GROUPS);
  if (isLarge) addAssaySection(matrix);
  addRepairSection(matrix);
  addVerdictSection(matrix);
  addSiteSection(matrix);
  addOligoSection(matrix);
  addLengthSection(matrix, { id: "lengths", title: "Product lengths", lead: `The best product of each sample that has one.${OF_TARGETS}` }, "Samples",
    (evidence) => (evidence.length != null && evidence.products !== 0 && targetOf(evidence) === IS_TARGET ? [[evidence.length, 1]] : []));
}

/** @param {View<Evidence>} view */
function overview(view) {
  const all = summaries(view), verdicts = sum(all.map(({ total }) => total));
  const tile = (/** @type {string} */ figure, /** @type {Content} */ caption) => el("div", el("b", figure), el("span", caption));
  /** @type {(look: Look, what: string, test: (summary: Summary) => boolean) => Content} */
  const assaysTile = (look, what, test) => {
    const n = all.filter(test).length;
    return tile(number(n), [swatch(look), `${n === 1 ? "assay" : "assays"} ${what}`]);
  };
  /** @type {(verdict: number, what: string) => Content} */
  const verdictTile = (verdict, what) => (WORST_FIRST.includes(verdict) ? assaysTile(VERDICTS[verdict], what, ({ counts }) => counts[verdict] > 0) : null);
  return el("div.tiles",
    tile(`${number(view.size)} × ${number(all.length)}`, "samples × assays"),
    HAS_TARGETS ? assaysTile(CROSS_REACTION, "with a cross-reaction", ({ specificity }) => specificity.part < specificity.whole) : null,
    verdictTile(FAIL, "with a failure"), verdictTile(MISMATCH, "with a mismatch"), verdictTile(NO_DATA, "short of data"), verdictTile(NOT_FOUND, "not always found"),
    tile(percent(sum(all.map(({ counts }) => counts[EXACT])), verdicts), [swatch(VERDICTS[EXACT]), `of ${HAS_TARGETS ? "targets" : "verdicts"} exact`]));
}

/**
 * mainCauses returns an assay's commonest trouble. If that is missing data or a missing
 * target, the commonest of the rest follows.
 * @param {Summary} summary
 */
function mainCauses({ causes }) {
  const ranked = sortedBy([...causes].sort((a, b) => collator.compare(a.reason ?? "", b.reason ?? "")), ({ rows, verdict }) => [rows, -WORST_FIRST.indexOf(verdict)]);
  const firstSure = ranked.find(({ verdict }) => verdict !== NO_DATA && verdict !== NOT_FOUND);
  return ranked.filter((cause, i) => i === 0 || cause === firstSure);
}

/** The column gives a reason with its rows, and then the sites that most often come with it, with theirs. @returns {Column<Summary>} */
function causeColumn() {
  const reasonOf = (/** @type {Cause} */ { verdict, reason }) => (verdict === NOT_FOUND ? "not found" : reasonText(reason) ?? VERDICTS[verdict].name);
  /** @type {(assay: Assay<Evidence>, cause: Cause) => Content} */
  const cell = (assay, cause) => el("div.cause",
    el("span", { title: VERDICTS[cause.verdict].name }, swatch(VERDICTS[cause.verdict]), reasonOf(cause), el("span.muted", `(${number(cause.rows)})`)),
    cause.sites?.length ? carriedSites(assay, sitesOf(cause), cause.siteRows) : null);
  const text = (/** @type {Cause} */ cause) => `${VERDICTS[cause.verdict].name}: ${reasonOf(cause)} (${cause.rows})` +
    (cause.sites?.length ? `, of which ${cause.siteRows} have ${sitesOf(cause).map(siteText).join(" and ")}` : "");
  return {
    title: "Main cause", key: (summary) => [mainCauses(summary)[0]?.rows ?? 0],
    value: (summary) => mainCauses(summary).map(text).join("; "), cell: (summary) => mainCauses(summary).map((cause) => cell(summary.assay, cause)),
  };
}

/** @param {Matrix<Evidence>} matrix */
function addAssaySection(matrix) {
  const lead = `Samples with each verdict. The worst assays come first, a failure weighing as much as two mismatches.${OF_TARGETS}`;
  addMatrixSection(matrix, { id: "assays", title: "Assays", lead }, (view) => {
    const items = summaries(view), unplaced = sum(items.map((summary) => summary.unplaced));
    return [
      table({
        id: "assays", items, sortBy: "Trouble", nothing: NO_MATCH,
        columns: [
          assayColumn(),
          { title: "Trouble", key: ({ rank }) => rank, cell: ({ counts }) => stackedBar(VERDICT_LOOKS, WORST_FIRST.map((verdict) => counts[verdict])) },
          ...VERDICT_LOOKS.map(({ name, verdict }) => numberColumn(capitalized(name), (/** @type {Summary} */ { counts }) => counts[verdict])),
          rangeColumn("Coverage", ({ coverage }) => coverage, COVERAGE_HELP),
          causeColumn(),
        ],
      }),
      notice(unplaced > 0 && `Nothing placed the amplicon in ${plural(unplaced, "verdict")}, so the target may be absent, changed or only unsequenced. ` +
        "Coverage is the range that they allow. A --reference that is close to those samples narrows it.",
      matrix.size >= LARGE_COHORT && matrix.groupings.length === 0 && "To see which taxa, places or dates are missed, screen with --group-by."),
    ];
  });
}

/** @param {Matrix<Evidence>} matrix */
function addVerdictSection(matrix) {
  const heading = { id: "verdicts", title: "Verdicts", lead: "Every sample against every assay. Places are 0-based, half-open and on the plus strand.", isBySample: true };
  // As troubleOf in page_screen.go, a cross-reaction weighs as much as a failure.
  const weigh = (/** @type {Evidence | undefined} */ evidence) =>
    verdictCounts(evidence && crossReacts(evidence) ? [[{ verdict: FAIL }, 1]] : usesOf([[evidence, 1]], IS_TARGET));
  addMatrixSection(matrix, heading, (view) => new Heatmap(view, {
    ...heading, look: lookOf, weigh, rank: rankOf, describe: (row, assay) => describeEvidence(matrix, row, assay),
    heaviest: "worst first", file: "screen_verdicts.tsv", cellWidth: [16, 28],
    looks: HAS_TARGETS ? [CROSS_REACTION, ...VERDICT_LOOKS, OTHER_ROW] : VERDICT_LOOKS,
  }).content());
}

/** Where an assay has alternative primers, a sample counts for the one that decided its verdict. @param {Matrix<Evidence>} matrix */
function addSiteSection(matrix) {
  const lead = `Each variant of each oligo's site, read in the oligo's direction. From 3′ is the place of the change nearest that end, 1 being the last base.${OF_TARGETS}`;
  addMatrixSection(matrix, { id: "sites", title: "Primer sites", lead }, (view) => {
    const everything = checkbox("sites.all", "Also show sites that match, or differ only in unknown letters");
    const items = summaries(view).flatMap(({ assay, sites = [], total }) => sites.map(([n, samples, failed]) => ({ assay, site: SITES[n], samples, failed, total })))
      .filter(({ site }) => everything.value || isChanged(site) || !site.letters);
    const rarer = sum(summaries(view).map((summary) => summary.rarer ?? 0));
    return [
      controls(everything.node, siteLegend()),
      table({
        id: "sites", items, sortBy: "Samples", nothing: "No site differs from its oligo.",
        columns: [
          ...siteColumns(),
          { ...numberColumn("From 3′", ({ site }) => nearestChange(site.letters)), isLowestFirst: true, key: ({ site }) => [-(nearestChange(site.letters) ?? Infinity)] },
          { ...numberColumn("Samples", ({ samples }) => samples), key: ({ site, samples, failed }) => [Number(!site.inReference), samples, failed] },
          shareColumn("Frequency", ({ samples }) => samples, ({ total }) => total),
          numberColumn("Failed", ({ failed }) => failed),
        ],
      }),
      notice(items.some(({ site }) => site.inReference) && "Mismatches that the reference has too come last.",
        rarer > 0 && `The page leaves out the rarest sites, ${number(rarer)} in all; screen_sites.tsv has them all.`),
    ];
  });
}
