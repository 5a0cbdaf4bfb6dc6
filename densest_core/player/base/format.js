// Numbers as text, by the same rules as views/phrases.py.

/** Values whose relative difference is at most this differ only by floating-point error. */
const TOLERANCE = 1e-9;

/** @param {number} value @param {number} extra How many digits to add to the usual number. */
function rounded(value, extra) {
  if (value && (value < 1e-4 || value >= 1e15))
    return value.toExponential(3 + extra).replace(/\.?0*e/, "e");
  const text = value && value < 0.1 ? value.toPrecision(4 + extra) : value.toFixed(3 + extra);
  const [integer, fraction] = text.split(".");
  return `${integer.replace(/\B(?=(\d{3})+$)/g, ",")}.${fraction}`.replace(/\.?0*$/, "");
}

/**
 * The formatters for one precision. Each takes only the value, so that it can be passed to `map`.
 * @param {number} extra How many digits to add to the usual number.
 */
function formatters(extra) {
  const number = (/** @type {number} */ value) => rounded(value, extra);
  const isExact = (/** @type {number} */ value) =>
    Number(number(value).replaceAll(",", "")) === value;
  return {
    number,
    equals: (/** @type {number} */ value) => `${isExact(value) ? "=" : "≈"} ${number(value)}`,
    roughly: (/** @type {number} */ value) => `${isExact(value) ? "" : "about "}${number(value)}`,
  };
}

/**
 * `number` gives three decimals, or four significant digits below 0.1, with no trailing zeros.
 * `equals` puts "=" before the number, or "≈" if it was rounded.
 * `roughly` puts "about" before the number if it was rounded.
 */
export const { number, equals, roughly } = formatters(0);

/**
 * Versions of `number`, `equals` and `roughly` for values that are shown together. They start from
 * the usual number of decimals, and add one at a time until different values look different.
 * @param {number[]} values
 */
export function distinguishing(values) {
  const sorted = [...values].sort((a, b) => a - b);
  const neighbours = sorted
    .slice(1)
    .map((high, at) => [sorted[at], high])
    .filter(([low, high]) => high - low > high * TOLERANCE);
  let extra = 0;
  while (neighbours.some(([low, high]) => rounded(low, extra) === rounded(high, extra))) extra++;
  return formatters(extra);
}

/**
 * A sum of weights. It is not rounded if it has at most nine significant digits.
 * @param {number} value
 */
export function total(value) {
  const isShort = value >= 1e-4 && value < 1e9 && Number(value.toPrecision(9)) === value;
  const [integer, fraction] = String(value).split(".");
  return isShort && fraction ? `${number(Number(integer))}.${fraction}` : number(value);
}

/** @param {number} howMany @param {string} one @param {string} [many] */
export function count(howMany, one, many = `${one}s`) {
  return `${number(howMany)} ${howMany === 1 ? one : many}`;
}

/** @param {number} howMany */
export const vertices = (howMany) => count(howMany, "vertex", "vertices");

/**
 * Truncate a name. A number at the end is kept, because it is often the only difference between
 * names: "movi…12".
 * @param {string} name @param {number} limit
 */
export function shorten(name, limit) {
  const letters = [...name];
  if (letters.length <= limit) return name;
  const digits = name.match(/\d{1,9}$/)?.[0] ?? "";
  const end = digits.length <= limit / 2 ? digits : "";
  const kept = limit - (end ? end.length + 2 : 1); // the ellipsis and the digits are wide
  return `${letters.slice(0, kept).join("")}…${end}`;
}

/**
 * Escape a name, because Plotly interprets HTML tags and entities in all text.
 * @param {string} name
 */
export function plotlyText(name) {
  return name.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
