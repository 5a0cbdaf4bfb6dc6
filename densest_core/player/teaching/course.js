// The contents of the course: what each lesson needs, and what it proves.

import { el } from "../base/dom.js";
import { count } from "../base/format.js";
import { glossary } from "./glossary.js";

/** @import { Host, View } from "../base/view.js" */
/** @import { Entry } from "./glossary.js" */
/**
 * @typedef {{title: string, needs: number[], proves: string, stops: number}} Listing
 * @typedef {{lessons: Listing[], glossary: Entry[]}} CourseData Made by lessons/course.py.
 */

const ABOUT =
  "Which part of a graph has the most edges for each vertex? Each lesson takes about ten minutes, and works its proofs out on a graph.";

/** @param {HTMLElement} root @param {CourseData} data @param {Host} host @returns {View} */
export function course(root, data, { send }) {
  const cards = data.lessons.map(({ title, needs, proves, stops }, index) => {
    const before = needs.length ? `Needs ${needs.join(" and ")}` : "Needs no other lesson";
    const card = el(
      "button.dn-listing",
      { type: "button" },
      el("h3", {}, el("i", {}, String(index + 1)), title),
      el("p", {}, proves),
      el("small", {}, `${before} · ${count(stops, "stop")}`),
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
      el("div", {}, el("h3", {}, "The densest subgraph, as a course"), el("p", {}, ABOUT)),
      glossary(root, data.glossary),
    ),
    el("div.dn-listings", {}, ...cards),
  );
  return { parts: [] };
}
