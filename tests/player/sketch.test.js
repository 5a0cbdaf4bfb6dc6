import assert from "node:assert/strict";
import { test } from "node:test";
import { InvalidEdit, Sketch } from "../../densest_core/player/editor/sketch.js";

function sketchOf(pairs, directed = false) {
  const start = { names: ["A"], edges: [], places: [[0, 0]], directed, weighted: false };
  const sketch = new Sketch(start, { vertices: 4, edges: 4, name: 5 });
  for (const [from, to] of pairs) sketch.addEdge(from, to);
  return sketch;
}

const edgesOf = ({ now }) => now.edges.map(([u, v, w]) => `${now.names[u]}${now.names[v]}${w}`);

test("an edge with new endpoints is one edit, which can be undone and redone", () => {
  const sketch = sketchOf(["AB", "CD"]);
  sketch.undo();
  assert.deepEqual([sketch.now.names, edgesOf(sketch)], [["A", "B"], ["AB1"]]);
  sketch.redo();
  assert.deepEqual(edgesOf(sketch), ["AB1", "CD1"]);
});

test("a new edit forgets what was undone", () => {
  const sketch = sketchOf(["AB", "BC"]);
  sketch.undo();
  sketch.addEdge("A", "D");
  sketch.redo();
  assert.deepEqual(edgesOf(sketch), ["AB1", "AD1"]);
});

test("deleting a vertex deletes its edges, and the others keep their endpoints", () => {
  const sketch = sketchOf(["AB", "BC", "CD", "DA"]);
  sketch.deleteVertex(1);
  assert.deepEqual([edgesOf(sketch), sketch.now.places.length], [["CD1", "DA1"], 3]);
});

test("a refused edit names its cause and changes nothing", () => {
  const refusals = [
    [(sketch) => sketch.addEdge("B", "A"), /That edge already exists/],
    [(sketch) => sketch.addEdge("A", "A"), /two different endpoints/],
    [(sketch) => sketch.addEdge("D", "E"), /at most 4 vertices/],
    [(sketch) => sketch.rename(0, "B"), /vertex named 'B' already exists/],
    [(sketch) => sketch.rename(0, "Valjean"), /1 to 5 characters/],
    [(sketch) => sketch.setWeight(0, "-1"), /not a weight/],
    [(sketch) => sketch.setWeight(0, " "), /not a weight/],
  ];
  for (const [edit, cause] of refusals) {
    const sketch = sketchOf(["AB", "BC"]);
    assert.throws(
      () => edit(sketch),
      (error) => error instanceof InvalidEdit && cause.test(error.message),
    );
    assert.deepEqual(sketch, sketchOf(["AB", "BC"]));
  }
});

test("without direction, opposite arcs become one edge whose weight is their sum", () => {
  const sketch = sketchOf(["AB", "BA", "BC"], true);
  sketch.setWeighted(true);
  sketch.setWeight(0, "0.1");
  sketch.setWeight(1, "0.2");
  sketch.setDirected(false);
  assert.deepEqual(edgesOf(sketch), ["AB0.3", "BC1"]);
});

test("a vertex with no name or place is given a free one of each", () => {
  const sketch = sketchOf(["AC"]);
  sketch.addVertex("");
  assert.deepEqual(sketch.now.names, ["A", "C", "B"]);
  const [x, y] = sketch.now.places.at(-1);
  assert.ok(sketch.now.places.slice(0, -1).every(([a, b]) => Math.hypot(x - a, y - b) >= 1.2));
});
