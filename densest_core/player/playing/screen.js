// Full screen, and the presenter's view with its large type.

import { iconButton } from "../base/dom.js";

/** @import { Host } from "../base/view.js" */
/** @import { Keys } from "../base/keys.js" */
/** @typedef {{buttons: HTMLElement[], keys: Keys}} Tools */

/** A view inside another leaves these to the outer one. @param {HTMLElement} root @param {Host} host @returns {Tools} */
export function screenTools(root, { position, nested }) {
  if (nested) return { buttons: [], keys: {} };
  const fullScreen = () =>
    document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen?.();
  const present = (/** @type {boolean} */ on) => {
    root.classList.toggle("dn-present", on);
    presenter.setAttribute("aria-pressed", String(on));
    position.set("present", Number(on));
  };
  const toggle = () => present(!root.classList.contains("dn-present"));
  const presenter = iconButton("present", "Presenter view", "P", toggle);
  present(position.number("present", 1) === 1);
  const full = document.fullscreenEnabled
    ? [iconButton("full", "Full screen", "F", fullScreen)]
    : [];
  return {
    buttons: [presenter, ...full],
    keys: { p: toggle, Escape: () => present(false), ...(full.length && { f: fullScreen }) },
  };
}
