// Mounts a view in an element. The view keeps its step and zoom until its data changes.
// When the user leaves a page, its views are cached (shelved), and a later visit restores them.

import { el } from "./base/dom.js";
import { Position } from "./base/position.js";
import { isDark } from "./base/theme.js";
import { choose } from "./picture/attribute_styles.js";
import { withPresenterView } from "./playing/screen.js";

/** @import { Host, Libraries, View, ViewData } from "./base/view.js" */

/** @type {Record<string, () => Promise<(root: HTMLElement, data: any, host: Host) => View>>} */
const VIEWS = {
  peel: async () => (await import("./runs/peel.js")).peel,
  directed: async () => (await import("./runs/directed.js")).directed,
  downToK: async () => (await import("./runs/down_to_k.js")).downToK,
  stream: async () => (await import("./runs/stream.js")).stream,
  augmenting: async () => (await import("./runs/augmenting.js")).augmenting,
  iterations: async () => (await import("./runs/iterations.js")).iterations,
  cut: async () => (await import("./figures/cut.js")).cut,
  programs: async () => (await import("./figures/programs.js")).programs,
  rings: async () => (await import("./figures/schematics.js")).rings,
  blank: async () => (await import("./figures/schematics.js")).blank,
  comparison: async () => (await import("./figures/comparison.js")).comparison,
  threshold: async () => (await import("./figures/threshold.js")).threshold,
  duals: async () => (await import("./figures/duals.js")).duals,
  rounds: async () => (await import("./figures/rounds.js")).rounds,
  ratios: async () => (await import("./figures/ratios.js")).ratios,
  matrix: async () => (await import("./figures/matrix.js")).matrix,
  bestK: async () => (await import("./figures/best_k.js")).bestK,
  epsilons: async () => (await import("./figures/epsilons.js")).epsilons,
  groups: async () => (await import("./figures/groups.js")).groups,
  around: async () => (await import("./figures/groups.js")).around,
  layers: async () => (await import("./figures/layers.js")).layers,
  makeUp: async () => (await import("./figures/composition.js")).composition,
  sizes: async () => (await import("./figures/sizes.js")).sizes,
  vertex: async () => (await import("./figures/vertex.js")).vertex,
  pair: async () => (await import("./figures/pair.js")).pair,
  traps: async () => (await import("./figures/traps.js")).traps,
  course: async () => (await import("./teaching/course.js")).course,
  lesson: async () => (await import("./teaching/lesson.js")).lesson,
  notes: async () => (await import("./teaching/notes.js")).notes,
  glossary: async () => (await import("./teaching/glossary.js")).glossary,
  practice: async () => (await import("./tasks/practice.js")).practice,
  homework: async () => (await import("./tasks/homework.js")).homework,
  byHand: async () => (await import("./teaching/by_hand.js")).byHand,
  editor: async () => (await import("./editor/editor.js")).editor,
};
const MAX_POSITIONS = 40;

/**
 * @typedef {object} Mounted
 * @property {ViewData} data
 * @property {HTMLElement} root
 * @property {View} view
 * @property {Host} host
 * @property {{send: Libraries["send"], used: boolean}} channel How the view sends choices to the
 *   page that currently shows it, and whether it has done so.
 */

/** @type {WeakMap<HTMLElement, Mounted>} */
const mounted = new WeakMap();
/**
 * The cached views. Keeping at most one of each kind bounds their memory.
 * @type {Map<string, Mounted>}
 */
const shelf = new Map();
/** The data that each element was last asked to show. @type {WeakMap<HTMLElement, ViewData>} */
const requested = new WeakMap();
/**
 * Each view's last position, by data id, so that switching to another graph and back keeps the
 * step.
 * @type {Map<string, Record<string, string>>}
 */
const lastPositions = new Map();

/** @param {string} view */
export const load = (view) => VIEWS[view]();

/**
 * @param {HTMLElement} parent
 * @param {ViewData} data
 * @param {Libraries} libraries
 * @returns {Promise<View | undefined>} Undefined if newer data arrived, or the element was removed,
 *   while the view's code was loading.
 */
export async function mount(parent, data, libraries) {
  // The position from a URL arrives only with the first data. A quick rerun can replace that data
  // before it is mounted, so carry the position over.
  const isPending = !mounted.has(parent) && requested.get(parent)?.id === data.id;
  const opening = { ...(isPending && requested.get(parent)?.opening), ...data.opening };
  const request = { ...data, opening };
  requested.set(parent, request);
  const make = await load(data.view);
  if (requested.get(parent) !== request || !parent.isConnected) return;

  choose({ colour: opening.colour, label: opening.label });
  const theme = isDark(parent) ? "dark" : "light";
  const nested = Boolean(parent.closest(".dn"));
  if (mounted.get(parent)?.data.id !== data.id) {
    unmount(parent);
    if (!nested) restore(parent, request);
  }
  const current = mounted.get(parent);
  if (current) {
    current.channel.send = libraries.send;
    if (current.root.dataset.theme !== theme) {
      for (const root of parent.querySelectorAll(".dn")) root.setAttribute("data-theme", theme);
      for (const part of current.view.parts) part.retheme();
    }
    current.view.update?.(data);
    return current.view;
  }
  const root = el("div.dn", { "data-theme": theme });
  root.addEventListener("keydown", (event) => event.stopPropagation()); // Streamlit reruns on "r"
  parent.append(root);
  const position = new Position(root, { ...lastPositions.get(data.id), ...opening }, !nested);
  const channel = { send: libraries.send, used: false };
  /** @type {Host} */
  const host = {
    ...libraries,
    send(value) {
      channel.used = true;
      channel.send(value);
    },
    position,
    nested,
    mount: (inner, innerData) => mount(inner, innerData, host),
    unmount,
  };
  const view = withPresenterView(root, make(root, data, host), host);
  mounted.set(parent, { data, root, view, host, channel });
  return view;
}

/** @param {HTMLElement} parent */
export function unmount(parent) {
  destroy(detach(parent));
}

/** Detach a view from a page that the user has left, and cache it. @param {HTMLElement} parent */
export function shelve(parent) {
  const current = detach(parent);
  // A view that has sent a choice is not cached: it may display a choice that the page never
  // applied.
  if (!current || current.channel.used) return destroy(current);
  for (const dialog of current.root.querySelectorAll("dialog")) dialog.remove();
  destroy(shelf.get(current.data.view));
  shelf.set(current.data.view, current);
}

/**
 * Restore the cached view of this kind if it has the same data and the URL gives no position.
 * Otherwise destroy it.
 * @param {HTMLElement} parent
 * @param {Required<ViewData>} data
 */
function restore(parent, { view, id, opening }) {
  const shelved = shelf.get(view);
  shelf.delete(view);
  if (shelved?.data.id !== id || Object.keys(opening).length) return destroy(shelved);
  parent.append(shelved.root);
  mounted.set(parent, shelved);
  shelved.host.position.announce();
}

/** @param {HTMLElement} parent */
function detach(parent) {
  requested.delete(parent);
  const current = mounted.get(parent);
  if (!current) return;
  mounted.delete(parent);
  const { position, nested } = current.host;
  if (!nested) lastPositions.set(current.data.id, position.values);
  if (lastPositions.size > MAX_POSITIONS) lastPositions.delete([...lastPositions.keys()][0]);
  position.destroy();
  current.root.remove();
  return current;
}

/** @param {Mounted} [entry] */
function destroy(entry) {
  entry?.view.stop?.();
  for (const part of entry?.view.parts ?? []) part.destroy();
}
