"""The By hand page: two games on the chosen graph, and six practice tasks on generated graphs."""

import streamlit as st

from densest_core.datasets.generators import MAX_SEED
from densest_core.homework.exercises import practice
from densest_core.study.ties import Ties
from densest_core.ui import address, component, text
from densest_core.ui.downloads import offer_handout
from densest_core.ui.frame import page
from densest_core.ui.generator_controls import offer_practice
from densest_core.ui.graph_controls import choose_graph, control_row
from densest_core.ui.waiting import working
from densest_core.ui.widgets import number_for
from densest_core.views.payloads.runs import RunData
from densest_core.views.run import peel_view

MAX_VERTICES, MAX_EDGES = 200, 2_500
GAMES, HANDOUT_ROUNDS = 0, 12

with page("By hand") as tools:
    chosen = address.setting("practice", "", GAMES, address.between(1, MAX_SEED))
    if chosen.value == GAMES:
        study, controls = choose_graph()
        with controls:
            offer_practice()
            st.button("Practice", type="primary", on_click=chosen.change, args=(1,))
        if study.graph.node_count > MAX_VERTICES or study.graph.edge_count > MAX_EDGES:
            text.notice(
                f"This graph is too large to peel by hand: the limit is {MAX_VERTICES} vertices "
                f"and {MAX_EDGES:,} edges. Choose a sample or a new practice graph."
            )
        else:
            with working("Peeling"):
                run = peel_view(study, Ties.usual(study.dataset.ties))
            view: RunData = {**run, "view": "byHand"}
            component.show(view)
            with tools:
                offer_handout(study.dataset.title, lambda: view)
    else:
        with control_row():
            st.button("Back to the games", on_click=chosen.change, args=(GAMES,))
            seed = number_for(chosen, "Seed", 1, MAX_SEED, 140)
        address.record("practice", seed)
        component.show(practice(seed, 1, True), lambda _: chosen.change(seed % MAX_SEED + 1))
        with tools:
            offer_handout("Practice", lambda: practice(seed, HANDOUT_ROUNDS, False))
