"""The arithmetic in a lesson: `e_S / n_S`, or a claim such as `f_opt <= d_max`.

A proof line's symbolic form, its numeric form and its value are all derived from one expression,
so they cannot disagree.
"""

import ast
import math
import operator
import re
from collections.abc import Callable, Collection
from fractions import Fraction
from typing import Any, NamedTuple

from ..errors import DensestError, quote

#: Values are exact fractions where possible. A square root or a logarithm gives a float.
Number = Fraction | float
_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_FUNCTIONS: dict[str, tuple[int, Callable[..., Any]]] = {
    "sqrt": (1, math.sqrt),
    "log": (1, math.log),
    "ceil": (1, lambda value: Fraction(math.ceil(value))),
    "min": (2, min),
    "max": (2, max),
}
#: The relative tolerance for comparing floats. Square roots are rounded, and so is the solver's
#: certificate if the weights cannot be represented exactly.
_SLACK = 1e-8


class Claim(NamedTuple):
    left: ast.expr | None  # None if the claim continues the line above
    relation: str
    right: ast.expr


def parse(text: str, names: Collection[str]) -> ast.expr:
    try:
        tree = ast.parse(text.strip(), mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise DensestError(f"{quote(text.strip())} is not an arithmetic expression.") from None
    _check(tree, names)
    return tree


def _check(node: ast.expr, names: Collection[str]) -> None:
    match node:
        case ast.Constant(value=int() | float() as value) if value < 1e15:
            return
        case ast.Name(id=name) if name in names:
            return
        case ast.Name(id=name):
            raise DensestError(f"There is no term {quote(name)}. See Terms in docs/lessons.md.")
        case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
            inside = [left, right]
        case ast.Call(ast.Name(id=name), inside, []) if (
            len(inside) == _FUNCTIONS.get(name, [-1])[0]
        ):
            pass
        case _:
            allowed = f"+, -, *, / and {', '.join(_FUNCTIONS)}"
            raise DensestError(
                f"{quote(ast.unparse(node))} is not allowed. An expression may use only {allowed}."
            )
    for part in inside:
        _check(part, names)


def parse_claim(text: str, names: Collection[str]) -> Claim:
    """
    >>> claim = parse_claim("a <= 2 * a", ["a"])
    >>> claim.relation, ast.unparse(claim.right)
    ('<=', '2 * a')
    """
    parts = re.split(r"(<=|>=|=|<|>)", text)
    if len(parts) != 3:
        raise DensestError(f"{quote(text)} needs exactly one of =, <, <=, > and >=.")
    left, relation, right = parts
    return Claim(parse(left, names) if left.strip() else None, relation, parse(right, names))


def evaluate(node: ast.expr, value_of: Callable[[str], Number]) -> Number:
    """Raises ArithmeticError or ValueError where the expression has no value."""
    result: Number
    match node:
        case ast.Name(id=name):
            result = value_of(name)
        case ast.BinOp(left, sign, right):
            result = _OPERATORS[type(sign)](evaluate(left, value_of), evaluate(right, value_of))
        case ast.Call(ast.Name(id=name), inside):
            result = _FUNCTIONS[name][1](*(evaluate(part, value_of) for part in inside))
        case _:
            result = Fraction(ast.unparse(node))
    return result


def holds(left: Number, relation: str, right: Number) -> bool:
    """
    >>> holds(2**0.5 * 2**0.5, "=", Fraction(2)), holds(Fraction(1), "<", Fraction(1))
    (True, False)
    """
    is_exact = isinstance(left, Fraction) and isinstance(right, Fraction)
    if left == right or (not is_exact and math.isclose(left, right, rel_tol=_SLACK)):
        return "=" in relation
    return ("<" if left < right else ">") in relation
