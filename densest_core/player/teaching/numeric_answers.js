// Parsing and checking the numbers that a student types.

/** The value of a fraction or a decimal (with a point or a comma), or else NaN. @param {string} text */
export function parse(text) {
  const found = text
    .replaceAll(" ", "")
    .replaceAll(",", ".")
    .match(/^(\d*\.?\d+)(?:\/(\d*\.?\d+))?$/);
  return found ? Number(found[1]) / Number(found[2] ?? 1) : Number.NaN;
}

/**
 * Whether the text gives this value. A fraction must be exact, and a decimal must be correct to two
 * places.
 * @param {string} text
 * @param {number} value
 */
export function matches(text, value) {
  const given = parse(text);
  const decimalSlack = Math.max(Math.min(0.00999, value * 0.02), given ? 0.005001 : 0);
  return Math.abs(given - value) <= (text.includes("/") ? value * 1e-9 : decimalSlack);
}
