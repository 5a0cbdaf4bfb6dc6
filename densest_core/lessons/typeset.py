"""Formulas as MathML, and expressions as symbols or as numbers."""

import ast
import html
import re
from collections.abc import Callable
from functools import lru_cache
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

from ..errors import DensestError, quote
from ..views import phrases
from .expressions import Number

RELATIONS = {"=": "=", "<=": "≤", ">=": "≥", "<": "&lt;", ">": "&gt;"}
_SIGNS = {ast.Add: "+", ast.Sub: "−", ast.Mult: "·", ast.Div: "/"}
_SUM, _PRODUCT, _ATOM = range(3)


@lru_cache(maxsize=2048)
def mathml(latex: str, weighted: bool = False) -> str:
    r"""`\w` is an edge's weight where there are weights, and `\one` is that weight or else 1.

    >>> mathml(r"\one")
    '<mrow><mn>1</mn></mrow>'
    """
    source = re.sub(r"\\w\b", r"w_{ij}\\," if weighted else "", latex)
    source = re.sub(r"\\one\b", "w_{ij}" if weighted else "1", source)
    try:
        row: Element = convert_to_element(source)[0]
    except Exception:  # the library's errors share no class
        raise DensestError(f"The formula {quote(latex)} cannot be typeset.") from None
    for part in row.iter():
        part.text = text = html.unescape(part.text or "")
        if re.match(r"\\[a-zA-Z]", text):
            raise DensestError(f"The formula {quote(latex)} has the unknown command {text}.")
        if part.tag == "mo" and text in ("|", "*", "max", "/"):  # browsers space these widely
            part.attrib |= {"lspace": "0", "rspace": "0"}
        if text == "*":
            part.text = "\N{ASTERISK OPERATOR}"
        if part.tag == "msup" and html.unescape(part[1].text or "") == "\N{PRIME}":
            part.tag = "mrow"  # the glyph is raised already
        if text == ":":
            part.tag = "mo"
    return tostring(row, "unicode")


def digits(value: Number) -> tuple[str, bool]:
    """A number as it is shown, and whether that is all of it.

    >>> digits(-0.5), digits(1 / 3)
    (('−0.5', True), ('0.333', False))
    """
    text = phrases.total(size := abs(float(value)))
    return "−" * (value < 0) + text, float(text.replace(",", "")) == size


def spell(node: ast.expr, term: Callable[[str], str], stacked: bool) -> str:
    """An expression as MathML. `term` gives that of a name; `stacked` is for built-up fractions."""

    def part(node: ast.expr, least: int) -> str:
        text, binding = whole(node)
        return text if binding >= least else _bracketed(text)

    def whole(node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Name(id=name):
                return term(name), _ATOM
            case ast.BinOp(left, ast.Div(), right) if stacked:
                return f"<mfrac>{part(left, _SUM)}{part(right, _SUM)}</mfrac>", _ATOM
            case ast.BinOp(left, sign, right):
                binding = _SUM if isinstance(sign, ast.Add | ast.Sub) else _PRODUCT
                after = binding + isinstance(sign, ast.Sub | ast.Div)
                # On one line, a quotient is bracketed within a product, where it reads as a unit.
                own = _SUM if isinstance(sign, ast.Div) else binding
                space = "0.22em" if binding == _SUM else "0.1em"
                between = f'<mo lspace="{space}" rspace="{space}">{_SIGNS[type(sign)]}</mo>'
                return f"<mrow>{part(left, binding)}{between}{part(right, after)}</mrow>", own
            case ast.Call(ast.Name(id="sqrt"), [inside]):
                return f"<msqrt>{part(inside, _SUM)}</msqrt>", _ATOM
            case ast.Call(ast.Name(id=name), inside):
                listed = "<mo>,</mo>".join(part(one, _SUM) for one in inside)
                return f"<mrow><mi>{name}</mi>{_bracketed(listed)}</mrow>", _ATOM
        return f"<mn>{ast.unparse(node)}</mn>", _ATOM

    return part(node, _SUM)


def _bracketed(inside: str) -> str:
    return f"<mrow><mo>(</mo>{inside}<mo>)</mo></mrow>"
