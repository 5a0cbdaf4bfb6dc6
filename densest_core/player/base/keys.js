// Keys that work a view.

/** Whether the focus was last moved with the mouse, rather than with Tab. */
let byMouse = true;
addEventListener(
  "pointerdown",
  () => {
    byMouse = true;
  },
  true,
);
addEventListener(
  "keydown",
  ({ key }) => {
    byMouse &&= key !== "Tab";
  },
  true,
);

/**
 * Whether a key pressed outside the player may still work it, so that a lecture needs no click
 * first. It may if the player is in view, and the key is not meant for a text box or an open menu,
 * or for another player.
 * @param {HTMLElement} root
 * @param {HTMLElement} target
 */
function acceptsOutsideKey(root, target) {
  const takesKeys =
    ":read-write, canvas, [popover], [aria-expanded=true], [role=dialog], [role=listbox], [role=menu]";
  const { top } = root.getBoundingClientRect();
  const inView = top > -root.clientHeight / 2 && top < innerHeight * 0.7;
  const inAnotherPlayer = target.closest(".dn")?.querySelector(".dn-transport");
  return (
    inView && !inAnotherPlayer && (target.contains(root) || (byMouse && !target.closest(takesKeys)))
  );
}

/** @typedef {Record<string, () => unknown>} Keys A letter is in lower case, unless Shift makes it another key. */

/**
 * Where views are nested, the one that listened first has the first claim on a key.
 * @param {HTMLElement} root
 * @param {Keys} actions
 * @returns {() => void} Stops listening.
 */
export function listen(root, actions) {
  const onKey = (/** @type {KeyboardEvent} */ event) => {
    const target = /** @type {HTMLElement} */ (event.target);
    const inside = (root.parentElement?.closest(".dn") ?? root).contains(target);
    if (!root.isConnected || event.ctrlKey || event.metaKey || event.altKey) return;
    if (
      inside ? target.closest(":read-write, dialog, [popover]") : !acceptsOutsideKey(root, target)
    )
      return;
    const typed = event.key.length === 1;
    const shifted = event.shiftKey && actions[event.key.toUpperCase()];
    const action = shifted || actions[typed ? event.key.toLowerCase() : event.key];
    // Someone who tabbed to a control means to use it. Someone who clicked it is done with it.
    const usesControl =
      (typed && target.matches(".dn-finder")) ||
      (!byMouse && event.key === " " && target.matches("a, button, input, select")) ||
      (!byMouse && event.key.startsWith("Arrow") && target.matches("[type=range]"));
    if (!action || usesControl) return;
    if (event.key === "Escape") return action(); // it must still close whatever else is open
    event.stopImmediatePropagation();
    if (!inside || byMouse) root.focus({ preventScroll: true });
    event.preventDefault();
    action();
  };
  window.addEventListener("keydown", onKey, true);
  // A menu that has just chosen this view would otherwise keep the keys.
  if (byMouse && document.activeElement?.matches("[role=combobox][aria-expanded=false]")) {
    root.focus({ preventScroll: true });
  }
  return () => window.removeEventListener("keydown", onKey, true);
}
