// A list to choose from: the lessons, with what each needs and proves, or the samples.

import { el } from "../base/dom.js";
import { glossaryButton } from "./glossary.js";

/** @import { Host, View } from "../base/view.js" */
/** @import { Entry } from "./glossary.js" */
/**
 * @typedef {{title: string, about: string, small: string}} Listing
 * @typedef {{title: string, about: string, listings: Listing[], glossary: Entry[]}} CourseData
 */

/** @param {HTMLElement} root @param {CourseData} data @param {Host} host @returns {View} */
export function course(root, data, { send }) {
  const cards = data.listings.map(({ title, about, small }, index) => {
    const card = el(
      "button.dn-listing",
      { type: "button" },
      el("h3", {}, el("i", {}, String(index + 1)), title),
      el("p", {}, about),
      el("small", {}, small),
    );
    card.addEventListener("click", () => send(index));
    return card;
  });
  root.classList.add("dn-course");
  root.dataset.testid = "contents";
  root.append(
    el(
      "header.dn-row",
      {},
      el("div", {}, el("h3", {}, data.title), el("p", {}, data.about)),
      ...(data.glossary.length ? [glossaryButton(root, data.glossary)] : []),
    ),
    el("div.dn-listings", {}, ...cards),
  );
  return { parts: [] };
}
