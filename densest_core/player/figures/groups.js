// The ranked groups as a table, beside a picture of the chosen one.

import { cardText, el, legend, panel, table, textButton } from "../base/dom.js";
import { number } from "../base/format.js";
import { link } from "../picture/link.js";
import { FAINT, MARKS, solid } from "../picture/marks.js";
import { Network } from "../picture/network.js";

/** @import { Card } from "../base/dom.js" */
/** @import { Host, View } from "../base/view.js" */
/** @import { Line, Scene } from "../picture/marks.js" */
/** @import { Picture } from "../picture/network.js" */

/**
 * @typedef {object} GroupsData Made by views/groups.py.
 * @property {Picture} picture
 * @property {number[]} rank For each drawn vertex, its group; past the last if it has none.
 * @property {number} chosen
 * @property {Card} card
 * @property {string} measure
 * @property {{density: number, vertices: number, weight: number, components: number, names: string[]}[]} groups
 */

/** @type {Line} */
const INSIDE = { colour: "optimum", layer: 2, width: 1.4 };
/** @type {Line} */
const STILL_THERE = { colour: "edge", layer: 1 };
const LATER = solid("left", "circle", 0.8);

/** @param {GroupsData} data @returns {Scene} */
function scene({ picture, rank, chosen }) {
  return {
    marks: rank.map((own) => (own === chosen ? MARKS.optimum : own < chosen ? MARKS.gone : LATER)),
    lines: picture.tails.map((tail, edge) => {
      const ends = [rank[tail], rank[picture.heads[edge]]];
      if (Math.min(...ends) < chosen) return FAINT;
      return Math.max(...ends) === chosen ? INSIDE : STILL_THERE;
    }),
  };
}

/** @param {HTMLElement} root @param {GroupsData} first @param {Host} host @returns {View} */
export function groups(root, first, { vis, send }) {
  const rows = first.groups.map(({ density, vertices, weight, components, names }, at) => {
    const button = textButton(String(at + 1), () => {});
    button.ariaLabel = `Show group ${at + 1}`;
    const bar = el("td.dn-meter", {}, number(density));
    bar.style.setProperty("--share", `${(density / first.groups[0].density) * 100}%`);
    const some = names.join(", ") + (vertices > names.length ? ", …" : "");
    const row = el(
      "tr",
      {},
      el("th", { scope: "row" }, button),
      bar,
      ...[vertices, weight, components].map((value) => el("td", {}, number(value))),
      el("td.dn-names", { title: some }, some),
    );
    row.addEventListener("click", () => send(at));
    return row;
  });
  const titles = ["Group", "Density", "Vertices", first.measure, "Components", "Members"];
  const picture = panel("group", []);
  root.classList.add("dn-explore");
  root.append(picture, panel("groups", [], el("div.dn-scroll", {}, table(titles, rows))));

  /** @type {View["parts"]} */
  const parts = [];
  let shown = -1;
  /** @param {GroupsData} data */
  function update(data) {
    if (data.chosen === shown) return;
    shown = data.chosen;
    const network = new Network(vis, data.picture, scene(data), true);
    network.describe = (v) => (data.rank[v] < rows.length ? ` · group ${data.rank[v] + 1}` : "");
    link([network]);
    parts.pop()?.destroy();
    parts.push(network);
    /** @type {[string, string][]} */
    const others = [
      ["gone", "taken by an earlier group"],
      ["left", "still in the graph"],
    ];
    const { omitted } = data.picture;
    picture.replaceChildren(
      el("div.dn-card", {}, ...cardText(data.card)),
      network.element,
      ...(omitted ? [el("p.dn-omitted", {}, omitted)] : []),
      legend([["optimum", "in this group"], ...(omitted ? [] : others)]),
    );
    rows.forEach((row, at) => {
      row.setAttribute("aria-current", String(at === shown));
    });
  }
  update(first);
  return { parts, update };
}
