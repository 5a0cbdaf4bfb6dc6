// Sentences and chains of bounds, as elements.

import { el, maths } from "../base/dom.js";
import { shorten } from "../base/format.js";

/** @import { Picture } from "../picture/network.js" */
/** @import { Sentence } from "./narration.js" */
/** @typedef {{sign: string, kind: string, title: string, value: string, reason: string}} Term */

/**
 * A vertex's name. Hovering over it highlights the vertex in every panel.
 * @param {{picture: Picture}} run
 * @param {number} vertex
 * @param {string} [classes]
 */
export function chip(run, vertex, classes = "") {
  const title = run.picture.names[vertex];
  return el(`span.dn-chip${classes}`, { "data-vertex": String(vertex), title }, shorten(title, 36));
}

/**
 * Render text with subscripts, and keep each quotient on the same line as its value.
 * @param {string} text
 */
function formatted(text) {
  const parts = text.split(/([\d.,]+\/(?:√\(.*?\)|[\d,]+) [=≈] \S+)/);
  return parts.flatMap((part, index) =>
    index % 2 ? [el("span.dn-unbroken", {}, part)] : maths(part),
  );
}

/**
 * @param {{picture: Picture}} run
 * @param {Sentence} parts
 * @param {string} [classes] The CSS classes for the vertex names.
 */
export function renderSentence(run, parts, classes = ".dn-now") {
  const children = parts.flatMap((part) =>
    typeof part === "number" ? [chip(run, part, classes)] : formatted(part),
  );
  return el("span", {}, ...children);
}

/** @param {Term[]} terms */
export function chain(terms) {
  const parts = terms.flatMap(({ sign, kind, title, value, reason }) => [
    ...(sign ? [sign === "|" ? el("span.dn-divider") : el("span.dn-sign", {}, sign)] : []),
    el(
      `div.dn-term.dn-term-${kind}`,
      {},
      el("p", {}, el("span", {}, ...maths(title)), " ", el("b", {}, value)),
      el("small", {}, reason),
    ),
  ]);
  return el("div.dn-chain", { "data-testid": "chain" }, ...parts);
}
