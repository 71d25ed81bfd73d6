// Whether each assay finds its targets, and spares the rest.

/** rateColumns are a rate, rounded down as on the command line, and its interval. @param {string} title @param {string} help @param {(summary: Summary) => Rate} rateIn @returns {Column<Summary>[]} */
function rateColumns(title, help, rateIn) {
  const share = (/** @type {Rate} */ { part, whole }) => (whole > 0 ? [Math.floor((1000 * part) / whole) / 10] : null);
  return [
    { ...rangeColumn(title, (summary) => share(rateIn(summary)), help), cell: (summary) => el("b", rangeText(share(rateIn(summary)))) },
    rangeColumn(`${title}, 95% interval`, (summary) => rateIn(summary).interval?.map((end) => 100 * end), "Wilson's"),
  ];
}

/** @param {View<Evidence>} view */
function accuracyTable(view) {
  const items = summaries(view), undecided = sum(items.map((summary) => summary.undecided));
  return [
    table({
      id: "targets", items, sortBy: "Sensitivity", nothing: NO_MATCH,
      columns: [
        assayColumn(),
        numberColumn("Targets", ({ sensitivity }) => sensitivity.whole + sensitivity.noData),
        numberColumn("Detected", ({ sensitivity }) => sensitivity.part),
        numberColumn("Targets with no data", ({ sensitivity }) => sensitivity.noData),
        ...rateColumns("Sensitivity", "Targets with a product, as a share of those with data", ({ sensitivity }) => sensitivity),
        numberColumn("Non-targets", ({ specificity }) => specificity.whole + specificity.noData),
        numberColumn("Cross-reacting", ({ specificity }) => specificity.whole - specificity.part),
        numberColumn("Non-targets with no data", ({ specificity }) => specificity.noData),
        ...rateColumns("Specificity", "Non-targets with no product, as a share of those with data", ({ specificity }) => specificity),
      ],
    }),
    notice(undecided > 0 && `Left out: ${plural(undecided, "verdict")} on records whose groups are unknown, which could be targets or not.`),
  ];
}

/** @param {View<Evidence>} view */
function crossReactionTable(view) {
  const { first: held = [], size = 0 } = data.crossReactions ?? {};
  const found = view.isWhole ? view.ofAssays(held) : view.once("cross-reactions", () => view.assays.flatMap((assay) => crossReactionsOf(view, assay)));
  const items = found.map(({ assay, grouping, group, counts }) => ({ assay: view.matrix.assays[assay], grouping, group, counts, ...rateOf(counts, true) }));
  return [
    el("h3", "Cross-reactions by group"),
    table({
      id: "cross-reactions", items, sortBy: "Share", nothing: "No assay has a product on a non-target.",
      columns: [
        assayColumn(),
        nameColumn("Grouping", ({ grouping }) => grouping),
        { title: "Group", style: "prose", value: ({ group }) => (group === "." ? "(unknown)" : group) },
        numberColumn("Non-targets with data", ({ whole }) => whole),
        numberColumn("Cross-reacting", ({ part }) => part),
        numberColumn("With no mismatch", ({ counts }) => counts[EXACT]),
        {
          ...shareColumn("Share", ({ part }) => part, ({ whole }) => whole),
          help: "Groups of which the greatest share surely cross-reacts come first", key: ({ interval = [0] }) => interval,
        },
      ],
    }),
    notice(view.isWhole && held.length < size && `The page holds the first ${number(held.length)} of ${number(size)}; screen_groups.tsv has every group.`),
  ];
}

/** @param {Matrix<Evidence>} matrix */
function addTargetSection(matrix) {
  const lead = "Sensitivity is the share of an assay's targets that have a product, and specificity that of its non-targets that have none. Both leave out no-data.";
  addMatrixSection(matrix, { id: "targets", title: "Targets", lead }, (view) => [accuracyTable(view), crossReactionTable(view)]);
}
