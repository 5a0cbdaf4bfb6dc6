// A chart of the bucket queue's pointer to its lowest nonempty bucket, at each removal.

import { number } from "../base/format.js";
import { removalTicks, stepPanel } from "./run_charts.js";

/** @import { Figure } from "../base/chart.js" */
/** @import { Palette } from "../base/theme.js" */
/** @import { RunData } from "./state.js" */

/**
 * Before each removal the pointer falls by one bucket, and then rises to the minimum degree.
 * @param {RunData} run
 * @param {Palette} palette
 * @returns {Figure}
 */
function figure(run, palette) {
  const { loads } = run;
  const steps = [...loads.keys()].slice(1);
  const fallen = (/** @type {number} */ step) => Math.max(loads[step - 1] - 1, 0);
  const line = {
    x: steps.flatMap((step) => [step - 0.5, step]),
    y: steps.flatMap((step) => [fallen(step), loads[step]]),
    mode: "lines",
    line: { color: palette.edge, width: 1.8 },
  };
  const marker = { color: palette.now, size: steps.length > 45 ? 3 : 8 };
  const highest = Math.max(...loads, 1);
  return {
    data: [line, { x: steps, y: loads.slice(1), mode: "markers", marker }],
    layout: {
      annotations: [],
      xaxis: removalTicks(run),
      yaxis: { range: [-highest * 0.1, highest * 1.1], dtick: Math.ceil(highest / 5) },
    },
  };
}

/** @param {Promise<any>} plotly @param {RunData} run */
export function pointerPanel(plotly, run) {
  return stepPanel(plotly, run, {
    name: "pointer",
    title: "Position of the pointer (dots are removals)",
    figure: (palette) => figure(run, palette),
    reading: (step) => `now ${number(run.loads[step])}`,
  });
}
