"""The Linear program page: the primal and the dual, rounding, cuts, flows and Greedy++."""

import streamlit as st

from densest_core.ui import component, text
from densest_core.ui.downloads import offer_downloads, undirected_answers
from densest_core.ui.frame import page
from densest_core.ui.graph_controls import choose_graph, choose_ties
from densest_core.ui.waiting import working
from densest_core.views import linear_program
from densest_core.views.lp_figures import FIGURES, sections

with page("Linear program") as tools:
    study, controls = choose_graph()
    with controls:
        ties = choose_ties(study.dataset)
    with tools:
        answers = undirected_answers(study, ties)
        offer_downloads(study, answers, lambda: study.trace(ties), lambda: sections(study, ties))

    with working("Solving the linear program"):
        programs = linear_program.programs(study.optimum())

    for column, program in zip(st.columns(2, border=True, gap="xsmall"), programs, strict=True):
        with column:
            st.markdown(program.title)
            st.latex(program.latex)
            text.caption(program.value, program.size)

    for figure in FIGURES:
        st.header(figure.title)
        st.markdown(figure.words)
        with working(figure.progress_label) as progress:
            view = figure.make(study, ties, progress)
        component.show(view)
