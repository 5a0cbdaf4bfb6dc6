// The credit and the feedback for an answer, with no DOM access. homework/rules.py marks homework
// by the same rules.py marks by the same rules.

import { count, equals, vertices } from "../base/format.js";
import {
  degreeIn,
  densest,
  densityOf,
  loadsOf,
  nameOf,
  namesOf,
  optimumOf,
  outcomes,
  peelAfter,
  upTo,
  value,
  valueOfY,
} from "./problems.js";

/** @import { Problem, Ratio } from "./problems.js" */
/** @typedef {{credit: number, words: string, move: number}} Verdict `move` is the first wrong move, counted from 1, or 0 if there is none. */

/** @param {string} words @returns {Verdict} */
const right = (words) => ({ credit: 1, words, move: 0 });
/** @param {number} progress @param {string} words @returns {Verdict} */
const partly = (progress, words, move = 0) => ({ credit: Math.max(progress, 0) / 2, words, move });

/** Such as "7/4 = 1.75". @param {Ratio} ratio */
export const quotient = (ratio) => (ratio[1] ? `${ratio.join("/")} ${equals(value(ratio))}` : "0");
/** @param {Problem} problem */
export const ratioC = ({ c }) => (c[1] === 1 ? String(c[0]) : c.join("/"));
/** @param {Problem} problem @param {number} move */
export const roleOf = ({ size }, move) =>
  `${move < size ? "hub" : "authority"} ${nameOf(move % size)}`;

/** The number of moves before the first that greedy could not make. @param {Problem} problem @param {number[]} order */
export function legalMoves(problem, order) {
  const wrong = order.findIndex(
    (move, at) => !peelAfter(problem, order.slice(0, at)).legal.includes(move),
  );
  return wrong < 0 ? order.length : wrong;
}

/** @param {Problem} problem @param {{order: number[], best: number | null}} answer */
function peel(problem, { order, best }) {
  const [n, done] = [problem.size, legalMoves(problem, order)];
  if (done < order.length) {
    const [{ degree, legal }, vertex] = [peelAfter(problem, order.slice(0, done)), order[done]];
    const why = `${nameOf(vertex)} had degree ${degree(vertex)}, but ${nameOf(legal[0])} had the minimum degree, ${degree(legal[0])}`;
    const only = done ? " Count only the edges to vertices that remain." : "";
    return partly(done / n, `Move ${done + 1} is wrong: ${why}.${only}`, done + 1);
  }
  if (done < n)
    return partly(
      done / n,
      `No move is wrong so far. You still have ${vertices(n - done)} to remove.`,
    );
  if (best === null) return partly(1, "Your removal order is valid. Now choose the best step.");
  const densities = order.map((_, step) => densityOf(problem.edges, order.slice(step)));
  const highest = densities.reduce((a, b) => (value(b) > value(a) ? b : a));
  const own = `step ${best} has density ${quotient(densities[best])}`;
  if (value(densities[best]) === value(highest))
    return right(`Your removal order is valid, and ${own}, which is the maximum.`);
  const when = densities.indexOf(highest) < best ? "an earlier" : "a later";
  return partly(
    1,
    `Your removal order is valid, but ${own}, and ${when} step has a higher density.`,
  );
}

/** @param {Problem} problem @param {{order: number[]}} answer */
function hubs(problem, { order }) {
  const done = legalMoves(problem, order);
  const { degree, lowest, sideToPeel, legal, isOver } = peelAfter(problem, order.slice(0, done));
  const progress = done / (2 * problem.size - 1);
  if (done === order.length)
    return isOver
      ? right("Every move follows the greedy rule, and one side is now empty.")
      : partly(
          progress,
          "No move is wrong so far. Continue until no hubs or no authorities remain.",
        );
  const move = order[done];
  const kind = sideToPeel ? "in-degree" : "out-degree";
  const test = `${ratioC(problem)} × ${lowest[0]} ${sideToPeel ? ">" : "≤"} ${lowest[1]}`;
  const why = isOver
    ? "one side was already empty, so peeling was complete"
    : Number(move >= problem.size) === sideToPeel
      ? `${roleOf(problem, move)} had ${kind} ${degree(move)}, but ${roleOf(problem, legal[0])} had the minimum ${kind}, ${lowest[sideToPeel]}`
      : `d_S was ${lowest[0]} and d_T was ${lowest[1]}. Since ${test}, the rule removes ${sideToPeel ? "an authority" : "a hub"}, but you removed ${roleOf(problem, move)}`;
  return partly(progress, `Move ${done + 1} is wrong: ${why}.`, done + 1);
}

/** Feedback that names one vertex to add or remove, if that raises the density. @param {Problem} problem @param {number[]} set */
function improvement({ size, edges }, set) {
  const density = value(densityOf(edges, set));
  const degree = (/** @type {number} */ v) => degreeIn(edges, [...set, v], v);
  const weak = set.find((v) => degree(v) < density);
  if (weak !== undefined)
    return `${nameOf(weak)} has degree ${degree(weak)} in your set, which is below the set's density, so removing it would raise the density.`;
  const strong = upTo(size).find((v) => !set.includes(v) && degree(v) > density);
  if (strong !== undefined)
    return `${nameOf(strong)} has ${count(degree(strong), "edge")} to your set, which is more than the set's density, so adding it would raise the density.`;
  return "Adding or removing one vertex cannot raise the density, so you need to change several at once.";
}

/** @param {Problem} problem @param {{set: number[]}} answer */
function denseSet(problem, answer) {
  const { size, edges, y } = problem;
  const set = [...new Set(answer.set)];
  if (!set.length) return partly(0, "Pick at least one vertex.");
  const [density, whole] = [densityOf(edges, set), edges.length / size];
  const target = y.length ? valueOfY(problem) : optimumOf(size, edges);
  const own = `Your set has density ${quotient(density)}`;
  if (value(density) >= value(target))
    return right(
      y.length
        ? `${own}, which is at least the objective value, ${quotient(target)}.`
        : `${own}, which is the optimum.`,
    );
  const short = y.length
    ? `which is below the objective value, ${quotient(target)}`
    : "but a denser set exists";
  const progress = (value(density) - whole) / (value(target) - whole);
  return partly(progress, `${own}, ${short}. ${improvement(problem, set)}`);
}

/**
 * A shortest path in the residual graph from `start` to a vertex whose load is at least two parts
 * lower, or an empty list if there is none.
 * @param {Problem} problem
 * @param {{parts: number, shares: number[]}} orientation
 * @param {number} start
 */
export function augmentingPath(problem, orientation, start) {
  const loads = loadsOf(problem, orientation);
  const paths = new Map([[start, [start]]]);
  for (const [vertex, path] of paths) {
    if (loads[vertex] < loads[start] - 1) return path;
    problem.edges.forEach(([u, v], edge) => {
      const carried =
        u === vertex ? orientation.shares[edge] : orientation.parts - orientation.shares[edge];
      const other = u === vertex ? v : v === vertex ? u : -1;
      if (other >= 0 && carried && !paths.has(other)) paths.set(other, [...path, other]);
    });
  }
  return [];
}

/** @param {Problem} problem @param {{parts: number, shares: number[]}} answer */
function prove(problem, answer) {
  const { size, edges } = problem;
  const [loads, optimum] = [loadsOf(problem, answer), optimumOf(size, edges)];
  const mostLoaded = loads.indexOf(Math.max(...loads));
  /** @type {Ratio} */
  const highest = [loads[mostLoaded], answer.parts];
  if (value(highest) === value(optimum))
    return right(
      `The maximum load is ${quotient(highest)}, so no subgraph is denser than that. The set {${namesOf(densest(size, edges))}} has exactly that density.`,
    );
  const byHalves = Math.max(...upTo(size).map((v) => degreeIn(edges, upTo(size), v))) / 2;
  const path = augmentingPath(problem, answer, mostLoaded);
  const advice = path.length
    ? `Move one part along the augmenting path ${path.map(nameOf).join(" → ")}.`
    : `With ${count(answer.parts, "part")} per edge, no augmenting path can lower that load, so choose another number of parts.`;
  const progress = (byHalves - value(highest)) / (byHalves - value(optimum));
  return partly(
    progress,
    `${nameOf(mostLoaded)} has load ${quotient(highest)}, which is above the optimum. ${advice}`,
  );
}

/** @param {Problem} problem @param {{names: string[], edges: number[][]}} answer */
function breakGreedy({ size }, { names, edges }) {
  const n = names.length;
  if (n > size) return partly(0, `Your graph has ${vertices(n)}, and the limit is ${size}.`);
  const [optimum, [worst, best]] = [optimumOf(n, edges), outcomes(n, edges)];
  if (value(best) < value(optimum))
    return right(
      `However ties are broken, greedy reaches at most ${quotient(best)}, while the optimum is ${quotient(optimum)}.`,
    );
  if (value(worst) < value(optimum))
    return partly(
      1,
      `With the worst tie-breaking greedy reaches only ${quotient(worst)}, but with the best it finds the optimum, ${quotient(optimum)}.`,
    );
  return partly(0, `Greedy finds the optimum, ${quotient(optimum)}, no matter how it breaks ties.`);
}

/** @type {Record<string, (problem: Problem, answer: any) => Verdict>} */
const RULES = { peel, find: denseSet, prove, round: denseSet, hubs, break: breakGreedy };

/** @param {Problem} problem @param {object} answer */
export const judge = (problem, answer) => RULES[problem.kind](problem, answer);
