"""Guided walkthroughs, each stop of which drives a live view."""

import streamlit as st

from densest_core.lessons.library import lessons
from densest_core.lessons.tour import tour
from densest_core.ui import component, link, text
from densest_core.ui.choice import choose_graph, choose_ties, control_row
from densest_core.ui.downloads import offer_handout
from densest_core.ui.frame import page
from densest_core.ui.waiting import working

with page("Lessons") as tools:
    library, faults = lessons()
    keys, row = list(library), control_row()
    if link.preset("lesson", "lesson", keys[0], link.among({k: k for k in keys})) not in library:
        st.session_state["lesson"] = keys[0]
    key = row.selectbox(
        "Lesson",
        keys,
        format_func=lambda key: f"{keys.index(key) + 1}. {library[key].title}",
        key="lesson",
        persist_state="session",
        label_visibility="collapsed",
        filter_mode=None,
        width=330,
    )
    link.record("lesson", key)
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
