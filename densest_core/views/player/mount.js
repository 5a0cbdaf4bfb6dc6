// Puts one view into an element, and keeps it, with its step and zoom, until its data changes.

import { bestK } from "./best_k.js";
import { comparison } from "./comparison.js";
import { directed } from "./directed.js";
import { el } from "./dom.js";
import { downToK } from "./down_to_k.js";
import { duals } from "./duals.js";
import { epsilons } from "./epsilons.js";
import { matrix } from "./matrix.js";
import { peel } from "./peel.js";
import { ratios } from "./ratios.js";
import { rounds } from "./rounds.js";
import { stream } from "./stream.js";
import { isDark } from "./theme.js";
import { threshold } from "./threshold.js";

/**
 * @typedef {object} Host What a view gets from the page that it is on.
 * @property {any} vis
 * @property {Promise<any>} plotly Much the larger library, so pictures do not wait for it.
 * @property {(name: string, value: unknown) => void} send Reports a choice to the page.
 *
 * @typedef {{parts: {retheme(): unknown, destroy(): void}[], stop?: () => void}} View
 */

/** @type {Record<string, (root: HTMLElement, data: any, host: Host) => View>} */
const VIEWS = {
  peel,
  directed,
  comparison,
  threshold,
  duals,
  rounds,
  ratios,
  matrix,
  downToK,
  bestK,
  stream,
  epsilons,
};

/** @type {WeakMap<HTMLElement, {id: string, root: HTMLElement, view: View}>} */
const mounted = new WeakMap();

/** @param {HTMLElement} parent @param {{view: string, id: string}} data @param {Host} host */
export function mount(parent, data, host) {
  const theme = isDark(parent) ? "dark" : "light";
  const current = mounted.get(parent);
  if (current?.id === data.id) {
    if (current.root.dataset.theme === theme) return;
    current.root.dataset.theme = theme;
    for (const part of current.view.parts) part.retheme();
    return;
  }
  unmount(parent);
  const root = el("div.dn", { "data-theme": theme });
  parent.append(root);
  mounted.set(parent, { id: data.id, root, view: VIEWS[data.view](root, data, host) });
}

/** @param {HTMLElement} parent */
export function unmount(parent) {
  const current = mounted.get(parent);
  if (!current) return;
  mounted.delete(parent);
  current.view.stop?.();
  for (const part of current.view.parts) part.destroy();
  current.root.remove();
}
