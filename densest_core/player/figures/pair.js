// The densest pair on its graph, or with the values of LP(c) in two columns.

import { el, legend, panel } from "../base/dom.js";
import { shorten } from "../base/format.js";
import { inColumns } from "../picture/columns.js";
import { link } from "../picture/link.js";
import { FAINT, ROLE_LEGEND, roleMark } from "../picture/marks.js";
import { Network } from "../picture/network.js";

/** @import { Host, View } from "../base/view.js" */
/** @import { Line } from "../picture/marks.js" */
/** @import { Picture } from "../picture/network.js" */
/** @typedef {{picture: Picture, hubs: boolean[], authorities: boolean[], tags: string[]}} PairData Any tags are each s, then each t. */

/** @type {Line} */
const ACROSS = { colour: "muted", layer: 1, width: 1.3, arrow: "head" };
const OTHER = { ...FAINT, arrow: /** @type {const} */ ("head") };

/** @param {HTMLElement} root @param {PairData} data @param {Host} host @returns {View} */
export function pair(root, { picture, hubs, authorities, tags }, { vis }) {
  const n = hubs.length;
  const orders = [hubs, authorities].map((side) =>
    [...side.keys()].sort((a, b) => Number(side[b]) - Number(side[a])),
  );
  const drawn = tags.length ? inColumns(picture, orders) : { picture, vertexOf: [...hubs.keys()] };
  const side = (/** @type {number} */ dot) => drawn.picture.columns?.[dot];
  const scene = {
    marks: drawn.vertexOf.map((v, dot) =>
      roleMark(side(dot) !== 1 && hubs[v], side(dot) !== -1 && authorities[v]),
    ),
    lines: picture.tails.map((u, arc) =>
      hubs[u] && authorities[picture.heads[arc]] ? ACROSS : OTHER,
    ),
  };
  const value = (/** @type {number} */ dot) => tags[drawn.vertexOf[dot] + (dot < n ? 0 : n)] || "0";
  if (tags.length)
    drawn.picture.names = drawn.picture.names.map((name, dot) =>
      dot < n ? `${shorten(name, 12)}  ${value(dot)}` : `${value(dot)}  ${shorten(name, 12)}`,
    );
  const network = new Network(vis, drawn.picture, scene, false);
  link([network]);
  const omitted = picture.omitted ? [el("p.dn-omitted", {}, picture.omitted)] : [];
  const keys = legend([...ROLE_LEGEND.slice(0, tags.length ? 2 : 3), ["gone", "not in the pair"]]);
  if (tags.length) keys.append(el("li", {}, "s is on the left, and t on the right"));
  root.classList.add("dn-single");
  root.append(panel("graph", [], network.element, ...omitted, keys));
  return { parts: [network] };
}
