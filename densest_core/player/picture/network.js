// A picture of a graph. vis-network owns the canvas, the camera and dragging; paint.js draws.

import { el } from "../base/dom.js";
import { shorten } from "../base/format.js";
import { motion, readPalette, sizeOf } from "../base/theme.js";
import { AttributeStyle, attributeBar, onChoice } from "./attribute_styles.js";
import { availableSize, radiusFor, stretch } from "./fitting.js";
import { paintGrid, placeGrid, vertexInGrid } from "./grid.js";
import { placeLabels } from "./labels.js";
import { Layers } from "./layers.js";
import { paintNetwork } from "./paint.js";
import { nodesOf, paintExtraRings } from "./spotlight.js";
import { pictureTools } from "./tools.js";

/** @import { Focus } from "../base/view.js" */
/** @import { Attribute, Sides } from "./attribute_styles.js" */
/** @import { Grid } from "./grid.js" */
/** @import { Label } from "./labels.js" */
/** @import { Scene } from "./marks.js" */
/** @import { Frame } from "./paint.js" */

/**
 * @typedef {object} Picture
 * @property {string[]} names
 * @property {number[]} vertices Their numbers in the whole graph.
 * @property {number[]} importance 0 for the vertex that matters most.
 * @property {number[]} rows Each vertex's row, and column, where it is drawn as a matrix.
 * @property {number[]} x Neighbouring vertices are about 1 apart.
 * @property {number[]} y
 * @property {number[]} tails
 * @property {number[]} heads
 * @property {number[] | null} units An edge weighs units / scale.
 * @property {number} scale
 * @property {boolean} directed
 * @property {string} omitted What the picture leaves out, if anything.
 * @property {Attribute[]} attributes
 * @property {Sides | null} sides
 * @property {number[]} [columns] In a two-column layout, -1 for the left and 1 for the right.
 */

/** With more edges than this, lines merge into a blot, and the picture opens as a matrix. */
const MAX_NETWORK_EDGES = 2600;

export class Network {
  /** Called with the vertex under the pointer, or -1. @type {(vertex: number) => void} */
  onHover = () => {};
  /** Called with a vertex that was clicked. @type {(vertex: number) => void} */
  onClick = () => {};
  /** Called with the place of a click that hit no vertex. @type {(left: number, top: number) => void} */
  onMiss = () => {};
  /** Called with a vertex that was chosen by keyboard. @type {(vertex: number) => void} */
  onEnter = () => {};
  /** @type {() => void} */
  onMatrix = () => {};
  /** What to say beside a lit vertex's name. @type {(vertex: number) => string} */
  describe = () => "";
  /** Pictures of the same layout, which move together. @type {Network[]} */
  linked = [];
  /** @type {any} */
  #vis = null;
  /** @type {CanvasRenderingContext2D | null} */
  #context = null;
  /** @type {Label[] | null} */
  #labels = null;
  /** @type {number[]} */
  #lit = [];
  /** @type {Pick<Frame, "focus" | "chosen">} */
  #extras = {};
  #layers = new Layers();
  /** @type {Grid | undefined} */
  #grid;
  #bar;
  #stopListening;
  #scene;
  #before;
  #started = 0;
  #duration = 0;
  #request = 0;
  #moved = false;
  #spacing = 1;
  #fitted = 1;
  #extent = [1, 1];
  /** Its size when it was drawn, unless the drawing is out of date. */
  #size = "";

  /**
   * @param {any} vis
   * @param {Picture} picture
   * @param {Scene} scene
   * @param {boolean} wheelZooms If not, the wheel scrolls the page, and zooms only with Ctrl.
   */
  constructor(vis, picture, scene, wheelZooms) {
    this.picture = picture;
    this.#scene = this.#before = scene;
    this.x = new Float64Array(picture.names.length);
    this.y = new Float64Array(picture.names.length);
    this.radius = 1;
    this.host = el("div.dn-canvas", { role: "img", "aria-label": "The graph" });
    this.opensAsMatrix = this.matrix = picture.tails.length > MAX_NETWORK_EDGES && !picture.columns;
    this.element = el("div.dn-network", { "data-matrix": String(this.matrix) }, this.host);
    this.element.append(...pictureTools(this));
    this.attributeStyle = new AttributeStyle(picture, true);
    this.#bar = attributeBar(picture);
    if (this.#bar) this.element.append(this.#bar.element);
    this.#stopListening = onChoice(() => this.#restyle());
    this.palette = readPalette(this.host);
    this.observer = new ResizeObserver(() => this.#resize(vis));
    this.observer.observe(this.host);
    this.host.addEventListener("pointermove", (event) => this.#hover(event));
    this.host.addEventListener("pointerleave", () => this.onHover(-1));
    if (!wheelZooms) {
      const guard = (/** @type {WheelEvent} */ event) => event.ctrlKey || event.stopPropagation();
      this.host.addEventListener("wheel", guard, { capture: true, passive: true });
    }
  }

  /** @param {Scene} scene @param {number} [ms] How long the change takes. */
  show(scene, ms = 0) {
    this.#before = this.#scene;
    this.#scene = scene;
    this.#started = performance.now();
    this.#duration = motion(ms);
    this.#redraw();
  }

  /** @param {number[]} vertices */
  light(vertices) {
    this.#lit = vertices;
    this.#redraw();
  }

  /** Pick out what a term of a proof counts. @param {Focus | null} focus */
  spotlight(focus) {
    this.#extras.focus = focus;
    this.host.dataset.counted = focus
      ? `${nodesOf(this.picture, focus).length},${focus.edges.length}`
      : "";
    this.#redraw();
  }

  /** Ring the vertices that a student has picked. @param {number[]} vertices */
  choose(vertices) {
    this.#extras.chosen = vertices;
    this.#redraw();
  }

  retheme() {
    this.palette = readPalette(this.host);
    this.#invalidate();
    this.#redraw();
  }

  /** @param {boolean} matrix */
  drawAs(matrix) {
    for (const network of [this, ...this.linked]) {
      network.matrix = matrix;
      network.element.dataset.matrix = String(matrix);
      network.#vis?.setOptions({ interaction: { dragNodes: !matrix } });
      network.#invalidate();
      network.#fit();
      network.onMatrix();
    }
  }

  /** Light a vertex, and bring it into view. @param {number} vertex */
  find(vertex) {
    this.onHover(vertex);
    const [x, y] = [this.x[vertex], this.y[vertex]];
    if (x < 0 || y < 0 || x > this.host.clientWidth || y > this.host.clientHeight) {
      this.#vis.moveTo({ position: this.#vis.DOMtoCanvas({ x, y }) });
      this.#share([]);
    }
  }

  /** @param {number} factor */
  zoom(factor) {
    this.#vis.moveTo({ scale: this.#vis.getScale() * factor });
    this.#share([]);
  }

  /**
   * Paint on any canvas, as large as the picture is on the page.
   * @param {CanvasRenderingContext2D} context
   * @param {Pick<Frame, "before" | "scene" | "progress" | "palette" | "layers">} moment
   * @param {number[]} [lit]
   */
  paintOn(context, moment, lit = []) {
    const { attributeStyle, x, y, radius } = this;
    const { clientWidth: width, clientHeight: height } = this.host;
    const scenes = {
      before: attributeStyle.apply(moment.before),
      scene: attributeStyle.apply(moment.scene),
    };
    const place = {
      context,
      picture: attributeStyle.picture,
      grid: this.#grid,
      x,
      y,
      radius,
      width,
      height,
    };
    const frame = { ...place, ...this.#extras, ...moment, ...scenes };
    const caption = (/** @type {number} */ v) =>
      shorten(this.picture.names[v], 40) + attributeStyle.captionSuffix(v) + this.describe(v);
    if (this.matrix) {
      paintGrid(frame, lit, caption);
      return paintExtraRings(frame);
    }
    this.#labels ??= placeLabels(frame);
    paintNetwork(frame, this.#labels, lit, caption);
  }

  /** Paint what it shows now, as it will be at rest. @param {CanvasRenderingContext2D} context */
  paintNow(context) {
    const [scene, palette] = [this.#scene, this.palette];
    this.paintOn(context, { before: scene, scene, progress: 1, palette }, this.#lit);
  }

  fit() {
    for (const network of [this, ...this.linked]) network.#fit();
  }

  destroy() {
    this.observer.disconnect();
    this.#stopListening();
    cancelAnimationFrame(this.#request);
    this.#vis?.destroy();
    this.#vis = this.#context = null;
  }

  #fit() {
    const [width, height] = availableSize(this.picture, this.host, this.palette.size);
    this.#moved = false;
    const scale = Math.min(width / this.#extent[0], height / this.#extent[1]);
    this.#fitted = scale;
    this.#vis?.moveTo({ position: { x: 0, y: 0 }, scale });
  }

  /** Follow the choice of attributes. */
  #restyle() {
    this.attributeStyle = new AttributeStyle(
      this.picture,
      Boolean(this.host.closest(".dn-lesson")),
    );
    this.#bar?.show(this.attributeStyle);
    this.element.dataset.coloured = String(Boolean(this.attributeStyle.colour));
    this.#invalidate();
    this.#vis?.redraw();
  }

  /** Drop what was worked out for the old places, sizes and colours. */
  #invalidate() {
    this.#labels = null;
    this.#layers.invalidate();
  }

  /** @param {any} vis */
  #resize(vis) {
    if (!this.host.clientWidth || !this.host.clientHeight) return this.#layers.release();
    if (!this.#vis) this.#restyle();
    if (sizeOf(this.host) === this.#size) return;
    this.#size = sizeOf(this.host);
    this.palette = readPalette(this.host);
    if (!this.#vis) this.#start(vis);
    else if (!this.#moved) for (const { id, x, y } of this.#layOut()) this.#vis.moveNode(id, x, y);
    this.#vis.setSize("100%", "100%");
    if (!this.#moved) this.#fit();
    this.#invalidate();
    this.#vis.redraw();
  }

  /** The vertices' places, stretched to fill the panel as it is now. */
  #layOut() {
    this.#extent = availableSize(this.picture, this.host, this.palette.size);
    const { nodes, spacing } = stretch(this.picture, this.#extent);
    this.#spacing = spacing;
    return nodes;
  }

  /** @param {any} vis */
  #start(vis) {
    const nodes = this.#layOut();
    // vis only needs to know how large a vertex is, to tell when one is grabbed.
    const ctxRenderer = () => {
      const size = (2 * this.radius + 4) / (this.#vis?.getScale() ?? 1);
      return { drawNode() {}, nodeDimensions: { width: size, height: size } };
    };
    const interaction = { selectConnectedEdges: false, zoomSpeed: 0.6, dragNodes: !this.matrix };
    const options = { physics: false, autoResize: false, layout: { improvedLayout: false } };
    const look = { nodes: { shape: "custom", ctxRenderer }, interaction };
    this.#vis = new vis.Network(this.host, { nodes, edges: [] }, { ...options, ...look });
    this.host.querySelector(".vis-network")?.removeAttribute("tabindex");
    this.#vis.on("afterDrawing", (/** @type {CanvasRenderingContext2D} */ context) => {
      this.#context = context;
      this.#project();
      this.#paint();
    });
    this.#vis.on("click", (/** @type {{pointer: {DOM: DOMPoint}}} */ { pointer: { DOM } }) => {
      const vertex = this.#at(DOM.x, DOM.y);
      if (vertex >= 0) this.onClick(vertex);
      else this.onMiss(DOM.x, DOM.y);
    });
    for (const event of ["zoom", "dragging", "dragEnd"]) {
      this.#vis.on(event, (/** @type {{nodes?: number[]}} */ { nodes }) =>
        this.#share(nodes ?? []),
      );
    }
  }

  /** Pass the camera, and any dragged vertices, on to the linked pictures. @param {number[]} dragged */
  #share(dragged) {
    this.#moved = true;
    for (const other of this.linked) {
      other.#moved = true;
      other.#vis?.moveTo({ position: this.#vis.getViewPosition(), scale: this.#vis.getScale() });
      for (const id of dragged) {
        const { x, y } = this.#vis.getPosition(id);
        other.#vis.moveNode(id, x, y);
      }
    }
  }

  /** The vertex at a point, or -1. @param {number} left @param {number} top */
  #at(left, top) {
    if (this.matrix) return this.#grid ? vertexInGrid(this.#grid, left, top) : -1;
    let [nearest, least] = [-1, this.radius + 5];
    this.x.forEach((x, v) => {
      const distance = Math.hypot(x - left, this.y[v] - top);
      if (distance < least) [nearest, least] = [v, distance];
    });
    return nearest;
  }

  /** @param {PointerEvent} event */
  #hover({ offsetX, offsetY }) {
    const vertex = this.#at(offsetX, offsetY);
    this.host.style.cursor = vertex < 0 || this.matrix ? "" : "var(--dn-on-vertex, grab)";
    this.onHover(vertex);
  }

  /** Nothing has moved, so vis need not go through its vertices. `data-painting` lasts until it is at rest. */
  #redraw() {
    if (this.#request) return;
    this.host.dataset.painting = "true";
    this.#request = requestAnimationFrame(() => {
      this.#request = 0;
      this.#paint();
      if (!this.#request) delete this.host.dataset.painting;
    });
  }

  /** Work out where each vertex is on screen. */
  #project() {
    const [scale, origin] = [this.#vis.getScale(), this.#vis.canvasToDOM({ x: 0, y: 0 })];
    if (this.matrix) {
      this.#grid = placeGrid(this, this.attributeStyle.picture, origin, scale / this.#fitted);
      return;
    }
    const positions = this.#vis.getPositions();
    for (let v = 0; v < this.x.length; v++) {
      const [x, y] = [origin.x + positions[v].x * scale, origin.y + positions[v].y * scale];
      if (x !== this.x[v] || y !== this.y[v]) this.#invalidate();
      [this.x[v], this.y[v]] = [x, y];
    }
    this.radius = radiusFor(this.attributeStyle.picture, this.#spacing * scale, this.palette.size);
  }

  #paint() {
    const [context, layers, palette] = [this.#context, this.#layers, this.palette];
    if (!this.host.clientWidth) this.#size = "";
    if (!context || !this.host.clientWidth) return;
    const elapsed = Math.min(1, (performance.now() - this.#started) / this.#duration || 1);
    const [before, scene, progress] = [this.#before, this.#scene, 1 - (1 - elapsed) ** 2];
    const pixels = context.canvas.width / this.host.clientWidth;
    context.save();
    context.resetTransform();
    context.clearRect(0, 0, context.canvas.width, context.canvas.height);
    context.setTransform(pixels, 0, 0, pixels, 0, 0);
    this.paintOn(context, { before, scene, progress, palette, layers }, this.#lit);
    context.restore();
    this.host.dataset.drawn = "true";
    this.host.dataset.marked = String(scene.glows?.filter(Boolean).length ?? 0);
    this.host.dataset.lit = this.#lit.map((v) => shorten(this.picture.names[v], 40)).join();
    if (elapsed < 1) this.#redraw();
  }
}
