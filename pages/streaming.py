"""Peeling in passes, as a file too large for memory needs, and what epsilon trades."""

import streamlit as st

from densest_core import solve
from densest_core.ui import component, text
from densest_core.ui.choice import choose_graph
from densest_core.ui.downloads import offer_downloads
from densest_core.ui.frame import start_page
from densest_core.ui.waiting import working
from densest_core.views import passes

tools = start_page("Streaming")
study, controls = choose_graph(weighted=False)
st.session_state.setdefault("epsilon", 0.1)
with controls:
    text.label("ε")
    epsilon = st.number_input(
        "ε",
        0.01,
        100.0,
        step=0.05,
        key="epsilon",
        persist_state="session",
        label_visibility="collapsed",
        width=135,
    )
epsilon = round(epsilon, 2)  # as the box shows it
with tools:
    offer_downloads(
        study, {"The stream's set": lambda: solve(study.graph, "stream", epsilon=epsilon)}, None
    )


def play(run: int) -> None:
    st.session_state["epsilon"] = passes.EPSILONS[run % len(passes.EPSILONS)]


with working("Making the passes"):
    view = study.stream_view(epsilon)
component.show(view)

st.header("What ε trades")
with working("Trying other values of ε"):
    sweep = study.epsilons_view()
text.caption(passes.explain_rises(sweep["densities"]))
component.show({**sweep, "chosen": epsilon}, on_run=play)
st.markdown(
    "This page makes the passes in memory, and without weights. For a file that is too large "
    "to load, run `densest solve FILE --method stream`."
)
