"""Is a name such as NA or null a vertex, or a marker of a missing value?

Rows with an empty endpoint, or with an unquoted marker among quoted names, have already been
skipped.
"""

import re
from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from ....errors import quote
from ....graph.weights import Ints
from ...arrow import pick
from ..evidence import DEFINITE_MISSING_MARKERS, Values, pattern_of
from .scoring import Candidate, Choice, Clue, Doubt, clue, weigh

AS_VERTICES = Choice("such values as vertices", {"missing": False})
AS_MISSING = Choice("such rows skipped", {"missing": True})
_GIVEN_NAMES = ("Na", "Nan", "Nat", "Null")


def find_missing(names: pa.Array, markers: Ints, uses: Ints, doubts: list[Doubt]) -> Ints:
    """Return those of `markers`, which are indices into `names`, that stand for missing values.

    `uses` counts each name's rows in each endpoint column.
    """
    is_name = np.ones(len(names), bool)
    is_name[markers] = False
    missing, raised = [], list[Doubt]()
    for marker in markers.tolist():
        text, beside = names[marker].as_py(), uses[uses[:, marker] > 0].any(axis=0) & is_name
        others = Values(pick(names, beside if beside.any() else is_name))
        clues = _clues(text, len(markers) == 1, others, uses, marker)
        options = [Candidate(False, *AS_VERTICES), Candidate(True, *AS_MISSING, clues)]
        question = f"{quote(text)} may be the name of a vertex, or may mark a missing value."
        missing.append(weigh(question, options, raised))
    doubts += raised[:1]  # one option resolves them all
    return np.compress(missing, markers)


def _clues(text: str, alone: bool, others: Values, uses: Ints, marker: int) -> Iterator[Clue]:
    """The clues that a marker is a missing value, given the `others` in its columns."""
    yield clue("missing.usually_a_name")
    if not alone and others.height < 5:  # a program uses only one marker, so these are names
        return
    if text.lower() in DEFINITE_MISSING_MARKERS:
        yield clue("missing.never_a_name")
    elif others.is_numeric:
        padded = any(re.match(r"0\d", name) for name in others.examples)  # 007 is text
        yield clue("missing.among_numbers", strength=others.height > (4 if padded else 1))
    elif pattern_of(text) == "AA" and others.mostly(lambda name: pattern_of(name) == "AA"):
        return  # NA among US and DE is Namibia
    elif alone and others.height > 3 and text not in _GIVEN_NAMES:
        rows = uses.sum(axis=0)
        if not uses[:, marker].all() and rows[marker] > 1:
            yield clue("missing.one_end")
        elif rows[marker] >= 20 and rows[marker] >= np.quantile(rows, 0.99):
            yield clue("missing.frequent")
