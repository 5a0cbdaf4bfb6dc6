// Three answers on one layout: greedy's set, the optimum, and the hubs and authorities.

import { cardText, el, legend, panel, switcher } from "./dom.js";
import { FAINT, ROLE_LEGEND, roleMark, setScene } from "./marks.js";
import { link, Network } from "./network.js";

/** @import { Card } from "./dom.js" */
/** @import { Line, Scene } from "./marks.js" */
/** @import { Host, View } from "./mount.js" */
/** @import { Picture } from "./network.js" */

/**
 * @typedef {Card & {label: string, hubs: boolean[], authorities: boolean[]}} Pair
 * @typedef {object} ComparisonData Made by views/comparison.py.
 * @property {Picture} picture
 * @property {Picture} arcs
 * @property {Card} greedy
 * @property {Card} optimum
 * @property {boolean[]} inGreedy
 * @property {boolean[]} inOptimum
 * @property {Pair[]} pairs The exact pair, then greedy's.
 */

/** @type {Line} */
const IN_BLOCK = { colour: "muted", layer: 1, width: 1.2, arrow: "head" };

/** @param {HTMLElement} root @param {ComparisonData} data @param {Host} host @returns {View} */
export function comparison(root, data, { vis }) {
  const { picture, arcs, inGreedy, inOptimum, pairs } = data;
  const rings = inGreedy.map((member, v) => (member === inOptimum[v] ? "" : "solid"));
  const [exact, greedy] = pairs;
  const pairRings = exact.hubs.map((hub, v) =>
    hub === greedy.hubs[v] && exact.authorities[v] === greedy.authorities[v] ? "" : "solid",
  );
  /** @param {Pair} pair @returns {Scene} */
  const pairScene = ({ hubs, authorities }) => ({
    marks: hubs.map((hub, v) => roleMark(hub, authorities[v])),
    lines: arcs.tails.map((tail, arc) =>
      hubs[tail] && authorities[arcs.heads[arc]] ? IN_BLOCK : FAINT,
    ),
    rings: hubs === greedy.hubs ? pairRings : undefined,
  });
  const networks = [
    new Network(vis, picture, { ...setScene(picture, inGreedy, "best"), rings }, false),
    new Network(vis, picture, { ...setScene(picture, inOptimum, "optimum"), rings }, false),
    new Network(vis, arcs, pairScene(exact), false),
  ];
  link(networks);

  const cards = [data.greedy, data.optimum, exact].map((card) =>
    el("div.dn-card", {}, ...cardText(card)),
  );
  const choice = switcher("Which pair", [exact.label, greedy.label], (index) => {
    cards[2].replaceChildren(...cardText(pairs[index]));
    networks[2].show(pairScene(pairs[index]), 300);
    panels[2].querySelector(".dn-legend")?.replaceWith(legend(legends[2 + index]));
  });
  /** @type {[string, string][][]} */
  const legends = [
    [
      ["best", "in greedy's set"],
      ["ring", "greedy and optimum differ"],
    ],
    [
      ["optimum", "in the optimum"],
      ["ring", "greedy and optimum differ"],
    ],
    [...ROLE_LEGEND, ["gone", "neither"]],
    [...ROLE_LEGEND, ["ring", "differs from exact"]],
  ];
  const panels = ["greedy", "optimum", "pair"].map((name, index) =>
    panel(`answer-${name}`, [], cards[index], networks[index].element, legend(legends[index])),
  );
  panels[2].append(choice);
  root.classList.add("dn-three", "dn-comparison");
  root.append(...panels);
  if (picture.omitted) root.append(el("p.dn-footnote", {}, picture.omitted));
  return { parts: networks };
}
