// The game "Beat greedy". The student removes the vertices in any order, and the densest set that
// occurs is compared with greedy's.

import { el, iconButton, textButton } from "../base/dom.js";
import { equals, number } from "../base/format.js";
import { density } from "../playing/narration.js";
import { compare, studentRun } from "./student_run.js";

/** @import { Position } from "../base/position.js" */
/** @import { Sentence } from "../playing/narration.js" */
/** @import { RunData } from "../playing/state.js" */
/** @import { GameView } from "./game_view.js" */
/** @import { Game } from "./by_hand.js" */

/** @param {RunData} greedy @param {RunData} own */
function standing(greedy, own) {
  const best = own.densities[own.bestStep];
  const against = compare(greedy, best, greedy.densities[greedy.bestStep]);
  if (compare(greedy, best, greedy.optimum) >= 0)
    return against > 0 ? "is optimal, and beats greedy" : "is optimal, and matches greedy";
  return ["is worse than greedy", "matches greedy", "beats greedy"][against + 1];
}

/** @param {RunData} greedy @param {RunData} own @returns {Sentence} */
function narrate(greedy, own) {
  const step = own.stops.length - 1;
  if (step === greedy.vertexCount) {
    const most = number(Math.max(...own.loads));
    return [
      `Your best set, of density ${density(own, own.bestStep)}, ${standing(greedy, own)}. Your maximum charge is ${most}, which proves that no subgraph is denser than ${most}.`,
    ];
  }
  if (step) {
    return [
      "You remove ",
      own.removed[step],
      `, and its charge is ${number(own.loads[step])}. The density is now ${density(own, step)}. Your best set so far ${standing(greedy, own)}.`,
    ];
  }
  const target = density(greedy, greedy.bestStep);
  return compare(greedy, greedy.densities[greedy.bestStep], greedy.optimum) < 0
    ? [
        `On this graph greedy reaches density ${target}, but a denser subgraph exists. Remove vertices in any order to find one.`,
      ]
    : [
        `On this graph greedy reaches the optimum, ${target}, so it cannot be beaten. Remove vertices in any order to match it.`,
      ];
}

/** @param {GameView} view @param {Position} position @returns {Game} */
export function beatGreedy(view, position) {
  const { greedy } = view;
  const n = greedy.vertexCount;
  let order = position.numbers("moves", n - 1);
  if (new Set(order).size < order.length) {
    position.refuse("moves");
    order = [];
  }
  const keep = (/** @type {number} */ moves) => {
    order = order.slice(0, Math.max(moves, 0));
    show();
  };
  const undo = () => keep(order.length - 1);
  const undoButton = iconButton("undo", "Undo", "←", undo);
  undoButton.append("Undo");

  function show() {
    const [own, done] = [studentRun(greedy, order), order.length === n];
    const [found, optimum, bound] = greedy.chain;
    position.set("moves", order.join("."), "");
    undoButton.ariaDisabled = String(!order.length);
    view.show({
      order,
      open: true,
      sentence: narrate(greedy, own),
      mood: standing(greedy, own).includes("worse") || !order.length ? "" : "right",
      question: done ? "No vertices remain" : "Which vertex will you remove?",
      answer: done
        ? el(
            "div.dn-row",
            {},
            textButton("Try again", () => keep(0)),
          )
        : undefined,
      chain: [
        {
          sign: "",
          kind: "left",
          title: "your best",
          value: `= ${density(own, own.bestStep)}`,
          reason: standing(greedy, own),
        },
        { ...found, sign: "|" },
        optimum,
        { ...bound, title: "greedy's d_max" },
        {
          sign: "|",
          kind: "left",
          title: "your d_max",
          value: equals(Math.max(...own.loads)),
          reason: done ? "also bounds the optimum" : "so far",
        },
      ],
    });
  }

  return {
    pick(vertex) {
      order.push(vertex);
      show();
    },
    buttons: [undoButton, textButton("Start again", () => keep(0))],
    keys: { ArrowLeft: undo, Backspace: undo },
    show,
  };
}
