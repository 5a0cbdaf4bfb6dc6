"""What the algorithms return: an answer, and the record of a peeling run."""

from .density import ROUND_UP, densest_position, density_of
from .group import Group
from .solution import Certificate, Solution
from .streamed import Pass, Streamed
from .trace import DirectedTrace, Trace

__all__ = [
    "ROUND_UP",
    "Certificate",
    "DirectedTrace",
    "Group",
    "Pass",
    "Solution",
    "Streamed",
    "Trace",
    "densest_position",
    "density_of",
]
