// The composition of some vertex sets by one attribute, compared with that of the whole graph.

import { el, panel, table } from "../base/dom.js";
import { number } from "../base/format.js";
import { choose, chosen, colourOf, onChoice, swatch } from "../picture/attribute_styles.js";

/** @import { Host, View } from "../base/view.js" */
/** @import { Kinds } from "../picture/attribute_styles.js" */

/**
 * @typedef {Kinds & {counts: number[][]}} Tally For each set, its number of vertices in each
 *   category.
 * @typedef {{sets: string[], tallies: Tally[]}} MakeUp Made by views/attributes.py.
 * @typedef {{makeUp: MakeUp}} MakeUpData
 */

/**
 * A percentage that is never rounded to 100% or to 0%.
 * @param {number} part
 * @param {number} whole
 */
function percent(part, whole) {
  const share = (100 * part) / whole;
  if (!part || part === whole) return part ? "100%" : "0%";
  return share < 1 ? "<1%" : share > 99 ? ">99%" : `${Math.round(share)}%`;
}

/** @param {string[]} sets @param {Tally} tally */
function tallyTable(sets, tally) {
  const totals = tally.counts.map((counts) => counts.reduce((sum, one) => sum + one, 0));
  const rows = tally.labels.map((label, kind) => {
    const colour = colourOf(tally, kind);
    const cells = tally.counts.map((counts, set) => {
      const share = el("small", {}, percent(counts[kind], totals[set]));
      const width = (100 * counts[kind]) / totals[set] || 0;
      const style = `--share: ${width}%; --swatch: var(--dn-${colour})`;
      return el("td.dn-meter", { style }, number(counts[kind]), " ", share);
    });
    return el("tr", {}, el("th", { scope: "row" }, swatch(colour), label), ...cells);
  });
  const order = [...rows.keys()].filter((kind) => tally.counts.at(-1)?.[kind]);
  const size = (/** @type {number} */ kind) => (kind < tally.coloured ? tally.counts[0][kind] : -1);
  if (!tally.ordered) order.sort((a, b) => size(b) - size(a));
  return table(
    ["Value", ...sets],
    order.map((kind) => rows[kind]),
  );
}

/**
 * The composition table. It uses the attribute that colours the pictures, if it can.
 * @param {MakeUp} data
 */
export function compositionPanel({ sets, tallies }) {
  const options = tallies.map(({ title }) => new Option(title, title));
  const menu = /** @type {HTMLSelectElement} */ (
    el("select", { "aria-label": "Composition by" }, ...options)
  );
  const body = el("div.dn-scroll", { tabindex: "0" });
  function retheme() {
    const tally = tallies.find(({ title }) => title === chosen.colour) ?? tallies[0];
    menu.value = tally.title;
    body.replaceChildren(tallyTable(sets, tally));
  }
  menu.addEventListener("change", () => choose({ colour: menu.value }));
  retheme();
  const element = panel("make-up", [el("h3", {}, "Composition by"), menu], body);
  return { element, retheme, destroy: onChoice(retheme) };
}

/** @param {HTMLElement} root @param {MakeUpData} data @param {Host} _host @returns {View} */
export function composition(root, data, _host) {
  const part = compositionPanel(data.makeUp);
  root.append(part.element);
  return { parts: [part] };
}
