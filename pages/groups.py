"""The Groups page: find the densest subgraph, remove it, and repeat."""

from densest_core.algorithms.groups import USUAL_GROUPS
from densest_core.ui import address, component, text
from densest_core.ui.downloads import offer_groups
from densest_core.ui.frame import page
from densest_core.ui.graph_controls import choose_graph
from densest_core.ui.waiting import working
from densest_core.ui.widgets import number_for
from densest_core.views.groups import groups_view

MAX_GROUPS = 50

with page("Groups") as tools:
    study, controls = choose_graph()
    with controls:
        wanted = address.setting("groups", "", USUAL_GROUPS, address.between(1, MAX_GROUPS))
        count = number_for(wanted, "Groups", 1, MAX_GROUPS, 125)
    address.record("groups", count)

    with working("Finding the groups") as progress:
        groups = study.groups(count, progress=progress)
    if not groups:
        text.notice("Every subgraph of this graph has density 0, so there are no groups.")
    else:
        shown = address.setting("group", study.key, 1, address.between(1, len(groups)))
        chosen = min(shown.value, len(groups))
        address.record("group", chosen)

        def show(at: object) -> None:
            if type(at) is int and at >= 0:
                shown.change(at + 1)

        view = groups_view(study, count, chosen - 1)
        component.show(view, on_send=show, identity=f"groups-{study.key}-{count}")
        with tools:
            offer_groups(study, groups)
