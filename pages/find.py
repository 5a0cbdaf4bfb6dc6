"""The Find page: the results that contain a vertex, the subgraph around it, and its neighbours."""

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

#: Above this many edges, the hubs and authorities are computed only on request.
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
            placeholder="Vertex name, or part of a name",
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
                found = f"{found}; the menu lists the first {len(matches)}, ordered by degree"
            text.caption("", found)

    if total:
        above, asked = st.container(), f"pairs-{study.key}"
        pairs = graph.edge_count <= AUTOMATIC_EDGES or study.has(Study.search)
        label = "Also check the hubs and authorities (takes several seconds on a graph this large)"
        pairs = pairs or agreed(asked, label)
        with above:
            with working("Looking up the vertex in each result", withdrawal(asked)):
                view, table = vertex.vertex_views(study, int(matches[at]), ties, pairs)
            component.show(view, on_send=lambda name: query.change(str(name)))
        st.header("The densest subgraph around this vertex")
        st.markdown(
            "The anchored densest subgraph is the set that contains this vertex and has the "
            "highest score. To score a set, take twice its number of edges, subtract the degree "
            "of each member other than this vertex and its neighbours, and divide by its number "
            "of vertices."
        )
        with working("Finding the subgraph around the vertex"):
            group = around_view(study, int(matches[at]))
        component.show(group)
        for note in study.around(int(matches[at])).notes:
            text.notice(note)
        st.header("Neighbours")
        text.caption(
            "",
            f"Up to {MAX_TABLE_ROWS:,} neighbours, starting with the one that greedy removes last.",
        )
        st.dataframe(table, hide_index=True)
