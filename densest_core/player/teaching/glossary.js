// The glossary, in a dialog over a lesson or the contents.

import { el, iconButton, textButton } from "../base/dom.js";
import { prose } from "./prose.js";

/** @import { Piece } from "./prose.js" */
/** @typedef {{term: string, meaning: Piece[]}} Entry */

/**
 * Returns a button for the whole of it. Any of its words that is clicked opens it at that word.
 * @param {HTMLElement} root
 * @param {Entry[]} entries
 */
export function glossary(root, entries) {
  /** @param {string} [wanted] */
  function open(wanted) {
    const rows = entries.map(({ term, meaning }) =>
      el(
        "div",
        { "aria-current": String(term === wanted) },
        el("dt", {}, term),
        el("dd", {}, ...prose(meaning)),
      ),
    );
    const close = iconButton("close", "Close", "Esc", () => dialog.close());
    const dialog = /** @type {HTMLDialogElement} */ (
      el(
        "dialog.dn-dialog.dn-glossary",
        { "aria-label": "Glossary" },
        el("header", {}, el("h3", {}, "Glossary"), close),
        el("dl.dn-scroll", { tabindex: "0" }, ...rows),
      )
    );
    dialog.addEventListener("close", () => dialog.remove());
    root.append(dialog);
    dialog.showModal();
    dialog.querySelector("[aria-current=true]")?.scrollIntoView({ block: "center" });
  }

  root.addEventListener("click", ({ target }) => {
    const { entry } = /** @type {HTMLElement} */ (target).dataset;
    if (entry) open(entry);
  });
  return textButton("Glossary", () => open());
}
