// Play, pause, step, scrub, speed and full screen, by mouse and by keyboard.

import { el, icon, iconButton } from "./dom.js";
import { number } from "./format.js";

/** Steps a second. */
const SPEEDS = [0.5, 1, 2, 4, 8, 16, 32, 60];
const LONGEST_CHANGE_MS = 450;

/** Whether the focus was last moved with the mouse, rather than with Tab. */
let byMouse = true;
addEventListener(
  "pointerdown",
  () => {
    byMouse = true;
  },
  true,
);
addEventListener(
  "keydown",
  ({ key }) => {
    byMouse &&= key !== "Tab";
  },
  true,
);

/**
 * Whether a key pressed outside the player may still work it, so that a lecture needs no click
 * first. It may if the player is in view, and the key is not meant for a text box or an open menu.
 * @param {HTMLElement} root
 * @param {HTMLElement} target
 */
function isFree(root, target) {
  const busy =
    ":read-write, canvas, [aria-expanded=true], [role=dialog], [role=listbox], [role=menu]";
  const inView = root.getBoundingClientRect().top > -root.clientHeight / 2;
  return inView && (target.contains(root) || (byMouse && !target.closest(busy)));
}

export class Transport {
  step = 0;
  #request = 0;
  #listening = new AbortController();

  /**
   * @param {HTMLElement} root Takes the keys, and goes full screen.
   * @param {number} steps
   * @param {number} bestStep
   * @param {(step: number, ms: number) => void} show
   */
  constructor(root, steps, bestStep, show) {
    this.steps = steps;
    this.show = show;
    const jump = (/** @type {() => number} */ target) => () => this.jump(target());
    const [first, last, best] = [jump(() => 0), jump(() => steps), jump(() => bestStep)];
    const [back, forward] = [jump(() => this.step - 1), jump(() => this.step + 1)];
    const toggle = () => (this.#request ? this.pause() : this.play());
    const fullScreen = () =>
      document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen?.();

    this.playButton = iconButton("play", "Play", "Space", toggle);
    this.playButton.classList.add("dn-primary");
    const bestButton = iconButton("best", "Best step", "B", best);
    bestButton.append("Best");
    const range = { type: "range", min: "0", max: String(steps), value: "0", "aria-label": "Step" };
    this.scrubber = /** @type {HTMLInputElement} */ (el("input", range));
    this.scrubber.addEventListener("input", () => this.jump(this.scrubber.valueAsNumber));
    this.counter = el("span.dn-counter", {}, `0 / ${number(steps)}`);
    const options = SPEEDS.map((speed) => el("option", { value: String(speed) }, `${speed} / s`));
    const about = { "aria-label": "Speed", title: "Steps a second (+ and −)" };
    this.speed = /** @type {HTMLSelectElement} */ (el("select", about, ...options));
    // Unless that is too fast to follow, a whole run takes under a minute.
    this.speed.value = String(SPEEDS.find((speed) => speed >= 1 && steps / speed < 45) ?? 32);
    this.element = el(
      "div.dn-transport",
      {},
      iconButton("first", "First step", "Home", first),
      iconButton("back", "Step back", "←", back),
      this.playButton,
      iconButton("forward", "Step forward", "→", forward),
      iconButton("last", "Last step", "End", last),
      bestButton,
      this.scrubber,
      this.counter,
      this.speed,
      iconButton("full", "Full screen", "F", fullScreen),
    );

    const pace = (/** @type {number} */ change) => () => {
      const index = this.speed.selectedIndex + change;
      if (index in SPEEDS) this.speed.selectedIndex = index;
    };
    this.#listen(root, {
      ArrowRight: forward,
      ArrowLeft: back,
      PageDown: forward, // what a presenter's clicker sends
      PageUp: back,
      Home: first,
      End: last,
      " ": toggle,
      b: best,
      f: fullScreen,
      "+": pace(1),
      "=": pace(1),
      "-": pace(-1),
    });
  }

  /** Go to a step, and stay there. @param {number} step */
  jump(step) {
    this.pause();
    this.#go(step, Math.abs(step - this.step) === 1 ? LONGEST_CHANGE_MS : 150);
  }

  play() {
    if (this.step === this.steps) this.#go(0, 0);
    let last = Number.NEGATIVE_INFINITY;
    const tick = (/** @type {number} */ now) => {
      const interval = 1000 / Number(this.speed.value);
      if (now - last >= interval - 4) {
        last = now;
        this.#go(this.step + 1, Math.min(interval * 0.8, LONGEST_CHANGE_MS));
      }
      if (this.step === this.steps) this.pause();
      else this.#request = requestAnimationFrame(tick);
    };
    this.#request = requestAnimationFrame(tick);
    this.#label("pause", "Pause");
  }

  pause() {
    if (!this.#request) return;
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    this.#label("play", "Play");
  }

  destroy() {
    this.pause();
    this.#listening.abort();
  }

  /** @param {number} step @param {number} ms */
  #go(step, ms) {
    if (step === this.step || step < 0 || step > this.steps) return;
    this.step = this.scrubber.valueAsNumber = step;
    this.counter.textContent = `${number(step)} / ${number(this.steps)}`;
    this.show(step, ms);
  }

  /** @param {"play" | "pause"} name @param {string} label */
  #label(name, label) {
    this.playButton.replaceChildren(icon(name));
    this.playButton.setAttribute("aria-label", label);
    this.playButton.title = `${label} (Space)`;
  }

  /** @param {HTMLElement} root @param {Record<string, () => unknown>} actions */
  #listen(root, actions) {
    const onKey = (/** @type {KeyboardEvent} */ event) => {
      const target = /** @type {HTMLElement} */ (event.target);
      const inside = root.contains(target);
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (!inside && !isFree(root, target)) return;
      if (inside) event.stopPropagation(); // or Streamlit takes "r" as an order to rerun
      const action = actions[event.key.length === 1 ? event.key.toLowerCase() : event.key];
      // Someone who tabbed to a control means to press it. Someone who clicked it is done with it.
      const pressesControl =
        event.key === " " && !byMouse && target.matches("a, button, input, select");
      if (!action || pressesControl) return;
      event.stopPropagation();
      if (!inside || byMouse) root.focus({ preventScroll: true });
      event.preventDefault();
      action();
    };
    const { signal } = this.#listening;
    window.addEventListener("keydown", onKey, { capture: true, signal });
    // A menu that has just chosen this run would otherwise keep the keys.
    if (byMouse && document.activeElement?.matches("[role=combobox][aria-expanded=false]")) {
      root.focus({ preventScroll: true });
    }
  }
}
