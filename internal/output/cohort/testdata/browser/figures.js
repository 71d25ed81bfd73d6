// The one scenario that looks inside the page's scripts.

/** recomputed works out all figures as a filter does, and finds those that the page was given. */
function recomputed() {
  const view = screened.view(), [dates] = datedGroupings(screened);
  const asSet = (items, ...fields) => items.map((item) => JSON.stringify(fields.length > 0 ? fields.map((field) => item[field] ?? []) : item)).sort();
  const comparable = ({ counts, unplaced, coverage, rank, sensitivity, specificity, undecided, readable, causes, sites = [] }) =>
    [counts, unplaced, coverage, rank, sensitivity, specificity, undecided, readable, asSet(sites), asSet(causes ?? [], "verdict", "reason", "rows", "sites", "siteRows")];
  equal("there is much to compare", [screened.assays, data.crossReactions.first, dates.packed.histories.first].map(({ length }) => length > 20), [true, true, true]);
  for (const assay of screened.assays) {
    equal(assay.name, comparable(assayFigures(view.uses(assay))), comparable(assay.whole.screen));
    for (const grouping of screened.groupings) {
      const uses = view.usesByGroup(grouping, assay);
      for (const group of grouping.groups) equal(`${assay.name} in ${group.path}`, groupFigures(uses.get(group) ?? []), group.at(assay));
    }
    const ofAssay = (items) => items.filter((item) => item.assay === assay.index);
    equal(`histories of ${assay.name}`, asSet(historiesOf(view, dates, assay)), asSet(ofAssay(dates.packed.histories.first)));
    equal(`cross-reactions of ${assay.name}`, asSet(crossReactionsOf(view, assay)), asSet(ofAssay(data.crossReactions.first)));
  }
}
