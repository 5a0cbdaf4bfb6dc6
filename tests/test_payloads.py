"""Each TypedDict that Python sends to the browser, against the JSDoc type that receives it.

Both are turned into the same plain shapes: a word for a scalar, a dictionary for an object, a list
of one shape for an array, a tuple for a tuple, and ("or null", shape) for what may be missing.
"""

import re
import types
import typing

import networkx as nx
import pytest

from densest_core.views import payloads

from .support import ROOT

PLAYER = ROOT / "densest_core" / "player"
SCRIPTS = [*PLAYER.rglob("*.js"), ROOT / "densest_core" / "ui" / "address.js"]
SCALARS = {int: "number", float: "number", str: "string", bool: "boolean"}


def python_shape(kind):
    origin, arguments = typing.get_origin(kind), typing.get_args(kind)
    if typing.is_typeddict(kind):
        fields = typing.get_type_hints(kind).items()
        return {
            name: python_shape(of)
            for name, of in fields
            if typing.get_origin(of) is not typing.Literal
        }
    if kind == payloads.teaching.StopView:
        return "any view"
    if origin in (types.UnionType, typing.Union):
        (present,) = set(arguments) - {types.NoneType}
        return "or null", python_shape(present)
    if origin is dict:
        return "record", python_shape(arguments[1])
    return origin(map(python_shape, arguments)) if origin else SCALARS[kind]


def typedefs():
    """The text of each JSDoc type, by name. A list of properties becomes an object in braces."""
    found = {}
    for script in SCRIPTS:
        for comment in re.findall(r"(?s)/\*\*(.*?)\*/", script.read_text("utf-8")):
            text, name = re.sub(r"\n\s*\*", " ", comment), None
            for tag, rest in re.findall(r"@(typedef|property) (\{[^@]*)", text):
                depths = [
                    rest[:end].count("{") - rest[:end].count("}") for end in range(1, len(rest))
                ]
                end = depths.index(0) + 1
                kind, own = rest[1 : end - 1], rest[end:].split()[0]
                if tag == "typedef":
                    name, found[own] = own, "{}" if kind == "object" else kind
                elif not own.startswith("["):  # an optional property is the browser's own
                    found[name] = f"{found[name][:-1]}{own}: {kind},}}"
    return found


TYPEDEFS = typedefs()


def jsdoc_shape(text):
    tokens = re.findall(r"\w+|\S", text)

    def accept(*wanted):
        found = tuple(tokens[: len(wanted)]) == wanted
        del tokens[: len(wanted) * found]
        return found

    def items(closer, item):
        found = []
        while not accept(closer):
            found.append(item())
            accept(",")
        return found

    def field():
        name = tokens.pop(0)
        assert accept(":")
        return name, union()

    def element():
        return field()[1] if tokens[1] == ":" else union()  # it may have a label

    def single():
        word = tokens.pop(0)
        if word == "{":
            shape = dict(items("}", field))
        elif word == "[":
            shape = tuple(items("]", element))
        elif word == "Record" and accept("<"):
            shape = "record", items(">", union)[1]
        elif word == "ViewData":
            shape = "any view"
        else:
            shape = word if word in SCALARS.values() else jsdoc_shape(TYPEDEFS[word])
        while accept("[", "]"):
            shape = [shape]
        return shape

    def union():
        shape = single()
        while accept("&"):
            shape = shape | single()
        return ("or null", shape) if accept("|", "null") else shape

    shape = union()
    assert tokens == []
    return shape


def view_names(kind):
    return typing.get_args(typing.get_type_hints(kind)["view"])


PAYLOADS = typing.get_args(payloads.Payload)


@pytest.mark.parametrize("kind", [*PAYLOADS, payloads.Address], ids=lambda kind: kind.__name__)
def test_a_payload_has_the_fields_of_its_jsdoc_type(kind):
    assert python_shape(kind) == jsdoc_shape(kind.__name__)


def test_each_view_of_the_player_receives_the_payload_that_names_it():
    views = re.findall(
        r'(\w+): async .*import\("(.*)"\)\)\.(\w+)', (PLAYER / "mount.js").read_text("utf-8")
    )
    received = {}
    for view, path, function in views:
        signature = rf"root @param \{{(\w+)\}}[^\n]*\nexport function {function}\("
        received[view] = re.search(signature, (PLAYER / path).read_text("utf-8"))[1]
    assert received == {view: kind.__name__ for kind in PAYLOADS for view in view_names(kind)}


def test_the_players_modules_import_in_no_cycle():
    imports = nx.DiGraph(
        (script, (script.parent / path).resolve())
        for script in PLAYER.rglob("*.js")
        for path in re.findall(
            r'(?m)(?:^import .*from |import\()"(\.[^"]+)"', script.read_text("utf-8")
        )
    )
    assert imports.number_of_edges() > 100
    assert list(nx.simple_cycles(imports)) == []
