"""The tie rules on offer."""

import re
from typing import Any, NamedTuple

import numpy as np

from ..graph import Graph

OWN_RULE = "the sample's own"
#: Each rule's word in a link, and in the menu.
TIE_RULES = {
    "default": "default",
    "name": "by name",
    "reversed": "by name, reversed",
    "file": "first in the file",
    "random": "random",
}


class Ties(NamedTuple):
    rule: str = "default"
    seed: int = 0
    own: tuple[str, ...] = ()

    @staticmethod
    def usual(own: tuple[str, ...]) -> "Ties":
        """A sample's own order where it has one, and otherwise the default."""
        return Ties("own", own=own) if own else Ties()

    def order(self, graph: Graph) -> list[Any] | None:
        """The `ties` argument of `peel`."""
        if self.rule == "random":
            # NumPy has frozen this generator's stream, so a link's seed keeps its meaning.
            return list(np.random.RandomState(self.seed).permutation(graph.names))
        if self.rule in ("name", "reversed"):
            return sorted(graph.nodes, key=_natural, reverse=self.rule == "reversed")
        return None if self.rule == "default" else list(self.own)


def _natural(name: str) -> list[Any]:
    """A key that puts 9 before 10."""
    parts = re.split(r"([0-9]+)", name.casefold())
    return [(len(p.lstrip("0")), p.lstrip("0")) if i % 2 else p for i, p in enumerate(parts)]
