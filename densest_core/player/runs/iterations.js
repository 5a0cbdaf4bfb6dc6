// Greedy++ as a script for the player. Each step is one iteration, which is a whole peel.

import { Chart } from "../base/chart.js";
import { el } from "../base/dom.js";
import { equals, number } from "../base/format.js";
import { boundsFigure, boundsFormat, boundsText } from "../figures/rounds.js";
import { MARKS } from "../picture/marks.js";
import { ORIENTATION_LEGEND, orientedLine } from "../picture/orientation.js";
import { loadBars } from "../playing/load_bars.js";
import { player } from "../playing/player.js";

/** @import { Host } from "../base/view.js" */
/** @import { Scene } from "../picture/marks.js" */
/** @import { Loads } from "../playing/load_bars.js" */
/** @import { ChartPanel, Run } from "../playing/player.js" */

/**
 * @typedef {object} Iterations Made by views/greedy_plus_plus.py. Each list has one item for each
 *   iteration.
 * @property {number} optimum
 * @property {number[]} lower The highest density so far.
 * @property {number[]} upper The maximum of the average loads.
 * @property {number[][]} loads Each drawn vertex's average charge.
 * @property {number[][]} positions Each drawn vertex's place in the order of removal.
 * @property {number[][]} best The drawn members of the densest subgraph so far.
 *
 * @typedef {Run & Iterations} IterationsData
 * @typedef {Loads & {step: number}} IterationState
 */

const CODE = [
  "total(v) ← 0 for every vertex v",
  "repeat:",
  "    peel by lowest degree + total",
  "    add each charge to its total",
  "return the densest subgraph seen",
];

/** @param {IterationsData} run @param {IterationState} state @returns {Scene} */
function scene({ picture, positions, best }, { step, loads }) {
  const [made, members] = [positions.slice(0, step + 1), new Set(best[step])];
  const splits = picture.tails.map(
    (u, edge) => made.filter((order) => order[u] < order[picture.heads[edge]]).length / made.length,
  );
  return {
    marks: loads.map(() => MARKS.left),
    lines: splits.map(orientedLine),
    splits,
    glows: loads.map((_, v) => members.has(v)),
  };
}

/** @param {IterationsData} run @param {IterationState} state */
function narrate(run, { step, highest }) {
  const [{ lower }, { roughly }] = [run, boundsFormat(run, step)];
  const start = step ? `After ${number(step + 1)} iterations,` : "The first iteration is greedy:";
  const best = lower[step] > lower[step - 1] ? "rises to" : "is";
  return [
    `${start} the best density ${best} ${roughly(lower[step])}, ` +
      `and the maximum load is ${roughly(highest)}.`,
  ];
}

/**
 * @param {Promise<any>} plotly
 * @param {IterationsData} run
 * @returns {ChartPanel<IterationState>}
 */
function boundsPanel(plotly, run) {
  const slots = run.lower.length;
  const chart = new Chart(plotly, (palette) => boundsFigure(run, palette), [3, 0.2, 0.8, 1.4]);
  const [futureMask, cursor] = [el("div.dn-future-mask"), el("div.dn-cursor")];
  chart.area.append(futureMask, cursor);
  return {
    name: "curve",
    title: "Maximum load and best density, by iteration",
    chart,
    show({ step }) {
      futureMask.style.left = `${((step + 1) / slots) * 100}%`;
      cursor.style.left = `${((step + 0.5) / slots) * 100}%`;
      return "";
    },
    light() {},
    at: (fraction) => ({ step: Math.min(Math.floor(fraction * slots), slots - 1), vertex: -1 }),
  };
}

/** @param {HTMLElement} root @param {IterationsData} run @param {Host} host */
export function iterations(root, run, host) {
  const { picture, lower, upper, loads, optimum } = run;
  /** @param {number} step @returns {IterationState} */
  const stateAt = (step) => ({ step, loads: loads[step], highest: upper[step], target: optimum });
  const vertexOf = [...picture.names.keys()];
  return player(
    root,
    run,
    {
      steps: lower.length - 1,
      bestStep: lower.indexOf(lower[lower.length - 1]),
      counter: (step) => `${step + 1} / ${lower.length}`,
      stateAt,
      layouts: [{ label: "Network", picture, vertexOf, scene: (state) => scene(run, state) }],
      legend: [["glow", "densest so far"], ...ORIENTATION_LEGEND],
      charts: [
        boundsPanel(host.plotly, run),
        loadBars(host.plotly, stateAt(0), "Load (average charge) of each vertex", "optimum"),
      ],
      code: CODE,
      lines: ({ step }) => [...(step ? [] : [0]), 2, 3],
      narrate: (state) => narrate(run, state),
      describe: (state, vertex) => ` · load ${equals(state.loads[vertex])}`,
      table: {
        titles: ["Iteration", "Best density", "Maximum load"],
        row: (step) => [step + 1, lower[step], upper[step]].map(boundsFormat(run, step).number),
      },
      stepOf: () => -1,
      aside: {
        name: "gap",
        title: "What is proved so far",
        content: ({ step }) => [el("p", {}, boundsText(run, step))],
      },
    },
    host,
  );
}
