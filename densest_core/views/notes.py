"""Which notes about an input are routine, and which must always be shown."""

from collections.abc import Iterable


class RoutineNote(str):
    """A note that only describes the input, such as its format or which row is the header.

    Every other note reports something that changed the graph or that qualifies the answer, such
    as merged edges or unused weights. Those are always shown, so a note is routine only if the
    code that makes it says so.
    """

    __slots__ = ()


def without_routine(notes: Iterable[str]) -> list[str]:
    """The notes that must always be shown.

    >>> without_routine([RoutineNote("Read as GML."), "Dropped 1 self-loop."])
    ['Dropped 1 self-loop.']
    """
    return [note for note in notes if not isinstance(note, RoutineNote)]
