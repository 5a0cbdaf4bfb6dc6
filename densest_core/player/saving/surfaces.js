// The surfaces that a slide is painted on. The SVG surface implements the subset of the canvas API
// that our drawing code uses, so the same code draws the page, the PNG and the SVG.

/** @typedef {[left: number, top: number, width: number, height: number]} Box */
/** @typedef {CanvasSurface | SvgSurface} Surface */

const SVG = "http://www.w3.org/2000/svg";
const newContext = () =>
  /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

export class CanvasSurface {
  context = newContext();

  /** @param {number} width @param {number} height @param {number} scale */
  constructor(width, height, scale) {
    Object.assign(this.context.canvas, { width: width * scale, height: height * scale });
    this.context.scale(scale, scale);
  }

  /**
   * Paint a drawing of the given size, scaled to fit a box.
   * @param {Box} box
   * @param {number[]} size
   * @param {() => void} paint
   */
  inset([left, top, width, height], [contentWidth, contentHeight], paint) {
    const { context } = this;
    const scale = Math.min(width / contentWidth, height / contentHeight);
    context.save();
    context.translate(
      left + (width - contentWidth * scale) / 2,
      top + (height - contentHeight * scale) / 2,
    );
    context.scale(scale, scale);
    context.beginPath();
    context.rect(0, 0, contentWidth, contentHeight);
    context.clip();
    paint();
    context.restore();
  }

  /** @returns {Promise<Blob>} */
  blob() {
    return new Promise((done, fail) =>
      this.context.canvas.toBlob((blob) => (blob ? done(blob) : fail(new Error("Out of memory.")))),
    );
  }
}

export class SvgSurface {
  #pen;

  /** @param {number} width @param {number} height */
  constructor(width, height) {
    this.root = element("svg", { width, height, viewBox: `0 0 ${width} ${height}` });
    this.#pen = new SvgPen(this.root);
    this.context = /** @type {CanvasRenderingContext2D} */ (/** @type {unknown} */ (this.#pen));
  }

  /** @param {Box} box @param {number[]} size @param {() => void} paint */
  inset([x, y, width, height], [contentWidth, contentHeight], paint) {
    this.#pen.parent = this.#pen.add("svg", {
      x,
      y,
      width,
      height,
      viewBox: `0 0 ${contentWidth} ${contentHeight}`,
    });
    paint();
    this.#pen.parent = this.root;
  }

  async blob() {
    return new Blob([new XMLSerializer().serializeToString(this.root)], { type: "image/svg+xml" });
  }
}

/** @param {string} tag @param {Record<string, string | number>} attributes */
function element(tag, attributes) {
  const made = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/** @param {number[]} values */
const short = (...values) => values.map((value) => Number(value.toFixed(2))).join(" ");

class SvgPen {
  fillStyle = "";
  strokeStyle = "";
  lineWidth = 1;
  globalAlpha = 1;
  font = "";
  textAlign = "left";
  #path = "";
  #dashes = "";
  #measuringContext = newContext();

  /** @param {Element} parent */
  constructor(parent) {
    this.parent = parent;
  }

  /** @param {string} tag @param {Record<string, string | number>} attributes */
  add(tag, attributes) {
    const opacity = this.globalAlpha < 1 && { opacity: short(this.globalAlpha) };
    return this.parent.appendChild(element(tag, { ...attributes, ...opacity }));
  }

  save() {
    this.parent = this.add("g", {});
  }

  /** This can be called only once after each `save`. @param {number} angle */
  rotate(angle) {
    this.parent.setAttribute("transform", `rotate(${(angle * 180) / Math.PI})`);
  }

  restore() {
    this.parent = this.parent.parentElement ?? this.parent;
  }

  beginPath() {
    this.#path = "";
  }

  closePath() {
    this.#path += "Z";
  }

  /** @param {number} x @param {number} y */
  moveTo(x, y) {
    this.#path += `M${short(x, y)}`;
  }

  /** @param {number} x @param {number} y */
  lineTo(x, y) {
    this.#path += `${this.#path ? "L" : "M"}${short(x, y)}`;
  }

  /** Always a whole circle. @param {number} x @param {number} y @param {number} r */
  arc(x, y, r) {
    this.#path +=
      `M${short(x - r, y)}` + `a${short(r, r, 0, 1, 0, 2 * r, 0, r, r, 0, 1, 0, -2 * r, 0)}Z`;
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} width
   * @param {number} height
   * @param {number} r
   */
  roundRect(x, y, width, height, r) {
    const corner = (/** @type {number} */ dx, /** @type {number} */ dy) =>
      `a${short(r, r, 0, 0, 1, dx, dy)}`;
    const [across, down] = [width - 2 * r, height - 2 * r];
    this.#path +=
      `M${short(x + r, y)}h${short(across)}${corner(r, r)}` + `v${short(down)}${corner(-r, r)}`;
    this.#path += `h${short(-across)}${corner(-r, -r)}v${short(-down)}${corner(r, -r)}Z`;
  }

  /** @param {number[]} dashes */
  setLineDash(dashes) {
    this.#dashes = short(...dashes);
  }

  fill() {
    this.add("path", { d: this.#path, fill: this.fillStyle });
  }

  stroke() {
    this.add("path", { d: this.#path, ...this.#outline() });
  }

  /** @param {number} x @param {number} y @param {number} width @param {number} height */
  fillRect(x, y, width, height) {
    this.add("rect", { x, y, width, height, fill: this.fillStyle });
  }

  /** @param {number} x @param {number} y @param {number} width @param {number} height */
  strokeRect(x, y, width, height) {
    this.add("rect", { x, y, width, height, ...this.#outline() });
  }

  /** @param {string} text */
  measureText(text) {
    this.#measuringContext.font = this.font;
    return this.#measuringContext.measureText(text);
  }

  /** @param {string} text @param {number} x @param {number} y @param {number} [maxWidth] */
  fillText(text, x, y, maxWidth = Number.POSITIVE_INFINITY) {
    const squeezed = this.measureText(text).width > maxWidth && {
      textLength: maxWidth,
      lengthAdjust: "spacingAndGlyphs",
    };
    this.#text(text, x, y, { fill: this.fillStyle, ...squeezed });
  }

  /** @param {string} text @param {number} x @param {number} y */
  strokeText(text, x, y) {
    this.#text(text, x, y, { ...this.#outline(), "stroke-linejoin": "round" });
  }

  /**
   * A canvas is embedded as a bitmap, and a chart as vector graphics.
   * @param {HTMLCanvasElement | HTMLImageElement} image
   * @param {Box} box
   */
  drawImage(image, ...[x, y, width, height]) {
    if (image instanceof HTMLCanvasElement) {
      this.add("image", {
        x,
        y,
        width,
        height,
        href: image.toDataURL(),
        preserveAspectRatio: "none",
      });
      return;
    }
    const text = decodeURIComponent(image.src.slice(image.src.indexOf(",") + 1));
    const chart = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    this.add("g", { transform: `translate(${x} ${y})` }).append(chart);
  }

  #outline() {
    const dashes = this.#dashes && { "stroke-dasharray": this.#dashes };
    return {
      fill: "none",
      stroke: this.strokeStyle,
      "stroke-width": short(this.lineWidth),
      ...dashes,
    };
  }

  /**
   * Text is always centred vertically on `y`.
   * @param {string} text
   * @param {number} x
   * @param {number} y
   * @param {object} look
   */
  #text(text, x, y, look) {
    const [, weight, size, family] = this.font.match(/(\d+) ([\d.]+)px (.*)/) ?? [];
    const anchor = { left: "start", center: "middle", right: "end" }[this.textAlign] ?? "start";
    const font = { "font-weight": weight, "font-size": size, "font-family": family };
    const place = { x: short(x), y: short(y + Number(size) * 0.32), "text-anchor": anchor };
    // XML forbids these characters, and one in a vertex's name would make the file invalid.
    this.add("text", { ...place, ...font, ...look }).textContent = text.replace(
      /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu,
      "\uFFFD",
    );
  }
}
