// The trade-off in the streaming algorithm: the density found and the number of passes, for each ε.

import { Chart, levelLines } from "../base/chart.js";
import { el, legend, panel } from "../base/dom.js";
import { distinguishing } from "../base/format.js";

/** @import { Figure } from "../base/chart.js" */
/** @import { Host, View } from "../base/view.js" */
/** @import { Palette } from "../base/theme.js" */

/**
 * @typedef {object} EpsilonsData Made by views/passes.py.
 * @property {number[]} epsilons Evenly spaced.
 * @property {number[]} densities
 * @property {number[]} passes
 * @property {number} chosen
 * @property {number} optimum
 */

/**
 * Formatters that distinguish the chosen ε's density and the optimum.
 * @param {EpsilonsData} data
 */
const chosenFormat = ({ epsilons, densities, chosen, optimum }) =>
  distinguishing([densities[epsilons.indexOf(chosen)] ?? optimum, optimum]);

/** @param {EpsilonsData} data @param {Palette} palette @returns {Figure} */
function densityFigure(data, palette) {
  const { epsilons, densities, optimum } = data;
  const rises = densities.map((density, i) => i > 0 && density > densities[i - 1]);
  const marker = {
    opacity: 1,
    line: { width: 0 },
    color: rises.map((rose) => (rose ? palette.now : palette.left)),
    symbol: rises.map((rose) => (rose ? "diamond" : "circle")),
    size: rises.map((rose) => (rose ? 12 : 6)),
  };
  const lowest = Math.min(...densities);
  const pad = (optimum - lowest || optimum || 1) * 0.16;
  return {
    data: [
      {
        x: epsilons,
        y: densities,
        mode: "lines+markers",
        line: { color: palette.left, width: 2 },
        marker,
      },
    ],
    layout: {
      ...levelLines(palette, [
        { y: optimum, text: `optimum ${chosenFormat(data).equals(optimum)}`, colour: "optimum" },
      ]),
      yaxis: { range: [lowest - pad, optimum + pad] },
    },
  };
}

/** @param {EpsilonsData} data @param {Palette} palette @returns {Figure} */
function passesFigure({ epsilons, passes }, palette) {
  const most = Math.max(...passes);
  return {
    data: [{ type: "bar", x: epsilons, y: passes, marker: { color: palette.bound } }],
    layout: { yaxis: { range: [0, most * 1.08], dtick: Math.ceil(most / 6) } },
  };
}

/** @param {HTMLElement} root @param {EpsilonsData} data @param {Host} host @returns {View} */
export function epsilons(root, data, { plotly, send }) {
  const { epsilons: values, chosen } = data;
  const spacing = values[1] - values[0];
  const range = [values[0] - spacing / 2, values[values.length - 1] + spacing / 2];
  const xaxis = { range, title: { text: "ε", standoff: 4 } };
  const at = values.indexOf(chosen);
  const { number } = chosenFormat(data);
  const specs = [
    { name: "by-density", title: "Density found", figure: densityFigure, values: data.densities },
    { name: "by-passes", title: "Passes", figure: passesFigure, values: data.passes },
  ];
  const charts = specs.map(({ name, title, figure, values: results }, index) => {
    /** @param {Palette} palette */
    const draw = (palette) => {
      const { data: traces, layout } = figure(data, palette);
      return { data: traces, layout: { ...layout, xaxis } };
    };
    const chart = new Chart(plotly, draw, [3.2, 0.5, 1, 3]);
    const cursor = el("div.dn-cursor.dn-behind");
    cursor.style.left = `${((chosen - range[0]) / (range[1] - range[0])) * 100}%`;
    cursor.hidden = chosen < range[0] || chosen > range[1];
    chart.area.append(cursor);
    chart.onPress((fraction) =>
      send(Math.min(Math.floor(fraction * values.length), values.length - 1)),
    );
    const reading = el("output", {}, at < 0 ? "" : `${number(results[at])} at ε = ${chosen}`);
    const keys = legend(
      index
        ? [["full", "passes, not counting the final check of the result"]]
        : [["dropped", "denser than at the previous ε"]],
    );
    keys.append(el("li.dn-end", {}, "Click to load that ε in the player"));
    root.append(panel(name, [el("h3", {}, title), reading], chart.element, keys));
    return chart;
  });
  root.classList.add("dn-pair");
  return { parts: charts };
}
