// The data, as pagedata.go packs it, and the part of it that the filters keep.

const EXACT = 0, MISMATCH = 1, NO_DATA = 2, FAIL = 3;
const WORST_FIRST = [FAIL, MISMATCH, NO_DATA, EXACT];
const ROLES = ["forward", "reverse", "probe"];

// Verdicts differ in lightness and in their mark, so colour is never needed.
const VERDICTS = [
  { name: "exact", mark: "", fill: "#e3edf5", ink: "#1c2733", meaning: "a product with no mismatch" },
  { name: "mismatch", mark: "•", fill: "#e69f00", ink: "#1c2733", meaning: "a product, with mismatches" },
  { name: "no-data", mark: "?", fill: "#c4c9cf", ink: "#1c2733", meaning: "the sequence cannot tell" },
  { name: "fail", mark: "×", fill: "#8f1d14", ink: "#ffffff", meaning: "no usable product" },
];

// A Matrix is rows by assays. A cell is an index into its assay's values.
class Matrix {
  constructor({ assays, rows }) {
    this.assays = assays;
    this.rows = rows;
    for (const list of [assays, rows]) list.forEach((item, i) => { item.index = i; });
  }

  // each calls f with the assay and the value index of each of a row's cells.
  each(row, f) {
    row.cells.forEach((cell, i) => f(this.assays[row.columns ? row.columns[i] : i], cell));
  }

  // at returns a cell's value, or undefined if the tables gave none.
  at(row, assay) {
    return assay.values[row.cells[row.columns ? row.columns.indexOf(assay.index) : assay.index]];
  }

  // start returns where a screen cell's product starts, if it has a place.
  start(row, assay) {
    if (this.at(row, assay)?.span == null) return undefined;
    let start = assay.origin ?? 0, placed = 0;
    this.each(row, (other, cell) => {
      if (other.index <= assay.index && other.values[cell].span != null) start += row.shifts[placed++];
    });
    return start;
  }

  // view applies the filters. Its uses(assay) lists [value, rows that have it],
  // from which every summary is made without another pass over the cells.
  view(filters) {
    const rows = this.rows.filter((row) => filters.sample(row.name) || filters.sample(row.sample));
    const assays = this.assays.filter((assay) => filters.assay(assay.name));
    const counts = this.assays.map((assay) => new Uint32Array(assay.values.length));
    for (const row of rows) this.each(row, (assay, cell) => counts[assay.index][cell]++);
    const uses = (assay) => assay.values.map((value, i) => [value, counts[assay.index][i]]).filter(([, n]) => n > 0);
    return { matrix: this, rows, assays, uses };
  }
}

// matcher turns a filter's text into a test of names. Commas separate
// alternatives, and one in double quotes must be the whole name.
function matcher(text) {
  const terms = (text.toLowerCase().match(/\s*".*?"(?=\s*(,|$))|[^,]+/g) ?? []).map((term) => term.trim()).filter(Boolean);
  return (name) => {
    const lower = name.toLowerCase();
    return terms.length === 0 || terms.some((term) => lower.includes(term) || term === `"${lower}"`);
  };
}

// verdictCounts returns how many of an assay's uses have each verdict.
function verdictCounts(uses) {
  const counts = VERDICTS.map(() => 0);
  for (const [evidence, n] of uses) counts[evidence.verdict] += n;
  return counts;
}

// trouble is the sort key of a set of verdict counts. It is weighted because in
// thousands of genomes every assay fails on a few, and those must not bury a
// mismatch that half the cohort has.
const trouble = (counts) => [100 * counts[FAIL] + 10 * counts[MISMATCH] + counts[NO_DATA], counts[FAIL]];
