"""The public interface can be used with `help()` alone. The examples run as doctests."""

import inspect
import re
from functools import cached_property  # noqa: TID251
from itertools import pairwise

import pytest

import densest_core as dc
from densest_core.algorithms.methods import METHODS
from densest_core.io.options import Overrides
from densest_core.io.registry import FORMATS
from densest_core.results import Certificate, DirectedTrace, Streamed

GROUP = "nodes components weight density fraction linked_share notes"
#: The released attributes of each public class. Its other attributes are internal.
ATTRIBUTES = {
    dc.Graph: "nodes edges weights node_count edge_count directed self_loops notes doubts sides "
    "attributes",
    dc.Solution: f"{GROUP} hubs authorities upper_bound optimal certificate bounds method k doubts "
    "passes counts_rows",
    dc.Trace: "order degrees densities best_step best charged_to c sides",
    dc.Group: GROUP,
    dc.Layer: GROUP,
    dc.Anchored: f"{GROUP} score",
    dc.bad_cases.BadCase: "graph k ties planted",
    Certificate: "shares denominator loads",
    Streamed: "passes counts_rows",
    DirectedTrace: "c sides",
}
#: These subclasses add attributes that the public base class also documents.
SUBCLASSES = {dc.Solution: Streamed, dc.Trace: DirectedTrace}
MODULES = [dc, dc.bad_cases, dc.textbook]
EXPORTS = [getattr(module, name) for module in MODULES for name in module.__all__]
FUNCTIONS = [
    *filter(inspect.isfunction, EXPORTS),
    *dict.fromkeys(
        function
        for owner in filter(inspect.isclass, EXPORTS)
        for name, function in inspect.getmembers(owner, inspect.isfunction)
        if name.startswith(("from_", "to_"))
    ),
]


def name_of(thing):
    return getattr(thing, "__qualname__", thing.__name__)


def sections(thing):
    """The text of each numpydoc section, by heading."""
    _, *parts = re.split(r"(?m)^(\w[\w ]*)\n-{3,}\n", inspect.getdoc(thing))
    return dict(zip(parts[::2], parts[1::2], strict=True))


def described(thing, heading):
    """The names in a section that are followed by an indented description."""
    return [
        name.lstrip("*")
        for line, below in pairwise(sections(thing).get(heading, "").splitlines())
        if line[:1].strip() and below.startswith("    ")
        for name in line.partition(" : ")[0].split(", ")
    ]


@pytest.mark.parametrize("function", FUNCTIONS, ids=name_of)
def test_every_parameter_and_the_result_are_documented(function):
    parameters = [name for name in inspect.signature(function).parameters if name != "self"]
    assert described(function, "Parameters") == parameters
    assert described(function, "Returns")


@pytest.mark.parametrize("function", [*filter(inspect.isfunction, EXPORTS)], ids=name_of)
def test_every_function_has_an_example(function):
    assert f"{function.__name__}(" in sections(function)["Examples"]


def test_every_public_class_has_its_attributes_listed_here():
    classes = {thing for thing in EXPORTS if inspect.isclass(thing)}
    assert classes - set(ATTRIBUTES) == {dc.DensestError, dc.DensestWarning}


@pytest.mark.parametrize("owner", ATTRIBUTES, ids=name_of)
def test_every_public_attribute_exists_and_is_documented(owner):
    names, widest = ATTRIBUTES[owner].split(), SUBCLASSES.get(owner, owner)
    assert sorted(described(owner, "Attributes")) == sorted(names)
    for name in names:
        member = getattr(widest, name, None)
        if isinstance(member, property | cached_property):
            assert getattr(owner, name, member).__doc__, name
        else:
            assert hasattr(widest, name) or name in widest.__dataclass_fields__


def test_every_method_format_and_reading_option_is_documented():
    assert [name for name in METHODS if f'- ``"{name}"``' not in dc.solve.__doc__] == []
    assert [name for name in FORMATS if f'``"{name}"``' not in dc.read_graph.__doc__] == []
    options = sorted(Overrides.__annotations__)
    assert sorted(described(dc.read_graph, "Other Parameters")) == options
    assert [name for name in options if f"``{name}``" not in dc.stream.__doc__] == []


@pytest.mark.parametrize(
    "thing", dict.fromkeys([*MODULES, *EXPORTS, *ATTRIBUTES, *FUNCTIONS]), ids=name_of
)
def test_a_docstring_has_a_summary_line_and_needs_no_file_from_the_repository(thing):
    summary, *rest = inspect.cleandoc(thing.__doc__).splitlines()
    assert summary.endswith(".")
    assert rest[:1] in ([], [""])
    assert not re.search(r"docs/|sample_graphs|\.md\b", thing.__doc__)
