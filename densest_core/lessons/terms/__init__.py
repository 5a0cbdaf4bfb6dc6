"""The terms that a lesson's proofs are written in.

Lecturers' files use these names, so none may be removed. docs/lessons.md lists them.
"""

from . import directed, layers, peeling, programs, streaming

TERMS = peeling.TERMS | programs.TERMS | directed.TERMS | streaming.TERMS | layers.TERMS
