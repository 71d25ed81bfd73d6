// Figures by group, for screen and count tables alike. What differs between them is in a GroupKind.

const MISMATCH_LOOKS = [
  { ...VERDICTS[MISMATCH], name: "more mismatches", short: "2+ mism.", mark: "••" },
  { ...VERDICTS[MISMATCH], name: "one mismatch", short: "1 mism.", mark: "•", tone: "slight" },
];

/** @type {GroupKind<Evidence>} */
const SCREEN_GROUPS = {
  id: "groups", title: "Groups", trendTitle: "Trend", heatmap: "verdicts", file: "screen_groups.tsv", shareName: "exact",
  lead: `Who is missed. Groups that surely lose the largest share come first. Shares are of the records with data.${OF_TARGETS}`,
  looks: VERDICT_LOOKS.flatMap((look) => (look.verdict === MISMATCH ? MISMATCH_LOOKS : look)),
  rank: (assay) => wholeOf(assay).rank,
  recount: groupFigures,
  tally(/** @type {GroupFigures} */ [counts, one, coverage, exact, rank, site, carriers]) {
    const parts = WORST_FIRST.flatMap((verdict) => (verdict === MISMATCH ? [counts[verdict] - one, one] : counts[verdict]));
    return { parts, total: sum(parts), missed: rank, share: exact, coverage, site: SITES[site ?? -1], carriers };
  },
  columns: (assay) => [
    rangeColumn("% exact", (tally) => tally.share, "Records with an exact product, as a share of those with data"),
    rangeColumn("Coverage", (tally) => tally.coverage, COVERAGE_HELP),
    {
      title: "Commonest changed site", key: ({ carriers = 0 }) => [carriers],
      value: ({ site, carriers }) => site && `${siteText(site)} (${carriers})`,
      cell: ({ site, carriers = 0 }) => site && carriedSites(assay, [site], carriers),
    },
  ],
};

/** @type {GroupKind<Copies>} */
const COUNT_GROUPS = {
  id: "count-groups", title: "Presence by group", trendTitle: "Presence over time", heatmap: "counts", shareName: "with a copy",
  lead: "From count tables. Groups with the most records that have no copy come first.",
  looks: [{ ...VERDICTS[FAIL], name: "no copy", meaning: undefined }, { ...VERDICTS[EXACT], name: "with a copy", meaning: undefined }],
  rank: ({ whole }) => [-(whole.hit ?? 0)],
  recount: (uses) => [rowsWithACopy(uses), sum(uses.map(([, n]) => n))],
  tally(/** @type {[number, number]} */ [hit, total]) {
    return { parts: [total - hit, hit], total, missed: [total - hit], share: [Math.floor((1000 * hit) / total) / 10] };
  },
  columns: () => [rangeColumn("Present", (tally) => tally.share, "Records with a copy")],
};

/**
 * groupTallies returns a function that gives a group's figures for an assay, among the rows of a
 * view, or nothing if it has no such row.
 * @template V @param {GroupKind<V>} kind @param {View<V>} view @param {Grouping} grouping @param {Assay<V>} assay
 * @returns {(group: Group) => GroupTally | undefined}
 */
function groupTallies(kind, view, grouping, assay) {
  return view.once(`groups ${grouping.index} ${assay.index}`, () => {
    const usesIn = view.isWhole ? undefined : view.usesByGroup(grouping, assay), known = new Map();
    return (/** @type {Group} */ group) => entry(known, group, () => {
      const uses = usesIn?.get(group), value = usesIn ? uses && kind.recount(uses) : group.at(assay);
      return value && kind.tally(value);
    });
  });
}

/** worstAssaysFirst returns the assays that the groups have values for. Filters leave the order alone. @template V @param {GroupKind<V>} kind @param {Grouping} grouping @param {Assay<V>[]} assays */
function worstAssaysFirst(kind, grouping, assays) {
  return sortedBy(assays.filter((assay) => grouping.roots.some((group) => group.at(assay))), kind.rank);
}

/** tallyColumns are the figures of one assay. @template V @param {GroupKind<V>} kind @param {Assay<V>} assay @returns {Column<GroupTally>[]} */
const tallyColumns = (kind, assay) => [
  numberColumn("Records", ({ total }) => total),
  { title: "Missed", key: ({ missed }) => missed, cell: ({ parts }) => stackedBar(kind.looks, parts) },
  ...kind.looks.map(({ name, short }, i) => numberColumn(short ?? capitalized(name), (/** @type {GroupTally} */ { parts }) => parts[i], name)),
  ...kind.columns(assay),
];

/** sideBySideColumns have one figure of each of several assays. @template V @param {GroupKind<V>} kind @param {Assay<V>[]} assays @returns {Column<GroupRow>[]} */
const sideBySideColumns = (kind, assays) => [
  numberColumn("Records", ({ total }) => total),
  ...assays.map((assay, i) => /** @type {Column<GroupRow>} */ ({
    title: assay.name, style: "beside", key: ({ tallies }) => tallies[i]?.missed ?? [-1], value: ({ tallies }) => tallies[i] && rangeText(tallies[i].share),
    cell: ({ tallies }) => tallies[i] && el("span.meter", stackedBar(kind.looks, tallies[i].parts), rangeText(tallies[i].share)),
  })),
];

/** groupColumn has groups' names, each of which filters the page to its samples. @param {string} heatmap @param {Assay<unknown>} assay @param {boolean} showsParent @returns {Column<{group: Group}>} */
function groupColumn(heatmap, assay, showsParent) {
  const open = (/** @type {Group} */ group) => goTo(heatmap, { grouping: group.grouping.name, group: group.path, ...Heatmap.sortedByAssay(heatmap, assay) });
  return {
    title: "Group", style: "name", value: ({ group }) => (group.isUnknown ? group.name : group.path),
    cell: ({ group }) => el("div", link(group.name, `Show the samples of ${group.title}`, () => open(group)),
      showsParent && group.parent ? el("small", "in ", el("bdi", group.parent.name)) : null),
  };
}

/** groupingMenu offers a taxonomy first, since it says most, and dates last, since they have a section of their own. @param {string} id @param {Grouping[]} groupings */
const groupingMenu = (id, groupings) =>
  contentMenu(`${id}.by`, "Group by", sortedBy(groupings, ({ isTree, packed }) => [Number(isTree), Number(!packed.isDated)]), { [`${id}.open`]: "" });

/** @template V @param {GroupKind<V>} kind @param {View<V>} view */
function groupTable(kind, view) {
  const MOST_ASSAYS = 6, { id } = kind;
  const by = groupingMenu(id, view.matrix.groupings), grouping = by.value, ranked = worstAssaysFirst(kind, grouping, view.assays);
  const one = assayMenu(ranked), several = checkbox(`${id}.several`, "Assays side by side"), find = searchBox(`${id}.find`, "Find");
  const isOne = !several.value || ranked.length < 2;
  const above = controls(by.node, isOne ? one.node : null, ranked.length > 1 ? several.node : null, find.node, legend(kind.looks));
  if (ranked.length === 0) return [above, el("p.nothing", NO_MATCH)];

  const assays = isOne ? [one.value] : ranked.slice(0, MOST_ASSAYS).sort((a, b) => a.index - b.index);
  const talliers = assays.map((assay) => groupTallies(kind, view, grouping, assay));
  /** @type {(groups: Group[]) => GroupRow[]} */
  const rowsOf = (groups) => groups.flatMap((group) => {
    const tallies = talliers.map((tallyOf) => tallyOf(group)), first = tallies.find(Boolean);
    return first ? [{ ...first, total: largest(tallies.map((tally) => tally?.total ?? 0)), group, tallies }] : [];
  });
  const isSearch = find.value.trim() !== "", isFound = matcher(find.value);
  const top = view.group?.grouping === grouping && !view.isWhole ? [view.group] : grouping.roots;
  return [
    above,
    table({
      id, items: rowsOf(isSearch ? grouping.groups.filter(({ name }) => isFound(name)) : top), sortBy: isOne ? "Missed" : "Records", nothing: NO_MATCH,
      columns: [groupColumn(kind.heatmap, assays[0], isSearch), ...(isOne ? tallyColumns(kind, assays[0]) : sideBySideColumns(kind, assays))],
      childrenOf: grouping.isTree ? ({ group }) => rowsOf(group.children) : undefined,
    }),
    notice(!isOne && `Each figure is the share ${kind.shareName}.`,
      !isOne && ranked.length > MOST_ASSAYS && `These are the ${MOST_ASSAYS} worst assays; the Assays filter chooses others.`, grouping.leftOut(kind.file)),
  ];
}

/** @template V @param {Matrix<V>} matrix @param {GroupKind<V>} kind */
function addGroupSections(matrix, kind) {
  addTrendSection(matrix, kind);
  if (matrix.groupings.length > 0) addMatrixSection(matrix, kind, (view) => groupTable(kind, view));
}
