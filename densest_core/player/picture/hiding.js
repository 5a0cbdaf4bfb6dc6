// A lesson hides the marks that it has yet to define.

import { MARKS } from "./marks.js";

/** @import { Line, Scene } from "./marks.js" */

/** @param {Scene} scene @param {string[]} hidden @param {boolean} directed @returns {Scene} */
export function without(scene, hidden, directed) {
  if (!hidden.length) return scene;
  const [best, charges, ties] = ["best", "charges", "ties"].map((mark) => hidden.includes(mark));
  /** @type {Map<Line, Line>} */
  const plain = new Map();
  for (const line of new Set(scene.lines)) {
    const colour = best && line.colour === "best" ? "edge" : line.colour;
    const tips = charges &&
      !scene.splits && { dot: undefined, arrow: directed ? line.arrow : undefined };
    plain.set(line, { ...line, colour, ...tips });
  }
  return {
    ...scene,
    marks: scene.marks.map((mark) => (best && mark === MARKS.best ? MARKS.gone : mark)),
    lines: scene.lines.map((line) => plain.get(line) ?? line),
    glows: (scene.glow ? scene.glow === "halo" && hidden.includes("optimum") : best)
      ? undefined
      : scene.glows,
    rings: scene.rings?.map((ring) => (ties && ring === "dashed" ? "" : ring)),
  };
}
