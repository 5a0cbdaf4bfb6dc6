// A cache of off-screen canvases. Parts of a picture are drawn on them once and then copied.

/** With fewer shapes than this, drawing them directly is faster than copying a layer. */
export const MIN_SHAPES_PER_LAYER = 150;

export class Layers {
  /** @type {Map<unknown, {canvas: HTMLCanvasElement, contents: unknown[]}>} */
  #kept = new Map();

  /**
   * Copy a layer onto a whole canvas. The layer is redrawn first if its contents have changed.
   * @param {CanvasRenderingContext2D} context
   * @param {unknown} name
   * @param {unknown[]} contents The cache key: everything that `draw` depends on, except the
   *   changes that `invalidate` covers.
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
      Object.assign(layer.canvas, { width, height }); // this also clears the canvas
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

  /** Mark every layer as out of date. Call this when vertices move or colours change. */
  invalidate() {
    for (const layer of this.#kept.values()) layer.contents = [];
  }

  /** Discard the layers and free their memory. */
  release() {
    this.#kept.clear();
  }
}
