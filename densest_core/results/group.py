"""One of a ranked series of dense sets."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .solution import Solution


@dataclass(frozen=True, eq=False, repr=False)
class Group:
    """The largest densest set of what the earlier groups leave. It has no bound of its own."""

    found: Solution

    @property
    def nodes(self) -> list[Any]:
        return self.found.nodes or []

    @property
    def components(self) -> list[list[Any]]:
        return self.found.components or []

    @property
    def weight(self) -> float:
        return self.found.weight

    @property
    def density(self) -> float:
        return self.found.density

    @property
    def fraction(self) -> Fraction | None:
        return self.found.fraction

    def __repr__(self) -> str:
        return f"<Group of {len(self.found.members):,}: density {self.density:.6g}>"
