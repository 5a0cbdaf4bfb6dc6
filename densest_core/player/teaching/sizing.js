// Chooses the width and the font size of a stop's text panel, so that its content fits.

import { el } from "../base/dom.js";

/** Pairs of a panel width, in percent, and a font size, in em. Later pairs fit more text. */
const SIZES = [
  [40, 1.85],
  [40, 1.7],
  [40, 1.55],
  [42, 1.45],
  [44, 1.36],
  [48, 1.32],
  [52, 1.28],
  [55, 1.22],
  [58, 1.16],
  [60, 1.1],
  [62, 1.05],
  [64, 1],
  [68, 1],
];

/**
 * Use the first size at which the stop fits in every state, so that nothing moves as its parts are
 * revealed. The reasons in a proof go beside its lines if they fit there, and otherwise below them.
 * @param {HTMLElement} root
 * @param {HTMLElement} words
 * @param {HTMLElement[][]} states Copies of the stop's content, one for each state.
 */
export function sizeToFit(root, words, states) {
  const probes = states.map((content) => el("div.dn-words.dn-probe", {}, ...content));
  words.after(...probes);
  const fits = () =>
    probes.every((probe) => {
      probe.style.width = `${words.clientWidth}px`;
      return probe.offsetHeight <= words.clientHeight && probe.scrollWidth <= probe.clientWidth;
    });
  SIZES.some(([width, type]) => {
    root.style.setProperty("--dn-text-width", `${width}%`);
    root.style.setProperty("--dn-text-size", `${type}em`);
    return [false, true].some((below) => {
      root.classList.toggle("dn-reasons-below", below);
      return fits();
    });
  });
  for (const probe of probes) probe.remove();
}
