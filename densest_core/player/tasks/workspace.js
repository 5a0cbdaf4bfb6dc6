// The layout that practice and homework share: a tab for each task, and below the tabs the current
// task's picture, statement and controls. Answers are saved in the browser's local storage.

import { el, maths, switcher } from "../base/dom.js";
import { listen } from "../base/keys.js";
import { screenTools } from "../playing/screen.js";
import { drawingInput } from "./drawing_input.js";
import { selectionInput } from "./selection_input.js";
import { STATEMENTS } from "./statements.js";

/** @import { Child } from "../base/dom.js" */
/** @import { Host, View, ViewData } from "../base/view.js" */
/** @import { Picture } from "../picture/network.js" */
/** @import { Problem } from "./problems.js" */
/** @import { AnswerInput } from "./selection_input.js" */

/**
 * @typedef {{words: string, shown: ViewData, opening: Record<string, string>}} Worked
 * @typedef {{problem: Problem, picture: Picture | null, worked: Worked | null}} Exercise
 */

/** Holds answers in memory when local storage is unavailable. @type {Map<string, string>} */
const inMemory = new Map();

/**
 * Save an answer together with its problem, and return whether local storage accepted it.
 * @param {string} key
 * @param {Problem | string} problem
 * @param {object | null} answer
 */
export function saveAnswer(key, problem, answer) {
  const text = JSON.stringify({ problem, answer });
  try {
    localStorage.setItem(key, text);
    inMemory.delete(key);
  } catch {
    inMemory.set(key, text);
  }
  return !inMemory.has(key);
}

/**
 * The answer saved under this key, or null if there is none or it belongs to a different problem.
 * @param {string} key
 * @param {Problem | string} problem
 */
export function loadAnswer(key, problem) {
  try {
    const kept = JSON.parse(inMemory.get(key) ?? localStorage.getItem(key) ?? "");
    return JSON.stringify(kept.problem) === JSON.stringify(problem) ? kept.answer : null;
  } catch {
    return null;
  }
}

export class Workspace {
  /** @type {AnswerInput | undefined} */
  input;
  #stopKeys = () => {};

  /**
   * @param {HTMLElement} root
   * @param {Host} host
   * @param {Exercise[]} exercises
   * @param {number} first
   * @param {(index: number) => void} open
   * @param {Child[]} tools
   */
  constructor(root, host, exercises, first, open, tools) {
    this.root = root;
    this.host = host;
    const titles = exercises.map(({ problem }) => STATEMENTS[problem.kind].title);
    this.tabs = switcher("Task", titles, open, first);
    this.screen = screenTools(root, host);
    this.body = el("div.dn-work");
    root.classList.add("dn-workspace");
    root.tabIndex = -1;
    root.append(
      el("div.dn-bar", {}, this.tabs, el("div.dn-row", {}, ...tools, this.screen.buttons[0])),
      this.body,
    );
  }

  /**
   * @param {Exercise} exercise
   * @param {string} key The storage key for the answer.
   * @param {object} own
   * @param {string} own.aside Text to show beside the task's title.
   * @param {Child[]} own.below
   * @param {(isStored: boolean) => void} own.changed
   */
  show({ problem, picture }, key, { aside, below, changed }) {
    this.clear();
    const keep = (/** @type {object | null} */ answer) => changed(saveAnswer(key, problem, answer));
    const [earlier, { title, text, instructions }] = [
      loadAnswer(key, problem),
      STATEMENTS[problem.kind],
    ];
    const input = picture
      ? selectionInput(problem, picture, earlier, this.host, keep)
      : drawingInput(problem, earlier, this.host, keep);
    const words = el(
      "div.dn-brief",
      {},
      el("h3", {}, title, el("small", {}, aside)),
      el("p", { "data-testid": "task" }, ...maths(text(problem))),
      el("p.dn-note", {}, instructions),
    );
    const doing = el("div.dn-doing", {}, ...input.controls, el("div.dn-row", {}, ...input.buttons));
    this.body.append(
      input.stage,
      el("section.dn-panel.dn-task", {}, words, doing, el("div.dn-below", {}, ...below)),
    );
    this.body.dataset.kind = problem.kind;
    this.input = input;
    const { p, Escape } = this.screen.keys;
    this.#stopKeys = listen(this.root, { p, Escape, ...input.keys });
  }

  clear() {
    this.#stopKeys();
    for (const part of this.input?.parts ?? []) part.destroy();
    this.input = undefined;
    this.body.replaceChildren();
  }

  /** @returns {View} */
  view() {
    const retheme = () => {
      for (const part of this.input?.parts ?? []) part.retheme();
    };
    return { parts: [{ retheme, destroy: () => this.clear() }] };
  }
}
