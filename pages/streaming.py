"""The Streaming page: peeling in passes, and how epsilon trades density for fewer passes."""

import streamlit as st

from densest_core import solve
from densest_core.algorithms.methods import DEFAULT_EPSILON
from densest_core.ui import address, component, text
from densest_core.ui.downloads import offer_downloads
from densest_core.ui.frame import page
from densest_core.ui.graph_controls import choose_graph
from densest_core.ui.waiting import working
from densest_core.ui.widgets import number_for
from densest_core.views import passes

with page("Streaming", more=True) as tools:
    study, controls = choose_graph(weighted=False)
    limits = passes.MIN_EPSILON, passes.MAX_EPSILON
    setting = address.setting("epsilon", "", DEFAULT_EPSILON, address.between(*limits, float))
    with controls:
        epsilon = round(number_for(setting, "ε", *limits, 135, step=0.05), 2)  # as displayed
    address.record("epsilon", epsilon)

    def play(run: object) -> None:
        if type(run) is int:
            setting.change(passes.EPSILONS[run % len(passes.EPSILONS)])

    with working("Running the passes"):
        view = passes.stream_view(study, epsilon)
    component.show(view)
    with tools:
        answers = {"The streaming result": lambda: solve(study.graph, "stream", epsilon=epsilon)}
        offer_downloads(study, answers, view=view)

    st.header("How ε affects the density and the number of passes", anchor="more")
    with working("Trying other values of ε"):
        sweep = passes.epsilons_view(study, epsilon)
    text.caption(passes.explain_rises(sweep["densities"]))
    component.show(sweep, on_send=play)
    component.show_composition(study.graph, {"Streaming": study.passes(epsilon).members})
    st.markdown(
        "This page runs the passes in memory. For a file that is too large to load, "
        "run `densest solve FILE --method stream`."
    )
