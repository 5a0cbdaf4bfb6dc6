// The exact answer, by moving load along paths, as a script for the player.

import { Chart, markSpots } from "../base/chart.js";
import { el } from "../base/dom.js";
import { count, equals, number, roughly, vertices } from "../base/format.js";
import { arrows, MARKS } from "../picture/marks.js";
import { player } from "../playing/player.js";

/** @import { Host } from "../base/view.js" */
/** @import { Line, Scene } from "../picture/marks.js" */
/** @import { Sentence } from "../playing/narration.js" */
/** @import { ChartPanel, Run } from "../playing/player.js" */

/**
 * @typedef {object} ReliefStep Made by views/relief.py.
 * @property {string} kind "start", "move", "raise", "skip" or "end".
 * @property {number} level
 * @property {number} highest Of all the loads.
 * @property {number[]} loads Of a move's two ends; otherwise of every drawn vertex.
 * @property {number[]} path
 * @property {number[]} edges
 * @property {number[]} shares What the tail of each of those edges then carries.
 * @property {number} amount
 * @property {number[]} stuck
 * @property {number} stuckCount In the whole graph.
 *
 * @typedef {Run & {firstShares: number[], lastShares: number[], steps: ReliefStep[]}} ReliefData
 * @typedef {{step: number, now: ReliefStep, level: number, loads: number[], shares: number[]}} ReliefState
 */

const CODE = [
  "share as greedy did;  L ← f(best)",
  "while some load is above L:",
  "    if a path leads below L: move load",
  "    else: L ← f(all it reaches)",
  "return all that cannot get below L",
];
/** @type {Record<string, number[]>} */
const LINES = { start: [0], move: [1, 2], raise: [1, 3], skip: [1, 2, 3], end: [4] };
const WHOLE = arrows({ colour: "muted", layer: 0 });
/** @type {Line} */
const SPLIT = { colour: "muted", layer: 1, width: 1.3 };
/** @type {Line} */
const USED = { colour: "now", layer: 3, width: 3 };
const ROLES = {
  above: MARKS.full,
  at: MARKS.left,
  below: { ...MARKS.gone, size: 1 },
};

/** @param {ReliefData} run @param {number} step @returns {ReliefState} */
function stateAt({ steps, firstShares, lastShares }, step) {
  let [loads, shares] = [steps[0].loads, [...firstShares]];
  for (const one of steps.slice(0, step + 1)) {
    if (one.kind === "move") {
      [loads[one.path[0]], loads[one.path[one.path.length - 1]]] = one.loads;
      one.edges.forEach((edge, index) => {
        shares[edge] = one.shares[index];
      });
    } else loads = [...one.loads];
    if (one.kind === "skip") shares = lastShares;
  }
  // A rise is shown against the old level, which is what its set could not get below.
  const { level } = steps[steps[step].kind === "raise" ? step - 1 : step];
  return { step, now: steps[step], level, loads, shares };
}

/** @param {number} load @param {number} level */
function role(load, level) {
  if (Math.abs(load - level) <= level * 1e-8) return "at";
  return load > level ? "above" : "below";
}

/** @param {ReliefState} state @returns {Scene} */
function scene({ now, level, loads, shares }) {
  const stuck = new Set(now.stuck);
  const ends = [now.path[0], now.path.at(-1)];
  return {
    marks: loads.map((load) => ROLES[role(load, level)]),
    lines: shares.map((share, edge) => {
      if (now.edges.includes(edge)) return USED;
      return share === 1 ? WHOLE.tail : share === 0 ? WHOLE.head : SPLIT;
    }),
    splits: shares,
    glows: loads.map((_, v) => stuck.has(v)),
    glow: "set",
    rings: loads.map((_, v) => (ends.includes(v) ? "solid" : "")),
  };
}

/** @param {ReliefState} state @returns {Sentence} */
function narrate({ now: { kind, level, highest, path, amount, stuckCount } }) {
  const [target, stuck] = [`L ${equals(level)}`, vertices(stuckCount)];
  if (kind === "start")
    return [
      `Greedy's charges have a highest load of ${roughly(highest)}, and its set has density ${target}.`,
    ];
  if (kind === "raise")
    return [
      `The fullest vertex reaches only ${stuck}, none below the level. They are denser, so the level rises to ${target}.`,
    ];
  if (kind === "skip")
    return [
      `The moves that are left are too many to show. The solver makes them, and ends with ${target}.`,
    ];
  if (kind === "end")
    return [
      `No load is above ${target}, and ${stuck} of that density cannot be relieved. Each proves the other optimal.`,
    ];
  return [
    `Move ${roughly(amount)} from `,
    path[0],
    " to ",
    path[path.length - 1],
    `, along ${count(path.length - 1, "edge")}.`,
  ];
}

/**
 * The bars change at every step, so they are elements over an empty chart.
 * @param {Promise<any>} plotly
 * @param {ReliefData} run
 * @returns {ChartPanel<ReliefState>}
 */
function loadsPanel(plotly, { steps: [start] }) {
  const order = [...start.loads.keys()].sort((a, b) => start.loads[b] - start.loads[a]);
  const ceiling = start.highest * 1.15 || 1;
  const layout = { xaxis: { visible: false }, yaxis: { range: [0, ceiling], nticks: 5 } };
  const chart = new Chart(plotly, () => ({ data: [{ y: [] }], layout }), [3, 0.2, 0.8, 0.7]);
  const [bars, caption] = [order.map(() => el("i")), el("b")];
  const line = el("div.dn-level", {}, caption);
  chart.area.append(
    el(order.length > 120 ? "div.dn-bars.dn-tight" : "div.dn-bars", {}, ...bars),
    line,
  );
  return {
    name: "loads",
    title: "The load of each vertex",
    chart,
    show({ now, level, loads }) {
      order.forEach((v, index) => {
        bars[index].style.height = `${(loads[v] / ceiling) * 100}%`;
        bars[index].dataset.role = role(loads[v], level);
      });
      line.style.bottom = `${(level / ceiling) * 100}%`;
      caption.textContent = `level L ${equals(level)}`;
      return `highest ${number(now.highest)}`;
    },
    light(...lit) {
      const places = lit
        .filter((v) => v >= 0)
        .map((key) => ({ key, share: (order.indexOf(key) + 0.5) / order.length }));
      markSpots(chart, places, 1 / order.length);
    },
  };
}

/** @param {HTMLElement} root @param {ReliefData} run @param {Host} host */
export function relief(root, run, host) {
  const { picture, steps } = run;
  const vertexOf = picture.names.map((_, v) => v);
  return player(
    root,
    run,
    {
      steps: steps.length - 1,
      bestStep: steps.length - 1,
      stateAt: (step) => stateAt(run, step),
      layouts: [{ label: "Network", picture, vertexOf, scene }],
      legend: [
        ["full", "above the level"],
        ["left", "at it"],
        ["gone", "below it"],
        ["set", "cannot be relieved"],
        ["arrow", "points to its carrier"],
        ["tick", "split"],
      ],
      charts: [loadsPanel(host.plotly, run)],
      code: CODE,
      lines: ({ now }) => LINES[now.kind],
      narrate,
      describe: ({ loads }, vertex) => ` · load ${equals(loads[vertex])}`,
      table: {
        titles: ["Moved", "Level", "Highest load"],
        row: (step) => [steps[step].amount, steps[step].level, steps[step].highest].map(number),
      },
      stepOf: (vertex) => steps.findIndex(({ path }) => path[0] === vertex),
      aside: {
        name: "gap",
        title: "What is proved so far",
        content: ({ now }) => [
          el("p", {}, `Some set has density ${roughly(now.level)}.`),
          el("p", {}, `No set is above the highest load, ${roughly(now.highest)}.`),
        ],
      },
    },
    host,
  );
}
