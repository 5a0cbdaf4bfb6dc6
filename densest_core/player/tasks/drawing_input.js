// The input for the task "Break greedy". It is the Draw page's editor, except that the graph is
// solved in the browser, because a homework page has no server.

import { el } from "../base/dom.js";
import { editor } from "../editor/editor.js";
import { densest, densityOf, outcomes } from "./problems.js";
import { quotient } from "./rules.js";

/** @import { Host } from "../base/view.js" */
/** @import { EditorData } from "../editor/editor.js" */
/** @import { Drawing } from "../editor/sketch.js" */
/** @import { Problem } from "./problems.js" */
/** @import { AnswerInput } from "./selection_input.js" */
/** @typedef {{names: string[], edges: number[][], places: [number, number][]}} Drawn */

/** @param {Problem} problem @param {Drawn} drawn @returns {EditorData} */
function solved({ size }, { names, edges, places }) {
  const [best, [worst, luckiest]] = [densest(names.length, edges), outcomes(names.length, edges)];
  const optimum = quotient(densityOf(edges, best));
  return {
    id: "",
    drawing: {
      names,
      edges: edges.map(([u, v]) => [u, v, 1]),
      places,
      directed: false,
      weighted: false,
    },
    limits: { vertices: size, edges: size * size, name: 20 },
    densest: best.map((v) => names[v]),
    hubs: [],
    authorities: [],
    verdict: names.length
      ? `Optimum: ${optimum}\nGreedy: ${quotient(luckiest)} at best, ${quotient(worst)} at worst`
      : "",
  };
}

/**
 * @param {Problem} problem
 * @param {Drawn | null} stored
 * @param {Host} host
 * @param {(answer: object | null) => void} changed
 * @returns {AnswerInput}
 */
export function drawingInput(problem, stored, host, changed) {
  let answer = stored ?? { names: [], edges: [], places: [] };
  const stage = el("div.dn-plain");
  /** @param {unknown} sent */
  function send(sent) {
    const { names, edges, places } = /** @type {Drawing} */ (sent);
    answer = { names, edges: edges.map(([u, v]) => [u, v]), places };
    view.update?.(solved(problem, answer));
    changed(names.length ? answer : null);
  }
  const view = editor(stage, solved(problem, answer), { ...host, send });
  return {
    stage,
    controls: [],
    buttons: [],
    keys: {},
    answer: () => answer,
    flag() {},
    parts: view.parts,
  };
}
