// The two-column layout of a directed graph. Each vertex is drawn as two nodes: a hub on the left
// and an authority on the right.

/** @import { Picture } from "./network.js" */

/**
 * @param {Picture} picture
 * @param {number[][]} orders The vertices of each column, from the top.
 * @returns {{picture: Picture, vertexOf: number[]}}
 */
export function inColumns(picture, orders) {
  const n = picture.names.length;
  const vertexOf = orders.flat();
  const [hubNode, authorityNode] = orders.map(
    (order, side) => new Map(order.map((v, row) => [v, side * n + row])),
  );
  const columns = vertexOf.map((_, node) => (node < n ? -1 : 1));
  return {
    vertexOf,
    picture: {
      ...picture,
      names: vertexOf.map((v) => picture.names[v]),
      vertices: vertexOf.map((v) => picture.vertices[v]),
      importance: vertexOf.map((_, node) => node % n),
      attributes: picture.attributes.map((one) => ({
        ...one,
        kinds: vertexOf.map((v) => one.kinds[v]),
        texts: vertexOf.map((v) => one.texts[v]),
      })),
      sides: null,
      x: columns,
      // If there are too many rows to read, a logarithmic scale gives the top ones more space.
      y: vertexOf.map((_, node) =>
        n <= 40 ? node % n : (40 * Math.log1p((node % n) / 9)) / Math.log1p(n / 9),
      ),
      tails: picture.tails.map((v) => hubNode.get(v) ?? 0),
      heads: picture.heads.map((v) => authorityNode.get(v) ?? 0),
      columns,
    },
  };
}
