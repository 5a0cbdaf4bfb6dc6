// Peeling in the order that the student chose, in the same data format as greedy's run. There is no
// DOM access.

/** @import { RunData } from "../playing/state.js" */

/**
 * @param {RunData} greedy Its picture must contain the whole graph.
 * @param {number[]} order The vertices removed so far.
 * @returns {RunData}
 */
export function studentRun(greedy, order) {
  const { picture, vertexCount: n, tolerance } = greedy;
  const gone = picture.names.map(() => n);
  order.forEach((vertex, at) => {
    gone[vertex] = at;
  });
  const charged = new Array(n + 1).fill(0);
  picture.tails.forEach((tail, edge) => {
    charged[Math.min(gone[tail], gone[picture.heads[edge]])] += picture.units?.[edge] ?? 1;
  });
  const left = [...charged];
  for (let at = n - 1; at >= 0; at--) left[at] += left[at + 1];
  const stops = [0, ...order.map((_, at) => at + 1)];
  const densities = stops.map((step) => (step < n ? left[step] / ((n - step) * picture.scale) : 0));
  let best = 0;
  const bestSoFar = stops.map((step) => {
    if (densities[step] > densities[best] * (1 + tolerance)) best = step;
    return best;
  });
  return {
    ...greedy,
    tailGone: gone,
    headGone: gone,
    stops,
    removed: [-1, ...order],
    loads: [0, ...order.map((_, at) => charged[at] / picture.scale)],
    weights: stops.map((step) => left[step] / picture.scale),
    densities,
    bestSoFar,
    bestDensities: bestSoFar.map((step) => densities[step]),
    bestStep: best,
  };
}

/**
 * -1 if a < b, 1 if a > b, and 0 if they are equal within the run's tolerance.
 * @param {RunData} run
 * @param {number} a
 * @param {number} b
 */
export function compare({ tolerance }, a, b) {
  return Math.abs(a - b) <= tolerance * Math.max(a, b) ? 0 : Math.sign(a - b);
}
