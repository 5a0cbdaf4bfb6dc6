// Highlights that a lesson adds to a picture: the vertices and edges that a term of a proof counts,
// and the vertices that a student has selected.

/** @import { Focus } from "../base/view.js" */
/** @import { Frame } from "./paint.js" */

/**
 * The drawn nodes that belong to a focus. In the two-column layout, its tails match only the left
 * column and its heads only the right.
 * @param {Frame["picture"]} picture
 * @param {Focus} focus
 */
export function nodesOf({ vertices, columns }, focus) {
  const [tails, heads] = [new Set(focus.tails), new Set(focus.heads)];
  return [...vertices.keys()].filter(
    (node) =>
      (columns?.[node] !== 1 && tails.has(vertices[node])) ||
      (columns?.[node] !== -1 && heads.has(vertices[node])),
  );
}

/**
 * Fade everything, and draw these edges boldly. The vertices go on top.
 * @param {Frame} frame
 * @param {Focus} focus
 */
export function paintLitEdges({ context, palette, picture, x, y, width, height }, { edges }) {
  context.fillStyle = `${palette.panel}c0`;
  context.fillRect(0, 0, width, height);
  context.strokeStyle = palette.ink;
  context.lineWidth = edges.length > 200 ? 1 : 2.4;
  for (const edge of edges) {
    const [u, v] = [picture.tails[edge], picture.heads[edge]];
    context.beginPath();
    context.moveTo(x[u], y[u]);
    context.lineTo(x[v], y[v]);
    context.stroke();
  }
}

/** @param {Frame} frame */
export function paintExtraRings(frame) {
  const { picture, palette, focus, chosen = [] } = frame;
  if (focus) paintRingsAround(frame, nodesOf(picture, focus), palette.ink);
  paintRingsAround(frame, chosen, palette.now);
}

/** @param {Frame} frame @param {number[]} nodes @param {string} colour */
export function paintRingsAround({ context, x, y, radius }, nodes, colour) {
  context.strokeStyle = colour;
  context.lineWidth = Math.min(2.5, 1 + radius / 4);
  for (const v of nodes) {
    context.beginPath();
    context.arc(x[v], y[v], radius * 1.3 + Math.min(4, radius / 2), 0, 2 * Math.PI);
    context.stroke();
  }
}
