// The Streamlit component. It fetches the player and its libraries from this server, once for the
// life of the tab, and hands each view its data.

/**
 * @typedef {{player: string, vis: string, plotly: string}} Folders
 * @typedef {{player: Promise<[typeof import("../views/player/mount.js"), any, unknown]>,
 *   plotly: Promise<any>}} Libraries
 */

const page = /** @type {any} */ (window);

/** @param {string} tag @param {Record<string, string>} attributes */
function load(tag, attributes) {
  return new Promise((onload, fail) => {
    const onerror = () => fail(new Error("The player did not load. Is Densest still running?"));
    document.head.append(
      Object.assign(document.createElement(tag), attributes, { onload, onerror }),
    );
  });
}

/** @param {Folders} folders @returns {Libraries} */
function loadLibraries(folders) {
  const url = (/** @type {string} */ path) => new URL(`component/${path}`, document.baseURI).href;
  const player = Promise.all([
    import(url(`${folders.player}/mount.js`)),
    load("script", { src: url(`${folders.vis}/vis-network.min.js`) }).then(() => page.vis),
    load("link", { rel: "stylesheet", href: url(`${folders.player}/player.css`) }),
  ]);
  // Plotly is ten times the size of the rest, so it waits until the first picture is up.
  const plotly = player
    .then(() => new Promise((painted) => requestAnimationFrame(() => setTimeout(painted, 30))))
    .then(() => load("script", { src: url(`${folders.plotly}/plotly.min.js`) }))
    .then(() => page.Plotly);
  return { player, plotly };
}

/**
 * Tell a player how much of the window the controls and messages above it take.
 * @param {HTMLElement} parent
 */
function watchRoomAbove(parent) {
  const block = parent.closest("[data-testid=stMainBlockContainer]");
  if (!block || parent.dataset.watched) return;
  const observer = new ResizeObserver(() => {
    if (!parent.isConnected) return observer.disconnect();
    const above = parent.getBoundingClientRect().top - block.getBoundingClientRect().top;
    const room = `${Math.ceil(above) + 11}px`;
    requestAnimationFrame(() => parent.style.setProperty("--dn-above", room));
  });
  observer.observe(block);
  parent.dataset.watched = "true";
}

/**
 * Streamlit calls this again whenever the data or the theme changes.
 * @param {{parentElement: HTMLElement, data: {folders: Folders, view: string, id: string},
 *   setTriggerValue: (name: string, value: unknown) => void}} component
 */
export default async function render({ parentElement, data, setTriggerValue }) {
  page.densestLibraries ??= loadLibraries(data.folders);
  const { player, plotly } = /** @type {Libraries} */ (page.densestLibraries);
  const [{ mount, unmount }, vis] = await player;
  if (parentElement.isConnected) mount(parentElement, data, { vis, plotly, send: setTriggerValue });
  watchRoomAbove(parentElement);
  return () => unmount(parentElement);
}
