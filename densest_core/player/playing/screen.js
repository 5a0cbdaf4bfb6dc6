// Full screen, and the presenter's view with its large type.

import { iconButton } from "../base/dom.js";
import { listen } from "../base/keys.js";
import { Network } from "../picture/network.js";
import { screenSaveMenu } from "../saving/menu.js";

/** @import { Host, View } from "../base/view.js" */
/** @import { Keys } from "../base/keys.js" */
/** @typedef {{buttons: HTMLElement[], keys: Keys, carryOver: () => void}} Tools */

/** Whether the next view should open in presenter view. Moving on to the next lesson sets this. */
let carried = false;

/**
 * The buttons and keys for presenter view and full screen. A nested view gets none, because the
 * outer view has them.
 * @param {HTMLElement} root
 * @param {Host} host
 * @returns {Tools}
 */
export function screenTools(root, { position, nested }) {
  if (nested) return { buttons: [], keys: {}, carryOver() {} };
  const fullScreen = () =>
    document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen?.();
  const present = (/** @type {boolean} */ on) => {
    root.classList.toggle("dn-present", on);
    presenter.setAttribute("aria-pressed", String(on));
    position.set("present", Number(on));
  };
  const toggle = () => present(!root.classList.contains("dn-present"));
  const presenter = iconButton("present", "Presenter view", "P", toggle);
  // `present=1` in a URL applies only to the first view on the page.
  const isFirst = document.querySelector("[data-watched]")?.contains(root) ?? true;
  present(carried || (isFirst && position.number("present", 1) === 1));
  carried = false;
  const full = document.fullscreenEnabled
    ? [iconButton("full", "Full screen", "F", fullScreen)]
    : [];
  return {
    buttons: [presenter, ...full],
    keys: { p: toggle, Escape: () => present(false), ...(full.length && { f: fullScreen }) },
    carryOver() {
      carried = root.classList.contains("dn-present");
    },
  };
}

/**
 * Add a presenter-view button to the corner of a view that has none. A view that names a
 * `figure` also gets a save button there.
 * @param {HTMLElement} root
 * @param {View} view
 * @param {Host} host
 * @returns {View}
 */
export function withPresenterView(root, view, host) {
  if (host.nested || root.querySelector('[aria-label="Presenter view"]')) return view;
  const { buttons, keys } = screenTools(root, host);
  const networks = view.parts.filter((part) => part instanceof Network);
  const saveMenu = view.figure
    ? screenSaveMenu(root, "figure", () => ({ networks, name: view.figure ?? "" }))
    : [];
  for (const button of [buttons[0], ...saveMenu.slice(0, 1)]) button.classList.add("dn-corner");
  root.append(buttons[0], ...saveMenu);
  const stopKeys = listen(root, { p: keys.p, Escape: keys.Escape });
  const stop = () => {
    stopKeys();
    view.stop?.();
  };
  return { ...view, stop };
}
