"""Formulas as MathML, and expressions as symbols or as numbers."""

import ast
import html
import re
from collections.abc import Callable
from functools import lru_cache
from itertools import accumulate
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

from ..errors import DensestError, quote
from ..views import phrases
from .expressions import Number

RELATIONS = {"=": "=", "<=": "≤", ">=": "≥", "<": "&lt;", ">": "&gt;"}
_SIGNS = {ast.Add: "+", ast.Sub: "−", ast.Mult: "·", ast.Div: "/"}
_SUM, _PRODUCT, _ATOM = range(3)


#: Environments that latex2mathml knows under another name.
_SYNONYMS = {"aligned": "align*", "gathered": "matrix", "gather*": "matrix"}
_ENVIRONMENTS = (
    *("align*", "split", "cases", "array"),
    *("matrix", "pmatrix", "bmatrix", "Bmatrix", "vmatrix", "Vmatrix"),
)
_ENVIRONMENT = re.compile(r"\\(begin|end)\s*\{([^{}]*)\}")
#: How many children each MathML element needs.
_PARTS = {"msubsup": 3, "munderover": 3} | dict.fromkeys(
    ("mfrac", "mroot", "msub", "msup", "munder", "mover"), 2
)
#: Operators that browsers would space widely.
_TIGHT = ("|", "*", "max", "min", "/", "cap", "\N{LEFT CEILING}", "\N{RIGHT CEILING}")


@lru_cache(maxsize=2048)
def mathml(latex: str, weighted: bool = False) -> str:
    r"""Convert LaTeX to MathML.

    In a weighted graph, `\w` and `\one` both stand for an edge's weight. In an unweighted graph,
    `\w` is empty and `\one` is 1.

    >>> mathml(r"\one")
    '<mrow><mn>1</mn></mrow>'
    """
    row = _converted(latex, weighted)
    for part in row.iter():
        part.text = text = html.unescape(part.text or "")
        if re.match(r"\\[a-zA-Z]", text):
            raise DensestError(f"The formula {quote(latex)} has the unknown command {text}.")
        if part.tag == "mo" and text in _TIGHT:
            part.attrib |= {"lspace": "0", "rspace": "0"}
        if part.tag == "mi" and text in ("log", "ln", "exp"):  # browsers add no space around these
            part.tag, part.attrib = "mo", {"lspace": "0.1em", "rspace": "0.15em"}
        if text == "*":
            part.text = "\N{ASTERISK OPERATOR}"
        if part.tag == "msup" and html.unescape(part[1].text or "") == "\N{PRIME}":
            part.tag = "mrow"  # the glyph is raised already
        if text == ":":
            part.tag = "mo"
        if text == "\N{REVERSE SOLIDUS OPERATOR}":  # the font has only the set minus
            part.tag, part.text = "mo", "\N{SET MINUS}"
    return tostring(row, "unicode")


@lru_cache(maxsize=2048)
def strict_mathml(latex: str, weighted: bool = False) -> str:
    """As `mathml`, but refuses what latex2mathml accepts and would show wrongly.

    Files of version 2 were released without these checks, and must still open.
    """
    if mistake := _mistake_in_source(latex) or _mistake_in_tree(_converted(latex, weighted)):
        raise DensestError(f"The formula {quote(latex)} cannot be typeset: {mistake}.")
    return mathml(latex, weighted)


def _converted(latex: str, weighted: bool) -> Element:
    source = re.sub(r"\\w\b", r"w_{ij}\\," if weighted else "", latex)
    source = re.sub(r"\\one\b", "w_{ij}" if weighted else "1", source)
    source = _ENVIRONMENT.sub(lambda at: rf"\{at[1]}{{{_SYNONYMS.get(at[2], at[2])}}}", source)
    source = re.sub(r"&\s*(?=\\end\b)", "& {} ", source)  # the library would drop that last row
    try:
        row: Element = convert_to_element(source)[0]
    except Exception:  # the library's errors share no class
        raise DensestError(f"The formula {quote(latex)} cannot be typeset.") from None
    return row


def _mistake_in_source(latex: str) -> str:
    begun = []
    for command, name in _ENVIRONMENT.findall(latex):
        if name not in (*_SYNONYMS, *_ENVIRONMENTS):
            known = ", ".join([*_SYNONYMS, *_ENVIRONMENTS])
            return f"there is no environment {quote(name)}. Choose from: {known}"
        if command == "begin":
            begun.append(name)
        elif not begun or begun.pop() != name:
            return rf"\end{{{name}}} has no \begin"
    if begun:
        return rf"\begin{{{begun[-1]}}} has no \end"
    if re.search(r"\\\\\[", latex):
        return r"\\ takes no spacing in square brackets"
    unescaped = re.sub(r"(?s)\\.", "", latex)
    depths = [0, *accumulate((sign == "{") - (sign == "}") for sign in unescaped)]
    if min(depths) < 0 or depths[-1]:
        return "its braces do not match"
    return r"% would hide the rest of the line, so write \%" if "%" in unescaped else ""


def _mistake_in_tree(row: Element) -> str:
    for part in row.iter():
        if part.text == "&" or "linebreak" in part.attrib:
            return r"& and \\ belong inside an environment, such as aligned"
        if len(part) != _PARTS.get(part.tag, len(part)):
            return "a fraction, root, subscript or superscript lacks one of its parts"
        if part.tag == "menclose" or {"mathcolor", "mathbackground", "href"} & {*part.attrib}:
            return "boxes, colours and links are not supported in a formula"
    return ""


def digits(value: Number) -> tuple[str, bool]:
    """A number as text, and whether that text is exact.

    >>> digits(-0.5), digits(1 / 3)
    (('−0.5', True), ('0.333', False))
    """
    text = phrases.total(size := abs(float(value)))
    return "−" * (value < 0) + text, float(text.replace(",", "")) == size


def expression_mathml(node: ast.expr, term: Callable[[str], str], stacked: bool) -> str:
    """An expression as MathML.

    `term` returns the MathML for a name. With `stacked`, a division is drawn as a fraction with a
    horizontal bar instead of a slash.
    """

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
                # A division with a slash is bracketed inside a product, to avoid ambiguity.
                own = _SUM if isinstance(sign, ast.Div) else binding
                space = "0.22em" if binding == _SUM else "0.1em"
                between = f'<mo lspace="{space}" rspace="{space}">{_SIGNS[type(sign)]}</mo>'
                return f"<mrow>{part(left, binding)}{between}{part(right, after)}</mrow>", own
            case ast.Call(ast.Name(id="sqrt"), [inside]):
                return f"<msqrt>{part(inside, _SUM)}</msqrt>", _ATOM
            case ast.Call(ast.Name(id="ceil"), [inside]):
                return f"<mrow><mo>⌈</mo>{part(inside, _SUM)}<mo>⌉</mo></mrow>", _ATOM
            case ast.Call(ast.Name(id=name), inside):
                listed = "<mo>,</mo>".join(part(one, _SUM) for one in inside)
                return f"<mrow><mi>{name}</mi>{_bracketed(listed)}</mrow>", _ATOM
        return f"<mn>{ast.unparse(node)}</mn>", _ATOM

    return part(node, _SUM)


def _bracketed(inside: str) -> str:
    return f"<mrow><mo>(</mo>{inside}<mo>)</mo></mrow>"
