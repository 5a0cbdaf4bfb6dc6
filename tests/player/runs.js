// Small runs, worked out on paper, in the format that the player receives.

/** A triangle A, B, C with a tail C–D. Greedy removes D, then A, B and C. */
export const kite = {
  picture: { names: [..."ABCD"], tails: [0, 0, 1, 2], heads: [1, 2, 2, 3], scale: 1 },
  vertexCount: 4,
  tolerance: 0,
  tailGone: [1, 2, 3, 0],
  headGone: [1, 2, 3, 0],
  complete: 0,
  stops: [0, 1, 2, 3, 4],
  removed: [-1, 3, 0, 1, 2],
  loads: [0, 1, 2, 1, 0],
  weights: [4, 3, 1, 0, 0],
  densities: [1, 1, 0.5, 0, 0],
  bestSoFar: [0, 0, 0, 0, 0],
  bestDensities: [1, 1, 1, 1, 1],
  bestStep: 0,
  optimum: 1,
};

/** An edge A–B of weight 2.5 beside a lone vertex C, with weights in tenths. */
export const heavyEdge = {
  picture: { names: [..."ABC"], tails: [0], heads: [1], units: [25], scale: 10 },
  vertexCount: 3,
  tolerance: 0,
  tailGone: [1, 2, 0],
  headGone: [1, 2, 0],
  complete: 0,
  stops: [0, 1, 2, 3],
  removed: [-1, 2, 0, 1],
  loads: [0, 0, 2.5, 0],
  weights: [2.5, 2.5, 0, 0],
  densities: [2.5 / 3, 1.25, 0, 0],
  bestSoFar: [0, 1, 1, 1],
  bestDensities: [2.5 / 3, 1.25, 1.25, 1.25],
  bestStep: 1,
  optimum: 1.25,
};

/** The arcs A→B and A→C, at c = 1. B and C leave S; then A and B leave T; then A leaves S. */
export const fork = {
  picture: { names: [..."ABC"], tails: [0, 0], heads: [1, 2], scale: 1, directed: true },
  vertexCount: 3,
  tolerance: 0,
  c: 1,
  ratio: "= 1",
  tailGone: [4, 0, 1],
  headGone: [2, 3, 5],
  complete: 0,
  stops: [0, 1, 2, 3, 4, 5],
  hubsGone: [0, 1, 2, 2, 2, 3],
  removed: [-1, 1, 2, 0, 1, 0],
  loads: [0, 0, 0, 0, 1, 1],
  spared: [0, 0, 0, 2, 2, 1],
  weights: [2, 2, 2, 2, 1, 0],
  densities: [2 / 3, 2 / Math.sqrt(6), 2 / Math.sqrt(3), Math.SQRT2, 1, 0],
  bestSoFar: [0, 1, 2, 3, 3, 3],
  bestDensities: [2 / 3, 2 / Math.sqrt(6), 2 / Math.sqrt(3), Math.SQRT2, Math.SQRT2, Math.SQRT2],
  bestStep: 3,
  optimum: Math.SQRT2,
};
