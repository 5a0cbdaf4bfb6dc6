// Every member of a set, and a search that looks in the other sets too.

import { el, input, panel, textButton } from "../base/dom.js";
import { count, number } from "../base/format.js";

/**
 * @typedef {object} Roster Made by views/sets.py. The members of the chosen set come first.
 * @property {string[]} titles The column headers.
 * @property {string[][]} texts The names, and then the values of each attribute.
 * @property {number[]} degrees
 * @property {number[]} ranks The set that each is in.
 * @property {string} omitted
 */

/** The number of rows to add each time the user scrolls near the end of the list. */
const BATCH = 200;

/** @param {string} noun Such as "group". @param {(rank: number) => void} send */
export function membersPanel(noun, send) {
  const query = input({ "aria-label": "Search the members", placeholder: "Search" });
  const [title, head, list, note] = [el("h3"), el("tr"), el("tbody"), el("p.dn-omitted")];
  const table = el("table.dn-table", {}, el("thead", {}, head), list);
  const body = el("div.dn-scroll", { tabindex: "0" }, table);
  /** @type {Roster} */
  let roster = { titles: [], texts: [], degrees: [], ranks: [], omitted: "" };
  let [shown, found] = [0, /** @type {number[]} */ ([])];

  /** @param {number} at */
  function row(at) {
    const [rank, [name, ...values]] = [roster.ranks[at], roster.texts.map((texts) => texts[at])];
    const elsewhere = rank === shown ? [] : [textButton(`${noun} ${rank + 1}`, () => send(rank))];
    const cells = [number(roster.degrees[at]), ...values].map((text) => el("td", {}, text));
    return el("tr", {}, el("th", { scope: "row" }, name, ...elsewhere), ...cells);
  }
  function more() {
    const from = list.childElementCount;
    list.append(...found.slice(from, from + BATCH).map(row));
  }
  function search() {
    const wanted = query.value.trim().toLowerCase();
    found = [...roster.ranks.keys()].filter((at) =>
      wanted
        ? roster.texts.some((texts) => texts[at].toLowerCase().includes(wanted))
        : roster.ranks[at] === shown,
    );
    const matches = `${number(found.length)} ${found.length === 1 ? "match" : "matches"}`;
    title.textContent = wanted ? matches : count(found.length, "member");
    note.hidden = !roster.omitted || !(wanted || roster.ranks.at(-1) === shown);
    list.replaceChildren();
    more();
  }
  query.addEventListener("input", search);
  body.addEventListener("scroll", () => {
    if (body.scrollTop + 2 * body.clientHeight > body.scrollHeight) more();
  });
  return {
    element: panel("members", [title, query], body, note),
    /** @param {Roster} members @param {number} rank */
    show(members, rank) {
      [roster, shown, note.textContent] = [members, rank, members.omitted];
      head.replaceChildren(...members.titles.map((text) => el("th", { scope: "col" }, text)));
      search();
    },
  };
}
