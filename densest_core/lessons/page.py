"""A stop of version 2 or later, with this graph's numbers: its text, question and proof."""

import ast
import inspect
from fractions import Fraction

import numpy as np

from .. import textbook
from ..views import phrases
from ..views.payloads import teaching
from ..views.payloads.teaching import Cue, Focus, Page, Piece, ProofLine, StopView
from .answers import ANSWERS
from .expressions import Claim, Number, evaluate, holds, parse, parse_claim
from .facts import FACTS, STEP_FACTS
from .prose import Prose
from .schema import Lesson, Pairs, Question, Stop
from .stop_views import picture_of, removals_so_far
from .subject import Quotient, Subject
from .terms import TERMS, symbol_of
from .terms.term import TermValue
from .typeset import RELATIONS, digits, expression_mathml, mathml

#: A picture with more edges than this is drawn as a matrix, so its edges are not highlighted.
MAX_HIGHLIGHTED_EDGES = 2_600
_NO_VALUE = ArithmeticError, ValueError, IndexError


def claims(stop: Stop) -> list[tuple[Claim, ast.expr]]:
    """Each claim with its left side, which defaults to the right side of the line above."""
    found: list[tuple[Claim, ast.expr]] = []
    for text, _ in stop.lines:
        claim = parse_claim(text, TERMS)
        found.append((claim, claim.left or found[-1][0].right))
    return found


class PageBuilder:
    def __init__(self, subject: Subject, view: StopView, lesson: Lesson) -> None:
        self.subject, self.view, self.picture = subject, view, picture_of(view)
        weighted = subject.graph.units is not None
        self.prose = Prose(lesson.version, lesson.glossary, self.value_text, weighted)
        self._term_values: dict[str, TermValue] = {}
        self._foci: dict[str, Focus] = {}

    def page(self, stop: Stop, later: Cue) -> Page:
        absent = [words for condition, words in stop.unless if self.is_true(condition)]
        remarks = absent[:1] or [words for when, words in stop.cases if self.is_true(when)]
        asked = None if absent else stop.question
        question = self._question(asked) if asked else None
        reasons = (reason for _, reason in stop.lines)
        lines = [
            self._line(claim, left, reason, stop.notation, with_numbers=not absent)
            for (claim, left), reason in zip(claims(stop), reasons, strict=True)
        ]
        return {
            "title": self.pieces(stop.title),
            "text": self.prose.pieces(stop.text, blocks=True),
            "code": _source(stop.code) if stop.code else "",
            "formulas": [
                {"math": self.prose.formula(latex), "note": self.pieces(note)}
                for latex, note in stop.formulas
            ],
            "question": question,
            "reveal": self.pieces(asked.reveal) if asked and question else [],
            "later": later,
            "lines": lines,
            "remark": self.pieces(" ".join(remarks)),
            "references": [*map(self.pieces, stop.references)],
            "foci": list(self._foci.values()),
        }

    def term_value(self, name: str) -> TermValue:
        if name not in self._term_values:
            self._term_values[name] = TERMS[name].on(self.subject)
        return self._term_values[name]

    def value(self, expression: ast.expr) -> Number:
        def value_of(name: str) -> Number:
            value = self.term_value(name).value
            return Fraction(value) if isinstance(value, int) else value

        return evaluate(expression, value_of)

    def is_true(self, condition: str) -> bool:
        if condition in ("yes", "no"):
            return condition == "yes"
        left, relation, right = parse_claim(condition, TERMS)
        assert left is not None
        try:
            return holds(self.value(left), relation, self.value(right))
        except _NO_VALUE:
            return False

    def pieces(self, text: str) -> list[Piece]:
        return self.prose.pieces(text)

    def value_text(self, name: str, signed: bool) -> str:
        """A value as text. If it is rounded, it is preceded by "about", or by ≈ if `signed`."""
        if name in STEP_FACTS:
            value = STEP_FACTS[name](self.subject, removals_so_far(self.subject, self.view))
        else:
            value = (
                FACTS[name](self.subject) if name in FACTS else float(self.term_value(name).value)
            )
        if isinstance(value, str):
            return f"= {value}" if signed and isinstance(value, Quotient) else value
        shown = phrases.equals(float(value))
        return shown if signed else shown.replace("= ", "").replace("≈", "about")

    def _line(
        self, claim: Claim, left: ast.expr, reason: str, notation: Pairs, with_numbers: bool
    ) -> ProofLine:
        def symbol(name: str) -> str:
            shown = mathml(symbol_of(name, self.prose.version, notation), self.prose.weighted)
            return self._with_focus(name, shown) if with_numbers else shown

        sides = [
            expression_mathml(side, symbol, True) if side else ""
            for side in (claim.left, claim.right)
        ]
        return {
            "symbols": [sides[0], f"<mo>{RELATIONS[claim.relation]}</mo>", sides[1]],
            "numbers": self._numbers(claim, left) if with_numbers else [],
            "reason": self.pieces(reason),
        }

    def _numbers(self, claim: Claim, left: ast.expr) -> list[str]:
        """The row of numbers below a line's symbols: its left side, relation and right side.

        The row is empty if the line cannot be evaluated, and is a message if the claim is false.
        """
        try:
            values = self.value(left), self.value(claim.right)
        except _NO_VALUE:
            return []
        if not holds(values[0], claim.relation, values[1]):
            return ["", "", "<mtext>This does not hold on this graph.</mtext>"]
        (first, first_is_exact), (second, second_is_exact) = map(digits, values)
        substituted, is_exact = self._substituted(claim.right)
        is_sum = isinstance(claim.right, ast.Name) and self.term_value(claim.right.id).products
        is_compound = is_sum or isinstance(claim.right, ast.BinOp | ast.Call)
        rounded = claim.relation == "=" and first != second
        if is_compound and claim.relation == "=" and claim.left:
            rounded = not (first_is_exact and is_exact)
        elif is_compound:
            rounded = claim.relation == "=" and not is_exact
            substituted += (
                f"<mo>{'=' if is_exact and second_is_exact else '≈'}</mo><mn>{second}</mn>"
            )
        before = f"<mn>{first}</mn>" if claim.left else ""
        if isinstance(claim.left, ast.Name):
            before = self._with_focus(claim.left.id, before)
        return [before, f"<mo>{'≈' if rounded else RELATIONS[claim.relation]}</mo>", substituted]

    def _substituted(self, expression: ast.expr) -> tuple[str, bool]:
        """The expression with numbers in place of its terms, and whether all of them are exact."""
        exact = []

        def number(value: Number | int) -> str:
            text, is_exact = digits(value)
            exact.append(is_exact)
            return f"<mn>{text}</mn>"

        def term(name: str) -> str:
            found, dot = self.term_value(name), '<mo lspace="0.1em" rspace="0.1em">·</mo>'
            if found.products and isinstance(expression, ast.Name):
                if len({a for a, _ in found.products}) == 1 < len(found.products):
                    added = "<mo>+</mo>".join(number(b) for _, b in found.products)
                    common = number(found.products[0][0])
                    return self._with_focus(name, f"{common}{dot}<mo>(</mo>{added}<mo>)</mo>")
                pairs = (f"{number(a)}{dot}{number(b)}" for a, b in found.products)
                return self._with_focus(
                    name, '<mo lspace="0.1em" rspace="0.1em">+</mo>'.join(pairs)
                )
            return self._with_focus(name, number(found.value))

        return expression_mathml(expression, term, False), all(exact)

    def _with_focus(self, name: str, shown: str) -> str:
        """Wrap a term's MathML so that pointing at it highlights what it counts, if anything."""
        if name not in self._foci and (focus := self._focus(name)):
            self._foci[name] = focus
        if name not in self._foci:
            return shown
        return f'<mrow data-term="{name}" data-focus="{[*self._foci].index(name)}">{shown}</mrow>'

    def _focus(self, name: str) -> Focus | None:
        picture, directed = self.picture, TERMS[name].directed
        if picture is None or picture["directed"] != directed:
            return None
        try:
            found = self.term_value(name)
        except _NO_VALUE:
            return None
        graph = self.subject.study.digraph if directed else self.subject.graph
        drawn, edges = np.array(picture["vertices"]), []
        if found.edges is not None and len(picture["tails"]) <= MAX_HIGHLIGHTED_EDGES:
            is_drawn = np.isin(graph.tails, drawn) & np.isin(graph.heads, drawn)
            edges = np.flatnonzero(found.edges[is_drawn]).tolist()
        tails = [] if found.tails is None else drawn[found.tails[drawn]].tolist()
        heads = [] if found.heads is None else drawn[found.heads[drawn]].tolist()
        return {"tails": tails, "heads": heads, "edges": edges} if tails or heads or edges else None

    def _question(self, asked: Question) -> teaching.Question | None:
        """The question, or None if it has no answer on this graph or the answer is not drawn."""
        kinds = [kind for kind in ("vertex", "set", "number", "choices") if getattr(asked, kind)]
        question: teaching.Question = {
            "kind": kinds[0],
            "ask": self.pieces(asked.ask),
            "wrong": self.pieces(asked.wrong),
            "right": [],
            "about": [],
            "value": None,
            "slips": [],
            "choices": [
                {"words": self.pieces(words), "right": self.is_true(when), "why": self.pieces(why)}
                for words, when, why in asked.choices
            ],
        }
        if asked.number:
            try:
                question["value"] = float(self.value(parse(asked.number, TERMS)))
                for slip, why in asked.slips:
                    value = float(self.value(parse(slip, TERMS)))
                    question["slips"].append({"value": value, "why": self.pieces(why)})
            except _NO_VALUE:
                return None
        elif self.picture and not asked.choices:
            answer, drawn = (
                ANSWERS[asked.vertex or asked.set](self.subject),
                self.picture["vertices"],
            )
            shown = answer.right[drawn]
            if not shown.any() or (asked.set and shown.sum() < answer.right.sum()):
                return None
            question["right"], question["value"] = shown.tolist(), answer.density
            question["about"] = [*map(answer.about, drawn)]
        return question


def _source(name: str) -> str:
    """The source of a function in textbook.py, without its docstring."""
    signature, _, body = inspect.getsource(getattr(textbook, name)).split('"""', 2)
    return signature.rstrip() + body.rstrip()
