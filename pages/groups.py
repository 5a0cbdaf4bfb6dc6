"""What else is dense: take each answer out of the graph, and solve again."""

from densest_core.study.study import USUAL_GROUPS
from densest_core.ui import component, link, text
from densest_core.ui.choice import choose_graph
from densest_core.ui.downloads import offer_groups
from densest_core.ui.frame import page
from densest_core.ui.waiting import working
from densest_core.ui.widgets import number_for

MOST = 50

with page("Groups") as tools:
    study, controls = choose_graph()
    with controls:
        wanted = link.setting("groups", "", USUAL_GROUPS, link.between(1, MOST))
        count = number_for(wanted, "Groups", 1, MOST, 125)
    link.record("groups", count)

    with working("Taking out each group and solving again") as progress:
        groups = study.groups(count, progress=progress)
    if not groups:
        text.notice("No set of this graph has a density above 0, so there are no groups.")
    else:
        shown = link.setting("group", study.key, 1, link.between(1, len(groups)))
        chosen = min(shown.value, len(groups))
        link.record("group", chosen)

        def show(at: object) -> None:
            if type(at) is int and at >= 0:
                shown.change(at + 1)

        view = study.groups_view(count, chosen - 1)
        component.show({**view, "id": f"groups-{study.key}-{count}"}, on_send=show)
        with tools:
            offer_groups(study, groups)
