"""Draw a graph, edit the chosen one, or generate one. Every other page then uses it."""

from densest_core.ui.choice import choose_graph
from densest_core.ui.downloads import offer_graph
from densest_core.ui.frame import page
from densest_core.ui.making import offer_generators, show_editor

with page("Draw") as tools:
    study, controls = choose_graph(directed=None)
    with controls:
        offer_generators()
    show_editor(study)
    with tools:
        offer_graph(study)
