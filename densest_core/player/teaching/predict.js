// The game "Predict". The student says which vertex greedy removes next and, at every second
// removal, what the new density is.

import { el, form, input, textButton } from "../base/dom.js";
import { count, number, vertices } from "../base/format.js";
import { density, edges } from "../playing/narration.js";
import { stateAt } from "../playing/state.js";
import { matches, parse } from "./numeric_answers.js";
import { compare, studentRun } from "./student_run.js";

/** @import { Position } from "../base/position.js" */
/** @import { Sentence } from "../playing/narration.js" */
/** @import { GameView, GameState } from "./game_view.js" */
/** @import { Game } from "./by_hand.js" */

/** @param {GameView} view @param {Position} position @returns {Game} */
export function predict(view, position) {
  const { greedy } = view;
  const [n, degree] = [greedy.vertexCount, greedy.picture.units ? "weighted degree" : "degree"];
  /** @type {number[]} */
  let order = [];
  let [right, asked, pending] = [0, 0, -1];
  /** @type {Pick<GameState, "sentence" | "mood">} */
  let said = { sentence: [], mood: "" };
  const field = input({
    "aria-label": "Density",
    placeholder: "such as 7/4 or 1.75",
    autocomplete: "off",
  });
  const answer = form(checkDensity, field, el("button.dn-button.dn-primary", {}, "Check"));

  function restart() {
    [order, right, asked, pending] = [[], 0, 0, -1];
    const start = `${vertices(n)} and ${edges(greedy, greedy.weights[0])}`;
    said = {
      sentence: [`The graph has ${start}. Pick the vertex that greedy removes first.`],
      mood: "",
    };
    show();
  }

  /** @param {boolean} correct @param {Sentence} sentence */
  function mark(correct, sentence) {
    asked += 1;
    right += Number(correct);
    said = {
      sentence: [correct ? "Right. " : "Not quite. ", ...sentence],
      mood: correct ? "right" : "wrong",
    };
    // When only one vertex remains there is nothing to ask, so it is removed automatically.
    if (order.length === n - 1)
      order.push(greedy.removed.find((v) => v >= 0 && !order.includes(v)) ?? 0);
    show();
  }

  /** @param {number} vertex */
  function checkVertex(vertex) {
    const degrees = stateAt(studentRun(greedy, order), order.length).tailDegrees;
    const left = greedy.removed.filter((v) => v >= 0 && !order.includes(v));
    const least = Math.min(...left.map((v) => degrees[v]));
    const lowest = left.filter((v) => !compare(greedy, degrees[v], least));
    const correct = lowest.includes(vertex);
    const goes = correct ? vertex : lowest[0];
    if (order.length % 2 === 0 && order.length < n - 1) pending = goes;
    else order.push(goes);
    const tie =
      lowest.length > 1
        ? ` (tied with ${count(lowest.length - 1, "other vertex", "other vertices")})`
        : "";
    const why = ` has the minimum ${degree}, ${number(least)}${tie}`;
    const only = order.length > 1 ? " Count only edges to vertices that remain." : "";
    mark(
      correct,
      correct
        ? [vertex, `${why}.`]
        : [
            vertex,
            ` has ${degree} ${number(degrees[vertex])}, but `,
            goes,
            `${why}, so greedy removes it.${only}`,
          ],
    );
  }

  function checkDensity() {
    const text = field.value;
    if (!Number.isFinite(parse(text))) {
      said = {
        sentence: ["Enter a fraction such as 7/4, or a number with two decimal places."],
        mood: "",
      };
      return show();
    }
    const vertex = pending;
    order.push(vertex);
    [pending, field.value] = [-1, ""];
    const [run, step] = [studentRun(greedy, order), order.length];
    const [before, after] = [run.weights[step - 1], run.weights[step]];
    const correct = matches(text, run.densities[step]);
    /** @type {[number, string][]} */
    const slips = [
      [2 * run.densities[step], "That is the average degree, which is twice the density. "],
      [before / (n - step), "The edges of the vertex are removed with it. "],
      [after / (n - step + 1), "There is one vertex fewer now. "],
      [run.densities[step - 1], "That was the density before this removal. "],
    ];
    const slip = correct ? "" : (slips.find(([value]) => matches(text, value))?.[1] ?? "");
    const sum = `${number(before)} − ${number(run.loads[step])} = ${number(after)}`;
    const left = greedy.picture.units
      ? `a total weight of ${sum}`
      : `${sum} ${after === 1 ? "edge" : "edges"}`;
    mark(correct, [
      `${slip}Removing `,
      vertex,
      ` leaves ${left} among ${vertices(n - step)}, so the density is ${density(run, step)}.`,
    ]);
  }

  function show() {
    const [run, done] = [studentRun(greedy, order), order.length === n];
    const best = `= ${density(run, run.bestStep)}`;
    const name = greedy.picture.names[pending];
    position.set("guesses", asked ? [right, asked, pending + 1, ...order].join(".") : "", "");
    const next =
      pending < 0 ? "Which vertex is removed next?" : `What is the density after removing ${name}?`;
    view.show({
      ...said,
      order,
      asked: pending,
      open: false,
      question: done ? `Finished: you got ${right} of ${asked} right` : next,
      answer: done
        ? el("div.dn-row", {}, textButton("Try again", restart))
        : pending < 0
          ? undefined
          : answer,
      chain: [
        {
          sign: "",
          kind: "bound",
          title: "score",
          value: `${right} of ${asked}`,
          reason: "in a tie, any of the vertices is accepted",
        },
        {
          sign: "|",
          kind: "best",
          title: done ? "greedy returns" : "best so far",
          value: best,
          reason: `at step ${run.bestStep}`,
        },
        greedy.chain[1],
      ],
    });
  }

  /** Restore the game from the URL, after a reload or when a shared link is opened. */
  function resume() {
    const [score, questions, waiting, ...gone] = position.numbers("guesses", 2 * n);
    if (score === undefined) return restart();
    const named = waiting ? [...gone, waiting - 1] : gone;
    if (
      !(score <= questions && waiting >= 0) ||
      named.some((v, i) => v >= n || named.indexOf(v) < i)
    ) {
      position.refuse("guesses");
      return restart();
    }
    [order, right, asked, pending] = [gone, score, questions, waiting - 1];
    said = {
      sentence: [`You have ${right} of ${asked} right, with ${vertices(n - gone.length)} left.`],
      mood: "",
    };
    show();
  }

  let started = false;
  return {
    pick: checkVertex,
    buttons: [textButton("Start again", restart)],
    keys: {},
    show() {
      if (started) return show();
      started = true;
      resume();
    },
  };
}
