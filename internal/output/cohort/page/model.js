// The data, as pagedata.go packs it, and the part of it that the filters keep.

/** @type {PageData} */
const data = JSON.parse(byId("data").textContent ?? "");

/** A Matrix is rows by assays. A cell is an index into its assay's values. @template V */
class Matrix {
  /** @param {PackedMatrix<V>} packed */
  constructor({ assays, rows, size, groupings = [] }) {
    for (const list of [assays, rows]) list.forEach((item, i) => { item.index = i; });
    for (const assay of assays) assay.values ??= [];
    this.assays = assays;
    this.rows = rows;
    this.size = size;
    this.isPartial = rows.length < size;
    this.groupings = groupings.map((packed, i) => new Grouping(packed, i));
    /** @type {{filters: string, view: View<V>} | undefined} */
    this.latest = undefined;
  }

  /** each calls f with the assay and the value index of each of a row's cells. @param {Row} row @param {(assay: Assay<V>, cell: number) => void} f */
  each(row, f) {
    row.cells.forEach((cell, i) => f(this.assays[row.columns ? row.columns[i] : i], cell));
  }

  /** at returns a cell's value, if the tables gave one. @param {Row} row @param {Assay<V>} assay @returns {V | undefined} */
  at(row, assay) {
    return assay.values[row.cells[row.columns ? row.columns.indexOf(assay.index) : assay.index]];
  }

  /** view returns what the filters now keep. */
  view() {
    const filters = JSON.stringify(FILTERS.map(chosen));
    if (this.latest?.filters !== filters) this.latest = { filters, view: new View(this) };
    return this.latest.view;
  }

  /** chosenGrouping returns the grouping of the chosen group, if the rows have their own groups in it. */
  chosenGrouping() {
    return this.rows[0].groups && this.groupings.find(({ name }) => name === chosen("grouping"));
  }
}

/** A View is the rows and assays of a matrix that the filters keep. @template V */
class View {
  /** @param {Matrix<V>} matrix */
  constructor(matrix) {
    const isSample = matcher(chosen("samples")), isAssay = matcher(chosen("assays"));
    const grouping = matrix.chosenGrouping(), samples = grouping ? undefined : samplesOfChosenGroup();
    this.matrix = matrix;
    this.group = grouping?.byPath.get(chosen("group"));
    this.assays = matrix.assays.filter(({ name }) => isAssay(name));
    this.rows = matrix.rows.filter((row) => (isSample(row.name) || isSample(sampleOf(row))) &&
      (grouping ? this.group?.holds(row) : samples?.has(sampleOf(row)) ?? true));
    this.ignoresGroup = Boolean(chosen("group")) && !grouping && !samples;
    /** Whether the filters leave out any row. Of the rows that the page lacks, they may. */
    this.isNarrowed = this.rows.length < matrix.rows.length || (matrix.isPartial && Boolean(chosen("samples").trim() || grouping || samples));
    /** Whether figures are those of the whole cohort, which the page is given. Others can be worked out only from all rows. */
    this.isWhole = matrix.isPartial || !this.isNarrowed;
    this.size = this.isWhole ? matrix.size : this.rows.length;
    /** @type {Map<string, any>} */
    this.memos = new Map();
  }

  /** once returns work(), which it calls only the first time that it sees the key. @template T @param {string} key @param {() => T} work @returns {T} */
  once(key, work) {
    return entry(this.memos, key, work);
  }

  /** ofAssays keeps the items whose assay the filters do. @template {{assay: number}} T @param {T[]} items */
  ofAssays(items) {
    const kept = new Set(this.assays.map(({ index }) => index));
    return items.filter(({ assay }) => kept.has(assay));
  }

  /** uses lists an assay's distinct values, each with the rows that have it. @param {Assay<V>} assay @returns {Uses<V>} */
  uses(assay) {
    const counts = this.once("uses", () => {
      const all = this.matrix.assays.map(({ values }) => new Uint32Array(values.length));
      for (const row of this.rows) this.matrix.each(row, ({ index }, cell) => all[index][cell]++);
      return all;
    })[assay.index];
    return assay.values.flatMap((value, i) => (counts[i] > 0 ? [[value, counts[i]]] : []));
  }

  /** usesByGroup is uses for each group that has rows. The value is undefined for the rows with no cell. @param {Grouping} grouping @param {Assay<V>} assay */
  usesByGroup(grouping, assay) {
    /** @type {Map<Group, Map<V | undefined, number>>} */
    const byGroup = new Map();
    for (const row of this.rows) {
      const value = this.matrix.at(row, assay);
      for (let group = grouping.groupOf(row); group; group = group.parent) addTo(entry(byGroup, group, () => new Map()), value, 1);
    }
    return new Map([...byGroup].map(([group, uses]) => [group, [...uses]]));
  }
}

/** A Grouping is one group column. Its groups form a tree if it is a taxonomy. */
class Grouping {
  /** @param {PackedGrouping} packed @param {number} index */
  constructor(packed, index) {
    this.name = packed.name;
    this.packed = packed;
    this.index = index;
    /** @type {Map<number, Group>} */
    this.byNumber = new Map();
    /** @type {Group[]} */
    this.roots = [];
    for (const fields of packed.groups) { // a parent comes before its children
      const group = new Group(this, fields);
      this.byNumber.set(group.number, group);
      (group.parent?.children ?? this.roots).push(group);
    }
    this.groups = [...this.byNumber.values()];
    this.byPath = new Map(this.groups.map((group) => [group.path, group]));
    this.isTree = this.roots.length < this.groups.length;
  }

  /** @param {Row} row */
  groupOf(row) {
    return this.byNumber.get(row.groups?.[this.index] ?? -1);
  }

  /** leftOut says what the page lacks, if anything. @param {string} [file] the TSV file that has all groups */
  leftOut(file) {
    const { size } = this.packed;
    return this.groups.length < size && `The page holds the largest ${number(this.groups.length)} of the ${number(size)} groups${file ? `; ${file} has them all` : ""}.`;
  }
}

class Group {
  /** @param {Grouping} grouping @param {PackedGroup} fields */
  constructor(grouping, [number, name, parent, level, cells]) {
    this.grouping = grouping;
    this.number = number;
    this.isUnknown = name === ".";
    this.name = this.isUnknown ? "(unknown)" : name;
    /** @type {Group | undefined} */
    this.parent = grouping.byNumber.get(parent);
    /** @type {Group[]} */
    this.children = [];
    this.level = level;
    this.cells = cells;
    /** The lineage as the tables write it, with a dot for each level that has no name. @type {string} */
    this.path = (this.parent ? `${this.parent.path};` : "") + ".;".repeat(level - (this.parent?.level ?? 0) - 1) + name;
    /** The lineage for a reader. @type {string} */
    this.title = this.parent ? `${this.parent.title} › ${this.name}` : this.name;
  }

  /** at returns the group's value for an assay in the whole cohort, if it has one. @param {Assay<unknown>} assay */
  at(assay) {
    return this.grouping.packed.values[this.cells[assay.index] - 1];
  }

  /** includes reports whether another group is this one, or lies below it. @param {Group | undefined} other @returns {boolean} */
  includes(other) {
    return other === this || (other !== undefined && this.includes(other.parent));
  }

  /** @param {Row} row */
  holds(row) {
    return this.includes(this.grouping.groupOf(row));
  }
}

/** @template V @param {PackedMatrix<V>} [packed] */
const matrixOf = (packed) => (packed?.rows.length ? new Matrix(packed) : undefined);
const screened = matrixOf(data.screen), counted = matrixOf(data.count), listed = matrixOf(data.list);

/** sampleOf returns the sample that a row is, or is a record of. @param {Row} row */
const sampleOf = (row) => row.sample ?? row.name;

/**
 * samplesOfChosenGroup lets the tables that have no groups follow the chosen one. It returns
 * nothing if no group is chosen, or if a sample has records both in and out of it.
 */
function samplesOfChosenGroup() {
  const matrix = [screened, counted].find((other) => other && !other.isPartial && other.chosenGrouping());
  const group = matrix?.chosenGrouping()?.byPath.get(chosen("group"));
  if (!matrix || !group) return undefined;
  const samples = new Set(matrix.rows.filter((row) => group.holds(row)).map(sampleOf));
  return matrix.rows.some((row) => !group.holds(row) && samples.has(sampleOf(row))) ? undefined : samples;
}
