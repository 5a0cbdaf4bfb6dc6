// The player: a picture, two charts, pseudocode and a sentence, all showing the same step.
// A `Lesson` supplies what differs from one algorithm to the next.

import { el, legend, maths, panel, switcher } from "./dom.js";
import { number, shorten } from "./format.js";
import { density } from "./narration.js";
import { Network } from "./network.js";
import {
  curveFigure,
  densityCeiling,
  loadsFigure,
  namesAreLong,
  namesFit,
  StepChart,
} from "./run_charts.js";
import { stateAt } from "./state.js";
import { Transport } from "./transport.js";

/** @import { Child } from "./dom.js" */
/** @import { Scene } from "./marks.js" */
/** @import { Host, View } from "./mount.js" */
/** @import { Sentence } from "./narration.js" */
/** @import { Picture } from "./network.js" */
/** @import { Series } from "./run_charts.js" */
/** @import { RunData, State } from "./state.js" */

/**
 * @typedef {object} Layout One way to draw the run.
 * @property {string} label
 * @property {Picture} picture
 * @property {number[]} vertexOf For each of its dots, the vertex that it stands for.
 * @property {(state: State) => Scene} scene
 *
 * @typedef {object} Lesson
 * @property {Layout[]} layouts
 * @property {[string, string][]} legend
 * @property {string[]} code
 * @property {(state: State) => number[]} lines Those run in a step; the last is the current one.
 * @property {(state: State) => Sentence} narrate
 * @property {(state: State, vertex: number) => string} describe
 * @property {string} loadsTitle
 * @property {Series[]} series
 * @property {string} asideName
 * @property {string} asideTitle
 * @property {(state: State) => Child[]} aside
 */

/**
 * A vertex's name, which lights that vertex everywhere when hovered.
 * @param {RunData} run
 * @param {number} vertex
 * @param {string} [classes]
 */
export function chip(run, vertex, classes = "") {
  const name = shorten(run.picture.names[vertex], 28);
  return el(`span.dn-chip${classes}`, { "data-vertex": String(vertex) }, name);
}

/** Text in which a quotient and its value stay on one line. @param {string} text */
function unbroken(text) {
  const parts = text.split(/([\d.,]+\/(?:√\(.*?\)|[\d,]+) [=≈] \S+)/);
  return parts.map((part, index) => (index % 2 ? el("span.dn-unbroken", {}, part) : part));
}

/** @param {RunData} run */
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
 * @param {HTMLElement} root
 * @param {RunData} run
 * @param {Lesson} lesson
 * @param {Host} host
 * @returns {View}
 */
export function player(root, run, lesson, { vis, plotly }) {
  const steps = run.stops.length - 1;
  let [state, hovered, chosen] = [stateAt(run, 0), -1, 0];

  const networks = lesson.layouts.map(({ picture, scene, vertexOf }) => {
    const network = new Network(vis, picture, scene(state), !picture.directed);
    network.onHover = (dot) => light(dot < 0 ? -1 : vertexOf[dot]);
    network.describe = (dot) => lesson.describe(state, vertexOf[dot]);
    return network;
  });
  const curve = new StepChart(plotly, run, (palette) => curveFigure(run, palette), 1.4);
  const below = namesFit(run) && namesAreLong(run) ? 3.5 : 1.4;
  const loads = new StepChart(plotly, run, (p) => loadsFigure(run, lesson.series, p), below);
  const point = el("div.dn-point");
  curve.cursor.append(point);
  const transport = new Transport(root, steps, run.bestStep, (step, ms) => {
    state = stateAt(run, step);
    show(ms);
  });
  for (const chart of [curve, loads]) {
    chart.onStep((step, pressed) => {
      if (pressed) transport.jump(step);
      light(step < 0 ? -1 : run.removed[step]);
    });
  }

  const [densityNow, loadsNow] = [el("output"), el("output")];
  const sentence = el("p.dn-sentence", { "data-testid": "narration", "aria-live": "polite" });
  const aside = el("div.dn-aside");
  const code = lesson.code.map((line) => el("li", {}, ...maths(line)));
  const graph = panel("graph", [], ...networks.map(({ element }) => element));
  if (run.picture.omitted) graph.append(el("p.dn-omitted", {}, run.picture.omitted));
  graph.append(legend(lesson.legend));
  if (networks.length > 1) {
    const labels = lesson.layouts.map(({ label }) => label);
    graph.lastElementChild?.append(el("li.dn-end", {}, switcher("Layout", labels, choose)));
  }
  root.append(
    el("div.dn-stage", {}, graph, sentence, transport.element),
    el(
      "div.dn-side",
      {},
      panel("curve", [el("h3", {}, "Density after each removal"), densityNow], curve.element),
      panel("loads", [el("h3", {}, lesson.loadsTitle), loadsNow], loads.element),
      panel("code", [el("h3", {}, "Pseudocode")], el("ol", {}, ...code)),
      panel(lesson.asideName, [el("h3", {}, lesson.asideTitle)], aside),
    ),
    chain(run),
  );
  root.classList.add("dn-player");
  root.tabIndex = 0;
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
    networks.forEach(({ element }, index) => {
      element.hidden = index !== layout;
    });
    show(0);
  }

  /** @param {number} ms */
  function show(ms) {
    const { step } = state;
    root.dataset.step = String(step);
    networks[chosen].show(lesson.layouts[chosen].scene(state), ms);
    curve.moveTo(step);
    loads.moveTo(step);
    point.style.bottom = `${(run.densities[step] / densityCeiling(run)) * 100}%`;
    densityNow.textContent = `now ${density(run, step)} · best so far ${number(run.bestDensities[step])}`;
    const most = lesson.series.map(({ loads }) => number(Math.max(...loads.slice(0, step + 1))));
    loadsNow.textContent = `most so far ${most.join(" and ")}`;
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
    aside.replaceChildren(...lesson.aside(state));
    lightChips();
  }

  /** @param {number} vertex */
  function light(vertex) {
    if (vertex === hovered) return;
    hovered = vertex;
    const dots = lesson.layouts[chosen].vertexOf.flatMap((v, dot) => (v === vertex ? [dot] : []));
    networks[chosen].light(dots);
    const removals = run.removed.flatMap((v, step) => (v === vertex && v >= 0 ? [step] : []));
    curve.light(removals);
    loads.light(removals);
    lightChips();
  }

  function lightChips() {
    for (const lit of root.querySelectorAll(".dn-lit")) lit.classList.remove("dn-lit");
    for (const one of root.querySelectorAll(`[data-vertex="${hovered}"]`))
      one.classList.add("dn-lit");
  }

  choose(0);
  return { parts: [...networks, curve, loads], stop: () => transport.destroy() };
}
