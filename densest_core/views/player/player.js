// The player: a picture, two charts, pseudocode and a sentence, all showing the same step.
// A `Lesson` supplies what differs from one algorithm to the next.

import { el, legend, maths, panel, switcher } from "./dom.js";
import { shorten } from "./format.js";
import { Network } from "./network.js";
import { Transport } from "./transport.js";

/** @import { Chart } from "./chart.js" */
/** @import { Child } from "./dom.js" */
/** @import { Scene } from "./marks.js" */
/** @import { Host, View } from "./mount.js" */
/** @import { Sentence } from "./narration.js" */
/** @import { Picture } from "./network.js" */

/** @typedef {{sign: string, kind: string, title: string, value: string, reason: string}} Term */
/** @typedef {{picture: Picture, chain: Term[]}} Run */

/**
 * @template State
 * @typedef {object} Layout One way to draw the run.
 * @property {string} label
 * @property {Picture} picture
 * @property {number[]} vertexOf For each of its dots, the vertex that it stands for.
 * @property {(state: State) => Scene} scene
 */

/**
 * @template State
 * @typedef {object} ChartPanel
 * @property {string} name
 * @property {string} title
 * @property {Chart} chart
 * @property {(state: State) => string} show Moves to a state, and returns the reading for it.
 * @property {(vertex: number, state: State) => void} light
 * @property {(share: number) => {step: number, vertex: number}} [at] What is so far across it.
 */

/**
 * @template State
 * @typedef {object} Lesson
 * @property {number} steps
 * @property {number} bestStep
 * @property {(step: number) => State} stateAt
 * @property {Layout<State>[]} layouts
 * @property {[string, string][]} legend
 * @property {ChartPanel<State>[]} charts
 * @property {string[]} code
 * @property {(state: State) => number[]} lines Those run in a step; the last is the current one.
 * @property {(state: State) => Sentence} narrate
 * @property {(state: State, vertex: number) => string} describe
 * @property {{name: string, title: string, content: (state: State) => Child[]}} aside
 * @property {boolean} [wheelZooms] For a page that has nothing to scroll to.
 */

/** Kept from one run to the next. */
let lastLayout = 0;

/**
 * A vertex's name, which lights that vertex everywhere when hovered.
 * @param {Run} run
 * @param {number} vertex
 * @param {string} [classes]
 */
export function chip(run, vertex, classes = "") {
  const title = run.picture.names[vertex];
  return el(`span.dn-chip${classes}`, { "data-vertex": String(vertex), title }, shorten(title, 36));
}

/** Text in which a quotient and its value stay on one line. @param {string} text */
function unbroken(text) {
  const parts = text.split(/([\d.,]+\/(?:√\(.*?\)|[\d,]+) [=≈] \S+)/);
  return parts.map((part, index) => (index % 2 ? el("span.dn-unbroken", {}, part) : part));
}

/** @param {Run} run */
function chain(run) {
  const parts = run.chain.flatMap(({ sign, kind, title, value, reason }) => [
    ...(sign ? [sign === "|" ? el("span.dn-divider") : el("span.dn-sign", {}, sign)] : []),
    el(
      `div.dn-term.dn-term-${kind}`,
      {},
      el("p", {}, el("span", {}, ...maths(title)), " ", el("b", {}, value)),
      el("small", {}, reason),
    ),
  ]);
  return el("div.dn-chain", { "data-testid": "chain" }, ...parts);
}

/**
 * @template State
 * @param {HTMLElement} root
 * @param {Run} run
 * @param {Lesson<State>} lesson
 * @param {Host} host
 * @returns {View}
 */
export function player(root, run, lesson, { vis }) {
  const { steps, charts } = lesson;
  root.classList.add("dn-player");
  root.tabIndex = 0;
  let [state, hovered, chosen] = [lesson.stateAt(0), -1, lastLayout % lesson.layouts.length];

  const networks = lesson.layouts.map(({ picture, scene, vertexOf }) => {
    const network = new Network(vis, picture, scene(state), lesson.wheelZooms ?? false);
    network.onHover = (dot) => light(dot < 0 ? -1 : vertexOf[dot]);
    network.describe = (dot) => lesson.describe(state, vertexOf[dot]);
    return network;
  });
  const transport = new Transport(root, steps, lesson.bestStep, (step, ms) => {
    state = lesson.stateAt(step);
    show(ms);
  });
  for (const { chart, at } of charts) {
    if (!at) continue;
    chart.onPointer((share, pressed) => {
      if (pressed) transport.jump(Math.min(at(share).step, steps));
      light(share < 0 ? -1 : at(share).vertex);
    });
  }

  const readings = charts.map(() => el("output"));
  const sentence = el("p.dn-sentence", { "data-testid": "narration", "aria-live": "polite" });
  const aside = el("div.dn-aside");
  const code = lesson.code.map((line) => el("li", {}, ...maths(line)));
  const graph = panel("graph", [], ...networks.map(({ element }) => element));
  if (run.picture.omitted) graph.append(el("p.dn-omitted", {}, run.picture.omitted));
  graph.append(legend(lesson.legend));
  if (networks.length > 1) {
    const labels = lesson.layouts.map(({ label }) => label);
    graph.lastElementChild?.append(el("li.dn-end", {}, switcher("Layout", labels, choose, chosen)));
  }
  root.append(
    el("div.dn-stage", {}, graph, sentence, transport.element),
    el(
      "div.dn-side",
      {},
      ...charts.map(({ name, title, chart }, index) =>
        panel(name, [el("h3", {}, title), readings[index]], chart.element),
      ),
      panel("code", [el("h3", {}, "Pseudocode")], el("ol", {}, ...code)),
      panel(lesson.aside.name, [el("h3", {}, lesson.aside.title)], aside),
    ),
    chain(run),
  );
  root.setAttribute("role", "group");
  root.setAttribute("aria-label", "Player: Space plays, and the arrow keys step");
  Object.assign(root.dataset, { testid: "player", steps: String(steps) });
  for (const holder of [sentence, aside]) {
    holder.addEventListener("pointerover", ({ target }) =>
      light(Number(/** @type {HTMLElement} */ (target).dataset.vertex ?? -1)),
    );
    holder.addEventListener("pointerleave", () => light(-1));
  }

  /** @param {number} layout */
  function choose(layout) {
    chosen = layout;
    if (networks.length > 1) lastLayout = layout;
    networks.forEach(({ element }, index) => {
      element.hidden = index !== layout;
    });
    show(0);
  }

  /** @param {number} ms */
  function show(ms) {
    root.dataset.step = String(transport.step);
    networks[chosen].show(lesson.layouts[chosen].scene(state), ms);
    charts.forEach((chart, index) => {
      readings[index].textContent = chart.show(state);
    });
    const parts = lesson.narrate(state);
    sentence.replaceChildren(
      el(
        "span",
        {},
        ...parts.flatMap((part) =>
          typeof part === "number" ? [chip(run, part, ".dn-now")] : unbroken(part),
        ),
      ),
    );
    const lines = lesson.lines(state);
    code.forEach((line, index) => {
      line.classList.toggle("dn-ran", lines.includes(index));
      line.setAttribute("aria-current", index === lines.at(-1) ? "step" : "false");
    });
    aside.replaceChildren(...lesson.aside.content(state));
    lightChips();
  }

  /** @param {number} vertex */
  function light(vertex) {
    if (vertex === hovered) return;
    hovered = vertex;
    const dots = lesson.layouts[chosen].vertexOf.flatMap((v, dot) => (v === vertex ? [dot] : []));
    networks[chosen].light(dots);
    for (const chart of charts) chart.light(vertex, state);
    lightChips();
  }

  function lightChips() {
    for (const lit of root.querySelectorAll(".dn-lit")) lit.classList.remove("dn-lit");
    for (const one of root.querySelectorAll(`[data-vertex="${hovered}"]`))
      one.classList.add("dn-lit");
  }

  choose(chosen);
  return {
    parts: [...networks, ...charts.map(({ chart }) => chart)],
    stop: () => transport.destroy(),
  };
}
