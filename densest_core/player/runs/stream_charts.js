// The streaming algorithm's two charts: the density at each pass, plotted with greedy's density
// curve, and a histogram of the degrees with the pass's threshold.

import { Chart, levelLines, markSpots } from "../base/chart.js";
import { el } from "../base/dom.js";
import { distinguishing, equals, number } from "../base/format.js";

/** @import { Figure } from "../base/chart.js" */
/** @import { ChartPanel } from "../playing/player.js" */
/** @import { Pass, StreamData, StreamState } from "./stream.js" */
/** @import { Palette } from "../base/theme.js" */

/** Formatters that distinguish the passes' densities and the optimum. @param {StreamData} run */
export const passFormat = ({ passes, optimum }) =>
  distinguishing([optimum, ...passes.map(({ density }) => density)]);

/** @param {Promise<any>} plotly @param {StreamData} run @returns {ChartPanel<StreamState>} */
export function passesPanel(plotly, run) {
  const { passes, best, curve, optimum, droppedIn } = run;
  // The number of vertices falls geometrically with each pass, so the size axis is logarithmic.
  const span = Math.log10(passes[0].vertices) || 1;
  const range = [span * 1.03, span * -0.03];
  const places = passes.map(
    ({ vertices }) => (range[0] - Math.log10(vertices)) / (range[0] - range[1]),
  );
  const digits = span > 3 ? [1] : [1, 2, 5];
  const tickvals = Array.from({ length: 9 }, (_, i) => digits.map((d) => d * 10 ** i)).flat();
  /** @param {Palette} palette @returns {Figure} */
  const figure = (palette) => ({
    data: [
      {
        x: curve.sizes,
        y: curve.densities,
        mode: "lines",
        line: { color: palette.edge, width: 2 },
      },
      {
        x: passes.map(({ vertices }) => vertices),
        y: passes.map(({ density }) => density),
        text: passes.map((_, index) => String(index + 1)),
        mode: "markers+text",
        cliponaxis: false,
        textfont: {
          color: passes.map((_, index) => (index === best ? "#18212e" : palette.panel)),
          weight: 700,
        },
        marker: {
          size: palette.size * 1.3,
          color: passes.map((_, index) => (index === best ? palette.best : palette.left)),
        },
      },
    ],
    layout: {
      ...levelLines(palette, [
        { y: optimum, text: `optimum ${passFormat(run).equals(optimum)}`, colour: "optimum" },
      ]),
      xaxis: { type: "log", range, tickvals, ticktext: tickvals.map(number) },
      yaxis: { range: [0, (optimum || 1) * 1.25], nticks: 5 },
    },
  });
  const chart = new Chart(plotly, figure, [3, 0.2, 0.8, 1.4]);
  const cursor = el("div.dn-cursor.dn-behind");
  chart.area.append(cursor);
  return {
    name: "curve",
    title: "Density at each pass, with greedy's in grey",
    chart,
    show({ pass }) {
      cursor.style.left = `${places[pass] * 100}%`;
      return "against vertices remaining";
    },
    cursor: ({ pass }) => places[pass],
    light(vertex) {
      const pass = droppedIn[vertex];
      markSpots(chart, vertex < 0 ? [] : [{ fraction: places[pass], key: pass + 1 }], 0.05);
    },
    at(fraction) {
      const distances = places.map((place) => Math.abs(place - fraction));
      return { step: distances.indexOf(Math.min(...distances)) + 1, vertex: -1 };
    },
  };
}

/** @param {Pass} pass @param {Palette} palette @returns {Figure} */
function histogram({ bars: { start, width, cut, counts, open }, threshold }, palette) {
  const lows = counts.map((_, bar) => start + bar * width);
  const end = start + counts.length * width;
  const line = cut - 0.5; // between the last bar that is removed and the first that stays
  const top = Math.max(...counts) * 1.3;
  const gap = Math.ceil(counts.length / 10);
  const ticked = lows.filter((low, bar) => low >= 0 && (counts.length - 1 - bar) % gap === 0);
  return {
    data: [
      {
        type: "bar",
        x: lows,
        y: counts,
        offset: width * 0.075 - 0.5,
        width: width * 0.85,
        marker: { color: lows.map((low) => (low < cut ? palette.now : palette.left)) },
      },
    ],
    layout: {
      xaxis: {
        range: [start - 0.5 - width * 0.3, Math.max(end, line + width)],
        tickvals: ticked,
        ticktext: ticked.map((low) => number(low) + (open && low === lows.at(-1) ? "+" : "")),
      },
      yaxis: {
        range: [0, top],
        nticks: 5,
        tickformat: top > 8 ? "~s" : "d",
        ...(top > 8 ? {} : { dtick: 1 }),
      },
      shapes: [
        {
          type: "line",
          x0: line,
          x1: line,
          y0: 0,
          y1: top,
          line: { color: palette.ink, width: 2, dash: "dash" },
        },
      ],
      annotations: [
        {
          x: line,
          y: top,
          yanchor: "top",
          xanchor: line > (start + end) / 2 ? "right" : "left",
          showarrow: false,
          text: `<b> threshold ${equals(threshold)} </b>`,
          font: { color: palette.ink },
        },
      ],
    },
  };
}

/** @param {Promise<any>} plotly @param {StreamData} run @returns {ChartPanel<StreamState>} */
export function histogramPanel(plotly, { passes }) {
  let shown = 0;
  const chart = new Chart(
    plotly,
    (palette) => histogram(passes[shown], palette),
    [3, 0.2, 0.8, 1.4],
  );
  return {
    name: "histogram",
    title: "Degree histogram",
    chart,
    show({ pass }) {
      if (pass !== shown) {
        shown = pass;
        chart.retheme();
      }
      const { dropped, vertices } = passes[pass];
      return `pass ${pass + 1} removes ${number(dropped)} of ${number(vertices)}`;
    },
    light() {},
  };
}
