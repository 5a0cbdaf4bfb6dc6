// Converts a lesson's text and formulas to DOM elements.

import { el } from "../base/dom.js";

/**
 * @typedef {object} Piece Made by lessons/prose.py.
 * @property {string} kind "words", "math", "display", "value", "term", "open" or "close".
 * @property {string} text For "open" and "close", the tag of an element.
 * @property {string} entry A term's glossary entry, a link's address, or a list's first number.
 */

const MATHML = "http://www.w3.org/1998/Math/MathML";
/** A lesson may come from anyone, so only these tags and attributes are copied into the page. */
const TAGS =
  /^m(row|i|n|o|text|space|frac|sqrt|root|style|padded|phantom|su[bp]|subsup|under|over|underover|table|t[rd])$/;
const ATTRIBUTES =
  /^(stretchy|fence|form|accent|[lr]space|width|mathvariant|linethickness|displaystyle|columnalign|minsize|maxsize|data-(term|focus))$/;
const ELEMENTS = /^(p|[uo]l|li|blockquote|h4|pre|code|strong|em|a|[bh]r)$/;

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

/**
 * The element for an opening Markdown tag. A block quotation is a box for a definition or theorem.
 * @param {Piece} piece
 */
function opened({ text: tag, entry }) {
  if (tag === "blockquote") return el("blockquote.dn-statement", { "data-testid": "statement" });
  if (tag === "ol" && entry) return el("ol", { start: entry });
  if (tag !== "a") return el(ELEMENTS.test(tag) ? tag : "span");
  const isSafe = /^(https?:|mailto:|[^:]*$)/i.test(entry);
  return el("a", isSafe ? { href: entry, target: "_blank", rel: "noopener noreferrer" } : {});
}

/** A formula, a value, or a glossary term, whose clicks glossary.js handles. @param {Piece} piece */
function inline({ kind, text, entry }) {
  if (kind === "math") return formula(text);
  if (kind === "value") return el("b", {}, text);
  return el("button.dn-word", { type: "button", "data-entry": entry }, text);
}

/** Punctuation that must not begin a line. @param {Piece} [piece] */
const punctuation = (piece) =>
  (piece?.kind === "words" && piece.text.match(/^[.,:;?)]/)?.[0]) || "";

/** @param {Piece[]} pieces @returns {Node[]} */
export function prose(pieces) {
  const within = [el("div")];
  let taken = "";
  pieces.forEach((piece, index) => {
    const [{ kind, text }, parent, skipped] = [piece, within[within.length - 1], taken.length];
    taken = "";
    if (kind === "words") parent.append(text.slice(skipped));
    else if (kind === "open") within.push(parent.appendChild(opened(piece)));
    else if (kind === "close") within.pop();
    else if (kind === "display") parent.append(el("span.dn-display", {}, formula(text, true)));
    else {
      taken = punctuation(pieces[index + 1]);
      parent.append(el("span.dn-kept", {}, inline(piece), taken));
    }
  });
  return [...within[0].childNodes];
}
