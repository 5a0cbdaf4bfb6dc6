"""Peeling in passes, as a file too large for memory needs, and what epsilon trades."""

import streamlit as st

from densest_core import solve
from densest_core.arguments import DEFAULT_EPSILON
from densest_core.ui import component, link, text
from densest_core.ui.choice import choose_graph
from densest_core.ui.downloads import offer_downloads
from densest_core.ui.frame import page
from densest_core.ui.waiting import working
from densest_core.ui.widgets import number_for
from densest_core.views import passes

with page("Streaming", more=True) as tools:
    study, controls = choose_graph(weighted=False)
    limits = passes.MIN_EPSILON, passes.MAX_EPSILON
    slack = link.setting("epsilon", "", DEFAULT_EPSILON, link.between(*limits, float))
    with controls:
        epsilon = round(number_for(slack, "ε", *limits, 135, step=0.05), 2)  # as the box shows
    link.record("epsilon", epsilon)

    def play(run: object) -> None:
        if type(run) is int:
            slack.change(passes.EPSILONS[run % len(passes.EPSILONS)])

    with working("Making the passes"):
        view = study.stream_view(epsilon)
    component.show(view)
    with tools:
        answers = {"The stream's set": lambda: solve(study.graph, "stream", epsilon=epsilon)}
        offer_downloads(study, answers, view=view)

    st.header("What ε trades", anchor="more")
    with working("Trying other values of ε"):
        sweep = study.epsilons_view()
    text.caption(passes.explain_rises(sweep["densities"]))
    component.show({**sweep, "chosen": epsilon}, on_send=play)
    st.markdown(
        "This page makes the passes in memory. For a file that is too large to load, "
        "run `densest solve FILE --method stream`."
    )
