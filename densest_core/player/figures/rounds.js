// Greedy++: a lower and an upper bound after each iteration, closing in on the optimum.

import { Chart, levelLines } from "../base/chart.js";
import { el, legend, panel } from "../base/dom.js";
import { count, distinguishing } from "../base/format.js";

/** @import { Figure } from "../base/chart.js" */
/** @import { Host, View } from "../base/view.js" */
/** @import { Palette } from "../base/theme.js" */
/** @typedef {{lower: number[], upper: number[], optimum: number}} RoundsData */

/**
 * Formatters that distinguish an iteration's two bounds and the optimum.
 * @param {RoundsData} data
 * @param {number} index
 */
export const boundsFormat = ({ lower, upper, optimum }, index) =>
  distinguishing([lower[index], optimum, upper[index]]);

/** Such as "2.5 ≤ optimum ≤ 3". @param {RoundsData} data @param {number} index */
export function boundsText(data, index) {
  const { number } = boundsFormat(data, index);
  return `${number(data.lower[index])} ≤ optimum ≤ ${number(data.upper[index])}`;
}

/** @param {RoundsData} data @param {Palette} palette @returns {Figure} */
export function boundsFigure(data, palette) {
  const { lower, upper, optimum } = data;
  /** @param {number[]} y @param {string} name @param {string} color @param {string} symbol */
  const series = (y, name, color, symbol) => ({
    x: y.map((_, index) => index + 1),
    y,
    name,
    text: y.map((bound, index) => boundsFormat(data, index).number(bound)),
    hovertemplate: "%{text}",
    mode: "lines+markers",
    line: { color, width: 2.2 },
    marker: { symbol, size: 7 },
  });
  const pad = (upper[0] - lower[0] || 1) * 0.14;
  const text = `optimum ${boundsFormat(data, lower.length - 1).equals(optimum)}`;
  return {
    data: [
      series(lower, "lower bound", palette.best, "circle"),
      {
        ...series(upper, "upper bound", palette.bound, "square"),
        fill: "tonexty",
        fillcolor: `${palette.bound}18`,
      },
    ],
    layout: {
      ...levelLines(palette, [{ y: optimum, text, colour: "optimum", below: true }]),
      hovermode: "x unified",
      xaxis: { range: [0.5, lower.length + 0.5], tickformat: "d" },
      yaxis: { range: [Math.max(lower[0] - 2 * pad, 0), upper[0] + pad] },
    },
  };
}

/** @param {HTMLElement} root @param {RoundsData} data @param {Host} host @returns {View} */
export function rounds(root, data, { plotly }) {
  const chart = new Chart(
    plotly,
    (palette) => boundsFigure(data, palette),
    [3.4, 0.5, 1, 1.6],
    true,
  );
  const iterations = data.lower.length;
  const result = `after ${count(iterations, "iteration")}: ${boundsText(data, iterations - 1)}`;
  const keys = legend([
    ["full", "upper bound: the maximum load of the average orientation"],
    ["best", "lower bound: the densest subgraph seen"],
  ]);
  root.classList.add("dn-single");
  root.append(
    panel(
      "rounds",
      [el("h3", {}, "Bounds by iteration"), el("output", {}, result)],
      chart.element,
      keys,
    ),
  );
  return { parts: [chart], figure: "rounds" };
}
