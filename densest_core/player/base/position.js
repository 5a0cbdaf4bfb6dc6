// A view's position: its current step and options. The page copies these into its URL.

import { el } from "./dom.js";

export class Position {
  /** @type {Record<string, string>} */
  values = {};
  #opening;
  #root;
  #linked;
  /** @type {HTMLElement | null} */
  #warning = null;

  /**
   * @param {HTMLElement} root
   * @param {Record<string, string>} opening The initial values. They come from a URL, so they are
   *   not trusted.
   * @param {boolean} linked Whether changes belong in the URL.
   */
  constructor(root, opening, linked) {
    this.#root = root;
    this.#opening = opening;
    this.#linked = linked;
  }

  /**
   * An initial value that is an integer from 0 to `maximum`.
   * @param {string} name
   * @param {number} maximum
   */
  number(name, maximum, fallback = 0) {
    const [value, ...more] = this.numbers(name, maximum);
    if (more.length) this.refuse(name);
    return more.length ? fallback : (value ?? fallback);
  }

  /**
   * An initial value that is a list of integers separated by dots.
   * @param {string} name
   * @param {number} maximum
   */
  numbers(name, maximum) {
    const parts = this.#opening[name]?.split(".") ?? [];
    if (parts.every((part) => /^\d+$/.test(part) && Number(part) <= maximum))
      return parts.map(Number);
    this.refuse(name);
    return [];
  }

  /**
   * An initial value as text, which the caller must validate.
   * @param {string} name
   * @returns {string | undefined}
   */
  text(name) {
    return this.#opening[name];
  }

  /** @param {string} name */
  refuse(name) {
    this.destroy();
    const given = this.#opening[name].slice(0, 60);
    const message = `The link's ${name}, '${given}', is not valid and was ignored.`;
    this.#warning = el("p.densest-notice", { role: "alert" }, message);
    this.#root.before(this.#warning);
  }

  /** @param {string} name @param {number | string} value @param {number | string} [fallback] */
  set(name, value, fallback = 0) {
    if (value === fallback) delete this.values[name];
    else this.values[name] = String(value);
    if (!this.#linked) return;
    this.#root.dataset.position = String(new URLSearchParams(this.values));
    this.announce();
  }

  /** Have the page bring its URL up to date. */
  announce() {
    dispatchEvent(new Event("densest-position"));
  }

  destroy() {
    this.#warning?.remove();
  }
}
