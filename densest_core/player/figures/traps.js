// The fraction of the optimum that greedy reaches on trap graphs of increasing size.

import { Chart } from "../base/chart.js";
import { el, legend, panel } from "../base/dom.js";
import { number } from "../base/format.js";

/** @import { Figure } from "../base/chart.js" */
/** @import { Palette } from "../base/theme.js" */
/** @import { Host, View } from "../base/view.js" */
/** @typedef {{x: number[], y: number[]}} Curve */
/** @typedef {{runs: Curve, edges: number[], formula: Curve}} TrapsData */

/** @param {number} fraction */
const percent = (fraction) => `${(fraction * 100).toFixed(1)}%`;

/** @param {TrapsData} data @param {Palette} palette @returns {Figure} */
function figure({ runs, formula }, palette) {
  const tickvals = [3, 10, 30, 100, 300, 1000];
  const half = { type: "line", xref: "paper", x0: 0, x1: 1, y0: 0.5, y1: 0.5 };
  return {
    data: [
      { ...formula, mode: "lines", line: { color: palette.left, width: 2.5 } },
      {
        ...runs,
        mode: "markers+text",
        text: runs.y.map((fraction, index) =>
          (index % 2 && index < 7) || index === 6 ? "" : ` ${percent(fraction)}`,
        ),
        textposition: "top right",
        textfont: { color: palette.ink, size: palette.size },
        marker: { color: palette.best, size: palette.size * 0.8 },
      },
    ],
    layout: {
      shapes: [{ ...half, line: { color: palette.muted, width: 1.6, dash: "dot" } }],
      xaxis: { type: "log", range: [0.38, 3.1], tickvals, ticktext: tickvals.map(number) },
      yaxis: { range: [0.46, 1], tickformat: ".0%" },
    },
  };
}

/** @param {HTMLElement} root @param {TrapsData} data @param {Host} host @returns {View} */
export function traps(root, data, { plotly }) {
  const chart = new Chart(plotly, (palette) => figure(data, palette), [3.4, 0.5, 1.4, 1.6]);
  const [edges, fraction] = [number(data.edges.at(-1) ?? 0), percent(data.runs.y.at(-1) ?? 0)];
  const keys = legend([
    ["gold", `runs of greedy; the largest has ${edges} edges and reaches ${fraction}`],
    ["left", "the formula for f(B) / f(S*)"],
  ]);
  root.classList.add("dn-single");
  root.append(panel("traps", [el("h3", {}, "f(B) / f(S*), against a")], chart.element, keys));
  return { parts: [chart] };
}
