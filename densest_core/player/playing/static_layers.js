// Finds the parts of a picture that do not change in the steps around the current one, so that they
// can be cached in layers.

import { tipVertexSize } from "../picture/edges.js";

/** @import { Scene, StaticParts } from "../picture/marks.js" */
/** @import { Picture } from "../picture/network.js" */
/** @import { Layout, Script } from "./player.js" */

/**
 * Returns a function that gives the static parts at a step. The run is divided into fixed
 * intervals, so a step is drawn identically however it was reached.
 * @template State
 * @param {Script<State>} script
 * @param {Layout<State>} layout
 * @returns {(step: number) => StaticParts}
 */
export function staticPartsFinder({ steps, stateAt }, { picture, scene }) {
  // Longer intervals have fewer static parts, and shorter ones redraw their layers more often. The
  // square root balances the two costs.
  const length = Math.ceil(Math.sqrt(steps + 1));
  /** @type {{first: number, staticParts: StaticParts} | undefined} */
  let cached;
  return (step) => {
    const first = step - (step % length);
    if (cached?.first !== first) {
      const last = Math.min(first + length - 1, steps);
      cached = {
        first,
        staticParts: unchangedBetween(picture, scene(stateAt(first)), scene(stateAt(last))),
      };
    }
    return cached.staticParts;
  };
}

/** @param {Picture} picture @param {Scene} first @param {Scene} last @returns {StaticParts} */
function unchangedBetween(picture, first, last) {
  /** @param {number} edge @param {"arrow" | "dot"} tip */
  const stays = (edge, tip) =>
    tipVertexSize(picture, first, edge, tip) === tipVertexSize(picture, last, edge, tip);
  return {
    marks: first.marks.map((mark, v) => mark === last.marks[v]),
    glows: first.marks.map((_, v) => first.glows?.[v] === last.glows?.[v]),
    lines: first.lines.map(
      (line, edge) => line === last.lines[edge] && stays(edge, "arrow") && stays(edge, "dot"),
    ),
  };
}
