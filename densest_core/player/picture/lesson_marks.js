// How a lesson changes a scene: it hides the marks that it has not yet explained, and adds its own.

import { MARKS } from "./marks.js";

/** @import { Cue } from "../base/view.js" */
/** @import { Line, Scene } from "./marks.js" */
/** @import { Picture } from "./network.js" */

/** @param {Scene} scene @param {string[]} hidden @param {boolean} directed @returns {Scene} */
export function withoutHiddenMarks(scene, hidden, directed) {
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

/**
 * A scene with a lesson's marked set and labels. In two columns, a pair's hubs are marked only on
 * the left and its authorities only on the right. The arcs of a pair are drawn boldly.
 * @param {Scene} scene
 * @param {{picture: Picture, vertexOf: number[]}} layout
 * @param {Cue} cue
 * @returns {Scene}
 */
export function annotated(scene, { picture, vertexOf }, { highlight, tags }) {
  const labelled = tags.length ? { ...scene, tags: vertexOf.map((v) => tags[v] ?? "") } : scene;
  if (!highlight) return labelled;
  const { members, sides } = highlight;
  const [hubs, authorities] = sides.length && picture.directed ? sides : [members, members];
  const glows = vertexOf.map((v, node) => {
    const column = picture.columns?.[node];
    return Boolean((column !== 1 && hubs[v]) || (column !== -1 && authorities[v]));
  });
  /** @type {Map<Line, Line>} */
  const bold = new Map();
  const lines = scene.lines.map((line, arc) => {
    const [from, to] = [vertexOf[picture.tails[arc]], vertexOf[picture.heads[arc]]];
    if (hubs === members || !hubs[from] || !authorities[to]) return line;
    if (!bold.has(line)) bold.set(line, { ...line, colour: "optimum", layer: 2, width: 1.6 });
    return bold.get(line) ?? line;
  });
  return { ...labelled, glows, glow: "halo", lines };
}
