// Linking pictures that show the same layout side by side.

/** @import { Network } from "./network.js" */

/**
 * Make pictures of one layout pan, zoom, drag and highlight together.
 * @param {Network[]} networks
 * @param {(vertex: number) => void} [onHover]
 * @returns {(vertex: number) => void} A function that highlights a vertex in all of them.
 */
export function link(networks, onHover = () => {}) {
  let lit = -1;
  const light = (/** @type {number} */ vertex) => {
    if (vertex === lit) return;
    lit = vertex;
    for (const network of networks) network.light(vertex < 0 ? [] : [vertex]);
    onHover(vertex);
  };
  for (const network of networks) {
    network.linked = networks.filter((other) => other !== network);
    network.onHover = light;
  }
  return light;
}
