"""Guided walkthroughs, each stop of which drives a live view."""

from densest_core.lessons.library import lessons
from densest_core.lessons.tour import tour
from densest_core.ui import address, component, text
from densest_core.ui.downloads import offer_handout
from densest_core.ui.frame import page
from densest_core.ui.graph_controls import choose_graph, choose_ties, control_row
from densest_core.ui.waiting import working
from densest_core.ui.widgets import menu_for

with page("Lessons") as tools:
    library, faults = lessons()
    titles = {key: f"{at}. {lesson.title}" for at, (key, lesson) in enumerate(library.items(), 1)}
    with (row := control_row()):
        key = menu_for(
            address.setting("lesson", "", next(iter(titles)), address.among(titles)),
            "Lesson",
            titles,
            330,
        )
    address.record("lesson", key)
    lesson, chosen = library[key], None
    if lesson.uses_chosen_graph:
        study, controls = choose_graph(beside=row)
        with controls:
            chosen = study, choose_ties(study.dataset)
    else:
        with row:
            text.caption("", "Go on with Next, the arrow keys or a clicker. The picture is live.")
    for fault in faults:
        text.error(fault)

    with working("Working out the lesson's numbers"):
        view = tour(lesson, chosen)
    component.show(view)
    with tools:
        offer_handout(lesson.title, view)
