// The By hand page: two games that share one view. Each keeps its state while the other is played.

import { el, switcher } from "../base/dom.js";
import { listen } from "../base/keys.js";
import { screenTools } from "../playing/screen.js";
import { beatGreedy } from "./beat_greedy.js";
import { GameView } from "./game_view.js";
import { predict } from "./predict.js";

/** @import { Keys } from "../base/keys.js" */
/** @import { Host, View } from "../base/view.js" */
/** @import { RunData } from "../playing/state.js" */
/** @typedef {{pick(vertex: number): void, show(): void, buttons: HTMLElement[], keys: Keys}} Game */

/** The selected game, which stays selected when a new graph is loaded. */
let lastMode = 0;

/** @param {HTMLElement} root @param {RunData} greedy @param {Host} host @returns {View} */
export function byHand(root, greedy, host) {
  const view = new GameView(greedy, host);
  const games = [predict(view, host.position), beatGreedy(view, host.position)];
  const [screen, own] = [screenTools(root, host), el("div.dn-row.dn-own")];
  let stopKeys = () => {};

  /** @param {number} mode */
  function play(mode) {
    const game = games[mode];
    lastMode = mode;
    host.position.set("mode", mode);
    view.onPick = game.pick;
    own.replaceChildren(...game.buttons);
    stopKeys();
    stopKeys = listen(root, { ...game.keys, ...screen.keys });
    game.show();
  }

  const first = host.position.number("mode", games.length - 1, lastMode);
  view.controls.append(
    switcher("Game", ["Predict", "Beat greedy"], play, first),
    own,
    ...screen.buttons,
  );
  root.classList.add("dn-player", "dn-by-hand");
  root.dataset.testid = "by-hand";
  root.tabIndex = -1;
  root.append(...view.elements);
  play(first);
  return { parts: [view.network, view.curve, view.loads], stop: () => stopKeys() };
}
