// Mounts a stop's view, and hides the panels and marks that the stop does not ask for.

/** @import { Cue, Host, View, ViewData } from "../base/view.js" */

/**
 * @param {HTMLElement} holder
 * @param {ViewData} data
 * @param {number} number The index of the view among the lesson's views.
 * @param {Cue} cue
 * @param {Host} host
 * @returns {Promise<View | undefined>} Undefined if another view was mounted while this one loaded.
 */
export async function mountStopView(holder, data, number, cue, host) {
  const id = JSON.stringify([number, data.opening]);
  const hides = cue.hides.join(" ");
  const [restyles, before] = [holder.dataset.hides !== hides, holder.firstElementChild];
  holder.dataset.hides = hides;
  const view = await host.mount(holder, { ...data, id });
  if (!view) return;
  for (const part of holder.querySelectorAll("[data-testid]"))
    part.classList.toggle("dn-hidden", cue.hides.includes(part.getAttribute("data-testid") ?? ""));
  if (restyles && before === holder.firstElementChild)
    for (const part of view.parts) part.retheme();
  view.cue?.(cue);
  return view;
}
