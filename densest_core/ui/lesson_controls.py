"""Which of the graph's controls have an effect on a lesson."""

from ..lessons.schema import Lesson, Stop

#: The views that do not show the chosen graph.
_SCHEMATIC = {"none", "rings", "traps"}
#: The views that never run the undirected greedy algorithm with the chosen tie rule.
_IGNORE_TIES = {
    "directed",
    "greedy++",
    "matrix",
    "pair",
    "pair-levels",
    "pair-values",
    "ratios",
    "stream",
    "two-columns",
}


def uses_ties(lesson: Lesson) -> bool:
    return any(stop.view not in _IGNORE_TIES for stop in _stops_on_chosen_graph(lesson))


def uses_weights(lesson: Lesson) -> bool:
    return any(stop.weights and stop.view != "stream" for stop in _stops_on_chosen_graph(lesson))


def _stops_on_chosen_graph(lesson: Lesson) -> list[Stop]:
    """The stops that draw the chosen graph, or if none does, those whose text may describe it."""
    stops = [stop for stop in lesson.stops if not stop.graph]
    return [stop for stop in stops if stop.view not in _SCHEMATIC] or stops
