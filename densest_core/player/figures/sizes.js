// For every k: greedy's density, the best density found, and the upper bound.

import { Chart } from "../base/chart.js";
import { el, legend, panel } from "../base/dom.js";
import { number } from "../base/format.js";

/** @import { Figure } from "../base/chart.js" */
/** @import { Palette } from "../base/theme.js" */
/** @import { Host, View } from "../base/view.js" */

/**
 * @typedef {object} SizesData Made by views/exactly_k.py. The three lists are weights.
 * @property {number[]} sizes
 * @property {number[]} greedy
 * @property {number[]} found
 * @property {number[]} most
 * @property {number} k
 * @property {string} verdict
 */

const MAX_LINEAR = 100;

/** @param {SizesData} data @param {Palette} palette @returns {Figure} */
function figure({ sizes, greedy, found, most, k }, palette) {
  const n = sizes.at(-1) ?? 1;
  /** @param {number[]} weights @param {string} name @param {string} color @param {number} width */
  const series = (weights, name, color, width) => ({
    x: sizes,
    y: weights.map((weight, at) => weight / sizes[at]),
    name,
    text: weights.map((weight, at) => `${number(weight)}/${number(sizes[at])}`),
    hovertemplate: "%{text}",
    mode: "lines",
    line: { color, width },
  });
  const cursor = { type: "line", yref: "paper", x0: k, x1: k, y0: 0, y1: 1 };
  const tickvals = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7];
  const log = { type: "log", range: [0, Math.log10(n)], tickvals, ticktext: tickvals.map(number) };
  return {
    data: [
      series(most, "upper bound", palette.bound, 1.6),
      {
        ...series(found, "best found", palette.optimum, 2.6),
        fill: "tonexty",
        fillcolor: `${palette.bound}22`,
      },
      series(greedy, "greedy", palette.best, 1.2),
    ],
    layout: {
      hovermode: "x unified",
      shapes: [{ ...cursor, line: { color: palette.now, width: 2 } }],
      xaxis: { ...(n > MAX_LINEAR ? log : { range: [1, n] }), title: { text: "k", standoff: 2 } },
      yaxis: { rangemode: "tozero", nticks: 6 },
    },
  };
}

/** @param {HTMLElement} root @param {SizesData} data @param {Host} host @returns {View} */
export function sizes(root, data, { plotly, send }) {
  const chart = new Chart(plotly, (palette) => figure(data, palette), [3.4, 0.5, 1.6, 2.8], true);
  const n = data.sizes.at(-1) ?? 1;
  chart.onPress((fraction) =>
    send(Math.round(n > MAX_LINEAR ? n ** fraction : 1 + (n - 1) * fraction)),
  );
  const keys = legend([
    ["full", "upper bound"],
    ["optimum", "best found"],
    ["best", "greedy"],
  ]);
  keys.append(
    el("li.dn-end", {}, "Click to choose k and search for a denser subgraph of that size"),
  );
  const heading = [el("h3", {}, "Density of k-vertex subgraphs"), el("output", {}, data.verdict)];
  root.classList.add("dn-single");
  root.append(panel("sizes", heading, chart.element, keys));
  return { parts: [chart] };
}
