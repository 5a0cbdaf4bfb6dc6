// A scene as an adjacency matrix. A dense part is a blot in dots and lines, and a clear block here.

import { shorten } from "../base/format.js";
import { paintPlate, placePlate } from "./labels.js";

/** @import { Frame } from "./paint.js" */
/** @import { Picture } from "./network.js" */

const STRIP = 7;
const KEY_HEIGHT = 32;
const MOST_STRETCH = 1.5;
const MOST_BLOCKS = 24;

/** One pixel for each cell, which is scaled up in one call: far quicker than a call for each. */
const cells = document.createElement("canvas");

/**
 * Put each vertex on the diagonal.
 * @param {{picture: Picture, x: Float64Array, y: Float64Array, radius: number}} network
 * @param {HTMLElement} host
 * @param {{x: number, y: number}} centre
 * @param {number} zoom
 */
export function placeGrid(network, { clientWidth, clientHeight }, centre, zoom) {
  const { rows } = network.picture;
  const room = [clientWidth - 44, clientHeight - 58];
  const [wide, high] = room.map((side) => Math.min(side, Math.min(...room) * MOST_STRETCH) * zoom);
  rows.forEach((row, v) => {
    const share = (row + 0.5) / rows.length - 0.5;
    network.x[v] = centre.x + STRIP / 2 + share * wide;
    network.y[v] = centre.y + 16 + share * high;
  });
  network.radius = high / rows.length / 2;
}

/** @param {Frame} frame @param {number[]} lit @param {(vertex: number) => string} caption */
export function paintGrid(frame, lit, caption) {
  const { context, palette, picture, scene, x, y } = frame;
  const n = picture.rows.length;
  const order = picture.rows.map((_, v) => v).sort((a, b) => picture.rows[a] - picture.rows[b]);
  const [wide, high] = [x, y].map((along) => (along[order[n - 1]] - along[order[0]]) / (n - 1));
  const [left, top] = [x[order[0]] - wide / 2, y[order[0]] - high / 2];

  const blocks = stretches(order.map((v) => scene.glows?.[v] ?? false)).filter(
    ({ value }) => value,
  );
  context.fillStyle = palette[scene.glow ?? "glow"];
  for (const row of blocks.slice(0, MOST_BLOCKS)) {
    for (const column of blocks.slice(0, MOST_BLOCKS)) {
      context.fillRect(
        left + column.start * wide,
        top + row.start * high,
        column.length * wide,
        row.length * high,
      );
    }
  }
  context.imageSmoothingEnabled = Math.min(wide, high) * devicePixelRatio < 3;
  context.drawImage(fillCells(frame), left, top, n * wide, n * high);
  if (scene.glow === "halo") {
    // A full block would hide its colour.
    context.lineWidth = 4;
    context.strokeStyle = palette.halo;
    for (const { start, length } of blocks.slice(0, MOST_BLOCKS))
      context.strokeRect(left + start * wide, top + start * high, length * wide, length * high);
  }

  // The strips stay in view when the matrix is zoomed past the edge of the panel.
  const [side, above] = [Math.max(left - STRIP - 3, 0), Math.max(top - STRIP - 3, 0)];
  const colours = order.map((v) =>
    scene.rings?.[v] === "solid" ? "now" : scene.marks[v].quiet ? "faint" : scene.marks[v].fill,
  );
  for (const { value, start, length } of stretches(colours)) {
    context.fillStyle = palette[value];
    context.fillRect(side, top + start * high, STRIP, length * high);
    context.fillRect(left + start * wide, above, length * wide, STRIP);
  }
  context.lineWidth = 1;
  context.strokeStyle = palette.edge;
  context.strokeRect(left, top, n * wide, n * high);
  if (high >= Math.max(palette.size * 0.9, palette.least)) paintNames(frame, side + STRIP + 5);

  const focus = scene.focus ?? -1;
  for (const v of focus < 0 || lit.includes(focus) ? lit : [focus, ...lit]) {
    const isLit = lit.includes(v);
    context.strokeStyle = isLit ? palette.ink : palette.now;
    context.globalAlpha = 0.55;
    context.strokeRect(left, y[v] - high / 2 - 0.5, n * wide, high + 1);
    context.strokeRect(x[v] - wide / 2 - 0.5, top, wide + 1, n * high);
    context.globalAlpha = 1;
    const text = isLit ? caption(v) : shorten(picture.names[v], 40);
    paintPlate(frame, placePlate(frame, v, text, isLit ? palette.ink : palette.now, KEY_HEIGHT));
  }
}

/** @param {Frame} frame */
function fillCells({ picture: { rows, tails, heads, directed }, scene, palette }) {
  const n = rows.length;
  if (cells.width !== n || cells.height !== n) cells.width = cells.height = n;
  const image = new ImageData(n, n);
  const pixels = new DataView(image.data.buffer);
  /** @type {Record<string, number>} */
  const inks = {};
  scene.lines.forEach(({ colour }, edge) => {
    inks[colour] ??= Number.parseInt(`${palette[colour].slice(1)}ff`, 16);
    const [row, column] = [rows[tails[edge]], rows[heads[edge]]];
    pixels.setUint32(4 * (row * n + column), inks[colour]);
    if (!directed) pixels.setUint32(4 * (column * n + row), inks[colour]);
  });
  cells.getContext("2d")?.putImageData(image, 0, 0);
  return cells;
}

/** @param {Frame} frame @param {number} left */
function paintNames({ context, palette, picture, y, height }, left) {
  context.font = `600 ${Math.max(palette.size * 0.82, palette.least)}px ${palette.font}`;
  context.textAlign = "left";
  context.textBaseline = "middle";
  context.strokeStyle = palette.panel;
  context.fillStyle = palette.ink;
  context.lineWidth = 3;
  picture.names.forEach((name, v) => {
    if (y[v] < 0 || y[v] > height) return;
    context.strokeText(shorten(name, 22), left, y[v]);
    context.fillText(shorten(name, 22), left, y[v]);
  });
  context.lineWidth = 1;
}

/** Each stretch of equal values. @template T @param {T[]} values */
function stretches(values) {
  const starts = values.flatMap((value, at) => (at && value === values[at - 1] ? [] : [at]));
  return starts.map((start, at) => ({
    value: values[start],
    start,
    length: (starts[at + 1] ?? values.length) - start,
  }));
}
