"""The tie rules on offer."""

import re
from typing import Any, NamedTuple

import numpy as np

from ..graph import Graph

OWN_RULE = "the sample's own"
TIE_RULES = ("default", "by name", "by name, reversed", "first in the file", "random")


class Ties(NamedTuple):
    rule: str = "default"
    seed: int = 0
    own: tuple[str, ...] = ()

    def order(self, graph: Graph) -> list[Any] | None:
        """The `ties` argument of `peel`."""
        if self.rule == "random":
            return list(np.random.default_rng(self.seed).permutation(graph.names))
        if self.rule.startswith("by name"):
            return sorted(graph.nodes, key=_natural, reverse=self.rule.endswith("reversed"))
        return None if self.rule == "default" else list(self.own)


def _natural(name: str) -> list[Any]:
    """A key that puts 9 before 10."""
    parts = re.split(r"([0-9]+)", name.casefold())
    return [(len(p.lstrip("0")), p.lstrip("0")) if i % 2 else p for i, p in enumerate(parts)]
