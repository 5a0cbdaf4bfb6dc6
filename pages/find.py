"""Where a vertex is: its part in the peel, its answers, its group and its neighbours."""

import streamlit as st

from densest_core.errors import count, quote
from densest_core.study.study import Study
from densest_core.ui import address, component, text
from densest_core.ui.frame import page
from densest_core.ui.graph_controls import choose_graph, choose_ties
from densest_core.ui.waiting import agreed, withdrawal, working
from densest_core.ui.widgets import menu_for
from densest_core.views import phrases, vertex
from densest_core.views.groups import around_view
from densest_core.views.vertex import MAX_TABLE_ROWS

#: The hubs and authorities are found unasked up to this many edges.
AUTOMATIC_EDGES = 300_000

with page("Find"):
    study, controls = choose_graph(shows_hubs=True)
    graph = study.graph
    with controls:
        ties = choose_ties(study.dataset)
    query = address.setting("name", study.dataset.key, "", str)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        typed = st.text_input(
            "Name",
            query.value,
            key=query.key,
            placeholder="A vertex's name, or part of it",
            label_visibility="collapsed",
            icon=":material/search:",
            width=340,
        )
        if query.keep(typed):
            address.record("name", typed)
        matches, total = vertex.matches(study, typed)
        if not total:
            text.caption(f"No vertex has {quote(typed)} in its name.")
        else:
            titles = {at: str(graph.names[v])[:200] for at, v in enumerate(matches)}
            scope = f"{study.dataset.key}-{query.changes}-{typed}"
            match = address.setting("match", scope, 0, address.between(0, len(matches) - 1))
            if at := menu_for(match, "Match", titles, 260):
                address.record("match", at)
            found = count(total, "match", "matches") if typed else phrases.vertices(total)
            if total > len(matches):
                found = f"{found}; the menu has {len(matches)}, by degree"
            text.caption("", found)

    if total:
        above, asked = st.container(), f"pairs-{study.key}"
        pairs = graph.edge_count <= AUTOMATIC_EDGES or study.has(Study.search)
        label = "Add the hubs and authorities, which take some seconds on a graph this large"
        pairs = pairs or agreed(asked, label)
        with above:
            with working("Looking it up in every answer", withdrawal(asked)):
                view, table = vertex.vertex_views(study, int(matches[at]), ties, pairs)
            component.show(view, on_send=lambda name: query.change(str(name)))
        st.header("The group round it")
        st.markdown(
            "The set that holds this vertex and has the highest score: twice its edges, less the "
            "degree of each member that is not this vertex or a neighbour, over its size."
        )
        with working("Finding its group"):
            group = around_view(study, int(matches[at]))
        component.show(group)
        for note in study.around(int(matches[at])).notes:
            text.notice(note)
        st.header("Its neighbours")
        text.caption(
            "", f"Those that are peeled last come first, up to {MAX_TABLE_ROWS:,} of them."
        )
        st.dataframe(table, hide_index=True)
