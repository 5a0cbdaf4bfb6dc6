// The graph being edited and its undo history, with no DOM access. An edit either adds one entry to
// the history, or throws `InvalidEdit` and changes nothing.

/**
 * @typedef {object} Drawing As in datasets/drawing.py.
 * @property {string[]} names
 * @property {[number, number, number][]} edges
 * @property {boolean} directed
 * @property {boolean} weighted
 * @property {[number, number][]} places
 *
 * @typedef {{vertices: number, edges: number, name: number}} Limits
 */

export class InvalidEdit extends Error {}

export class Sketch {
  /** @type {Drawing[]} */
  past = [];
  /** @type {Drawing[]} */
  future = [];

  /** @param {Drawing} drawing @param {Limits} limits */
  constructor(drawing, limits) {
    this.now = drawing;
    this.limits = limits;
  }

  undo() {
    this.#restore(this.past, this.future);
  }

  redo() {
    this.#restore(this.future, this.past);
  }

  clear() {
    this.#edit((next) => Object.assign(next, { names: [], edges: [], places: [] }));
  }

  /** @param {string} name If it is empty, the next unused name is chosen. @param {[number, number]} [place] */
  addVertex(name, place) {
    this.#edit((next) => this.#add(next, name, place));
  }

  /** @param {number} vertex @param {string} name */
  rename(vertex, name) {
    this.#edit((next) => {
      next.names[vertex] = "";
      next.names[vertex] = this.#checked(next, name);
    });
  }

  /** @param {number} vertex @param {[number, number]} place */
  move(vertex, place) {
    this.#edit((next) => next.places.splice(vertex, 1, place));
  }

  /** @param {number} vertex */
  deleteVertex(vertex) {
    const shift = (/** @type {number} */ v) => v - Number(v > vertex);
    this.#edit((next) => {
      next.names.splice(vertex, 1);
      next.places.splice(vertex, 1);
      const kept = next.edges.filter(([u, v]) => u !== vertex && v !== vertex);
      next.edges = kept.map(([u, v, weight]) => [shift(u), shift(v), weight]);
    });
  }

  /** Endpoints that do not exist yet are added. @param {string} from @param {string} to */
  addEdge(from, to) {
    this.#edit((next) => {
      const [u, v] = [from, to].map((name) => {
        if (!name.trim()) throw new InvalidEdit("Enter both endpoints of the edge.");
        const found = [name, name.trim()]
          .map((one) => next.names.indexOf(one))
          .find((at) => at >= 0);
        return found ?? this.#add(next, name);
      });
      if (u === v) throw new InvalidEdit("An edge needs two different endpoints.");
      if (next.edges.length >= this.limits.edges)
        throw new InvalidEdit(`A drawing can have at most ${this.limits.edges} edges.`);
      if (find(next, u, v) >= 0) throw new InvalidEdit("That edge already exists.");
      next.edges.push([u, v, 1]);
    });
  }

  /** @param {number} edge */
  deleteEdge(edge) {
    this.#edit((next) => next.edges.splice(edge, 1));
  }

  /** @param {number} edge */
  reverse(edge) {
    const [u, v, weight] = this.now.edges[edge];
    if (find(this.now, v, u) >= 0) throw new InvalidEdit("The opposite arc already exists.");
    this.#edit((next) => next.edges.splice(edge, 1, [v, u, weight]));
  }

  /** @param {number} edge @param {string} text */
  setWeight(edge, text) {
    const weight = Number(text.trim() || Number.NaN);
    if (weight !== 0 && !(weight >= 1e-100 && weight <= 1e100))
      throw new InvalidEdit(`'${text}' is not a weight. Enter a nonnegative number, such as 2.5.`);
    this.#edit((next) => next.edges[edge].splice(2, 1, weight));
  }

  /** @param {boolean} weighted */
  setWeighted(weighted) {
    this.#edit((next) => Object.assign(next, { weighted }));
  }

  /** In an undirected graph, opposite arcs merge and their weights are summed. @param {boolean} directed */
  setDirected(directed) {
    this.#edit((next) => {
      const arcs = next.edges.splice(0);
      next.directed = directed;
      for (const arc of arcs.filter(([u, v]) => directed || u !== v)) {
        const twin = next.edges[find(next, arc[0], arc[1])];
        if (!twin) next.edges.push(arc);
        else if (next.weighted) twin[2] = Number((twin[2] + arc[2]).toPrecision(15));
      }
    });
  }

  /** @param {(next: Drawing) => unknown} change */
  #edit(change) {
    const next = structuredClone(this.now);
    change(next);
    this.past = [...this.past.slice(-499), this.now];
    [this.now, this.future] = [next, []];
  }

  /** @param {Drawing[]} from @param {Drawing[]} to */
  #restore(from, to) {
    const drawing = from.pop();
    if (!drawing) return;
    to.push(this.now);
    this.now = drawing;
  }

  /** @param {Drawing} next @param {string} name @param {[number, number]} [place] */
  #add(next, name, place = freePlace(next)) {
    if (next.names.length >= this.limits.vertices)
      throw new InvalidEdit(`A drawing can have at most ${this.limits.vertices} vertices.`);
    next.places.push(place);
    return next.names.push(this.#checked(next, name.trim() || freeName(next))) - 1;
  }

  /** @param {Drawing} next @param {string} text */
  #checked({ names }, text) {
    const name = text.replace(/[\p{Cc}\p{Cs}]/gu, " ").trim();
    if (!name || [...name].length > this.limits.name)
      throw new InvalidEdit(`A name must have from 1 to ${this.limits.name} characters.`);
    if (names.includes(name)) throw new InvalidEdit(`A vertex named '${name}' already exists.`);
    return name;
  }
}

/** @param {Drawing} drawing @param {number} u @param {number} v */
function find({ edges, directed }, u, v) {
  return edges.findIndex(([a, b]) => (a === u && b === v) || (!directed && a === v && b === u));
}

/** An unused letter, or a number if all names are numbers or no letter is left. @param {Drawing} drawing */
function freeName({ names }) {
  const letters =
    names.length && names.every((name) => /^\d+$/.test(name))
      ? []
      : [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const numbers = [...names, ""].map((_, at) => String(at + 1));
  return [...letters, ...numbers].find((name) => !names.includes(name)) ?? "";
}

/** The first free position on a spiral around the centre. @param {Drawing} drawing @returns {[number, number]} */
function freePlace({ places }) {
  const [x, y] = [0, 1].map(
    (axis) => places.reduce((sum, place) => sum + place[axis], 0) / (places.length || 1),
  );
  for (let turn = 0; ; turn++) {
    const reach = 0.6 * Math.sqrt(turn);
    const [a, b] = [x + reach * 1.4 * Math.cos(turn * 2.4), y + reach * Math.sin(turn * 2.4)].map(
      (value) => Number(value.toFixed(2)),
    );
    if (places.every(([c, d]) => Math.hypot(a - c, b - d) >= 1.2)) return [a, b];
  }
}
