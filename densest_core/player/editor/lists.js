// The vertices and edges as lists of fields, so that every edit can be made by keyboard.

import { el, form, iconButton, input, panel } from "../base/dom.js";
import { count, vertices } from "../base/format.js";

/** @import { Selection } from "./canvas.js" */
/** @import { Sketch } from "./sketch.js" */

/**
 * @param {Sketch} sketch
 * @param {(edit: () => void) => boolean} attempt Makes an edit, and says whether it was allowed.
 */
export function editorLists(sketch, attempt) {
  const field = (/** @type {string} */ label) =>
    input({ "aria-label": label, placeholder: label, autocomplete: "off" });
  const [name, from, to] = [field("Name"), field("From"), field("To")];
  /** @param {string} label @param {HTMLInputElement[]} fields @param {() => void} edit */
  const adder = (label, fields, edit) => {
    const submit = () => {
      if (!attempt(edit)) return;
      for (const one of fields) one.value = "";
      fields[0].focus();
    };
    return form(submit, ...fields, el("button.dn-button", { "aria-label": label }, "Add"));
  };
  const lists = [el("ul.dn-scroll"), el("ul.dn-scroll")];
  const titles = [el("h3"), el("h3")];
  const panels = [
    panel(
      "vertices",
      [titles[0]],
      adder("Add vertex", [name], () => sketch.addVertex(name.value)),
      lists[0],
    ),
    panel(
      "edges",
      [titles[1]],
      adder("Add edge", [from, to], () => sketch.addEdge(from.value, to.value)),
      lists[1],
    ),
  ];

  /** @param {string} label @param {string} value @param {(text: string) => void} edit */
  function editable(label, value, edit) {
    const box = input({ "aria-label": label, value, autocomplete: "off" });
    box.addEventListener("change", () => attempt(() => edit(box.value)));
    return box;
  }

  /** @param {number} vertex */
  function vertexRow(vertex) {
    const own = sketch.now.names[vertex];
    return [
      editable(`Name of ${own}`, own, (text) => sketch.rename(vertex, text)),
      iconButton("close", `Delete ${own}`, "", () => attempt(() => sketch.deleteVertex(vertex))),
    ];
  }

  /** @param {number} edge */
  function edgeRow(edge) {
    const { names, edges, directed, weighted } = sketch.now;
    const [u, v, weight] = edges[edge];
    const own = `${names[u]} ${directed ? "→" : "–"} ${names[v]}`;
    const setWeight = (/** @type {string} */ text) => sketch.setWeight(edge, text);
    return [
      el("span", { title: own }, own),
      ...(weighted ? [editable(`Weight of ${own}`, String(weight), setWeight)] : []),
      ...(directed
        ? [iconButton("turn", `Reverse ${own}`, "", () => attempt(() => sketch.reverse(edge)))]
        : []),
      iconButton("close", `Delete ${own}`, "", () => attempt(() => sketch.deleteEdge(edge))),
    ];
  }

  /** @param {Selection} selection */
  function show({ vertex, edge }) {
    const { names, edges, directed } = sketch.now;
    titles[0].textContent = vertices(names.length);
    titles[1].textContent = count(edges.length, directed ? "arc" : "edge");
    fill(
      lists[0],
      names.map((_, v) => vertexRow(v)),
      vertex,
    );
    fill(
      lists[1],
      edges.map((_, e) => edgeRow(e)),
      edge,
    );
  }
  return { panels, show };
}

/** Replace a list's rows, keeping the focus at the same position. @param {HTMLElement} list @param {HTMLElement[][]} rows @param {number} [selected] */
function fill(list, rows, selected) {
  const controls = () => [...list.querySelectorAll("input, button")];
  const focused = controls().indexOf(/** @type {Element} */ (document.activeElement));
  list.replaceChildren(
    ...rows.map((row, at) => el("li.dn-row", { "aria-current": String(at === selected) }, ...row)),
  );
  const fresh = /** @type {HTMLElement[]} */ (controls());
  if (focused >= 0) fresh[Math.min(focused, fresh.length - 1)]?.focus();
  const row = /** @type {HTMLElement | undefined} */ (list.children[selected ?? -1]);
  if (row) list.scrollTop = row.offsetTop - list.offsetTop - list.clientHeight / 2;
}
