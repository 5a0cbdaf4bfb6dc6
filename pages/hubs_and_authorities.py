"""The Hubs and authorities page: directed peeling, the search over c, and the densest pair."""

import streamlit as st

from densest_core.ui import component, text
from densest_core.ui.downloads import directed_answers, offer_downloads
from densest_core.ui.frame import page
from densest_core.ui.graph_controls import choose_graph
from densest_core.ui.ratio_controls import (
    choose_programs,
    choose_run,
    fine_grid,
    offer_fine_grid,
)
from densest_core.ui.waiting import was_agreed, withdrawal, working
from densest_core.views import hubs, phrases
from densest_core.views.run import directed_view

with page("Hubs and authorities", more=True) as tools:
    study, controls = choose_graph(directed=True)

    with working("Searching over the ratio c", withdrawal(fine_grid(study))) as progress:
        optimum, probes = study.search(progress=lambda done: progress(done / 4))
        over_c = study.fine_sweep if was_agreed(fine_grid(study)) else study.sweep
        sweep = over_c(progress=lambda done: progress((1 + 3 * done) / 4))
    with controls:
        run, load_run = choose_run(study, sweep)
    view = directed_view(study, sweep.grid[run])
    component.show(view)
    with tools:
        offer_downloads(study, directed_answers(study, sweep), view=view)

    st.header("Results for each ratio c", anchor="more")
    with working("Computing the spectral bound"):
        spectrum = study.spectrum()
    extra = hubs.extra_digits(sweep, optimum, spectrum)
    text.caption(hubs.explain_sweep(sweep, optimum, extra))
    with st.container(gap="xsmall"):
        chart, below = st.container(), st.container()
        with below:
            offer_fine_grid(study)
            programs = choose_programs(study)
        with chart:
            component.show(
                hubs.ratios_data(sweep, run, optimum, probes, programs), on_send=load_run
            )

    st.header("The densest pair")
    with working("Ranking hubs and authorities"):
        matrix, tables = hubs.block_views(study)
    size = f"{phrases.size_of_answer(optimum)}: density {phrases.density(optimum, extra)}"
    text.caption(
        f"{phrases.listed(size, phrases.linked(optimum), between='; ')}.",
        hubs.explain_spectrum(spectrum, extra),
    )
    if star := hubs.explain_star(optimum):
        text.notice(star)
    left, *right = st.columns([1.3, 1, 1], gap="xsmall")
    with left:
        component.show(matrix)
    for column, table in zip(right, tables, strict=True):
        name, member, links = list(table)[:3]
        looks = {
            name: st.column_config.TextColumn(width=130),
            member: st.column_config.TextColumn(width=45),
            links: st.column_config.NumberColumn(width=60),
            "HITS": st.column_config.NumberColumn(width=60, format="%.4f"),
            "HITS rank": st.column_config.NumberColumn(width=75),
        }
        column.dataframe(table, hide_index=True, height=470, column_config=looks)
    text.caption(
        "The tables rank hubs by their arcs into T, and authorities by their arcs from S.",
        "HITS can rank them differently, because it scores every vertex using all the arcs in the "
        "graph, whereas membership of S or T is all or nothing.",
    )
    component.show_composition(
        study.graph, {"Hubs": optimum.sides[0], "Authorities": optimum.sides[1]}
    )
