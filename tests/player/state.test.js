import assert from "node:assert/strict";
import { test } from "node:test";
import { buckets, edgeRemoval, stateAt } from "../../densest_core/player/playing/state.js";
import { fork, heavyEdge, kite } from "./runs.js";

const states = (run) => run.stops.map((_, step) => stateAt(run, step));

test("degrees count only the edges that are left", () => {
  assert.deepEqual(
    states(kite).map((state) => state.tailDegrees),
    [
      [2, 2, 3, 1],
      [2, 2, 2, 0],
      [0, 1, 1, 0],
      [0, 0, 0, 0],
      [0, 0, 0, 0],
    ],
  );
});

test("weighted degrees are in the file's own unit", () => {
  assert.deepEqual(stateAt(heavyEdge, 1).tailDegrees, [2.5, 2.5, 0]);
});

test("ties are the other vertices whose degree was as low", () => {
  assert.deepEqual(stateAt(kite, 2).tied, [false, true, true, false]);
  assert.deepEqual(
    states(kite).map((state) => state.ties),
    [0, 0, 2, 1, 0],
  );
});

test("each edge is charged to the endpoint removed first, and the charges are the loads", () => {
  for (const run of [kite, fork]) {
    const charges = run.stops.map(() => 0);
    for (const edge of run.picture.tails.keys()) charges[edgeRemoval(run, edge)[0] + 1]++;
    assert.deepEqual(charges, run.loads);
  }
  assert.deepEqual(edgeRemoval(kite, 3), [0, "head"]);
  assert.deepEqual(edgeRemoval(fork, 1), [4, "tail"]);
});

test("a directed vertex leaves each side separately", () => {
  assert.deepEqual(
    states(fork).map((state) => state.asTail),
    [true, true, true, false, false, true],
  );
  const { tailDegrees, headDegrees } = stateAt(fork, 4);
  assert.deepEqual([...tailDegrees, ...headDegrees], [1, 0, 0, 0, 0, 1]);
});

test("only a step that beats the best is an improvement, and only the last is finished", () => {
  const flags = states(heavyEdge).map(({ improved, finished }) => [improved, finished]);
  assert.deepEqual(flags, [
    [false, false],
    [true, false],
    [false, false],
    [false, true],
  ]);
});

test("degrees are not known while some of the edges left are not drawn", () => {
  const known = states({ ...kite, complete: 2 }).map((state) => state.degreesKnown);
  assert.deepEqual(known, [false, false, true, true, true]);
});

test("buckets show the vertices as they stood at the choice, in the order of removal", () => {
  assert.deepEqual(buckets(kite, stateAt(kite, 1)), [
    [1, [3]],
    [2, [0, 1]],
    [3, [2]],
  ]);
  assert.deepEqual(buckets(kite, stateAt(kite, 2)), [[2, [0, 1, 2]]]);
});

test("a state does not depend on the steps shown before it", () => {
  const before = structuredClone(kite);
  const backwards = [4, 3, 2, 1, 0].map((step) => stateAt(kite, step));
  assert.deepEqual(backwards.reverse(), states(before));
  assert.deepEqual(kite, before);
});
