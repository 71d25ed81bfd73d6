// Numbers as text, and sums and orders of them.

const numberFormat = new Intl.NumberFormat("en-US");
const compactFormat = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** What stands for a figure that cannot be had, such as a share of nothing. */
const NONE = "–";

/** @param {number | bigint} n */
const number = (n) => numberFormat.format(n);

/** compact gives three digits at most, as in 12.3K. @param {number} n */
const compact = (n) => (n < 1e15 ? compactFormat.format(n) : n.toExponential(0));

/** @param {number} n @param {string} noun */
const plural = (n, noun, nouns = `${noun}s`) => `${number(n)} ${n === 1 ? noun : nouns}`;

/** @param {string} text */
const capitalized = (text) => text[0].toUpperCase() + text.slice(1);

/** percent gives 0% only for none, and 100% only for all. @param {number} part @param {number} whole */
function percent(part, whole) {
  if (whole === 0) return NONE;
  const share = (100 * part) / whole;
  if (part > 0 && share < 0.1) return "<0.1%";
  if (part < whole && share > 99.9) return ">99.9%";
  return `${Number(share.toFixed(1))}%`;
}

/** rangeText writes a low and a high percentage, or one if they are equal. @param {Percentages} range */
const rangeText = (range) => (range ? `${[...new Set(range)].map((share) => share.toFixed(1)).join("–")}%` : NONE);

/** @param {number[]} numbers */
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** largest is Math.max for more numbers than a call can take, and 0 for none. @param {number[]} numbers */
const largest = (numbers) => numbers.reduce((a, b) => Math.max(a, b), 0);

/** @param {number} n @param {number} low @param {number} high */
const clamp = (n, low, high) => Math.max(low, Math.min(high, n));

/** descending orders arrays of numbers by their first difference, larger first. @param {number[]} a @param {number[]} b */
function descending(a, b) {
  const i = a.findIndex((n, j) => n !== b[j]);
  return i < 0 ? 0 : b[i] - a[i];
}

/** sortedBy returns the items in descending order of their keys. @template T @param {T[]} items @param {(item: T) => number[]} keyOf */
function sortedBy(items, keyOf) {
  return items.map((item) => ({ item, key: keyOf(item) })).sort((a, b) => descending(a.key, b.key)).map(({ item }) => item);
}

/** chunks cuts items into runs of that size. @template T @param {T[]} items @param {number} size */
const chunks = (items, size) => Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));

/** addTo adds n to the number that a map holds for key. @template K @param {Map<K, number>} map @param {K} key @param {number} n */
function addTo(map, key, n) {
  map.set(key, (map.get(key) ?? 0) + n);
}

/** entry returns what a map holds for key, and first stores make() if that is nothing. @template K, V @param {Map<K, V>} map @param {K} key @param {() => V} make */
function entry(map, key, make) {
  if (!map.has(key)) map.set(key, make());
  return /** @type {V} */ (map.get(key));
}
