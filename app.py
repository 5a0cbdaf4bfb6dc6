"""The Peel page: greedy peeling, step by step, with the upper bound that it proves."""

from densest_core.ui import component
from densest_core.ui.downloads import offer_downloads, undirected_answers
from densest_core.ui.frame import page, welcome
from densest_core.ui.graph_controls import choose_graph, choose_ties
from densest_core.ui.waiting import working
from densest_core.views.run import peel_view

with page("Peel") as tools:
    welcome()
    study, controls = choose_graph()
    with controls:
        ties = choose_ties(study.dataset)

    with working("Peeling"):
        view = peel_view(study, ties)
    component.show(view)
    if study.dataset.upload:
        sets = {"Greedy": study.trace(ties).best.members, "Optimum": study.optimum().members}
        component.show_composition(study.graph, sets)
    with tools:
        offer_downloads(study, undirected_answers(study, ties), lambda: study.trace(ties), view)
