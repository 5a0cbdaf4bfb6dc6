// The value of LP(c) against the guess c, which is highest at the densest pair's own ratio.

import { Chart, levelLines } from "../base/chart.js";
import { el, legend, panel } from "../base/dom.js";
import { equals, number } from "../base/format.js";

/** @import { Figure } from "../base/chart.js" */
/** @import { Palette } from "../base/theme.js" */
/** @import { Host, View } from "../base/view.js" */
/** @import { Curve } from "./traps.js" */
/** @typedef {{curve: Curve, ratio: number, label: string, optimum: number}} ProgramsData */

/** @param {ProgramsData} data @param {Palette} palette @returns {Figure} */
function figure({ curve, ratio, label, optimum }, palette) {
  const text = `d(S*, T*) ${equals(optimum)}`;
  const tickvals = [-2, -1, 0, 1, 2].map((power) => ratio * 2.25 ** power);
  const ticktext = tickvals.map((c) => (c === ratio ? label : number(Number(c.toPrecision(2)))));
  const marker = { symbol: "diamond", size: palette.size * 0.7, color: palette.left };
  return {
    data: [
      { ...curve, mode: "markers", marker },
      {
        x: [ratio],
        y: [optimum],
        mode: "markers",
        marker: { size: palette.size * 1.1, color: palette.optimum },
      },
    ],
    layout: {
      ...levelLines(palette, [{ y: optimum, text, colour: "optimum", left: true }]),
      xaxis: {
        type: "log",
        range: [-1, 1].map((side) => Math.log10(ratio) + side),
        tickvals,
        ticktext,
      },
      yaxis: { range: [0, (optimum || 1) * 1.15], nticks: 6 },
    },
  };
}

/** @param {HTMLElement} root @param {ProgramsData} data @param {Host} host @returns {View} */
export function programs(root, data, { plotly }) {
  const chart = new Chart(plotly, (palette) => figure(data, palette), [3, 0.5, 1, 1.6]);
  const others =
    data.curve.x.length > 1
      ? "LP(c) at other guesses"
      : "other guesses are omitted because the graph is too large";
  const keys = legend([
    ["optimum", "LP(c*)"],
    ["lp", others],
  ]);
  root.classList.add("dn-single");
  root.append(panel("programs", [el("h3", {}, "LP(c), against c")], chart.element, keys));
  return { parts: [chart] };
}
