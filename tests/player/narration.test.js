import assert from "node:assert/strict";
import { test } from "node:test";
import * as narration from "../../densest_core/player/playing/narration.js";
import { stateAt } from "../../densest_core/player/playing/state.js";
import { fork, heavyEdge, kite } from "./runs.js";

function said(run, step) {
  const narrate = run.picture.directed ? narration.narrateDirected : narration.narratePeel;
  const parts = narrate(run, stateAt(run, step));
  return parts.map((part) => (typeof part === "number" ? run.picture.names[part] : part)).join("");
}

test("a peel starts with the whole graph, and ends with the best set seen", () => {
  assert.match(said(kite, 0), /4 vertices and 4 edges\. Its density is 4\/4 = 1\./);
  assert.match(said(kite, 4), /^Remove C, the last vertex\. .* at step 0: 4\/4 = 1\.$/);
});

test("the density moves as the degree removed compares with it", () => {
  assert.match(
    said(kite, 1),
    /its 1 edge\. Its degree is equal to the density, .* stays at 3\/3 = 1\.$/,
  );
  assert.match(
    said(kite, 2),
    /its 2 edges\. Its degree is above the density, .* falls to 1\/2 = 0\.5\.$/,
  );
  assert.match(said(heavyEdge, 1), /below the density, .* rises to 2\.5\/2 = 1\.25, a new best\.$/);
});

test("a density that would look like the optimum gets more decimals", () => {
  assert.match(said({ ...heavyEdge, optimum: 0.8334 }, 0), /2\.5\/3 ≈ 0\.8333\./);
});

test("a tie is mentioned only where there is one", () => {
  assert.doesNotMatch(said(kite, 1), /tied/);
  assert.match(said(kite, 2), /^Remove A, whose degree of 2 .* \(tied with 2 others\)/);
});

test("a weight is never called a number of edges", () => {
  assert.match(said(heavyEdge, 0), /edges of total weight 2\.5\. Its density is 2\.5\/3 ≈ 0\.833/);
  assert.match(said(heavyEdge, 2), /weighted degree of 2\.5 .* charge it 2\.5\. /);
});

test("a step that makes several removals names no vertex", () => {
  const batched = {
    ...kite,
    stops: [0, 2, 4],
    removed: [-1, -1, -1],
    loads: [0, 2, 1],
    weights: [4, 1, 0],
    densities: [1, 0.5, 0],
  };
  assert.match(said(batched, 1), /^Make 2 removals in one step, each with a charge of at most 2\./);
});

test("a directed step gives the removal rule, and the side that loses a vertex", () => {
  assert.match(
    said(fork, 1),
    /^Since √c · d_S ≤ d_T \/ √c \(0 ≤ 0\), the rule removes the hub B from S and charges/,
  );
  assert.match(said(fork, 1), / and charges it nothing\./);
  assert.match(
    said(fork, 4),
    /^Since √c · d_S > d_T \/ √c \(2 > 1\), the rule removes the authority B from T .* its 1 arc\./,
  );
  assert.match(said(fork, 5), /S is empty, .* at step 3: 2\/√\(1 × 2\) ≈ 1\.414\.$/);
});

test("the test multiplies a hub's degree by √c, and divides an authority's", () => {
  const sides = narration.removalTest({ ...fork, c: 4 }, stateAt(fork, 4));
  assert.deepEqual(sides, { dS: 2, dT: 1, hubs: 4, authorities: 0.5 });
});
