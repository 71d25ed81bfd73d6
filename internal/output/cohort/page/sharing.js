// Which groups share a product, and so cannot be told apart by an assay.

/** partnersOf names the groups that one shares a product with. @param {Group} group @param {number} count @param {number[]} numbers those of the first */
function partnersOf(group, count, numbers) {
  const named = numbers.flatMap((n) => group.grouping.byNumber.get(n)?.name ?? []);
  if (named.length === 0) return count === 0 ? "none" : plural(count, "group");
  return named.join(", ") + (count > named.length ? ` and ${number(count - named.length)} more` : "");
}

/** ranksOf returns the levels of a grouping, first the one with most groups: few lineages may reach the deepest. @param {Grouping} grouping */
function ranksOf(grouping) {
  const ranks = (grouping.packed.levels ?? []).map(({ name, totals }, i) => ({ grouping, name, totals, level: i + 1 }));
  const [fullest] = sortedBy(ranks, ({ totals, level }) => [sum(totals.map(([groups]) => groups)), level]);
  return sortedBy(ranks, (rank) => [Number(rank === fullest), rank.level]);
}

/** @param {Matrix<Copies>} matrix */
function addSharingSection(matrix) {
  const ranks = matrix.groupings.flatMap(ranksOf);
  if (ranks.length === 0) return;
  const lead = "From list tables. A group is told apart if no other has any of its sequences. Records of no known group are left out.";
  addSection({ id: "sharing", title: "Shared products", lead }, () => {
    const rank = contentMenu("sharing.by", "Group by", ranks), { grouping, level, totals } = rank.value;
    const assays = matrix.view().assays.map((assay) => ({ assay, name: assay.name, groups: totals[assay.index][0], apart: totals[assay.index][1] })).filter(({ groups }) => groups > 0);
    const one = assayMenu(sortedBy(assays, ({ groups, apart }) => [groups - apart])), find = searchBox("sharing.find", "Find"), isFound = matcher(find.value);
    const within = grouping.name === chosen("grouping") ? grouping.byPath.get(chosen("group")) : undefined;
    const isWanted = (/** @type {Group} */ group) => group.level === level && isFound(group.name) && (!within || within.includes(group) || group.includes(within));
    const groups = grouping.groups.filter((group) => one.value && group.at(one.value.assay) && isWanted(group)).map((group) => {
      const [records, variants, shared, partners, ...numbers] = /** @type {number[]} */ (group.at(one.value.assay));
      return { group, records, variants, shared, partners, numbers };
    });
    return [
      caveat(Boolean(chosen("samples").trim() || chosen("group")) &&
        `These figures do not follow the filter of samples or groups: each group is compared with all the others.${within ? " The second table lists only the chosen group." : ""}`),
      controls(rank.node),
      table({
        id: "sharing", items: assays, sortBy: "Told apart", nothing: NO_MATCH,
        columns: [
          nameColumn("Assay", ({ name }) => name),
          numberColumn("Groups with a product", (item) => item.groups),
          numberColumn("Sharing one", (item) => item.groups - item.apart),
          shareColumn("Told apart", ({ apart }) => apart, (item) => item.groups),
        ],
      }),
      controls(one.node, find.node),
      table({
        id: "shared-groups", items: groups, sortBy: "Shares with", nothing: "No group to show.",
        columns: [
          { title: "Group", style: "name", value: ({ group }) => group.path, cell: ({ group }) => el("bdi", { title: group.title }, group.name) },
          numberColumn("Records", ({ records }) => records),
          numberColumn("Variants", ({ variants }) => variants),
          numberColumn("Shared variants", ({ shared }) => shared),
          { title: "Shares with", style: "prose", key: ({ partners, records }) => [partners, records], value: ({ group, partners, numbers }) => partnersOf(group, partners, numbers) },
        ],
      }),
      notice(grouping.leftOut("list_resolution.tsv")),
    ];
  });
}
