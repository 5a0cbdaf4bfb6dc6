"""The Draw page: draw, edit or generate a graph, which the other pages then use."""

from densest_core.ui.downloads import offer_graph
from densest_core.ui.editor import show_editor
from densest_core.ui.frame import page
from densest_core.ui.generator_controls import offer_generators
from densest_core.ui.graph_controls import choose_graph

with page("Draw") as tools:
    study, controls = choose_graph(directed=None)
    with controls:
        offer_generators()
    show_editor(study)
    with tools:
        offer_graph(study)
