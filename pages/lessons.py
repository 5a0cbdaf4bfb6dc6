"""The Lessons page: the table of contents, or one lesson with its interactive figures."""

from densest_core.lessons import course
from densest_core.lessons.library import lessons
from densest_core.lessons.tour import tour
from densest_core.study.ties import Ties
from densest_core.ui import address, component, text
from densest_core.ui.downloads import offer_handout
from densest_core.ui.frame import page
from densest_core.ui.graph_controls import choose_graph, choose_ties, control_row
from densest_core.ui.lesson_controls import uses_ties, uses_weights
from densest_core.ui.waiting import working
from densest_core.ui.widgets import menu_for

CONTENTS = ""

with page("Lessons") as tools:
    library, faults = lessons()
    names = [*library]
    address.current().given = course.moved(library, address.current().given)
    titles = {key: f"{at}. {library[key].title}" for at, key in enumerate(names, 1)}
    titles = {CONTENTS: "Contents", **titles}
    wanted = address.setting("lesson", "", CONTENTS, address.among(titles))
    with (row := control_row()):
        key = menu_for(wanted, "Lesson", titles, 330)
    for fault in faults:
        text.error(fault)

    def open_lesson(number: object) -> None:
        if type(number) is int and 0 <= number < len(names):
            wanted.change(names[number])

    if key == CONTENTS:
        component.show(course.contents(library), on_send=open_lesson)
    else:
        address.record("lesson", key)
        lesson, chosen, onward = library[key], None, names.index(key) + 1
        if lesson.uses_chosen_graph:
            study, controls = choose_graph(
                weighted=uses_weights(lesson), beside=row, example=lesson.example
            )
            with controls:
                dataset = study.dataset
                ties = choose_ties(dataset) if uses_ties(lesson) else Ties.usual(dataset.ties)
            chosen = study, ties
        with working("Preparing the lesson"):
            view = tour(lesson, chosen)
        following = library[names[onward]].title if onward < len(names) else ""
        component.show({**view, "onward": following}, on_send=lambda _: open_lesson(onward))
        with tools:
            offer_handout(lesson.title, lambda: view)
