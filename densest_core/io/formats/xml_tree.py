"""Walking XML with Expat, which knows each element's line. Entities are refused, not expanded."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from xml.parsers import expat

from ...errors import LineError, quote
from ..limits import check_depth


@dataclass(slots=True)
class Element:
    tag: str  # in lower case, and with no namespace
    attributes: dict[str, str]
    line: int
    parent: "Element | None"
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def below(self, tag: str) -> list["Element"]:
        """Its descendants with this tag, in order."""
        found = []
        for child in self.children:
            found += [child] if child.tag == tag else child.below(tag)
        return found

    def above(self, tag: str) -> "Element | None":
        parent = self.parent
        return parent if parent is None or parent.tag == tag else parent.above(tag)


def walk(data: bytes, tags: Collection[str], visit: Callable[[Element], None]) -> None:
    """Call `visit` on each element with one of these tags when it closes, and then discard it."""
    parser, stack = expat.ParserCreate("utf-8"), [Element("", {}, 1, None)]
    stripped = data.lstrip()
    skipped = data.count(b"\n", 0, len(data) - len(stripped))

    def line() -> int:
        return parser.CurrentLineNumber + skipped

    def start(tag: str, attributes: dict[str, str]) -> None:
        check_depth(len(stack), line())
        stack.append(Element(tag.rpartition(":")[2].lower(), attributes, line(), stack[-1]))

    def end(_: str) -> None:
        element = stack.pop()
        if element.tag in tags:
            visit(element)
        else:
            stack[-1].children.append(element)
        element.parent = None  # break the reference cycle, so that memory is freed at once

    def text(piece: str) -> None:
        if stack[-1].pieces or not piece.isspace():
            stack[-1].pieces.append(piece)

    def entity(name: str, *_: object) -> None:
        fault = f"it uses the XML entity {quote(name)}, but Densest does not expand entities."
        raise LineError(line(), f"{fault} Replace the entity with its text.")

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = text
    parser.EntityDeclHandler = parser.SkippedEntityHandler = entity
    try:
        parser.Parse(stripped, True)
    except expat.ExpatError as error:
        cut_off = parser.ErrorByteIndex > stripped.rfind(b">")
        remedy = "Is the file cut off?" if cut_off else "Correct it, or export the file again."
        fault = f"the XML is invalid ({expat.ErrorString(error.code)}). {remedy}"
        raise LineError(error.lineno + skipped, fault) from None
