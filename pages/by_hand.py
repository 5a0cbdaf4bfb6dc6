"""Two games: predict greedy's next move, or beat it with an order of one's own."""

from densest_core.study.ties import Ties
from densest_core.ui import component, text
from densest_core.ui.downloads import offer_handout
from densest_core.ui.frame import page
from densest_core.ui.generator_controls import offer_practice
from densest_core.ui.graph_controls import choose_graph
from densest_core.ui.waiting import working
from densest_core.views.payloads.runs import RunData
from densest_core.views.run import peel_view

MAX_VERTICES, MAX_EDGES = 200, 2_500

with page("By hand") as tools:
    study, controls = choose_graph()
    with controls:
        offer_practice()
    if study.graph.node_count > MAX_VERTICES or study.graph.edge_count > MAX_EDGES:
        text.notice(
            f"Peeling by hand takes up to {MAX_VERTICES} vertices and {MAX_EDGES:,} edges. "
            "Choose a sample, or a new practice graph."
        )
    else:
        with working("Peeling"):
            view: RunData = {**peel_view(study, Ties.usual(study.dataset.ties)), "view": "byHand"}
        component.show(view)
        with tools:
            offer_handout(study.dataset.title, view)
