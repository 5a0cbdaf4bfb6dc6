// A whole lesson on one page, to read or to print: each stop's text and proof, beside its picture.

import { el, textButton } from "../base/dom.js";
import { chain } from "../playing/sentences.js";
import { hiddenParts, placeOf, staticPage, version1Content } from "./page.js";
import { prose } from "./prose.js";
import { mountStopView } from "./stop_view.js";

/** @import { Host, View } from "../base/view.js" */
/** @import { LessonData, Stop } from "./lesson.js" */

const nothing = () => {};

/** @param {Stop} stop @param {any} view @param {string} where */
function wordsOf(stop, { picture }, where) {
  const place = el("small", {}, where);
  if (!stop.page) return version1Content(stop, place);
  const content = staticPage(stop.page, picture, hiddenParts(stop.page));
  return [place, el("h3", {}, ...prose(stop.page.title)), ...content];
}

/** @param {HTMLElement} root @param {LessonData} data @param {Host} host @returns {View} */
export function notes(root, { stops, views }, host) {
  const holders = stops.map(() => el("div.dn-holder", { inert: "" }));
  const sections = stops.map((stop, at) => {
    const words = wordsOf(stop, views[stop.view], placeOf(stops, at));
    const terms = stop.chain.length ? [el("div.dn-terms", {}, ...chain(stop.chain).children)] : [];
    return el(
      stop.page ? "section.dn.dn-beside.dn-reasons-below" : "section.dn-stacked",
      { "data-view": views[stop.view].view },
      el("div.dn-words", {}, ...words, ...terms),
      holders[at],
    );
  });
  const button = textButton("Print", () => print(), ".dn-primary");
  const status = el("output", {}, "Drawing the pictures…");
  button.disabled = true;
  root.classList.add("dn-notes");
  Object.assign(root.dataset, { testid: "notes", theme: "light" });
  for (const holder of holders) holder.style.color = "#18212e"; // dark text selects the light theme
  root.append(el("div.dn-row", {}, button, status), ...sections);

  async function draw() {
    for (const [at, stop] of stops.entries()) {
      const cue = stop.page?.later ?? stop.cue;
      const opening = { ...stop.opening, step: String(cue.step) };
      const view = await mountStopView(
        holders[at],
        { ...views[stop.view], opening },
        at,
        cue,
        host,
      );
      view?.stop?.(); // release the keyboard shortcuts, so that the keys scroll the page
    }
    const waiting = () =>
      [...root.querySelectorAll(".dn-canvas, .dn-chart")].some(
        (part) => part.clientHeight >= 30 && !part.hasAttribute("data-drawn"),
      );
    do await new Promise((later) => setTimeout(later, 350));
    while (waiting());
    [button.disabled, root.dataset.drawn, status.textContent] = [false, "true", ""];
    if (host.position.number("print", 1)) print();
    host.position.set("print", 0);
  }
  draw();
  const destroy = () => holders.forEach(host.unmount);
  return { parts: [{ retheme: nothing, destroy }] };
}
