// The menu that saves a step or the run for slides. The code that does it loads on first use.

import { el, iconButton, textButton } from "../base/dom.js";

/** @import { Transport } from "../playing/transport.js" */
/** @import { Subject } from "./slide.js" */

/** @param {Transport} transport @param {() => Subject} subject */
export function saveMenu(transport, subject) {
  const status = el("p.dn-note", { role: "status" });
  /** @param {string} label @param {"png" | "svg" | "video"} kind */
  const choice = (label, kind) => {
    const button = textButton(label, async () => {
      transport.pause();
      button.disabled = true;
      try {
        const { save } = await import("./files.js");
        await save(kind, subject(), transport.step, (text) => status.replaceChildren(text));
        status.replaceChildren();
        menu.hidePopover();
      } catch (error) {
        status.replaceChildren(`Nothing was saved. ${error instanceof Error ? error.message : ""}`);
      }
      button.disabled = false;
    });
    return button;
  };
  const menu = el(
    "div.dn-menu",
    { popover: "auto" },
    choice("This step, as PNG", "png"),
    choice("This step, as SVG", "svg"),
    choice("The run, as video", "video"),
    status,
  );
  const opener = iconButton("camera", "Save for slides", "", () => {
    const { top, right } = opener.getBoundingClientRect();
    const inset = `auto ${Math.max(Math.min(innerWidth - right, innerWidth - 220), 4)}px ${innerHeight - top + 4}px auto`;
    menu.style.inset = inset;
  });
  opener.popoverTargetElement = menu;
  return [opener, menu];
}
