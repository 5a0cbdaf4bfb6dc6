// The glossary, as a page of the site, or in a dialog over a lesson or the contents.

import { el, iconButton, textButton } from "../base/dom.js";
import { prose } from "./prose.js";

/** @import { View } from "../base/view.js" */
/** @import { Piece } from "./prose.js" */
/** @typedef {{term: string, meaning: Piece[]}} Entry */
/** @typedef {{glossary: Entry[]}} GlossaryData */

/** @param {Entry[]} entries @param {string} [wanted] */
function rows(entries, wanted) {
  return entries.map(({ term, meaning }) =>
    el(
      "div",
      { "aria-current": String(term === wanted) },
      el("dt", {}, term),
      el("dd", {}, ...prose(meaning)),
    ),
  );
}

/** @param {HTMLElement} root @param {GlossaryData} data @returns {View} */
export function glossary(root, data) {
  root.append(
    el("div.dn-glossary", { "data-testid": "glossary" }, el("dl", {}, ...rows(data.glossary))),
  );
  return { parts: [] };
}

/**
 * Return a button that opens the glossary. Clicking a glossary term anywhere in `root` also opens
 * it, at that term's entry.
 * @param {HTMLElement} root
 * @param {Entry[]} entries
 */
export function glossaryButton(root, entries) {
  /** @param {string} [wanted] */
  function open(wanted) {
    const close = iconButton("close", "Close", "Esc", () => dialog.close());
    const dialog = /** @type {HTMLDialogElement} */ (
      el(
        "dialog.dn-dialog.dn-glossary",
        { "aria-label": "Glossary" },
        el("header", {}, el("h3", {}, "Glossary"), close),
        el("dl.dn-scroll", { tabindex: "0" }, ...rows(entries, wanted)),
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
