// One stop of a lesson of version 2 or later. Its text and any question appear first. Then its
// remaining parts are revealed one at a time: the answer, followed by each line of the proof.

import { el, maths } from "../base/dom.js";
import { formula, prose } from "./prose.js";
import { answerTo, ask } from "./question.js";

/** @import { Child } from "../base/dom.js" */
/** @import { Cue, Focus } from "../base/view.js" */
/** @import { Picture } from "../picture/network.js" */
/** @import { Piece } from "./prose.js" */
/** @import { Question } from "./question.js" */

/**
 * @typedef {{math: string, note: Piece[]}} Formula
 * @typedef {{symbols: string[], numbers: string[], reason: Piece[]}} ProofLine Each row has a left
 *   side, a relation and a right side.
 *
 * @typedef {object} Page Made by lessons/page.py.
 * @property {Piece[]} title
 * @property {Piece[]} text
 * @property {string} code
 * @property {Formula[]} formulas
 * @property {Question | null} question
 * @property {Piece[]} reveal
 * @property {Cue} later The state of the picture once any question has been answered.
 * @property {ProofLine[]} lines
 * @property {Piece[]} remark A note on any special case that applies to this graph.
 * @property {Piece[][]} references
 * @property {Focus[]} foci The vertices and edges to highlight for each term of the proof.
 */

/** How many parts are hidden at first: the answer and the lines of the proof. @param {Page | null} page */
export const hiddenParts = (page) =>
  page ? Number(Boolean(page.question)) + page.lines.length : 0;

/** Such as "3 of 9 · Karate club". @param {{graph: string}[]} stops @param {number} at */
export const placeOf = (stops, at) =>
  [`${at + 1} of ${stops.length}`, stops[at].graph].filter(Boolean).join(" · ");

/** The title and text of a version 1 stop. @param {{title: string, text: string[]}} stop @param {HTMLElement} where */
export function version1Content({ title, text }, where) {
  const parts = text.flatMap((part, turn) => (turn % 2 ? [el("b", {}, part)] : maths(part)));
  return [el("h3", {}, ...maths(title), " ", where), el("p", {}, ...parts)];
}

export class PageView {
  /** @type {((vertex: number) => void) | undefined} */
  pick;

  /**
   * @param {Page} page
   * @param {Picture} picture
   * @param {object} lesson
   * @param {(focus: Focus | null) => void} lesson.point
   * @param {(chosen: number[]) => void} lesson.mark
   * @param {() => void} lesson.answered
   */
  constructor(page, picture, { point, mark, answered }) {
    this.page = page;
    this.verdict = el("p.dn-feedback", { "data-testid": "feedback", role: "status" });
    /** @param {boolean} right @param {Child[]} why */
    const judge = (right, why) => {
      const more = right || why.length ? [] : prose(page.question?.wrong ?? []);
      this.verdict.dataset.mood = right ? "right" : "wrong";
      this.verdict.replaceChildren(right ? "Right. " : "Not quite. ", ...why, ...more);
      if (right) answered();
    };
    const asked = page.question && ask(page.question, { picture, mark, judge });
    this.pick = asked?.pick;
    this.controls = asked?.controls;
    this.reveal = el(
      "p.dn-reveal",
      { "data-testid": "reveal" },
      ...answerTo(page.question, picture),
      ...prose(page.reveal),
    );
    this.lines = page.lines.map(proofLine);
    this.remark = el("p.dn-remark", { "data-testid": "remark" }, ...prose(page.remark));
    const proof = el("ol.dn-lines", { "data-testid": "proof" }, ...this.lines);
    this.elements = [
      el("div.dn-text", {}, ...prose(page.text)),
      ...(page.code ? [el("pre", {}, page.code)] : []),
      el("ul.dn-formulas", {}, ...page.formulas.map(formulaRow)),
      ...(page.question && asked ? [this.#box(page.question, asked.controls)] : []),
      proof,
      this.remark,
      ...(page.references.length ? [references(page.references)] : []),
    ];

    const follow = (/** @type {Event} */ { type, target }) => {
      const arrives = type === "pointerover" || type === "focusin";
      const term = arrives && /** @type {Element} */ (target).closest("[data-focus]");
      const index = term ? term.getAttribute("data-focus") : null;
      for (const one of proof.querySelectorAll("[data-focus]"))
        one.classList.toggle("dn-counting", one.getAttribute("data-focus") === index);
      point(index === null ? null : page.foci[Number(index)]);
    };
    for (const type of ["pointerover", "pointerleave", "focusin", "focusout"])
      proof.addEventListener(type, follow);
  }

  /** @param {Question} question @param {HTMLElement} controls */
  #box(question, controls) {
    const words = el("p.dn-asks", {}, ...prose(question.ask));
    const about = { "data-testid": "question", "data-kind": question.kind };
    return el("div.dn-ask", about, words, controls, this.verdict, this.reveal);
  }

  /** Reveal this many parts, and return whether the question is still unanswered. @param {number} revealed */
  show(revealed) {
    const { question, lines } = this.page;
    const isOpen = Boolean(question) && revealed === 0;
    const shown = revealed - Number(Boolean(question));
    if (this.controls) this.controls.hidden = !isOpen;
    if (isOpen || this.verdict.dataset.mood === "wrong") this.verdict.replaceChildren();
    this.reveal.hidden = isOpen;
    this.lines.forEach((line, index) => {
      line.hidden = index >= shown;
      line.setAttribute("aria-current", String(index === shown - 1));
    });
    this.remark.hidden =
      isOpen || (shown < lines.length && lines.some((line) => line.numbers.length));
    return isOpen;
  }
}

const nothing = () => {};

/**
 * A copy of a stop's elements that is not connected to the lesson, for measuring or printing.
 * @param {Page} page
 * @param {Picture} picture
 * @param {number} revealed How many of its parts are revealed.
 */
export function staticPage(page, picture, revealed) {
  const view = new PageView(page, picture, { point: nothing, mark: nothing, answered: nothing });
  view.show(revealed);
  return view.elements;
}

/** @param {Piece[][]} cited */
function references(cited) {
  const items = cited.map((pieces) => el("li", {}, ...prose(pieces)));
  return el("section.dn-references", {}, el("h4", {}, "References"), el("ul", {}, ...items));
}

/** @param {Formula} row */
const formulaRow = ({ math, note }) =>
  el("li", {}, formula(math, true), el("small", {}, ...prose(note)));

/** @param {ProofLine} line */
function proofLine({ symbols, numbers, reason }) {
  /** @param {string[]} parts @param {string} kind */
  const row = (parts, kind) =>
    el(
      `div.dn-${kind}`,
      {},
      ...parts.map((part) => el("span", {}, formula(part, kind === "symbols"))),
    );
  return el(
    "li",
    {},
    row(symbols, "symbols"),
    row(numbers, "numbers"),
    el("small.dn-reason", {}, ...prose(reason)),
  );
}
