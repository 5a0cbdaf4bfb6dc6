"""The terms that a lesson's proofs are written in.

Lecturers' files use these names, so none may be removed. docs/lessons.md lists them.
"""

import re

from ..schema import Pairs
from . import cores, directed, flows, layers, peeling, programs, streaming

TERMS = {
    name: term
    for module in (peeling, programs, flows, cores, directed, streaming, layers)
    for name, term in module.TERMS.items()
}

#: The text of version 2 lessons refers to these symbols, so their terms must still use them.
_VERSION_2_SYMBOLS = {
    "n_V": "|V|",
    "e_V": "|E(V)|",
    "level_sizes": r"\sum_t \Delta_t |S_t|",
    "level_edges": r"\sum_t \Delta_t |E(S_t)|",
    "level_average": r"\sum_t p_t\, f(S_t)",
    "n_level": r"|S_{\text{top}}|",
    "e_level": r"|E(S_{\text{top}})|",
    "f_level": r"f(S_{\text{top}})",
    "level": "L",
    "level_before": "L",
    "moves_made": r"\text{moves}",
    "level_arcs": r"\sum_r \Delta_r |E(S_r, T_r)|",
    "level_roots": r"\sum_r \Delta_r \sqrt{|S_r|\,|T_r|}",
    "level_hubs": r"\sum_r \Delta_r |S_r|",
    "level_authorities": r"\sum_r \Delta_r |T_r|",
    "d_level": r"d_{\text{top}}",
    "d_run": "b",
    "n_so_far": r"|A \cup X|",
    "e_so_far": r"|E(A \cup X)|",
    "f_so_far": r"f(A \cup X)",
    "layer_size": "|X|",
    "added": r"\text{added}",
}


def symbol_of(name: str, version: int, notation: Pairs = ()) -> str:
    """A term in LaTeX. `notation` replaces whole symbols, never a letter within a command.

    >>> symbol_of("d_opt", 3, (("S^*", "S"), ("T^*", "T")))
    'd(S, T)'
    """
    symbol = TERMS[name].symbol if version > 2 else _VERSION_2_SYMBOLS.get(name, TERMS[name].symbol)
    for old, new in notation:
        symbol = new.join(re.split(rf"(?<![A-Za-z\\]){re.escape(old)}(?![A-Za-z])", symbol))
    return symbol
