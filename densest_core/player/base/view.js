// The interface between a view and the page that hosts it. This module holds only types.

/** @import { Position } from "./position.js" */

/**
 * @typedef {object} Libraries
 * @property {any} vis
 * @property {Promise<any>} plotly Much the larger library, so pictures do not wait for it.
 * @property {(value: unknown) => void} send Reports a choice to the page.
 *
 * @typedef {object} Nesting For a view that shows other views inside itself.
 * @property {(parent: HTMLElement, data: ViewData) => Promise<View | undefined>} mount
 * @property {(parent: HTMLElement) => void} unmount
 *
 * @typedef {Libraries & Nesting & {position: Position, nested: boolean}} Host
 *
 * @typedef {object} View
 * @property {{retheme(): unknown, destroy(): void}[]} parts
 * @property {string} [figure] Its name in a saved image's file name. Only a view with this name
 *   gets a save button.
 * @property {() => void} [stop]
 * @property {() => void} [play]
 * @property {(data: any) => void} [update] Takes new data that came under the same id.
 * @property {(cue: Cue) => void} [cue] Shows what a lesson is talking about.
 * @property {(focus: Focus | null) => void} [point] Highlights the bars that a term of a proof
 *   counts.
 *
 * @typedef {object} Focus The vertices and edges that a term of a proof counts.
 * @property {number[]} tails Vertices, by their numbers in the whole graph; if directed, as hubs.
 * @property {number[]} heads Likewise, as authorities.
 * @property {number[]} edges Indices into the picture's edges.
 *
 * @typedef {{view: string, id: string, opening?: Record<string, string>}} ViewData
 *
 * @typedef {object} Highlight A set that a lesson marks.
 * @property {string} label
 * @property {boolean[]} members For each drawn vertex.
 * @property {boolean[][]} sides Likewise for the hubs and the authorities, if the set is a pair.
 * @property {number} size Its number of vertices in the whole graph.
 *
 * @typedef {object} Cue What a lesson is talking about.
 * @property {number} step
 * @property {number} layout
 * @property {number} vertex The vertex to highlight, or -1.
 * @property {Highlight | null} highlight
 * @property {string[]} tags A label for each drawn vertex, or none at all.
 * @property {string[]} hides The panels and marks that are not shown.
 */

export {};
