// Practice: each task on a random graph, with feedback, a hint, and a worked answer in the player.

import { el, maths, textButton } from "../base/dom.js";
import { judge } from "./rules.js";
import { STATEMENTS } from "./statements.js";
import { Workspace } from "./workspace.js";

/** @import { Host, View } from "../base/view.js" */
/** @import { Exercise } from "./workspace.js" */

/**
 * @typedef {object} PracticeData Made by homework/exercises.py.
 * @property {Exercise[][]} rounds Each has one exercise of each kind.
 * @property {number} seed The seed of the first round.
 * @property {boolean} hasMore Whether the page can send further rounds.
 */

/** The selected task, which stays selected when a new graph is loaded. */
let lastTask = 0;

/** @param {HTMLElement} root @param {PracticeData} data @param {Host} host @returns {View} */
export function practice(root, { rounds, seed, hasMore }, host) {
  const { position } = host;
  let task = position.number("task", rounds[0].length - 1, lastTask);
  let round = position.number("round", rounds.length - 1);
  /** @type {View | undefined} */
  let playing;
  const fresh = textButton("New graph", () => {
    if (hasMore && round === rounds.length - 1) return host.send("more");
    round = (round + 1) % rounds.length;
    open(task);
  });
  const workspace = new Workspace(root, host, rounds[0], task, open, [fresh]);
  const holder = el("div.dn-holder");
  const feedback = el("p.dn-feedback", { "data-testid": "feedback", role: "status" });
  /** @param {string} mood @param {string} words */
  function say(mood, words) {
    feedback.dataset.mood = mood;
    feedback.replaceChildren(...(words ? maths(words) : []));
  }

  /** @param {number} index */
  function open(index) {
    task = lastTask = index;
    position.set("task", task);
    position.set("round", round);
    host.unmount(holder);
    const exercise = rounds[round][task];
    const { problem } = exercise;
    function check() {
      const { credit, words, move } = judge(problem, workspace.input?.answer());
      say(credit === 1 ? "right" : "wrong", `${credit === 1 ? "Right." : "Not yet."} ${words}`);
      workspace.input?.flag(move);
    }
    const buttons = [
      textButton("Check", check, ".dn-primary"),
      textButton("Hint", () =>
        say("hint", STATEMENTS[problem.kind].hint(problem, workspace.input?.answer())),
      ),
      textButton("Worked answer", () => work(exercise)),
    ];
    say("", "");
    fresh.hidden = !exercise.picture;
    workspace.show(exercise, `densest-practice-${problem.kind}`, {
      aside: exercise.picture ? `graph ${seed + round}` : "",
      below: [feedback, el("div.dn-row", {}, ...buttons)],
      changed: () => say("", ""),
    });
  }

  /** @param {Exercise} exercise */
  async function work({ worked }) {
    if (!worked) return;
    workspace.clear();
    const back = textButton("Back to the task", () => open(task), ".dn-primary");
    workspace.body.dataset.kind = "worked";
    workspace.body.append(el("div.dn-row", {}, back, el("p", {}, worked.words)), holder);
    back.focus({ preventScroll: true });
    playing = await host.mount(holder, { ...worked.shown, id: "worked", opening: worked.opening });
  }

  root.dataset.testid = "practice";
  open(task);
  const retheme = () => holder.isConnected && playing?.parts.map((part) => part.retheme());
  return { parts: [...workspace.view().parts, { retheme, destroy: () => host.unmount(holder) }] };
}
