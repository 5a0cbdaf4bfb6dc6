// The input for a task on a given graph. The student picks vertices by clicking in the picture, by
// typing their letters, or with the controls.

import { el, iconButton, legend, panel, textButton } from "../base/dom.js";
import { inColumns } from "../picture/columns.js";
import { Network } from "../picture/network.js";
import { controlsFor } from "./controls.js";
import { nameOf, upTo } from "./facts.js";
import { MOVES } from "./moves.js";

/** @import { Keys } from "../base/keys.js" */
/** @import { Host } from "../base/view.js" */
/** @import { Picture } from "../picture/network.js" */
/** @import { Problem } from "./facts.js" */

/**
 * @typedef {object} Board
 * @property {HTMLElement} stage
 * @property {HTMLElement[]} controls
 * @property {HTMLElement[]} buttons
 * @property {Keys} keys
 * @property {() => any} answer
 * @property {(move: number) => void} flag Highlights the vertex of a move, counted from 1.
 * @property {{retheme(): unknown, destroy(): void}[]} parts
 */

/** How far from an edge a click may land, in pixels. */
const REACH = 16;

/**
 * The endpoints of the edge at a point, with the nearer endpoint last.
 * @param {Network} network
 * @param {number} left
 * @param {number} top
 */
function edgeAt({ picture: { tails, heads }, x, y }, left, top) {
  const edges = tails.map((u, edge) => {
    const v = heads[edge];
    const [dx, dy] = [x[v] - x[u], y[v] - y[u]];
    const along = Math.max(
      0,
      Math.min(((left - x[u]) * dx + (top - y[u]) * dy) / (dx * dx + dy * dy), 1),
    );
    const off = Math.hypot(x[u] + along * dx - left, y[u] + along * dy - top);
    return { off, ends: along > 0.5 ? [u, v] : [v, u] };
  });
  return edges.filter(({ off }) => off < REACH).sort((a, b) => a.off - b.off)[0]?.ends;
}

/**
 * @param {Problem} problem
 * @param {Picture} given
 * @param {any} stored An earlier answer, or null.
 * @param {Host} host
 * @param {(answer: object | null) => void} changed
 * @returns {Board}
 */
export function pickingBoard(problem, given, stored, { vis }, changed) {
  const [moves, all] = [MOVES[problem.kind], upTo(problem.size)];
  const picture = problem.kind === "hubs" ? inColumns(given, [all, all]).picture : given;
  let [answer, held] = [stored ?? moves.start(problem), -1];
  /** @type {object[]} */
  const past = [];
  const network = new Network(vis, picture, moves.scene(problem, answer), false);
  const controls = el("div.dn-controls");
  const reading = el("p.dn-sentence", { "data-testid": "reading", "aria-live": "polite" });

  function show() {
    const fields = () =>
      /** @type {HTMLElement[]} */ ([...controls.querySelectorAll("button, input")]);
    const focused = fields().indexOf(/** @type {HTMLElement} */ (document.activeElement));
    controls.replaceChildren(...controlsFor(problem, answer, { pick, give }));
    fields()[focused]?.focus({ preventScroll: true });
    network.show(moves.scene(problem, answer), 200);
    network.choose(held < 0 ? [] : [held]);
    const next =
      held < 0
        ? ""
        : ` Now pick a neighbour of ${nameOf(held)}, to move one part of their edge to it.`;
    reading.textContent = moves.reading(problem, answer) + next;
  }

  /** @param {object | null} next */
  function give(next) {
    if (JSON.stringify(next) !== JSON.stringify(answer)) past.push(answer);
    take(next);
  }

  /** @param {object | null} next */
  function take(next) {
    [answer, held] = [next ?? moves.start(problem), -1];
    show();
    changed(JSON.stringify(answer) === JSON.stringify(moves.start(problem)) ? null : answer);
  }

  /** @param {number} dot */
  function pick(dot, from = held) {
    const next = moves.pick(problem, answer, dot, from);
    if (next) return give(next);
    held = dot === held ? -1 : dot;
    show();
  }

  network.onClick = network.onEnter = (dot) => pick(dot);
  network.onMiss = (left, top) => {
    const ends = problem.kind === "prove" && edgeAt(network, left, top);
    if (ends) pick(ends[1], ends[0]);
  };
  // A reload clears the history, but a removal can still be undone by shortening the order.
  const undo = () => take(past.pop() ?? moves.undo?.(problem, answer) ?? answer);
  const undoButton = iconButton("undo", "Undo", "Backspace", undo);
  const letters = picture.names.map((name, dot) => [
    dot < problem.size ? name.toLowerCase() : name,
    () => pick(dot),
  ]);
  show();
  return {
    stage: el(
      "div.dn-stage",
      {},
      panel("graph", [], network.element, legend(moves.legend(problem))),
      reading,
    ),
    controls: [controls],
    buttons: [undoButton, textButton("Start again", () => give(null))],
    keys: { ...Object.fromEntries(letters), Backspace: undo },
    answer: () => answer,
    flag: (move) => network.choose(move ? [answer.order[move - 1]] : []),
    parts: [network],
  };
}
