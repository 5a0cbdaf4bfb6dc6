// Numbers as text, by the same rules as views/phrases.py.

/**
 * Three decimals, or four significant digits below 0.1, with no trailing zeros.
 * @param {number} value
 */
export function number(value) {
  if (value && (value < 1e-4 || value >= 1e15))
    return value.toExponential(3).replace(/\.?0*e/, "e");
  const [whole, part] = (value && value < 0.1 ? value.toPrecision(4) : value.toFixed(3)).split(".");
  return `${whole.replace(/\B(?=(\d{3})+$)/g, ",")}.${part}`.replace(/\.?0*$/, "");
}

/** A sum of weights: in full where nine digits hold it. @param {number} value */
export function total(value) {
  const isShort = value >= 1e-4 && value < 1e9 && Number(value.toPrecision(9)) === value;
  const [whole, part] = String(value).split(".");
  return isShort && part ? `${number(Number(whole))}.${part}` : number(value);
}

/** The number, behind a sign that says whether it was rounded. @param {number} value */
export function equals(value) {
  const text = number(value);
  return `${Number(text.replaceAll(",", "")) === value ? "=" : "≈"} ${text}`;
}

/** The number, after "about" if it was rounded. @param {number} value */
export const roughly = (value) => equals(value).replace("= ", "").replace("≈", "about");

/** @param {number} howMany @param {string} one @param {string} [many] */
export function count(howMany, one, many = `${one}s`) {
  return `${number(howMany)} ${howMany === 1 ? one : many}`;
}

/** @param {number} howMany */
export const vertices = (howMany) => count(howMany, "vertex", "vertices");

/**
 * A number at the end is kept, since it is often all that tells names apart: "movi…12".
 * @param {string} name @param {number} limit
 */
export function shorten(name, limit) {
  const letters = [...name];
  if (letters.length <= limit) return name;
  const digits = name.match(/\d{1,9}$/)?.[0] ?? "";
  const end = digits.length <= limit / 2 ? digits : "";
  const room = limit - (end ? end.length + 2 : 1); // the ellipsis and the digits are wide
  return `${letters.slice(0, room).join("")}…${end}`;
}

/** Plotly reads tags and entities in any text that it is given. @param {string} name */
export function plotlyText(name) {
  return name.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
