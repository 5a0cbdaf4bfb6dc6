"""The Exactly k page: greedy and an exact search for the densest k-subgraph."""

import streamlit as st

from densest_core.algorithms.exactly_k import greedy
from densest_core.ui import address, component, text
from densest_core.ui.downloads import offer_downloads
from densest_core.ui.frame import page
from densest_core.ui.graph_controls import choose_graph, choose_ties
from densest_core.ui.waiting import agreed, was_agreed, withdrawal, working
from densest_core.ui.widgets import number_for
from densest_core.views.exactly_k import LONG_SECONDS, QUICK_SECONDS, k_views, sizes_view

with page("Exactly k", more=True) as tools:
    study, controls = choose_graph()
    n = study.graph.node_count
    with controls:
        ties = choose_ties(study.dataset)
        size = address.setting("k", study.dataset.key, study.dataset.usual_k, address.between(1, n))
        k = number_for(size, "k", 1, n, 125)
    address.record("k", k)

    long_search = f"long-search-{study.key}-{k}"
    seconds = LONG_SECONDS if was_agreed(long_search) else QUICK_SECONDS
    with working(f"Searching for up to {seconds} seconds", withdrawal(long_search)):
        best = study.best_k(k, ties, seconds)
        player, comparison = k_views(study, k, ties, seconds)
    component.show(player)
    with tools:
        answers = {
            "The best k vertices found": lambda: best,
            "Greedy's k vertices": lambda: greedy(study.trace(ties), k),
        }
        offer_downloads(study, answers, lambda: study.trace(ties), player)

    st.header("Greedy compared with the best k vertices", anchor="more")
    component.show(comparison)
    for note in best.notes:
        text.notice(note)
    if not best.optimal:
        agreed(long_search, f"Search for up to {LONG_SECONDS} seconds")
    component.show_composition(study.graph, {"Best found": best.members})
    st.markdown(
        r"Asahiro, Iwama, Tamaki and Tokuyama proved that the worst-case ratio of the optimum to "
        r"greedy's result is about $(1/2 + n/2k)^2$ for $k \ge n/3$, and about $2(n/k - 1)$ for "
        r"smaller $k$. The three samples whose names begin with *Exactly k* are their examples."
    )

    def search(wanted: object) -> None:
        if type(wanted) is int and 1 <= wanted <= n:
            size.change(wanted)

    st.header("Results for every k")
    st.markdown(
        "The first few layers of the density decomposition together form a densest subgraph of "
        "their size. For the sizes in between, interpolating their edge totals gives an upper "
        "bound. Where the best subgraph found meets the upper bound, it is optimal."
    )
    with working("Computing bounds for every k"):
        sizes = sizes_view(study, k, ties, seconds)
    component.show(sizes, on_send=search)
