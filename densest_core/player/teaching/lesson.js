// A guided walkthrough: a few sentences at each stop, over the view that they talk about.

import { el, maths, textButton } from "../base/dom.js";
import { listen } from "../base/keys.js";
import { screenTools } from "../playing/screen.js";
import { chain } from "../playing/sentences.js";

/** @import { Cue, Host, View, ViewData } from "../base/view.js" */
/** @import { Term } from "../playing/sentences.js" */

/**
 * @typedef {object} Stop Made by lessons/tour.py.
 * @property {string} title
 * @property {string[]} text The lesson's own words and its computed values, by turns.
 * @property {number} view Which of the lesson's views it shows.
 * @property {Record<string, string>} opening For a view that takes no cue.
 * @property {Cue} cue
 * @property {string} panel The one to point at, if any.
 * @property {Term[]} chain In place of the view's own.
 * @property {number} term The one to point at, from 1.
 * @property {string} graph
 *
 * @typedef {{stops: Stop[], views: ViewData[]}} LessonData
 */

/** @param {HTMLElement} root @param {LessonData} data @param {Host} host @returns {View} */
export function lesson(root, { stops, views }, host) {
  let at = -1;
  /** @type {View | undefined} */
  let shown;
  const [back, next] = [() => go(at - 1), () => go(at + 1)];
  const [backButton, nextButton] = [
    textButton("Back", back),
    textButton("Next", next, ".dn-primary"),
  ];
  const screen = screenTools(root, host);
  const words = el("div.dn-words", { "aria-live": "polite", "data-testid": "stop" });
  const dots = stops.map(({ title }, index) => {
    const dot = el("button", {
      type: "button",
      title,
      "aria-label": `Stop ${index + 1}: ${title}`,
    });
    dot.addEventListener("click", () => go(index));
    return dot;
  });
  const controls = el(
    "div.dn-guide-controls",
    {},
    el("div.dn-row", {}, backButton, nextButton, ...screen.buttons),
    el("div.dn-dots", {}, ...dots),
  );
  const [holder, proof] = [el("div.dn-holder"), el("div.dn-proof")];
  root.classList.add("dn-lesson");
  root.tabIndex = -1;
  Object.assign(root.dataset, { testid: "lesson", stops: String(stops.length) });
  root.append(el("div.dn-guide", {}, words, controls), holder, proof);
  const stopKeys = listen(root, {
    ArrowRight: next,
    PageDown: next,
    ArrowLeft: back,
    PageUp: back,
    ...screen.keys,
  });

  /** @param {number} index */
  async function go(index) {
    const stop = stops[index];
    if (!stop) return;
    at = index;
    host.position.set("stop", index + 1, 1);
    const text = stop.text.flatMap((part, turn) => (turn % 2 ? [el("b", {}, part)] : maths(part)));
    const where = el("small", {}, `${index + 1} of ${stops.length} · ${stop.graph}`);
    words.replaceChildren(el("h3", {}, ...maths(stop.title), " ", where), el("p", {}, ...text));
    backButton.ariaDisabled = String(index === 0);
    nextButton.ariaDisabled = String(index === stops.length - 1);
    dots.forEach((dot, other) => {
      dot.setAttribute("aria-current", String(other === index));
    });
    proof.replaceChildren(...(stop.chain.length ? [chain(stop.chain)] : []));

    const id = `${stop.view} ${JSON.stringify(stop.opening)}`;
    const hadFocus = holder.contains(document.activeElement);
    const view = await host.mount(holder, { ...views[stop.view], id, opening: stop.opening });
    if (!view) return;
    shown = view;
    if (hadFocus && !root.contains(document.activeElement)) root.focus({ preventScroll: true });
    view.cue?.(stop.cue);
    for (const old of root.querySelectorAll(".dn-pointed")) old.classList.remove("dn-pointed");
    const terms = (stop.chain.length ? proof : holder).querySelectorAll(".dn-term");
    for (const part of [
      terms[stop.term - 1],
      holder.querySelector(`[data-testid="${stop.panel}"]`),
    ])
      part?.classList.add("dn-pointed");
    root.dataset.stop = String(index + 1);
  }

  go(Math.max(host.position.number("stop", stops.length, 1), 1) - 1);
  const retheme = () => shown?.parts.map((part) => part.retheme());
  return { parts: [{ retheme, destroy: () => host.unmount(holder) }], stop: stopKeys };
}
