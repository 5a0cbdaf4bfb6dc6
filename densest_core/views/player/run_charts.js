// The density curve and the loads. They share an axis of steps, so each bar is under its own point.

import { Chart, levelLines } from "./chart.js";
import { el } from "./dom.js";
import { equals, number, plotlyText, shorten } from "./format.js";

/** @import { Figure, Margins } from "./chart.js" */
/** @import { RunData } from "./state.js" */
/** @import { Colour, Palette } from "./theme.js" */
/** @typedef {{loads: number[], colour: Colour, name: string, sign: 1 | -1}} Series */

export class StepChart extends Chart {
  /**
   * @param {Promise<any>} plotly
   * @param {RunData} run
   * @param {(palette: Palette, width: number) => Figure} figure
   * @param {number} bottom The margin below, in em.
   */
  constructor(plotly, run, figure, bottom) {
    const slots = run.stops.length;
    /** @type {Margins} */
    const margins = [3, 0.2, 0.8, bottom];
    super(
      plotly,
      (palette, width) => {
        const { data, layout } = figure(palette, width);
        return {
          data,
          layout: { ...layout, xaxis: { ...layout.xaxis, range: [-0.5, slots - 0.5] } },
        };
      },
      margins,
    );
    this.slots = slots;
    this.veil = el("div.dn-veil");
    this.cursor = el("div.dn-cursor");
    this.spots = el("div");
    this.area.append(this.veil, this.cursor, this.spots);
  }

  /** @param {number} step */
  moveTo(step) {
    this.veil.style.left = `${((step + 1) / this.slots) * 100}%`;
    this.cursor.style.left = `${((step + 0.5) / this.slots) * 100}%`;
  }

  /** @param {number[]} steps */
  light(steps) {
    const spots = steps.map((step) => {
      const spot = el("div.dn-spot", { "data-lit-step": String(step) });
      spot.style.left = `${((step + 0.5) / this.slots) * 100}%`;
      spot.style.width = `max(6px, ${100 / this.slots}%)`;
      return spot;
    });
    this.spots.replaceChildren(...spots);
  }

  /** @param {(step: number, pressed: boolean) => void} listener The step is -1 on leaving. */
  onStep(listener) {
    this.onPointer((share, pressed) =>
      listener(share < 0 ? -1 : Math.min(Math.floor(share * this.slots), this.slots - 1), pressed),
    );
  }
}

/** The top of the density axis. @param {RunData} run */
export const densityCeiling = (run) => (run.optimum || 1) * 1.32;

/** Ticks in removals, which are the steps unless there are strides. @param {RunData} run */
function removalTicks({ stops }) {
  const gap = [1, 2, 5, 10, 20, 50, 100, 200].find((gap) => stops.length / gap <= 8) ?? 500;
  const tickvals = stops.map((_, step) => step).filter((step) => step % gap === 0);
  return { tickvals, ticktext: tickvals.map((step) => number(stops[step])) };
}

/** @param {RunData} run @param {Palette} palette @returns {Figure} */
export function curveFigure(run, palette) {
  const { densities, bestStep, optimum } = run;
  const early = bestStep < densities.length / 2;
  const text = `optimum ${equals(optimum)}`;
  const { shapes, annotations } = levelLines(palette, [
    { y: optimum, text, colour: "optimum", left: !early },
  ]);
  const star = {
    x: bestStep,
    y: densities[bestStep],
    text: "★",
    showarrow: false,
    yshift: 1,
    font: { color: palette.best, size: palette.size * 1.5 },
  };
  const nearEnd = Math.abs(bestStep / densities.length - 0.5) > 0.4;
  const caption = {
    ...star,
    text: `<b>best ${equals(densities[bestStep])}</b>`,
    y: optimum,
    xanchor: nearEnd ? (early ? "left" : "right") : "center",
    yanchor: "bottom",
    yshift: palette.size * 0.3,
    font: { color: palette.ink, size: palette.size * 0.92 },
  };
  const curve = {
    y: densities,
    mode: densities.length > 45 ? "lines" : "lines+markers",
    line: { color: palette.left, width: 2.2 },
    marker: { size: 5 },
    fill: "tozeroy",
    fillcolor: `${palette.left}1c`,
  };
  const yaxis = { range: [0, densityCeiling(run)], nticks: 5 };
  return {
    data: [curve],
    layout: {
      shapes,
      annotations: [...annotations, caption, star],
      xaxis: removalTicks(run),
      yaxis,
    },
  };
}

/** Whether every bar has room for its vertex's name. @param {RunData} run */
export function namesFit({ stops, picture }) {
  return !picture.omitted && stops.length <= 42;
}

/** @param {RunData} run */
export const namesAreLong = (run) => run.picture.names.some((name) => name.length > 2);

/** @param {RunData} run @param {Series[]} series @param {Palette} palette @returns {Figure} */
export function loadsFigure(run, series, palette) {
  // Each series is scaled to its own peak: a star's two sides differ a hundredfold.
  const peaks = series.map(({ loads }) => Math.max(...loads));
  const lines = series.map(({ name, sign, colour }, index) => ({
    y: peaks[index] && sign,
    text: `${name} ${equals(peaks[index])}`,
    colour,
    left: true,
    below: sign < 0,
  }));
  const bars = series.map(({ loads, colour, sign }, index) => ({
    type: "bar",
    y: loads.map((load) => (sign * load) / (peaks[index] || 1)),
    marker: { color: palette[colour], line: { width: 0 } },
  }));
  const ticks = new Map([
    [0, 0],
    ...lines.map(({ y }, index) => /** @type {const} */ ([y, peaks[index]])),
  ]);
  const range = series.length > 1 ? [-1.7, 1.7] : [0, 1.28];
  const yaxis = { range, tickvals: [...ticks.keys()], ticktext: [...ticks.values()].map(number) };
  const names = {
    tickvals: run.removed.map((_, step) => step),
    ticktext: run.removed.map((v) => (v < 0 ? "" : plotlyText(shorten(run.picture.names[v], 8)))),
    tickangle: namesAreLong(run) ? -55 : 0,
    tickfont: { size: palette.size * (run.stops.length > 25 ? 0.72 : 0.82) },
  };
  const xaxis = namesFit(run) ? names : removalTicks(run);
  const bargap = run.stops.length > 150 ? 0 : 0.2;
  return {
    data: bars,
    layout: { ...levelLines(palette, lines), xaxis, yaxis, bargap, barmode: "overlay" },
  };
}
