// For each task on a given graph, how picking a vertex changes the answer and how the answer is
// drawn. There is no DOM access. An answer is plain data, in the form that is stored and handed in.

import { count, vertices } from "../base/format.js";
import { arrows, FAINT, MARKS, setScene } from "../picture/marks.js";
import { ORIENTATION_LEGEND } from "../picture/orientation.js";
import { densityOf, loadsOf, nameOf, namesOf, peelAfter, upTo } from "./problems.js";
import { quotient } from "./rules.js";

/** @import { Line, Scene } from "../picture/marks.js" */
/** @import { Problem } from "./problems.js" */

/**
 * @typedef {object} Moves
 * @property {(problem: Problem) => object} start
 * @property {(problem: Problem, answer: any, node: number, selected: number) => object | undefined} pick
 *   Returns the new answer, or undefined if the pick only selects a vertex. `selected` is the vertex
 *   that is already selected, or -1.
 * @property {(problem: Problem, answer: any) => object} [undo]
 * @property {(problem: Problem, answer: any) => Scene} scene
 * @property {(problem: Problem, answer: any) => string} summary
 * @property {(problem: Problem, answer: any) => boolean} isComplete
 * @property {(problem: Problem) => [string, string][]} legend
 */

/** @type {Line} */
const LEFT = { colour: "left", layer: 2, width: 1.8 };
/** @type {Line} */
const PLAIN = { colour: "edge", layer: 0, width: 1.6 };
/** @type {Line} */
const ARC = { colour: "muted", layer: 2, width: 1.6, arrow: "head" };
const WHOLE = arrows({ colour: "muted", layer: 0, width: 1.6 });
/** @type {Line} */
const SPLIT = { colour: "muted", layer: 0, width: 1.6 };

/** Labels that give each removed vertex its position in the order. @param {number} nodeCount @param {number[]} order */
const orderLabels = (nodeCount, order) =>
  upTo(nodeCount).map((node) => String(order.indexOf(node) + 1 || ""));

/** @type {Moves} */
const peel = {
  start: () => ({ order: [], best: null }),
  pick({ size }, { order, best }, vertex) {
    const step = order.indexOf(vertex) + 1;
    if (order.length === size) return { order, best: step < size ? step : best };
    if (step) return { order, best };
    const left = upTo(size).filter((v) => v !== vertex && !order.includes(v));
    // When only one vertex remains there is no choice, so it is removed automatically.
    return { order: [...order, vertex, ...(left.length === 1 ? left : [])], best };
  },
  undo: ({ size }, { order, best }) => ({
    order: best === null ? order.slice(0, order.length === size ? -2 : -1) : order,
    best: null,
  }),
  scene({ size, edges }, { order, best }) {
    const gone = order.length === size ? order.slice(0, best ?? 0) : order;
    const colour = best === null ? "left" : "best";
    const inside = { ...LEFT, colour };
    return {
      marks: upTo(size).map((v) => (gone.includes(v) ? MARKS.gone : MARKS[colour])),
      lines: edges.map((edge) =>
        edge.some((v) => gone.includes(v)) ? FAINT : /** @type {Line} */ (inside),
      ),
      tags: orderLabels(size, order),
    };
  },
  summary({ size }, { order, best }) {
    if (!order.length) return "You have not removed any vertices yet.";
    const step = best === null ? "Now choose the best step." : `Your best step is ${best}.`;
    return `Your removal order is ${namesOf(order)}. ${order.length === size ? step : ""}`;
  },
  isComplete: (_, { best }) => best !== null,
  legend: () => [
    ["left", "remaining"],
    ["gone", "removed"],
    ["full", "order of removal"],
    ["best", "remaining at your best step"],
  ],
};

/** @type {Moves} */
const hubs = {
  start: () => ({ order: [] }),
  pick: (problem, { order }, node) => ({
    order: order.includes(node) || peelAfter(problem, order).isOver ? order : [...order, node],
  }),
  undo: (_, { order }) => ({ order: order.slice(0, -1) }),
  scene(problem, { order }) {
    const [{ links }, n] = [peelAfter(problem, order), problem.size];
    const role = (/** @type {number} */ node) => (node < n ? MARKS.hub : MARKS.authority);
    return {
      marks: upTo(2 * n).map((node) => (order.includes(node) ? MARKS.gone : role(node))),
      lines: links.map((arc) => (arc.some((node) => order.includes(node)) ? FAINT : ARC)),
      tags: orderLabels(2 * n, order),
    };
  },
  summary(problem, { order }) {
    const { sides, isOver } = peelAfter(problem, order);
    const left = `${count(sides[0].length, "hub")} and ${count(sides[1].length, "authority", "authorities")}`;
    return `After ${count(order.length, "move")}, ${left} remain.${isOver ? " Peeling is complete." : ""}`;
  },
  isComplete: (problem, { order }) => peelAfter(problem, order).isOver,
  legend: () => [
    ["hub", "hub"],
    ["authority", "authority"],
    ["gone", "removed"],
    ["full", "order of removal"],
  ],
};

/** @type {Moves} */
const set = {
  start: () => ({ set: [] }),
  pick: ({ size }, { set }, vertex) => ({
    set: upTo(size).filter((v) => set.includes(v) !== (v === vertex)),
  }),
  scene({ size, edges, y }, { set }) {
    const picture = { tails: edges.map(([u]) => u), heads: edges.map(([, v]) => v) };
    const members = upTo(size).map((v) => set.includes(v));
    const { marks, lines } = setScene(picture, members, "left");
    return {
      marks: marks.map((mark, v) => (members[v] ? mark : { ...mark, size: 1 })),
      lines: lines.map((line) => (line === FAINT ? PLAIN : { ...LEFT, width: 2.6 })),
      tags: y.map(String),
    };
  },
  summary({ edges }, { set }) {
    if (!set.length) return "Your set is empty.";
    const density = densityOf(edges, set);
    return `Your set has ${count(density[0], "edge")} among ${vertices(set.length)}, so its density is ${quotient(density)}.`;
  },
  isComplete: (_, { set }) => set.length > 0,
  legend: ({ y }) => [
    ["left", "in your set"],
    ["gone", "not in your set"],
    ...(y.length ? [/** @type {[string, string]} */ (["full", "value of y"])] : []),
  ],
};

/** @type {Moves} */
const prove = {
  start: ({ edges }) => ({ parts: 2, shares: edges.map(() => 1) }),
  pick({ edges }, { parts, shares }, to, from) {
    const edge = edges.findIndex((ends) => from !== to && ends.includes(from) && ends.includes(to));
    if (edge < 0) return undefined;
    const share = shares[edge] + (edges[edge][0] === to ? 1 : -1);
    return { parts, shares: shares.with(edge, Math.max(0, Math.min(share, parts))) };
  },
  scene(problem, answer) {
    const loads = loadsOf(problem, answer);
    /** @type {number[]} */
    const splits = answer.shares.map((/** @type {number} */ share) => share / answer.parts);
    return {
      marks: loads.map((load) => (load === Math.max(...loads) ? MARKS.full : MARKS.left)),
      lines: splits.map((share) => (share === 1 ? WHOLE.tail : share ? SPLIT : WHOLE.head)),
      splits,
      tags: loads.map((load) => `${load}/${answer.parts}`),
    };
  },
  summary(problem, answer) {
    const loads = loadsOf(problem, answer);
    const most = Math.max(...loads);
    const mostLoaded = upTo(problem.size).filter((v) => loads[v] === most);
    return `The maximum load is ${quotient([most, answer.parts])}, at ${mostLoaded.map(nameOf).join(", ")}.`;
  },
  isComplete: () => true,
  legend: () => [["full", "maximum load"], ["left", "lower load"], ...ORIENTATION_LEGEND],
};

/** @type {Record<string, Moves>} */
export const MOVES = { peel, find: set, prove, round: set, hubs };
