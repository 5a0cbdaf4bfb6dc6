// The statement, instructions and hint of each task, with no DOM access.

import { count } from "../base/format.js";
import { densest, nameOf, optimumOf, peelAfter, upTo, valueOfY } from "./problems.js";
import { legalMoves, quotient, ratioC } from "./rules.js";

/** @import { Problem } from "./problems.js" */

/**
 * @typedef {object} Statement
 * @property {string} title
 * @property {(problem: Problem) => string} text
 * @property {string} instructions
 * @property {(problem: Problem, answer: any) => string} hint
 */

const PICK_A_SET = "To add a vertex to your set or remove it, click it or type its letter.";

/**
 * Make a hint that points out the first wrong move, or else calls `about` for the next move.
 * @param {(now: ReturnType<typeof peelAfter>, problem: Problem) => string} about
 */
function onNextMove(about) {
  return (/** @type {Problem} */ problem, /** @type {{order: number[]}} */ { order }) => {
    const done = legalMoves(problem, order);
    return done < order.length
      ? `Move ${done + 1} is wrong. Undo it and any later moves.`
      : about(peelAfter(problem, order), problem);
  };
}

/** @type {Record<string, Statement>} */
export const STATEMENTS = {
  peel: {
    title: "Peel",
    text: () =>
      "Remove the vertices one at a time as greedy does, always choosing a vertex of minimum degree in the remaining graph. Then choose the best step, which is the one that leaves the densest graph.",
    instructions:
      "To remove a vertex, click it or type its letter. When none remain, choose the best step below, or click the vertex that you removed at that step.",
    hint: onNextMove(({ isOver, lowest, legal }) =>
      isOver
        ? "For each step, divide the number of remaining edges by the number of remaining vertices. A removal raises the density whenever the degree of the removed vertex is below the current density."
        : `The minimum degree is now ${lowest[0]}, and ${count(legal.length, "vertex has", "vertices have")} that degree.`,
    ),
  },
  find: {
    title: "Find",
    text: () =>
      "Pick the vertices of a densest subgraph: a set S that maximises the density |E(S)| / |S|.",
    instructions: PICK_A_SET,
    hint({ size, edges }, { set }) {
      const best = densest(size, edges);
      const [stray, missing] = [
        upTo(size).find((v) => set.includes(v) && !best.includes(v)),
        best.find((v) => !set.includes(v)),
      ];
      const start = `The largest densest subgraph has ${best.length} vertices.`;
      if (stray !== undefined) return `${start} ${nameOf(stray)} is not among them.`;
      return missing === undefined ? start : `${start} ${nameOf(missing)} is among them.`;
    },
  },
  prove: {
    title: "Prove",
    text: () =>
      "Find a fractional orientation whose maximum load equals the optimum, by splitting each edge between its endpoints. By weak duality, no subgraph is denser than that load.",
    instructions:
      "Each edge is divided into equal parts, which you assign to its endpoints. First set Parts per edge; this graph needs more than two. Click an edge near an endpoint to assign one more part to that endpoint. Or click or type a vertex and then a neighbour, to move one part to the neighbour.",
    hint({ size, edges }) {
      const [inside, members] = optimumOf(size, edges);
      const parts = upTo(members + 1).find((q) => q && (q * inside) % members === 0) ?? 1;
      return `The optimum is ${(parts * inside) / members}/${parts}, so split each edge into ${parts} parts. If an edge has only one endpoint in the densest subgraph, assign all of it to the other endpoint.`;
    },
  },
  round: {
    title: "Round",
    text: (problem) =>
      `Each vertex has a value y, shown in units of 1/${valueOfY(problem)[1]}. Each edge has x equal to the smaller y of its endpoints, so the LP's objective value is ${quotient(valueOfY(problem))}. Round this solution: pick a set that is at least that dense.`,
    instructions: PICK_A_SET,
    hint: () =>
      "For each threshold r, try the level set: the vertices whose y is at least r. The objective value is a weighted average of the densities of these sets, so at least one of them is dense enough.",
  },
  hubs: {
    title: "Hubs and authorities",
    text: (problem) =>
      `Run greedy with the size ratio c = ${ratioC(problem)} until no hubs or no authorities remain. In the remaining graph, let d_S be the minimum out-degree of a hub, and d_T the minimum in-degree of an authority. If c × d_S ≤ d_T, remove a hub of out-degree d_S. Otherwise remove an authority of in-degree d_T.`,
    instructions:
      "Click a hub or an authority to remove it. On the keyboard, a letter removes that hub, and Shift with the letter removes that authority.",
    hint: onNextMove(({ isOver, lowest }, problem) =>
      isOver
        ? "One side is empty, so peeling is complete."
        : `Now d_S is ${lowest[0]} and d_T is ${lowest[1]}. Compare ${ratioC(problem)} × ${lowest[0]} with ${lowest[1]}.`,
    ),
  },
  break: {
    title: "Break greedy",
    text: ({ size }) =>
      `Draw a graph of at most ${size} vertices on which greedy misses the optimum, no matter how it breaks ties.`,
    instructions:
      "Click in the picture to draw, or type the endpoints of each edge into From and To.",
    hint: () =>
      "Force greedy to remove a member of the densest subgraph early. Draw a dense component that has some vertices of low degree, and a sparser component whose minimum degree is higher.",
  },
};
