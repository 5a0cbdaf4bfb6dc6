// One student's homework page. It gives no feedback: the answers are saved to a file, which
// `densest mark` marks later.

import { el, textButton } from "../base/dom.js";
import { count } from "../base/format.js";
import { download } from "../saving/download.js";
import { MOVES } from "./moves.js";
import { loadAnswer, saveAnswer, Workspace } from "./workspace.js";

/** @import { Host, View } from "../base/view.js" */
/** @import { Exercise } from "./workspace.js" */

/**
 * @typedef {object} HomeworkData Made by export/homework.py.
 * @property {string} homework
 * @property {string} student
 * @property {string} page
 * @property {Exercise[]} exercises
 * @property {number[]} points
 */

const STORED = "Your answers are stored in this browser. When you have finished, press Hand in.";
const NOT_STORED =
  "This browser cannot store your answers, so press Hand in before you close the page.";

/** @param {HTMLElement} root @param {HomeworkData} data @param {Host} host @returns {View} */
export function homework(root, { homework, student, page, exercises, points }, host) {
  const keyOf = (/** @type {number} */ index) => `densest-homework-${page}-${index}`;
  const answers = () => exercises.map(({ problem }, index) => loadAnswer(keyOf(index), problem));
  const finished = () =>
    answers().map((answer, index) => {
      const { problem } = exercises[index];
      return answer !== null && (MOVES[problem.kind]?.isComplete(problem, answer) ?? true);
    });
  const tally = el("output", { "data-testid": "tally" });
  const status = el("p.dn-feedback", { "data-testid": "status", role: "status" });
  const savedKey = `densest-homework-${page}-saved`;

  /** @param {boolean} isStored */
  function changed(isStored) {
    const done = finished();
    tally.textContent = `${student} · ${done.filter(Boolean).length} of ${done.length} answered`;
    for (const [index, tab] of [...workspace.tabs.children].entries())
      tab.toggleAttribute("data-done", done[index]);
    const again = "Your answers have changed since you saved the file, so press Hand in again.";
    const saved = loadAnswer(savedKey, page);
    const isStale = saved && JSON.stringify(saved) !== JSON.stringify(answers());
    status.dataset.mood = isStored && !isStale ? "hint" : "wrong";
    status.textContent = isStale ? again : isStored ? STORED : NOT_STORED;
  }

  function handIn() {
    const about = { format: "densest-submission", format_version: 1, homework, page, student };
    const text = JSON.stringify({ ...about, saved: new Date().toISOString(), answers: answers() });
    const name = `densest-${student.replace(/[^\p{L}\p{N}_-]+/gu, "-").slice(0, 60)}.json`;
    download(new Blob([text], { type: "application/json" }), name);
    const open = finished().filter((done) => !done).length;
    const unfinished = open ? ` ${count(open, "task is", "tasks are")} not finished.` : "";
    saveAnswer(savedKey, page, answers());
    status.dataset.mood = open ? "wrong" : "right";
    status.textContent = `Saved ${name}. This page does not send it anywhere, so you must give the file to your lecturer.${unfinished}`;
  }

  /** @param {number} index */
  function open(index) {
    task = index;
    host.position.set("task", index);
    const aside = count(points[index], "point");
    workspace.show(exercises[index], keyOf(index), { aside, below: [status], changed });
  }

  let task = host.position.number("task", exercises.length - 1);
  const workspace = new Workspace(root, host, exercises, task, open, [
    tally,
    textButton("Hand in", handIn, ".dn-primary"),
  ]);
  root.dataset.testid = "homework";
  open(task);
  changed(saveAnswer(`densest-homework-${page}-opened`, page, {}));
  // Another tab may change the answers, and what is handed in must be what is shown.
  const follow = (/** @type {StorageEvent} */ { key }) => {
    if (key === null || key === keyOf(task)) open(task);
    changed(true);
  };
  addEventListener("storage", follow);
  return { ...workspace.view(), stop: () => removeEventListener("storage", follow) };
}
