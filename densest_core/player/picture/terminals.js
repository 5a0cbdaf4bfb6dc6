// A graph with the source and the sink of Goldberg's network.

import { solid } from "./marks.js";

/** @import { Picture } from "./network.js" */

export const TERMINAL = solid("ink", "square", 1.05);

/**
 * The source and the sink become the last two vertices. After the graph's edges come the arcs from
 * the source, in the order of the vertices, and then the arcs to the sink.
 * @param {Picture} picture
 * @returns {Picture}
 */
export function withTerminals(picture) {
  const n = picture.names.length;
  const originals = [...picture.names.keys()];
  const [left, right] = [Math.min(...picture.x), Math.max(...picture.x)];
  const [top, bottom] = [Math.min(...picture.y), Math.max(...picture.y)];
  // The terminals are placed beside the longer sides of the layout, where their arcs fan out most
  // widely.
  const gap = 0.9 + 0.18 * Math.min(right - left, bottom - top);
  const isWide = right - left >= bottom - top;
  const x = isWide ? Array(2).fill((left + right) / 2) : [left - gap, right + gap];
  const y = isWide ? [top - gap, bottom + gap] : Array(2).fill((top + bottom) / 2);
  return {
    ...picture,
    names: [...picture.names, "s", "t"],
    vertices: [...picture.vertices, -1, -2],
    importance: [...picture.importance, -1, -1],
    rows: [...picture.rows, n, n + 1],
    x: [...picture.x, ...x],
    y: [...picture.y, ...y],
    tails: [...picture.tails, ...originals.map(() => n), ...originals],
    heads: [...picture.heads, ...originals, ...originals.map(() => n + 1)],
    units: null,
    sides: null,
    attributes: picture.attributes.map((one) => ({
      ...one,
      kinds: [...one.kinds, one.coloured, one.coloured],
      texts: [...one.texts, "", ""],
    })),
  };
}
