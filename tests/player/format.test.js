import assert from "node:assert/strict";
import { test } from "node:test";
import * as format from "../../densest_core/player/base/format.js";

test("a number has three decimals, or four digits if it is small, and no trailing zeros", () => {
  const values = [0, 100, 2.625, 299 / 11, 1049866, 0.012345678, 1e-7, 2.5e20];
  const texts = ["0", "100", "2.625", "27.182", "1,049,866", "0.01235", "1e-7", "2.5e+20"];
  assert.deepEqual(values.map(format.number), texts);
});

test("a sum of weights is given in full where it is short", () => {
  assert.deepEqual([1234.56789, 1 / 3, 42].map(format.total), ["1,234.56789", "0.333", "42"]);
});

test("a rounded value never stands behind an equals sign", () => {
  const texts = ["= 2.625", "≈ 0.667", "= 1,000", "≈ 2"];
  assert.deepEqual([42 / 16, 2 / 3, 1000, 2.0001].map(format.equals), texts);
});

const together = (...values) => values.map(format.distinguishing(values).number);

test("different values get one more decimal at a time, until they look different", () => {
  assert.deepEqual(together(2.625, 47 / 18), ["2.625", "2.611"]);
  assert.deepEqual(together(46.27912, 46.27934, 1 / 3), ["46.2791", "46.2793", "0.3333"]);
  assert.deepEqual(together(1000.000012, 1000), ["1,000.00001", "1,000"]);
  assert.deepEqual(together(0.0123411, 0.0123422), ["0.012341", "0.012342"]);
  assert.deepEqual(together(1.00001e-7, 1.00002e-7), ["1.00001e-7", "1.00002e-7"]);
  assert.equal(format.distinguishing([2.0001, 2]).equals(2.0001), "= 2.0001");
  assert.equal(format.distinguishing([2.00012, 2]).roughly(2.00012), "about 2.0001");
});

test("equal values get no more decimals, even if floating-point error separates them", () => {
  assert.deepEqual(together(1 / 3, 1 / 3, 0, 0), ["0.333", "0.333", "0", "0"]);
  assert.deepEqual(together((0.1 + 0.2) / 0.9, 1 / 3 + 1e-15), ["0.333", "0.333"]);
});

test("a noun agrees with its count", () => {
  assert.deepEqual([0, 1, 2000].map(format.vertices), ["0 vertices", "1 vertex", "2,000 vertices"]);
  assert.equal(format.count(2, "arc"), "2 arcs");
});

test("a long name is cut between characters, and keeps a number at its end", () => {
  assert.equal(format.shorten("Valjean", 7), "Valjean");
  assert.equal(format.shorten("Thénardier", 7), "Thénar…");
  assert.equal(format.shorten("movieId 12", 8), "movi…12");
  assert.equal(format.shorten("😀😀😀😀", 3), "😀😀…");
});

test("Plotly is given no tag and no entity from a name", () => {
  assert.equal(format.plotlyText("<b>&lt;</b>"), "&lt;b&gt;&amp;lt;&lt;/b&gt;");
});
