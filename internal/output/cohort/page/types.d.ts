// The types of the page's scripts, for the type checker alone: this file is not part of the page.

// What pagedata.go packs. The Go types' comments say what the fields mean.

interface PageData {
  title: string;
  notes?: string[];
  tables: Some<string>;
  version?: string;
  conditions: string;
  warnings?: string[];
  screen?: PackedMatrix<Evidence>;
  verdicts: { verdict: number; name: string; mark: string; meaning: string; product: boolean; known: boolean; loss: number }[];
  sites?: Site[];
  crossReactions?: Some<CrossReaction>;
  count?: PackedMatrix<Copies>;
  list?: PackedMatrix<Copies>;
  variants?: Variant[];
  products?: Product[];
  quant?: Some<QuantSample>;
  unseen?: Some<UnseenEntry>;
  stats?: Some<Account>;
  fates: (Look & { key: Fate })[];
}

interface Some<T> { first: T[]; size: number }

/** A low and a high percentage, or nothing if no row has data. */
type Percentages = number[] | null | undefined;
type Weights = [length: number, weight: number][];

interface PackedMatrix<V> { assays: Assay<V>[]; rows: Row[]; size: number; groupings?: PackedGrouping[] }

interface Assay<V> {
  index: number;
  name: string;
  values: V[];
  whole: { screen?: AssayFigures; lengths?: Weights; hit?: number; products?: number };
  origin?: number;
  oligos?: Oligo[];
  place?: Place;
}

interface Row {
  index: number;
  name: string;
  sample?: string;
  record?: string;
  groups?: number[];
  columns?: number[];
  cells: number[];
  shifts?: number[];
  contigs?: Record<string, number[]>;
  top?: [variant: number, copies: number][];
}

interface PackedGrouping {
  name: string;
  size: number;
  groups: PackedGroup[];
  values: unknown[];
  isDated?: boolean;
  histories?: Some<SiteHistory>;
  levels?: { name: string; totals: [groups: number, apart: number][] }[];
}
type PackedGroup = [number: number, name: string, parent: number, level: number, cells: number[]];

interface Evidence {
  verdict: number;
  target?: number;
  unplaced?: boolean;
  reason?: string;
  strand?: string;
  products?: number;
  length?: number;
  span?: number;
  sites?: number[];
  cures?: number[];
}

interface AssayFigures {
  counts: number[];
  unplaced: number;
  coverage: Percentages;
  rank: number[];
  causes: Cause[];
  sites?: SiteUse[];
  rarer?: number;
  readable: number[];
  sensitivity: Rate;
  specificity: Rate;
  undecided: number;
}
type GroupFigures = [counts: number[], oneMismatch: number, coverage: Percentages, exact: Percentages, rank: number[], site?: number, carriers?: number];
type SiteUse = [site: number, rows: number, failed: number];

interface Site { role: string; oligo?: string; mismatches?: number; letters?: string; changes?: { name: string; position: number }[]; inReference?: boolean }
interface Cause { verdict: number; reason?: string; rows: number; sites?: number[]; siteRows: number }
interface Rate { part: number; whole: number; noData: number; interval?: number[] }
interface CrossReaction { assay: number; grouping: string; group: string; counts: number[] }
interface SiteHistory { assay: number; site: number; rows: number; first: string; last: string; lastRows: number; lastTotal: number }
interface Place { chrom: string; chromLength: number; start: number; end: number }
interface Oligo { role: string; name: string; tail?: string; letters: string; tm?: string[]; repairs?: Repair[] }
interface Repair { id: number; kind: string; letters: string; degeneracy: number; gained: number; nonTargets: number; tm?: string[] }

interface Copies { copies: string; distinct: string; lengths?: Weights; bands?: Weights }
interface Variant { name: string; assay: number; length: number; carriers: number; letters: string; cut?: boolean }

interface Product {
  assay: number;
  sample: string;
  record: string;
  description?: string;
  strand: string;
  prefixSite: string;
  suffixSite: string;
  probeSite?: string;
  start: number;
  end: number;
  band: number;
  copies: number;
  mismatches: number;
}

interface QuantSample { sample: string; entries: number; assigned: number; records?: number; unseen: number; median: number; gini?: number; skew?: number; histogram: number[] }
interface UnseenEntry { name: string; gene?: string; samples: number[] }
type Fate = "with_product" | "without_product" | "without_tag" | "unlisted_tags" | "filtered" | "unmerged";
type Account = { sample: string; unassigned: boolean } & Record<Fate | "records" | "joined", number>;

// What the scripts make of it.

/** Distinct values, each with the number of rows that have it. */
type Uses<V> = [value: V, rows: number][];

/** An assay's figures among the rows that the filters keep. The total is of its targets. */
interface Summary extends AssayFigures { assay: Assay<Evidence>; total: number }
interface Placed extends Summary { place: Place; mutations: { share: number; text: string }[] }

/** A group's figures for one assay. */
interface GroupTally {
  /** Its rows of each of the kind's looks. */
  parts: number[];
  total: number;
  /** How badly it fared, to sort by. */
  missed: number[];
  /** The one figure that is shown beside other assays'. */
  share: Percentages;
  coverage?: Percentages;
  /** The commonest changed site, and the rows that have it. */
  site?: Site;
  carriers?: number;
}
interface GroupRow extends GroupTally { group: Group; tallies: (GroupTally | undefined)[] }
interface Period { name: string; at: number; tally: GroupTally }
interface Lane { name: string; bands: Weights }

/** How the groups of one kind of table are shown. */
interface GroupKind<V> extends Heading {
  trendTitle: string;
  /** The id of the section that shows a group's samples. */
  heatmap: string;
  /** The TSV file that has all groups. */
  file?: string;
  shareName: string;
  /** What a row can be, worst first. */
  looks: Look[];
  /** How badly an assay fared overall, to sort by. */
  rank(assay: Assay<V>): number[];
  /** Works out a group's packed value from some of its rows. */
  recount(uses: Uses<V | undefined>): unknown;
  /** Unpacks a group's value. */
  tally(value: any): GroupTally;
  /** The figures that follow the counts. */
  columns(assay: Assay<V>): Column<GroupTally>[];
}

// The building blocks.

type Content = Node | string | number | null | undefined | Content[];
type Attributes = { [name: string]: string | number | boolean | null | undefined | ((event: any) => unknown) };

interface Bin { name: string; count: number; tone?: string; /** What the axis says at its left edge, in place of its name at its middle. */ edge?: string }

/** A part of the page, with the values of the view that it last read, and what waits for it to be placed. */
interface Part { node: HTMLElement; draw(): Content; read: Map<string, string>; placed: (() => void)[] }

interface Heading {
  id: string;
  title: string;
  lead?: string;
  /** The section sums nothing over samples, so it follows the filters even on a page that lacks some. */
  isBySample?: boolean;
}

/** How a class of rows, such as a verdict, is drawn. The tone names its colour in report.css. */
interface Look { name: string; tone: string; mark: string; short?: string; meaning?: string }

type Value = string | number | undefined;

interface Column<T> {
  title: string;
  help?: string;
  /** The class of its cells. */
  style?: "name" | "number" | "prose" | "beside";
  /** What is saved, and by default shown and sorted by. A column that only pictures others has none. */
  value?: (item: T) => Value;
  cell?: (item: T) => Content;
  /** What to sort by, largest first. */
  key?: (item: T) => number[];
  /** The key is the negative of what is shown. */
  isLowestFirst?: boolean;
  /** The CSV file has it, and the page does not. */
  isOnlySaved?: boolean;
}

interface TableSpec<T> {
  id: string;
  items: T[];
  columns: Column<NoInfer<T>>[];
  /** The title of the column that sorts it at first. */
  sortBy: string;
  /** What to say if there are no items. */
  nothing: string;
  /** Makes it a tree. Its items must each have a group. */
  childrenOf?: (item: NoInfer<T>) => NoInfer<T>[];
}

interface Drawing { width: number; height: number; content: Content }
interface FigureSpec { id: string; caption: string; looks?: Look[]; draw(width: number, isSaved: boolean): Drawing }

interface HeatmapStyle<V> extends Heading {
  look(value: V | undefined): Look;
  /** Those of the legend. */
  looks: Look[];
  /** Numbers that are added up over a row or an assay. */
  weigh(value: V | undefined): number[];
  /** Such a sum as something to sort by; by default, the sum itself. */
  rank?(weight: number[]): number[];
  /** What to call the order by weight. */
  heaviest: string;
  /** The content of the panel. */
  describe(row: Row, assay: Assay<V>): Content;
  cellWidth: [least: number, most: number];
  /** The TSV file that has the whole matrix. */
  file: string;
}
