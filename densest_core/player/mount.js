// Puts one view into an element, and keeps it, with its step and zoom, until its data changes.

import { el } from "./base/dom.js";
import { Position } from "./base/position.js";
import { isDark } from "./base/theme.js";

/** @import { Host, Libraries, View, ViewData } from "./base/view.js" */

/** @type {Record<string, () => Promise<(root: HTMLElement, data: any, host: Host) => View>>} */
const VIEWS = {
  peel: async () => (await import("./runs/peel.js")).peel,
  directed: async () => (await import("./runs/directed.js")).directed,
  downToK: async () => (await import("./runs/down_to_k.js")).downToK,
  stream: async () => (await import("./runs/stream.js")).stream,
  comparison: async () => (await import("./figures/comparison.js")).comparison,
  threshold: async () => (await import("./figures/threshold.js")).threshold,
  duals: async () => (await import("./figures/duals.js")).duals,
  rounds: async () => (await import("./figures/rounds.js")).rounds,
  ratios: async () => (await import("./figures/ratios.js")).ratios,
  matrix: async () => (await import("./figures/matrix.js")).matrix,
  bestK: async () => (await import("./figures/best_k.js")).bestK,
  epsilons: async () => (await import("./figures/epsilons.js")).epsilons,
  groups: async () => (await import("./figures/groups.js")).groups,
  vertex: async () => (await import("./figures/vertex.js")).vertex,
  lesson: async () => (await import("./teaching/lesson.js")).lesson,
  byHand: async () => (await import("./teaching/by_hand.js")).byHand,
  editor: async () => (await import("./editor/editor.js")).editor,
};
const REMEMBERED = 40;

/** @type {WeakMap<HTMLElement, {id: string, root: HTMLElement, view: View, host: Host}>} */
const mounted = new WeakMap();
/** The data that each element was last asked to show. @type {WeakMap<HTMLElement, ViewData>} */
const wanted = new WeakMap();
/** Where views were left, so that a visit to another page costs no step. @type {Map<string, Record<string, string>>} */
const left = new Map();

/** @param {string} view */
export const load = (view) => VIEWS[view]();

/**
 * @param {HTMLElement} parent
 * @param {ViewData} data
 * @param {Libraries} libraries
 * @returns {Promise<View | undefined>} Nothing, if other data came while this view's code loaded.
 */
export async function mount(parent, data, libraries) {
  // A link's position comes with the first data only, which a quick rerun may overtake.
  const overtaken = !mounted.has(parent) && wanted.get(parent)?.id === data.id;
  const opening = { ...(overtaken && wanted.get(parent)?.opening), ...data.opening };
  const asked = { ...data, opening };
  wanted.set(parent, asked);
  const make = await load(data.view);
  if (wanted.get(parent) !== asked || !parent.isConnected) return;

  const theme = isDark(parent) ? "dark" : "light";
  const current = mounted.get(parent);
  if (current?.id === data.id) {
    if (current.root.dataset.theme !== theme) {
      for (const root of parent.querySelectorAll(".dn")) root.setAttribute("data-theme", theme);
      for (const part of current.view.parts) part.retheme();
    }
    current.view.update?.(data);
    return current.view;
  }
  unmount(parent);
  const root = el("div.dn", { "data-theme": theme });
  root.addEventListener("keydown", (event) => event.stopPropagation()); // Streamlit reruns on "r"
  parent.append(root);
  const nested = Boolean(parent.closest(".dn"));
  const position = new Position(root, { ...left.get(data.id), ...opening }, !nested);
  /** @type {Host} */
  const host = {
    ...libraries,
    position,
    nested,
    mount: (inner, innerData) => mount(inner, innerData, libraries),
    unmount,
  };
  const view = make(root, data, host);
  mounted.set(parent, { id: data.id, root, view, host });
  return view;
}

/** @param {HTMLElement} parent */
export function unmount(parent) {
  wanted.delete(parent);
  const current = mounted.get(parent);
  if (!current) return;
  mounted.delete(parent);
  const { position, nested } = current.host;
  if (!nested) left.set(current.id, position.values);
  if (left.size > REMEMBERED) left.delete([...left.keys()][0]);
  position.destroy();
  current.view.stop?.();
  for (const part of current.view.parts) part.destroy();
  current.root.remove();
}
