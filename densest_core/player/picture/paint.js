// Drawing a scene on a canvas, in screen pixels, part of the way from the scene before it.

import { shorten } from "../base/format.js";
import { paintLabels, paintPlate, paintTags, paintWeights, placePlate } from "./labels.js";

/** @import { Label } from "./labels.js" */
/** @import { Line, Mark, Scene } from "./marks.js" */
/** @import { Picture } from "./network.js" */
/** @import { Palette } from "../base/theme.js" */

/**
 * @typedef {object} Frame
 * @property {CanvasRenderingContext2D} context
 * @property {Picture} picture
 * @property {Palette} palette
 * @property {Float64Array} x
 * @property {Float64Array} y
 * @property {number} radius
 * @property {number} width
 * @property {number} height
 * @property {Scene} before
 * @property {Scene} scene
 * @property {number} progress From 0, at `before`, to 1.
 */

// Lines wider than one device pixel draw several times slower, so a crowd of them stays thin.
const WIDE_LINES = 500;
const TIPS = 1000;
const TURN = 2 * Math.PI;

/**
 * @param {Frame} frame
 * @param {Label[]} labels
 * @param {number[]} lit
 * @param {(vertex: number) => string} caption For those that are lit.
 */
export function paintNetwork(frame, labels, lit, caption) {
  const { palette, picture } = frame;
  paintGlows(frame);
  paintEdges(frame);
  paintVertices(frame);
  paintLit(frame, lit);
  const focus = frame.scene.focus ?? -1;
  const plates = lit.map((v) => placePlate(frame, v, caption(v), palette.ink));
  const namedInside = labels.length > 0 && !labels[0].box;
  if (focus >= 0 && !namedInside && !lit.includes(focus))
    plates.unshift(placePlate(frame, focus, shorten(picture.names[focus], 40), palette.now));
  paintLabels(frame, labels, plates);
  paintTags(frame);
  paintWeights(frame, lit);
  for (const plate of plates) paintPlate(frame, plate);
}

/** @param {Frame} frame */
function paintGlows({ context, palette, x, y, radius, before, scene, progress }) {
  context.fillStyle = palette[scene.glow ?? "glow"];
  for (let v = 0; v < x.length; v++) {
    const grown = (before.glows?.[v] ? 1 - progress : 0) + (scene.glows?.[v] ? progress : 0);
    if (!grown) continue;
    context.beginPath();
    context.arc(x[v], y[v], (radius * 1.4 + 3) * grown, 0, TURN);
    context.fill();
  }
}

/** @param {Frame} frame */
function paintEdges(frame) {
  const { context, palette, picture, before, scene, progress } = frame;
  if (scene.splits) return paintSplitEdges(frame, scene.splits);
  /** @type {Map<Line, number[]>} */
  const batches = new Map();
  scene.lines.forEach((line, edge) => {
    const batch = batches.get(line);
    if (batch) batch.push(edge);
    else batches.set(line, [edge]);
  });
  const crowded = scene.lines.length > WIDE_LINES;
  const weights = crowded ? null : picture.units;
  const heaviest = weights ? Math.max(...weights) || 1 : 1;
  for (const [line, edges] of [...batches].sort(([a], [b]) => a.layer - b.layer)) {
    const thin = crowded && edges.length > 100;
    const width = thin ? 1 / devicePixelRatio : (line.width ?? 1);
    context.strokeStyle = context.fillStyle = palette[line.colour];
    context.globalAlpha = thin ? crowdAlpha(line, edges.length) : 1;
    for (const edge of edges) {
      context.lineWidth = weights ? width * (0.6 + 2 * Math.sqrt(weights[edge] / heaviest)) : width;
      strokeEdge(frame, edge);
    }
    if (edges.length > TIPS || !(line.arrow || line.dot)) continue;
    const size = Math.max(5, Math.min(frame.radius * 0.8, 12)) * (width > 2 ? 1.3 : 1);
    for (const edge of edges) {
      const was = before.lines[edge];
      if (line.arrow)
        fillTip(frame, edge, line.arrow, size, was.arrow === line.arrow ? 1 : progress);
      if (line.dot) fillTip(frame, edge, line.dot, -size, was.dot === line.dot ? 1 : progress);
    }
  }
  context.globalAlpha = 1;
}

/** The more lines, the paler each, so that vertices still show. @param {Line} line @param {number} count */
function crowdAlpha({ colour }, count) {
  return Math.min(0.85, (colour === "faint" ? 2.2 : 1) * (130 / count) ** 0.68);
}

/** @param {Frame} frame @param {number} edge */
function strokeEdge({ context, picture, x, y, radius }, edge) {
  const u = picture.tails[edge];
  const v = picture.heads[edge];
  context.beginPath();
  if (u === v) context.arc(x[u] + radius, y[u] - radius, radius * 0.9, 0, TURN);
  else {
    context.moveTo(x[u], y[u]);
    context.lineTo(x[v], y[v]);
  }
  context.stroke();
}

/**
 * An arrowhead, or for a negative size a dot, which slides from the middle of its edge to one end.
 * @param {Frame} frame
 * @param {number} edge
 * @param {"tail" | "head"} end
 * @param {number} size
 * @param {number} arrived
 */
function fillTip({ context, picture, scene, x, y, radius }, edge, end, size, arrived) {
  const to = (end === "tail" ? picture.tails : picture.heads)[edge];
  const from = (end === "tail" ? picture.heads : picture.tails)[edge];
  const length = Math.hypot(x[from] - x[to], y[from] - y[to]);
  if (!length) return;
  const dx = (x[from] - x[to]) / length;
  const dy = (y[from] - y[to]) / length;
  const gap = (radius * scene.marks[to].size + 1) * arrived + (length / 2) * (1 - arrived);
  const tipX = x[to] + dx * gap;
  const tipY = y[to] + dy * gap;
  context.beginPath();
  if (size < 0) context.arc(tipX - dx * size * 1.3, tipY - dy * size * 1.3, -size * 0.33, 0, TURN);
  else {
    context.moveTo(tipX, tipY);
    context.lineTo(tipX + (dx - dy * 0.38) * size, tipY + (dy + dx * 0.38) * size);
    context.lineTo(tipX + (dx + dy * 0.38) * size, tipY + (dy - dx * 0.38) * size);
  }
  context.fill();
}

/**
 * Each edge with a tick at the split: the stretch on a vertex's side is the share that it carries.
 * @param {Frame} frame
 * @param {number[]} splits
 */
function paintSplitEdges(frame, splits) {
  const { context, palette, picture, scene, x, y, radius } = frame;
  const isSplit = (/** @type {number} */ edge) => splits[edge] > 0 && splits[edge] < 1;
  const plain = { ...scene, splits: undefined };
  paintEdges({ ...frame, scene: plain, before: plain });
  if (splits.length > TIPS) return;
  context.strokeStyle = palette.ink;
  context.lineWidth = splits.length > WIDE_LINES ? 1 : 2;
  splits.forEach((share, edge) => {
    const [u, v] = [picture.tails[edge], picture.heads[edge]];
    const length = Math.hypot(x[v] - x[u], y[v] - y[u]);
    if (!isSplit(edge) || !length) return;
    const [dx, dy] = [(x[v] - x[u]) / length, (y[v] - y[u]) / length];
    const along = radius + (length - 2 * radius) * share;
    context.beginPath();
    context.moveTo(x[u] + dx * along - dy * 3.5, y[u] + dy * along + dx * 3.5);
    context.lineTo(x[u] + dx * along + dy * 3.5, y[u] + dy * along - dx * 3.5);
    context.stroke();
  });
}

/** @param {Frame} frame */
function paintVertices(frame) {
  const { context, palette, x, y, radius, before, scene, progress } = frame;
  for (let v = 0; v < x.length; v++) {
    const [was, mark] = [before.marks[v], scene.marks[v]];
    const size = radius * (was.size + (mark.size - was.size) * progress);
    if (was !== mark && progress < 1) {
      paintMark(frame, v, was, size);
      context.globalAlpha = progress;
    }
    paintMark(frame, v, mark, size);
    context.globalAlpha = 1;
  }
  context.strokeStyle = palette.now;
  scene.rings?.forEach((ring, v) => {
    if (!ring) return;
    context.globalAlpha = before.rings?.[v] === ring ? 1 : progress;
    context.setLineDash(ring === "dashed" ? [radius * 0.3 + 1, radius * 0.2 + 1] : []);
    context.lineWidth = ring === "dashed" ? Math.min(2, radius / 3) : Math.min(3, 1.2 + radius / 4);
    context.beginPath();
    context.arc(x[v], y[v], radius * scene.marks[v].size * 1.12 + 2.5, 0, TURN);
    context.stroke();
  });
  context.setLineDash([]);
  context.globalAlpha = 1;
}

/** Corners on a unit radius, sized so that every shape looks about as heavy as the circle. */
const CORNERS = {
  triangle: [0, -1.45, 1.3, 0.85, -1.3, 0.85],
  square: [-0.92, -0.92, 0.92, -0.92, 0.92, 0.92, -0.92, 0.92],
  diamond: [0, -1.3, 1.3, 0, 0, 1.3, -1.3, 0],
};

/** @param {Pick<Frame, "context" | "palette" | "x" | "y">} frame @param {number} v @param {Mark} mark @param {number} size */
export function paintMark({ context, palette, x, y }, v, mark, size) {
  context.beginPath();
  if (mark.shape === "circle") context.arc(x[v], y[v], size, 0, TURN);
  else {
    const corners = CORNERS[mark.shape];
    for (let i = 0; i < corners.length; i += 2) {
      context.lineTo(x[v] + corners[i] * size, y[v] + corners[i + 1] * size);
    }
    context.closePath();
  }
  context.fillStyle = palette[mark.fill];
  context.fill();
  context.strokeStyle = palette[mark.stroke];
  context.lineWidth = size < 7 ? 1 / devicePixelRatio : 1.5;
  context.stroke();
}

/** A ring round each vertex under the pointer. @param {Frame} frame @param {number[]} lit */
function paintLit({ context, palette, x, y, radius }, lit) {
  context.strokeStyle = palette.ink;
  context.lineWidth = 2.5;
  for (const v of lit) {
    context.beginPath();
    context.arc(x[v], y[v], radius * 1.3 + 4, 0, TURN);
    context.stroke();
  }
}
