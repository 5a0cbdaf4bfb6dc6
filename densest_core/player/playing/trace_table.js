// The whole run as a table, in a dialog.

import { el, iconButton, table, textButton } from "../base/dom.js";
import { count, distinguishing, number } from "../base/format.js";
import { density, sideSizes } from "./narration.js";

/** @import { DirectedData } from "./narration.js" */
/** @import { RunData } from "./state.js" */
/** @import { Transport } from "./transport.js" */
/** @typedef {{titles: string[], row: (step: number) => string[] | null}} TraceTable */

/** @param {RunData | DirectedData} run @returns {TraceTable} */
export function peelTable(run) {
  const { picture, stops, removed } = run;
  const left = picture.units ? "Weight left" : picture.directed ? "Arcs left" : "Edges left";
  const sizes = "c" in run ? ["Hubs", "Authorities"] : ["Vertices left"];
  const format = distinguishing(run.densities);
  /** @param {number} step */
  const removal = (step) => {
    const vertex = removed[step];
    if (!step) return ["", ""];
    const load = number(run.loads[step]);
    if (vertex < 0) return [count(stops[step] - stops[step - 1], "removal"), `at most ${load}`];
    const side = run.tailGone[vertex] === stops[step] - 1 ? " from S" : " from T";
    return [picture.names[vertex] + (picture.directed ? side : ""), load];
  };
  return {
    titles: ["Removed", "Charge", ...sizes, left, "Density"],
    row: (step) => [
      ...removal(step),
      ...("c" in run ? sideSizes(run, step) : [run.vertexCount - stops[step]]).map(number),
      number(run.weights[step]),
      density(run, step, format),
    ],
  };
}

/**
 * @param {HTMLElement} root
 * @param {TraceTable} trace
 * @param {Transport} transport
 * @param {number} bestStep
 */
export function showTable(root, trace, transport, bestStep) {
  const dialog = /** @type {HTMLDialogElement} */ (
    el("dialog.dn-dialog", { "aria-label": "The trace" })
  );
  const rows = Array.from({ length: transport.steps + 1 }).flatMap((_, step) => {
    const cells = trace.row(step)?.map((text) => el("td", {}, text));
    const go = textButton(`${step === bestStep ? "★ " : ""}${number(step)}`, () => {
      dialog.close();
      transport.jump(step);
    });
    go.ariaLabel = `Go to step ${step}${step === bestStep ? ", the best" : ""}`;
    go.autofocus = step === transport.step;
    const current = { "aria-current": String(step === transport.step) };
    return cells ? [el("tr", current, el("th", { scope: "row" }, go), ...cells)] : [];
  });
  dialog.append(
    el(
      "header",
      {},
      el("h3", {}, "The trace"),
      iconButton("close", "Close", "Esc", () => dialog.close()),
    ),
    el("div.dn-scroll", {}, table(["Step", ...trace.titles], rows)),
  );
  dialog.addEventListener("close", () => dialog.remove());
  transport.pause();
  root.append(dialog);
  dialog.showModal();
}
