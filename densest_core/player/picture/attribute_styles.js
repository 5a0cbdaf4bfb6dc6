// Colours and labels from the vertices' attributes, and a shape for each side of a bipartite graph.
// The user's choice of attributes applies to every picture on every page.

import { el } from "../base/dom.js";
import { shorten } from "../base/format.js";
import { solid } from "./marks.js";

/** @import { Colour } from "../base/theme.js" */
/** @import { Mark, Scene } from "./marks.js" */
/** @import { Network, Picture } from "./network.js" */

/**
 * @typedef {object} Kinds An attribute's values, grouped into a few categories. Made by
 *   views/attributes.py.
 * @property {string} title
 * @property {string[]} labels
 * @property {number} coloured How many categories, from the first, have their own colour.
 * @property {boolean} ordered Whether the categories are increasing numeric ranges.
 *
 * @typedef {Kinds & {kinds: number[], texts: string[]}} Attribute
 * @typedef {{titles: [string, string], of: number[]}} Sides
 */

/** The names of the attributes in use. */
export const chosen = { colour: "", label: "" };
/** @type {Set<() => void>} */
const listeners = new Set();

/** @param {Partial<typeof chosen>} choice */
export function choose({ colour = chosen.colour, label = chosen.label }) {
  if (colour === chosen.colour && label === chosen.label) return;
  Object.assign(chosen, { colour, label });
  for (const listener of listeners) listener();
  dispatchEvent(new Event("densest-position"));
}

/**
 * Call a listener whenever the choice changes. Returns a function that unsubscribes it.
 * @param {() => void} listener
 */
export function onChoice(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** @param {Kinds} kinds @param {number} kind */
export function colourOf({ coloured, ordered }, kind) {
  if (kind >= coloured) return "muted";
  const range = Math.round((4 * kind) / Math.max(coloured - 1, 1));
  return /** @type {Colour} */ (ordered ? `range${range}` : `kind${kind}`);
}

/** @param {Colour} colour @param {Mark["shape"]} [shape] */
export function swatch(colour, shape = "circle") {
  return el(shape === "square" ? "i.dn-square" : "i", { style: `--swatch: var(--dn-${colour})` });
}

/** How one picture looks under the present choice. */
export class AttributeStyle {
  /** @type {Map<Mark, Record<string, Mark>>} */
  #marks = new Map();

  /**
   * @param {Picture} picture
   * @param {boolean} ignoresChoice Whether to ignore the choice, as a lesson does.
   */
  constructor(picture, ignoresChoice) {
    const find = (/** @type {string} */ title) =>
      ignoresChoice ? undefined : picture.attributes.find((one) => one.title === title);
    const label = find(chosen.label);
    this.colour = find(chosen.colour);
    this.sides = picture.directed ? null : picture.sides; // if directed, shapes show roles instead
    this.inUse = [...new Set([label, this.colour])].filter((one) => one !== undefined);
    /** The picture, with the labels in place of the names. */
    this.picture = label
      ? { ...picture, names: label.texts.map((text, v) => text || picture.names[v]) }
      : picture;
    this.position = new URLSearchParams({
      ...(this.colour && { colour: this.colour.title }),
      ...(label && { label: label.title }),
    });
  }

  /** The attribute values to show after a highlighted vertex's name. @param {number} v */
  captionSuffix(v) {
    return this.inUse.map(({ texts }) => (texts[v] ? ` · ${shorten(texts[v], 40)}` : "")).join("");
  }

  /** @param {Scene} scene @returns {Scene} */
  apply(scene) {
    if (!this.colour && !this.sides) return scene;
    return { ...scene, marks: scene.marks.map((mark, v) => this.#mark(mark, v)) };
  }

  /** The legend entries for its colours and shapes. @returns {[Mark, string][]} */
  key() {
    const { colour, sides } = this;
    const kinds = colour?.labels.map((label, kind) => [solid(colourOf(colour, kind)), label]);
    const shapes = sides?.titles.map((title, side) => [
      solid("edge", side ? "square" : "circle"),
      title,
    ]);
    return /** @type {[Mark, string][]} */ ([...(kinds ?? []), ...(shapes ?? [])]);
  }

  /**
   * Restyled marks are memoised, because painting detects changes by object identity.
   * @param {Mark} mark
   * @param {number} v
   */
  #mark(mark, v) {
    const colour = this.colour && colourOf(this.colour, this.colour.kinds[v]);
    const shape = this.sides?.of[v] && mark.shape === "circle" ? "square" : mark.shape;
    const variants = this.#marks.get(mark) ?? {};
    this.#marks.set(mark, variants);
    variants[`${colour} ${shape}`] ??= { ...mark, shape, ...(colour && recoloured(mark, colour)) };
    return variants[`${colour} ${shape}`];
  }
}

/**
 * Fill a mark with an attribute's colour. A fill that showed the vertex's state in the algorithm
 * becomes its outline. A faded mark takes the colour as its stroke instead.
 * @param {Mark} mark
 * @param {Colour} colour
 * @returns {Partial<Mark>}
 */
function recoloured({ faded, fill }, colour) {
  if (faded) return { stroke: colour };
  return { fill: colour, outline: /^(left|range)/.test(fill) ? undefined : fill };
}

/**
 * Reduce the attribute bars of several pictures of the same vertices to one, which the caller
 * places. Its menus apply to all of them, because the choice of attributes is global.
 * @param {Network[]} networks
 * @returns {HTMLElement[]} The bar, or an empty array if the pictures have none.
 */
export function sharedAttributeBar(networks) {
  const bars = networks.flatMap(({ element }) => [
    ...element.querySelectorAll("div.dn-attribute-bar"),
  ]);
  for (const bar of bars) bar.remove();
  return /** @type {HTMLElement[]} */ (bars.slice(0, 1));
}

/**
 * The attribute menus and their legend, for a graph that has attributes or is bipartite.
 * @param {Picture} picture
 */
export function attributeBar({ attributes, sides, directed }) {
  if (!attributes.length && (!sides || directed)) return null;
  /** @param {keyof typeof chosen} what @param {string} title @param {string} placeholder */
  const menu = (what, title, placeholder) => {
    const options = attributes.map((one) => new Option(`${title}: ${one.title}`, one.title));
    const select = /** @type {HTMLSelectElement} */ (
      el("select", { "aria-label": `${title} by` }, new Option(placeholder, ""), ...options)
    );
    select.addEventListener("change", () => choose({ [what]: select.value }));
    return select;
  };
  const menus = [menu("colour", "Colour", "Colour by…"), menu("label", "Label", "Label by…")];
  const key = el("ul.dn-key", { "aria-label": "Key" });
  const element = el("div.dn-attribute-bar", {}, ...(attributes.length ? menus : []), key);
  return {
    element,
    /** @param {AttributeStyle} attributeStyle */
    show(attributeStyle) {
      menus[0].value = attributeStyle.position.get("colour") ?? "";
      menus[1].value = attributeStyle.position.get("label") ?? "";
      element.dataset.position = String(attributeStyle.position);
      const entry = (/** @type {[Mark, string]} */ [{ fill, shape }, label]) =>
        el("li", { title: label }, swatch(fill, shape), shorten(label, 24));
      key.replaceChildren(...attributeStyle.key().map(entry));
    },
  };
}
