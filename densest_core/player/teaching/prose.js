// A lesson's sentences and formulas, as elements.

import { el } from "../base/dom.js";

/** @typedef {{kind: string, text: string, entry: string}} Piece Made by lessons/prose.py. */

const MATHML = "http://www.w3.org/1998/Math/MathML";
/** A lesson may come from anyone, so only what lays out a formula is copied into the page. */
const TAGS =
  /^m(row|i|n|o|text|space|frac|sqrt|root|style|padded|phantom|su[bp]|subsup|under|over|underover|table|t[rd])$/;
const ATTRIBUTES =
  /^(stretchy|fence|form|accent|[lr]space|width|mathvariant|linethickness|displaystyle|data-(term|focus))$/;

/** @param {Element} source @returns {Element} */
function copy(source) {
  const made = document.createElementNS(
    MATHML,
    TAGS.test(source.tagName) ? source.tagName : "mrow",
  );
  for (const { name, value } of source.attributes)
    if (ATTRIBUTES.test(name)) made.setAttribute(name, value);
  if (made.hasAttribute("data-focus")) made.setAttribute("tabindex", "0");
  for (const child of source.childNodes)
    made.append(child instanceof Element ? copy(child) : (child.textContent ?? ""));
  return made;
}

/** @param {string} mathml @param {boolean} [large] Whether fractions have full-size parts. */
export function formula(mathml, large = false) {
  const parsed = new DOMParser().parseFromString(`<mrow>${mathml}</mrow>`, "text/xml");
  const math = document.createElementNS(MATHML, "math");
  math.append(copy(parsed.documentElement));
  if (large) math.classList.add("dn-large");
  return math;
}

/** A word from the glossary opens it, in any lesson that holds it. @param {Piece[]} pieces */
export function prose(pieces) {
  /** What a line may not begin with. @param {Piece} [piece] */
  const stop = (piece) => (piece?.kind === "words" && piece.text.match(/^[.,:;?)]/)?.[0]) || "";
  return pieces.map(({ kind, text, entry }, index) => {
    if (kind === "words") return text.slice(index ? stop(pieces[index]).length : 0);
    const word = { type: "button", "data-entry": entry };
    const [value, term] = [() => el("b", {}, text), () => el("button.dn-word", word, text)];
    const made = kind === "math" ? formula(text) : kind === "value" ? value() : term();
    return el("span.dn-kept", {}, made, stop(pieces[index + 1]));
  });
}
