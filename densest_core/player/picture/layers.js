// Parts of a picture that are drawn once, on canvases of their own, and then only copied.

/** Fewer shapes than this are drawn in less time than it takes to copy a layer. */
export const MIN_SHAPES_PER_LAYER = 150;

export class Layers {
  /** @type {Map<unknown, {canvas: HTMLCanvasElement, contents: unknown[]}>} */
  #kept = new Map();

  /**
   * Lay a layer over a whole canvas. It is drawn first, unless it has these contents already.
   * @param {CanvasRenderingContext2D} context
   * @param {unknown} name
   * @param {unknown[]} contents All that `draw` depends on, apart from what calls for `invalidate`.
   * @param {(layer: CanvasRenderingContext2D) => void} draw
   */
  copy(context, name, contents, draw) {
    const { width, height } = context.canvas;
    const wanted = [width, height, ...contents];
    const layer = this.#kept.get(name) ?? {
      canvas: document.createElement("canvas"),
      contents: [],
    };
    if (
      layer.contents.length !== wanted.length ||
      wanted.some((x, at) => x !== layer.contents[at])
    ) {
      Object.assign(layer.canvas, { width, height }); // which also wipes it
      const own = /** @type {CanvasRenderingContext2D} */ (layer.canvas.getContext("2d"));
      own.setTransform(context.getTransform());
      draw(own);
      this.#kept.set(name, { canvas: layer.canvas, contents: wanted });
    }
    context.save();
    context.resetTransform();
    context.drawImage(layer.canvas, 0, 0);
    context.restore();
  }

  /** For when the vertices have moved, or the colours have changed. */
  invalidate() {
    for (const layer of this.#kept.values()) layer.contents = [];
  }

  /** Give up the canvases' memory too. */
  release() {
    this.#kept.clear();
  }
}
