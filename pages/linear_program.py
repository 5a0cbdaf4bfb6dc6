"""Why the LP gives the optimum: the two programs, rounding, three duals, and Greedy++."""

import streamlit as st

from densest_core.ui import component, text
from densest_core.ui.downloads import offer_downloads, undirected_answers
from densest_core.ui.frame import page
from densest_core.ui.graph_controls import choose_graph, choose_ties
from densest_core.ui.waiting import working
from densest_core.views import linear_program
from densest_core.views.relief import relief_view

with page("Linear program") as tools:
    study, controls = choose_graph()
    with controls:
        ties = choose_ties(study.dataset)
    with tools:
        offer_downloads(study, undirected_answers(study, ties), lambda: study.trace(ties))

    with working("Solving the linear program"):
        programs = linear_program.programs(study.optimum())
        threshold, duals = linear_program.lp_views(study, ties)

    for column, program in zip(st.columns(2, border=True, gap="xsmall"), programs, strict=True):
        with column:
            st.markdown(program.title)
            st.latex(program.latex)
            text.caption(program.value, program.size)

    st.header("From y to a set")
    st.markdown(
        r"Keep the vertices with $y_i \ge r$, and call them $S(r)$. Where $y$ sums to 1, the LP's "
        r"value is a weighted average of the densities of these sets, so one of them is at least "
        r"as dense (Charikar's Lemma 2). Each bar is one set, as wide as its weight."
    )
    component.show(threshold)

    st.header("Three solutions of the dual")
    st.markdown(
        "Share each edge between its ends. The edges inside any set are all carried by its "
        "members, so no set is denser than the highest load. Freer sharing brings it lower."
    )
    component.show(duals)

    st.header("The exact answer, by moving load")
    st.markdown(
        "Start from greedy's charges, and move load along paths from fuller vertices to emptier "
        "ones. The run ends with a set that cannot be relieved, and the sharing that proves it."
    )
    with working("Moving load along paths"):
        relief = relief_view(study, ties)
    component.show(relief)

    st.header("Greedy++ closes the gap")
    st.markdown(
        "Peel again and again, ordering vertices by degree plus the load carried from earlier "
        "rounds. The average of the rounds is a fractional sharing, and it tends to the best one."
    )
    with working("Running Greedy++") as progress:
        rounds = linear_program.rounds_view(study, progress=progress)
    component.show(rounds)
