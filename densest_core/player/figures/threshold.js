// Lemma 2: sweep a threshold r up through the values y, and watch the density of S(r).

import { Chart, levelLines } from "../base/chart.js";
import { el, input, legend, panel, switcher } from "../base/dom.js";
import { equals, number, vertices } from "../base/format.js";
import { MARKS, setScene } from "../picture/marks.js";
import { link, Network } from "../picture/network.js";

/** @import { Figure } from "../base/chart.js" */
/** @import { Scene } from "../picture/marks.js" */
/** @import { Host, View } from "../base/view.js" */
/** @import { Picture } from "../picture/network.js" */
/** @import { Palette } from "../base/theme.js" */

/**
 * @typedef {object} Sweep One y. For r up to levels[i], and above the one before, S(r) is set i.
 * @property {string} label
 * @property {number[]} y
 * @property {number | null} parts Where every y is a whole number over this.
 * @property {number} value The LP's objective at this y.
 * @property {number[]} levels
 * @property {number[]} sizes
 * @property {number[]} weights
 * @property {number[]} densities
 * @property {number} best
 * @typedef {{picture: Picture, optimum: number, solutions: Sweep[]}} ThresholdData
 */

const NOTCHES = 200;
const FIRST_NOTCH = 5;

/** @param {Picture} picture @param {Sweep} sweep @param {number} level @returns {Scene} */
function scene(picture, { y, levels, parts }, level) {
  const members = y.map((value) => value >= levels[level]);
  const top = levels[levels.length - 1];
  const marks = y.map((value, v) => ({
    ...(members[v] ? MARKS.left : MARKS.gone),
    size: 0.72 + 0.6 * (value / top),
  }));
  const tags = y.map((value) => (value ? number(parts ? Math.round(value * parts) : value) : ""));
  return { ...setScene(picture, members, "left"), marks, tags };
}

/** @param {Sweep} sweep @param {number} optimum @param {Palette} palette @returns {Figure} */
function figure({ levels, densities, value, best, parts }, optimum, palette) {
  const edges = [0, ...levels];
  const lowest = Math.min(...densities);
  const pad = (optimum - lowest || optimum || 1) * 0.16;
  const stairs = {
    x: edges,
    y: [densities[0], ...densities],
    mode: "lines",
    line: { shape: "vh", color: palette.left, width: 3 },
  };
  const top = {
    x: edges.slice(best, best + 2),
    y: [densities[best], densities[best]],
    mode: "lines",
    line: { color: palette.best, width: 7 },
  };
  const captions = {
    x: levels.map((level, i) => (edges[i] + level) / 2),
    y: densities,
    text: densities.map(number),
    mode: "markers+text",
    marker: { size: 12, opacity: 0 }, // keeps each caption clear of its line
    textposition: densities.map((density) =>
      (density > value && density < optimum - pad / 2) || density < pad / 2
        ? "top center"
        : "bottom center",
    ),
    textfont: { color: palette.ink, size: palette.size },
  };
  const lines = levelLines(palette, [
    { y: optimum, text: `optimum ${equals(optimum)}`, colour: "optimum" },
    { y: value, text: `value of this y ${equals(value)}`, colour: "bound", left: true },
  ]);
  const ticktext = edges.map((r) =>
    parts && r ? `${Math.round(r * parts)}/${number(parts)}` : number(r),
  );
  const xaxis = { range: [0, levels.at(-1)], tickvals: edges, ticktext, tickangle: 0 };
  const yaxis = { range: [Math.max(lowest - pad, 0), optimum + pad] };
  return { data: [stairs, top, captions], layout: { ...lines, xaxis, yaxis } };
}

/** @param {Sweep} sweep @param {number} level */
function verdict({ sizes, weights, densities, value }, level) {
  const density = `${number(weights[level])}/${number(sizes[level])} ${equals(densities[level])}`;
  const against =
    densities[level] >= value
      ? "at least the value of this y, as Lemma 2 promises for some r"
      : "below the value of this y, so try another r";
  return `S(r) has ${vertices(sizes[level])} and density ${density}: ${against}.`;
}

/** @param {HTMLElement} root @param {ThresholdData} data @param {Host} host @returns {View} */
export function threshold(root, { picture, optimum, solutions }, { vis, plotly, position }) {
  const first = position.number("y", solutions.length - 1);
  let [sweep, level] = [solutions[first], 0];
  const network = new Network(vis, picture, scene(picture, sweep, 0), false);
  network.describe = (v) => ` · y ${equals(sweep.y[v])}`;
  link([network]);
  const chart = new Chart(
    plotly,
    (palette) => figure(sweep, optimum, palette),
    [3.2, 0.5, 2.4, 1.6],
  );
  const cursor = el("div.dn-cursor.dn-behind");
  chart.area.append(cursor);
  const range = { type: "range", min: "1", max: String(NOTCHES), "aria-label": "Threshold r" };
  const slider = input(range);
  const [reading, sentence] = [
    el("output"),
    el("p.dn-sentence", { "aria-live": "polite", "data-testid": "sweep" }),
  ];

  const key = el("li");

  /** @param {number} notch @param {boolean} [afresh] */
  function move(notch, afresh = false) {
    slider.valueAsNumber = notch;
    position.set("y", solutions.indexOf(sweep));
    position.set("r", slider.valueAsNumber, FIRST_NOTCH);
    const share = slider.valueAsNumber / NOTCHES;
    const r = share * sweep.levels[sweep.levels.length - 1];
    const reached = sweep.levels.findIndex((value) => value >= r * (1 - 1e-12));
    if (afresh || reached !== level) network.show(scene(picture, sweep, reached), 250);
    level = reached;
    cursor.style.left = `${share * 100}%`;
    reading.textContent = `r ${equals(r)}`;
    const unit = sweep.parts ? `, in units of 1/${number(sweep.parts)}` : "";
    key.replaceChildren(
      el("i.dn-swatch-full"),
      `the value of y${unit}; none means 0${picture.names.length > 150 ? " (zoom in to see)" : ""}`,
    );
    sentence.textContent = verdict(sweep, level);
  }
  slider.addEventListener("input", () => move(slider.valueAsNumber));
  chart.onPointer((share, pressed) => pressed && move(Math.round(share * NOTCHES)));
  const labels = solutions.map(({ label }) => label);
  const choice = switcher(
    "Which y",
    labels,
    (index) => {
      sweep = solutions[index];
      chart.retheme();
      move(FIRST_NOTCH, true);
    },
    first,
  );

  const keys = legend([
    ["left", "in S(r), where y ≥ r"],
    ["gone", "y below r"],
  ]);
  keys.append(key);
  const omitted = picture.omitted ? [el("p.dn-omitted", {}, picture.omitted)] : [];
  root.classList.add("dn-threshold");
  root.append(
    panel("levels", [], network.element, ...omitted, keys),
    panel(
      "sweep-chart",
      [el("h3", {}, "Density of S(r) against r"), choice],
      chart.element,
      el("label.dn-slider", {}, slider, reading),
      sentence,
    ),
  );
  move(position.number("r", NOTCHES, FIRST_NOTCH), true);
  return { parts: [network, chart] };
}
