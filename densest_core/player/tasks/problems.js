// Calculations on a problem's graph, with no DOM access. The graphs are small enough that the
// optimum is found by brute force.

/**
 * @typedef {object} Problem Made by homework/generation.py.
 * @property {string} kind
 * @property {number} size The number of vertices, or the limit if the student draws the graph.
 * @property {[number, number][]} edges
 * @property {number[]} y Integers. Divided by their sum, they are the LP's variables y.
 * @property {[number, number]} c The numerator and denominator of the size ratio.
 *
 * @typedef {[numerator: number, denominator: number]} Ratio A fraction of small integers.
 *   Equal fractions give equal floats when divided, so their values can be compared exactly.
 */

/** @param {number} n */
export const upTo = (n) => [...Array(n).keys()];
/** @param {number} vertex */
export const nameOf = (vertex) => String.fromCharCode(65 + vertex);
/** @param {number[]} vertices */
export const namesOf = (vertices) => vertices.map(nameOf).join(", ");
/** @param {number[]} numbers */
export const sum = (numbers) => numbers.reduce((all, one) => all + one, 0);
/** @param {Ratio} ratio */
export const value = ([numerator, denominator]) => numerator / (denominator || 1);

/** @param {number[][]} edges @param {number[]} members @returns {Ratio} */
export function densityOf(edges, members) {
  return [edges.filter((edge) => edge.every((v) => members.includes(v))).length, members.length];
}

/** @param {number[][]} edges @param {number[]} left @param {number} vertex */
export function degreeIn(edges, left, vertex) {
  return edges.filter((edge) => edge.includes(vertex) && edge.every((v) => left.includes(v)))
    .length;
}

/** The LP's objective value at y. @param {Problem} problem @returns {Ratio} */
export const valueOfY = ({ edges, y }) => [
  sum(edges.map(([u, v]) => Math.min(y[u], y[v]))),
  sum(y),
];

/**
 * Tables of the size and density of every vertex set. A set is represented as a bit mask.
 * @param {number} n
 * @param {number[][]} edges
 */
function allSets(n, edges) {
  const [inside, sizes] = [new Uint8Array(2 ** n), new Uint8Array(2 ** n)];
  const neighbours = upTo(n).map(() => 0);
  for (const [u, v] of edges)
    [neighbours[u], neighbours[v]] = [neighbours[u] | (1 << v), neighbours[v] | (1 << u)];
  for (let set = 1; set < 2 ** n; set++) {
    const last = 31 - Math.clz32(set);
    const rest = set ^ (1 << last);
    [sizes[set], inside[set]] = [sizes[rest] + 1, inside[rest] + sizes[rest & neighbours[last]]];
  }
  return {
    neighbours,
    sizes,
    density: (/** @type {number} */ set) => /** @type {Ratio} */ ([inside[set], sizes[set]]),
  };
}

/** The vertices of the largest densest subgraph. @param {number} n @param {number[][]} edges */
export function densest(n, edges) {
  const { density } = allSets(n, edges);
  let best = 0;
  for (let set = 1; set < 2 ** n; set++)
    if (value(density(set)) >= value(density(best))) best = set;
  return upTo(n).filter((v) => best & (1 << v));
}

/** @param {number} n @param {number[][]} edges */
export const optimumOf = (n, edges) => densityOf(edges, densest(n, edges));

/**
 * The lowest and the highest density that greedy can return, over all ways of breaking ties.
 * @param {number} n
 * @param {number[][]} edges
 * @returns {Ratio[]}
 */
export function outcomes(n, edges) {
  const { neighbours, sizes, density } = allSets(n, edges);
  const rising = (/** @type {Ratio} */ a, /** @type {Ratio} */ b) => value(a) - value(b);
  /** @type {Map<number, Ratio[]>} */
  const known = new Map([[0, [density(0), density(0)]]]);
  /** @param {number} set @returns {Ratio[]} */
  function from(set) {
    const found = known.get(set);
    if (found) return found;
    const left = upTo(n).filter((v) => set & (1 << v));
    const least = Math.min(...left.map((v) => sizes[set & neighbours[v]]));
    const later = left
      .filter((v) => sizes[set & neighbours[v]] === least)
      .map((v) => from(set ^ (1 << v)));
    const [worsts, bests] = [0, 1].map((end) => later.map((one) => one[end]).sort(rising));
    const ends = [worsts[0], bests[bests.length - 1]];
    known.set(
      set,
      ends.map((end) => (rising(end, density(set)) > 0 ? end : density(set))),
    );
    return from(set);
  }
  return from(2 ** n - 1);
}

/**
 * The load of each vertex, in units of 1/parts. Each edge is split into `parts` equal parts, of
 * which `shares[edge]` are assigned to its first endpoint and the rest to its second.
 * @param {Problem} problem
 * @param {{parts: number, shares: number[]}} orientation
 */
export function loadsOf({ size, edges }, { parts, shares }) {
  const loads = upTo(size).map(() => 0);
  edges.forEach(([u, v], edge) => {
    loads[u] += shares[edge];
    loads[v] += parts - shares[edge];
  });
  return loads;
}

/**
 * The state of peeling after the given moves, and the moves that greedy may make next. In the
 * directed task, move v removes the hub v, and move size + v removes the authority v.
 * @param {Problem} problem
 * @param {number[]} order
 */
export function peelAfter({ kind, size, edges, c }, order) {
  const directed = kind === "hubs";
  const links = edges.map(([u, v]) => [u, directed ? size + v : v]);
  const left = upTo(directed ? 2 * size : size).filter((v) => !order.includes(v));
  const degree = (/** @type {number} */ v) => degreeIn(links, left, v);
  const sides = directed ? [left.filter((v) => v < size), left.filter((v) => v >= size)] : [left];
  const lowest = sides.map((side) => Math.min(...side.map(degree)));
  const sideToPeel = directed && c[0] * lowest[0] > c[1] * lowest[1] ? 1 : 0;
  const isOver = sides.some((side) => !side.length);
  const legal = isOver ? [] : sides[sideToPeel].filter((v) => degree(v) === lowest[sideToPeel]);
  return { links, left, degree, sides, lowest, sideToPeel, legal, isOver };
}
