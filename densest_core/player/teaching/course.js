// A page of cards that link either to the lessons or to the sample graphs.

import { el } from "../base/dom.js";
import { motion } from "../base/theme.js";
import { glossaryButton } from "./glossary.js";
import { mountStopView } from "./stop_view.js";

/** @import { Host, View } from "../base/view.js" */
/** @import { RunData } from "../playing/state.js" */
/** @import { Entry } from "./glossary.js" */

/**
 * @typedef {object} Listing
 * @property {string} title
 * @property {string} about
 * @property {string} small
 * @property {string} href
 * @property {[label: string, href: string][]} links Links to other views of the same sample.
 *
 * @typedef {object} CourseData
 * @property {string} title
 * @property {string} about
 * @property {RunData | null} demo A run of greedy that is animated above the list.
 * @property {Listing[]} listings
 * @property {Entry[]} glossary
 */

/** The animation on the front page hides the parts that would need a lesson to explain them. */
const DEMO_HIDES = ["loads", "code", "buckets", "chain", "narration", "charges", "ties", "optimum"];

/** @param {Listing} listing @param {number} index @param {Host} host */
function card({ title, about, small, href, links }, index, { send }) {
  const link = el("a", { href }, title);
  // In the app, a plain click changes the page in place, which keeps the visitor's graph.
  link.addEventListener("click", (event) => {
    if (!href.startsWith("?") || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    send(index);
  });
  const others = links.map(([label, to]) =>
    el("a", { href: to, title: `${label}: ${title}` }, label),
  );
  return el(
    "article.dn-listing",
    {},
    el("h3", {}, el("i", {}, String(index + 1)), link),
    el("p", {}, about),
    el("footer", {}, el("small", {}, small), ...others),
  );
}

/** @param {HTMLElement} holder @param {RunData} run @param {Host} host */
async function playDemo(holder, run, host) {
  const step = motion(1) ? 0 : run.bestStep;
  const cue = { step, layout: 0, vertex: -1, highlight: null, tags: [], hides: DEMO_HIDES };
  const view = await mountStopView(holder, { ...run, view: "peel", id: "" }, 0, cue, host);
  view?.stop?.(); // release the keyboard shortcuts, so that the keys scroll the page
  if (motion(1)) view?.play?.();
  return view;
}

/** @param {HTMLElement} root @param {CourseData} data @param {Host} host @returns {View} */
export function course(root, data, host) {
  const holder = el("div.dn-holder.dn-demo");
  root.classList.add("dn-course");
  root.dataset.testid = "contents";
  root.append(
    el(
      "header.dn-row",
      {},
      el("div", {}, el("h3", {}, data.title), el("p", {}, data.about)),
      ...(data.glossary.length ? [glossaryButton(root, data.glossary)] : []),
    ),
    ...(data.demo ? [holder] : []),
    el("div.dn-listings", {}, ...data.listings.map((one, index) => card(one, index, host))),
  );
  const demo = data.demo && playDemo(holder, data.demo, host);
  async function retheme() {
    for (const part of (await demo)?.parts ?? []) part.retheme();
  }
  return { parts: [{ retheme, destroy: () => host.unmount(holder) }] };
}
