"""The Side by side page: greedy, the optimum, and the hubs and authorities, in one layout."""

import streamlit as st

from densest_core.ui import component, text
from densest_core.ui.downloads import directed_answers, offer_downloads, undirected_answers
from densest_core.ui.frame import page
from densest_core.ui.graph_controls import choose_graph, choose_ties
from densest_core.ui.waiting import working
from densest_core.views.comparison import (
    explain_scales,
    layer_density_format,
    membership_table,
    side_by_side,
)
from densest_core.views.hubs import explain_star

with page("Side by side") as tools:
    study, controls = choose_graph(shows_hubs=True)
    with controls:
        ties = choose_ties(study.dataset)

    with working("Finding the hubs and authorities") as progress:
        pair, _ = study.search(progress=lambda done: progress(done / 4))
        sweep = study.sweep(progress=lambda done: progress((1 + 3 * done) / 4))
        view, difference = side_by_side(study, ties)
    component.show(view)
    with tools:
        offer_downloads(
            study,
            {**undirected_answers(study, ties), **directed_answers(study, sweep)},
            lambda: study.trace(ties),
            view,
        )

    advice = " If its edges have no direction, switch off “Directed”." * study.rows_are_arcs
    text.notice(f"{difference} {explain_scales(study)}{advice}")
    if star := explain_star(pair):
        text.notice(star)

    st.header("The vertices in each result")
    hubs, authorities = pair.sides
    sets = {"Greedy": study.trace(ties).best.members, "Optimum": study.optimum().members}
    component.show_composition(study.graph, {**sets, "Hubs": hubs, "Authorities": authorities})
    with working("Finding each vertex's layer"):
        table = membership_table(study, ties)
    shown, everyone = len(table["Vertex"]), study.graph.node_count
    hint = "Click a column header to sort."
    if shown < everyone:
        hint += f" The table lists {shown:,} of {everyone:,} vertices, those in a result first."
    text.caption("", hint)
    densities = st.column_config.NumberColumn(format=layer_density_format(table))
    st.dataframe(table, hide_index=True, column_config={"Layer density": densities})
