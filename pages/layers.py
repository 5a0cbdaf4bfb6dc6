"""The Layers page: the density decomposition, whose first layer is the densest subgraph."""

from densest_core.ui import address, component
from densest_core.ui.downloads import offer_layers
from densest_core.ui.frame import page
from densest_core.ui.graph_controls import choose_graph
from densest_core.ui.waiting import working
from densest_core.ui.widgets import number_for
from densest_core.views.layers import layers_view

with page("Layers") as tools:
    study, controls = choose_graph()
    with working("Finding the layers") as progress:
        layers = study.layers(progress=progress)
    count = len(layers.units)
    shown = address.setting("layer", study.key, 1, address.between(1, count))
    with controls:
        chosen = number_for(shown, "Layer", 1, count, 125)
    address.record("layer", chosen)

    def show(at: object) -> None:
        if type(at) is int and 0 <= at < count:
            shown.change(at + 1)

    component.show(layers_view(study, chosen - 1), on_send=show, identity=f"layers-{study.key}")
    with tools:
        offer_layers(study, layers)
