// The density of every vertex: the profile of the layers, and the graph coloured by them.

import { Chart } from "../base/chart.js";
import { el, legend, panel } from "../base/dom.js";
import { number } from "../base/format.js";
import { hiddenAt } from "../base/theme.js";
import { swatch } from "../picture/dress.js";
import { FAINT, MARKS, solid } from "../picture/marks.js";
import { chosenSet, tablePanel } from "./sets.js";

/** @import { Figure } from "../base/chart.js" */
/** @import { Colour, Palette } from "../base/theme.js" */
/** @import { Host, View } from "../base/view.js" */
/** @import { Line } from "../picture/marks.js" */
/** @import { ChosenSet, SetTable } from "./sets.js" */
/** @import { Curve } from "./traps.js" */

/**
 * @typedef {object} Profile Each curve steps at its x, which counts vertices from the densest.
 * @property {Curve} densities
 * @property {number[]} layers The layer that begins at each x of the densities.
 * @property {Curve} cores
 * @property {string} coreTitle
 *
 * @typedef {object} Banded Made by views/layers.py.
 * @property {number[]} bands For each drawn vertex, its band of layers.
 * @property {string[]} bandTitles
 * @property {[number, number, number]} span The chosen layer's first and last x, and its density.
 *
 * @typedef {ChosenSet & Banded & {table: SetTable, profile: Profile}} LayersData
 */

/** @type {Colour[]} */
const BANDS = ["optimum", "range4", "range3", "range2", "range1", "range0"];
/** @type {Line} */
const ADDED = { colour: "muted", layer: 2, width: 1.4 };
/** @type {Line} */
const EARLIER = { colour: "edge", layer: 1 };
/** With more vertices than this, the first layers would be too narrow to see on a plain axis. */
const LINEAR = 400;

/** @param {number} band @param {number} count Few bands are spread over the colours. */
function colourOf(band, count) {
  return BANDS[band && 1 + Math.round(((band - 1) * 4) / Math.max(count - 2, 1))];
}

/** @param {LayersData} data @param {boolean} hidesLater */
function look({ picture, rank, chosen, bands, bandTitles }, hidesLater) {
  const marks = bandTitles.map((_, band) => solid(colourOf(band, bandTitles.length)));
  const isHidden = (/** @type {number} */ v) => hidesLater && rank[v] > chosen;
  const scene = {
    marks: bands.map((band, v) => (isHidden(v) ? MARKS.gone : marks[band])),
    lines: picture.tails.map((tail, edge) => {
      const later = Math.max(rank[tail], rank[picture.heads[edge]]);
      return later === chosen ? ADDED : later < chosen ? EARLIER : FAINT;
    }),
    glows: rank.map((own) => own === chosen),
    glow: /** @type {Colour} */ ("set"),
  };
  const keys = legend([["set", "this layer; the edges that it adds are bold"]]);
  const inUse = [...new Set(bands.filter((_, v) => !isHidden(v)))].sort();
  keys.prepend(...inUse.map((band) => el("li", {}, swatch(marks[band].fill), bandTitles[band])));
  return { scene, keys, describe: (/** @type {number} */ v) => ` · layer ${number(rank[v] + 1)}` };
}

/** @param {LayersData} data @param {Palette} palette @returns {Figure} */
function figure({ profile: { densities, cores }, span: [from, to, density] }, palette) {
  const n = densities.x.at(-1) ?? 1;
  const shifted = (/** @type {number} */ x) => (n > LINEAR ? Math.max(x, 1) : x);
  /** @param {Curve} curve @param {string} color @param {number} width @param {string} [dash] */
  const steps = ({ x, y }, color, width, dash) => ({
    x: x.map(shifted),
    y,
    mode: "lines",
    line: { color, width, dash, shape: "hv" },
  });
  const block = { type: "rect", x0: shifted(from), x1: to, y0: 0, y1: density, layer: "below" };
  const tickvals = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7];
  const log = { type: "log", range: [0, Math.log10(n)], tickvals, ticktext: tickvals.map(number) };
  return {
    data: [
      { ...steps(cores, palette.bound, 1.8, "dot"), name: "bound" },
      steps(densities, palette.left, 2.4),
    ],
    layout: {
      shapes: [{ ...block, fillcolor: palette.set, line: { color: palette.now, width: 1.5 } }],
      xaxis: n > LINEAR ? log : { range: [0, n] },
      yaxis: { range: [0, (cores.y[0] || 1) * 1.08], nticks: 5 },
    },
  };
}

/** @param {HTMLElement} root @param {LayersData} first @param {Host} host @returns {View} */
export function layers(root, first, host) {
  const send = host.nested ? () => {} : host.send;
  const { densities, layers: layerAt, coreTitle } = first.profile;
  let shown = first;
  const chart = new Chart(host.plotly, (palette) => figure(shown, palette), [3.2, 0.4, 1.6, 1.5]);
  chart.onPress((share) => {
    const n = densities.x.at(-1) ?? 1;
    const x = Math.min(n > LINEAR ? n ** share : n * share, n - 0.5);
    send(layerAt[densities.x.findLastIndex((start) => start <= x)]);
  });
  const keys = legend([
    ["left", "density of its layer"],
    ["full", coreTitle],
  ]);
  const heading = [el("h3", {}, "Density against vertices, highest first")];
  const profile = {
    element: panel("profile", heading, chart.element, keys),
    show(/** @type {LayersData} */ data) {
      if (data === shown) return;
      shown = data;
      chart.retheme();
    },
  };
  const view = chosenSet(root, first, host, {
    noun: "layer",
    look: (/** @type {LayersData} */ data) => look(data, hiddenAt(root).includes("future")),
    above: [profile, tablePanel("layer", send)],
  });
  view.parts.push(chart);
  return view;
}
