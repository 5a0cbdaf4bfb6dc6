// A bar for each vertex's load. The bars change at every step, so they are elements over an empty
// chart.

import { Chart, markSpots } from "../base/chart.js";
import { el } from "../base/dom.js";
import { distinguishing } from "../base/format.js";

/** @import { ChartPanel } from "./player.js" */

/** @typedef {{loads: number[], highest: number, target: number}} Loads */

/** @param {number} load @param {number} target */
export function compareLoad(load, target) {
  if (Math.abs(load - target) <= target * 1e-8) return "at";
  return load > target ? "above" : "below";
}

/**
 * @param {Promise<any>} plotly
 * @param {Loads} first Which sets the order of the bars and the top of the axis.
 * @param {string} title
 * @param {string} targetName Of the line that the loads are compared with.
 * @returns {ChartPanel<Loads>}
 */
export function loadBars(plotly, first, title, targetName) {
  const order = [...first.loads.keys()].sort((a, b) => first.loads[b] - first.loads[a]);
  const ceiling = first.highest * 1.15 || 1;
  const layout = { xaxis: { visible: false }, yaxis: { range: [0, ceiling], nticks: 5 } };
  const chart = new Chart(plotly, () => ({ data: [{ y: [] }], layout }), [3, 0.2, 0.8, 0.7]);
  const [bars, caption] = [order.map(() => el("i")), el("b")];
  const line = el("div.dn-level", {}, caption);
  chart.area.append(
    el(order.length > 120 ? "div.dn-bars.dn-tight" : "div.dn-bars", {}, ...bars),
    line,
  );
  return {
    name: "loads",
    title,
    chart,
    show({ loads, highest, target }) {
      order.forEach((v, index) => {
        bars[index].style.height = `${Math.min(loads[v] / ceiling, 1) * 100}%`;
        bars[index].dataset.role = compareLoad(loads[v], target);
      });
      line.style.bottom = `${(target / ceiling) * 100}%`;
      const format = distinguishing([highest, target]);
      caption.textContent = `${targetName} ${format.equals(target)}`;
      return `maximum ${format.number(highest)}`;
    },
    light(...lit) {
      const places = lit
        .filter((v) => v in order)
        .map((key) => ({ key, fraction: (order.indexOf(key) + 0.5) / order.length }));
      markSpots(chart, places, 1 / order.length);
    },
  };
}
