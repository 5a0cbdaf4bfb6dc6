// Greedy's k vertices beside the densest k-subgraph found, and their approximation ratio compared
// with the worst case that Asahiro et al. proved.

import { Chart } from "../base/chart.js";
import { cardText, el, legend, panel } from "../base/dom.js";
import { number } from "../base/format.js";
import { link } from "../picture/link.js";
import { setPanels } from "./comparison.js";

/** @import { Figure } from "../base/chart.js" */
/** @import { TwoSets } from "./comparison.js" */
/** @import { Card } from "../base/dom.js" */
/** @import { Host, View } from "../base/view.js" */
/** @import { Palette } from "../base/theme.js" */

/**
 * Made by views/exactly_k.py. Where no optimum is proved, the ratio lies from `low` to `high`.
 * @typedef {TwoSets & {theorem: Card, curve: {x: number[], y: number[]},
 *   measured: {share: number, low: number, high: number}}} BestKData
 */

/** @param {BestKData} data @param {Palette} palette @returns {Figure} */
function figure({ curve, measured: { share, low, high } }, palette) {
  const logarithmic = share < 0.1;
  const top = Math.max(curve.y[0], high) * 1.15;
  const powers = Array.from({ length: 10 }, (_, i) => 10 ** i);
  const ratios = top > 200 ? powers : [1, 2, 3, 5, 10, 20, 50, 100];
  const shares = logarithmic ? powers.map((power) => 1 / power) : [0.1, 1 / 3, 0.5, 0.75, 1];
  return {
    data: [
      { ...curve, mode: "lines", line: { color: palette.bound, width: 2.4 } },
      {
        x: [share, share],
        y: [low, high],
        mode: "lines+markers",
        line: { color: palette.now, width: 3 },
        marker: { size: 11 },
      },
    ],
    layout: {
      xaxis: {
        ...(logarithmic ? { type: "log" } : { range: [0.03, 1.03] }),
        tickvals: shares,
        ticktext: shares.map((x) => (x === 1 / 3 ? "1/3" : number(x))),
        title: { text: "k / n", standoff: 4 },
      },
      yaxis: { type: "log", range: [-0.06, Math.log10(top)], tickvals: ratios },
    },
  };
}

/** @param {HTMLElement} root @param {BestKData} data @param {Host} host @returns {View} */
export function bestK(root, data, { vis, plotly }) {
  const { networks, panels } = setPanels(vis, data);
  link(networks);
  const chart = new Chart(plotly, (palette) => figure(data, palette), [3.2, 0.8, 1, 3]);
  const keys = legend([
    ["full", "worst case (asymptotic)"],
    ["now", "this graph"],
  ]);
  root.classList.add("dn-three", "dn-comparison");
  root.append(
    ...panels,
    panel("theorem", [], el("div.dn-card", {}, ...cardText(data.theorem)), chart.element, keys),
  );
  if (data.picture.omitted) root.append(el("p.dn-footnote", {}, data.picture.omitted));
  return { parts: [...networks, chart] };
}
