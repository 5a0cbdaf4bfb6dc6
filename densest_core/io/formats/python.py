"""Python lists and dictionaries, as printed or as written in source code. Nothing is executed.

`ast.literal_eval` is not used because it rejects `EdgeView(...)`, `np.int64(3)` and unquoted names,
and needs far more memory.
"""

import ast
import re
import warnings
from typing import Any

from ...errors import LineError, quote
from ..limits import check_depth
from ..options import Reading
from ..rows import EdgeRows
from .format import Format, Start
from .objects import as_name, graph_in
from .tokens import tokens

_TOKEN = re.compile(
    r"""\#.* | <class\ '[\w.]+'>, | [A-Za-z_][\w.]*+\( | "(?:[^"\\\n]|\\.)*+" | '(?:[^'\\\n]|\\.)*+'
    | [-+]?[\w.]++(?:(?<=\d[eE])[-+]\d+)? | \S""",
    re.VERBOSE,
)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_CONSTANTS = {"None": None, "nan": None, "null": None, "True": True, "False": False}
_ASSIGNMENT = r"(?:\#.*+\s*+)*+(?:[\w.]++(?::[^=\n]*+)?[ \t]*+=\s*+)?"
_NAME = r"""(?:[-\w.]++(?:\([^()]*+\))?|'[^'\n]*+'|"[^"\n]*+")"""
_BEGINS = re.compile(
    rf"""\s*+{_ASSIGNMENT}(?:\w++\((?:<class\ '[\w.]+'>,\s*+)?(?=[\[{{]))?
    (?: [\[{{(]\s*+(?:\#.*+\s*+)*+[\[{{(] | \{{\s*+(?:\#.*+\s*+)*+{_NAME}\s*+:
      | \(\s*+{_NAME}\s*+,\s*+{_NAME}\s*+[,)] | \['[^'\n]*+', )""",
    re.VERBOSE,
)


def read(data: bytes, reading: Reading) -> EdgeRows:
    return graph_in(parse(data.decode()), FORMAT.title, "python", reading)


def parse(text: str) -> Any:
    """Tuples and sets become lists, and numbers stay as they were written."""
    assignment = re.match(rf"\s*+{_ASSIGNMENT}", text)
    start = assignment.end() if assignment else 0
    return _Parser("\n" * text.count("\n", 0, start) + text[start:]).parse()


class _Parser:
    def __init__(self, text: str) -> None:
        self.tokens = (
            pair for pair in tokens(_TOKEN, text) if not pair[0].startswith(("#", "<class"))
        )
        self.token, self.line = next(self.tokens, ("", 1))
        self.last_line = self.line
        self.pairs: dict[str, list[Any]] = {}  # the dictionary keys that are pairs, by their text
        self.has_commas = "," in text  # NumPy prints arrays without commas

    def parse(self) -> Any:
        """Parse the whole text. Commas make a tuple, which ends at a line with no final comma."""
        statements: list[list[Any]] = [[]]
        while self.token:
            statements[-1].append(self.value(1))
            if not self.accept(",") and not (self.accept(";") and not self.token):
                if self.token and self.line == self.last_line:
                    raise self.fault("a comma")
                statements.append([])
        values = [items[0] if len(items) == 1 else items for items in statements if items]
        if len(values) == 1 and isinstance(values[0], dict) and self.is_keyed_by_edges(values[0]):
            return [[*self.pairs[key], about] for key, about in values[0].items()]
        one_pair = len(values) == 1 and isinstance(values[0], list)
        one_pair = one_pair and all(isinstance(item, str) for item in values[0][:2])
        return values[0] if len(values) == 1 and not one_pair else values

    def is_keyed_by_edges(self, value: dict[str, Any]) -> bool:
        """Whether it is like {(0, 1): 5}, and not the neighbours of vertices named by pairs."""
        if not value or value.keys() - self.pairs.keys():
            return False
        return not any(
            isinstance(about, list) or (isinstance(about, dict) and about.keys() & value.keys())
            for about in value.values()
        )

    def value(self, depth: int) -> Any:
        token = self.token
        if token[:1] in "'\"" and len(token) > 1:
            self.advance()
            return self.unescaped(token) if "\\" in token else token[1:-1]
        if token[-1:] in _CLOSERS:
            check_depth(depth, self.line)
            self.advance()
            inside = self.items(_CLOSERS[token[-1]], depth + 1)
            # A call such as set([1]), EdgeView([...]) or np.int64(3) stands for what it holds.
            return inside[0] if len(token) > 1 and isinstance(inside, list) and inside else inside
        if not re.match(r"[-+]?[\w.]", token) or token == "...":
            raise self.fault("a name, a list or a dictionary")
        self.advance()
        return _CONSTANTS.get(token, token)

    def items(self, closer: str, depth: int) -> list[Any] | dict[str, Any]:
        listed, keyed = list[Any](), dict[str, Any]()
        while not self.accept(closer):
            item = self.value(depth)
            if closer == "}" and not listed and self.accept(":"):
                key = as_name(item) or "None"
                if key in keyed:
                    fault = (
                        f"the key {quote(key)} appears twice, and Python would keep only its "
                        "second value."
                    )
                    raise LineError(self.line, f"{fault} Merge the two entries.")
                keyed[key] = self.value(depth)
                if isinstance(item, list) and len(item) == 2:
                    self.pairs[key] = item
            elif keyed:
                raise self.fault("a colon")
            else:
                listed.append(item)
            if not self.accept(",") and self.token != closer and (self.has_commas or keyed):
                raise self.fault(f"a comma or {quote(closer)}")
        return keyed if closer == "}" and not listed else listed

    def unescaped(self, token: str) -> str:
        try:
            with warnings.catch_warnings(action="ignore"):  # about unknown escapes, which stay
                return str(ast.literal_eval(token))
        except (SyntaxError, ValueError):
            raise LineError(
                self.last_line, f"{quote(token)} has an invalid escape sequence."
            ) from None

    def advance(self) -> None:
        self.last_line = self.line
        self.token, self.line = next(self.tokens, ("", self.line))

    def accept(self, token: str) -> bool:
        if found := self.token == token:
            self.advance()
        return found

    def fault(self, wanted: str) -> LineError:
        if not self.token or self.token == "...":
            return LineError(
                self.line, f"Python expects {wanted}, but the text ends here. Is it cut off?"
            )
        return LineError(self.line, f"Python expects {wanted}, but found {quote(self.token)}.")


def resembles(start: Start) -> bool:
    return bool(_BEGINS.match(start.text[:2000].decode(errors="ignore")))


FORMAT = Format("a Python list or dictionary", read, ("source", "target"), resembles=resembles)
