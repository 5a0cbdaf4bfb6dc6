// Which parts of the picture stay as they are through the steps round the present one.

import { sizeUnder } from "../picture/edges.js";

/** @import { Scene, Steady } from "../picture/marks.js" */
/** @import { Picture } from "../picture/network.js" */
/** @import { Layout, Script } from "./player.js" */

/**
 * The run is cut into stretches at fixed steps, so a step looks the same however it was reached.
 * @template State
 * @param {Script<State>} script
 * @param {Layout<State>} layout
 * @returns {(step: number) => Steady}
 */
export function steadiness({ steps, stateAt }, { picture, scene }) {
  // More changes within a longer stretch, and a shorter one has its layers drawn more often.
  const length = Math.ceil(Math.sqrt(steps + 1));
  /** @type {{first: number, steady: Steady} | undefined} */
  let known;
  return (step) => {
    const first = step - (step % length);
    if (known?.first !== first) {
      const last = Math.min(first + length - 1, steps);
      known = { first, steady: alike(picture, scene(stateAt(first)), scene(stateAt(last))) };
    }
    return known.steady;
  };
}

/** @param {Picture} picture @param {Scene} first @param {Scene} last @returns {Steady} */
function alike(picture, first, last) {
  /** @param {number} edge @param {"arrow" | "dot"} tip */
  const stays = (edge, tip) =>
    sizeUnder(picture, first, edge, tip) === sizeUnder(picture, last, edge, tip);
  return {
    marks: first.marks.map((mark, v) => mark === last.marks[v]),
    glows: first.marks.map((_, v) => first.glows?.[v] === last.glows?.[v]),
    lines: first.lines.map(
      (line, edge) => line === last.lines[edge] && stays(edge, "arrow") && stays(edge, "dot"),
    ),
  };
}
