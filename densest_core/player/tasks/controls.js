// The buttons and sliders beside a task's picture. They offer the same actions as clicking in the
// picture, for students who use a keyboard or a touch screen.

import { el, input, switcher, textButton } from "../base/dom.js";
import { nameOf, peelAfter, upTo } from "./problems.js";
import { roleOf } from "./rules.js";

/** @import { Problem } from "./problems.js" */
/** @typedef {{pick(node: number): void, setAnswer(answer: object): void}} Handlers */

const MAX_PARTS = 6;

/** @param {string} label @param {string} text @param {() => void} action @param {Record<string, boolean>} states */
function choice(label, text, action, states) {
  const button = textButton(text, action);
  button.ariaLabel = label;
  for (const [state, on] of Object.entries(states))
    button.setAttribute(`aria-${state}`, String(on));
  return button;
}

/** @param {string} title @param {HTMLElement[]} buttons */
const row = (title, buttons) => el("div.dn-choices", {}, el("small", {}, title), ...buttons);

/** @param {Problem} problem @param {any} answer @param {Handlers} handlers */
function orientationControls({ edges }, { parts, shares }, { setAnswer }) {
  /** @param {number} index */
  function setParts(index) {
    const scaled = shares.map((/** @type {number} */ share) =>
      Math.round((share * (index + 1)) / parts),
    );
    setAnswer({ parts: index + 1, shares: scaled });
  }
  const sliders = edges.map(([u, v], edge) => {
    const first = el("span", {}, el("b", {}, nameOf(u)), el("small", {}, ` ${shares[edge]}`));
    const second = el(
      "span",
      {},
      el("small", {}, `${parts - shares[edge]} `),
      el("b", {}, nameOf(v)),
    );
    const slider = input({
      type: "range",
      max: String(parts),
      value: String(shares[edge]),
      "aria-label": `Parts of ${nameOf(u)}–${nameOf(v)} assigned to ${nameOf(u)}`,
    });
    slider.addEventListener("change", () =>
      setAnswer({ parts, shares: shares.with(edge, slider.valueAsNumber) }),
    );
    return el("div.dn-row", {}, first, slider, second);
  });
  const numbers = upTo(MAX_PARTS).map((index) => String(index + 1));
  return [
    row("Parts per edge", [switcher("Parts per edge", numbers, setParts, parts - 1)]),
    el("div.dn-shares", {}, ...sliders),
  ];
}

/** @param {Problem} problem @param {any} answer @param {Handlers} handlers @returns {HTMLElement[]} */
export function controlsFor(problem, answer, handlers) {
  const { kind, size } = problem;
  if (kind === "prove") return orientationControls(problem, answer, handlers);
  /** @param {(node: number) => Record<string, boolean>} states */
  const letters = (states, first = 0) =>
    upTo(size).map((v) => {
      const label = kind === "hubs" ? roleOf(problem, first + v) : nameOf(v);
      return choice(label, nameOf(v), () => handlers.pick(first + v), states(first + v));
    });
  if (answer.set)
    return [
      row(
        "In your set",
        letters((v) => ({ pressed: answer.set.includes(v) })),
      ),
    ];
  const { isOver } = peelAfter(problem, answer.order);
  const gone = (/** @type {number} */ node) => ({
    disabled: isOver || answer.order.includes(node),
  });
  if (kind === "hubs")
    return [row("Remove a hub", letters(gone)), row("Remove an authority", letters(gone, size))];
  if (!isOver) return [row("Remove a vertex", letters(gone))];
  const steps = upTo(size).map((best) =>
    choice(`Step ${best}`, String(best), () => handlers.setAnswer({ ...answer, best }), {
      pressed: best === answer.best,
    }),
  );
  return [row("Best step (the number of vertices removed)", steps)];
}
