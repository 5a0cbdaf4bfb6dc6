"""The row of controls that chooses the graph. The choice is kept from page to page."""

from typing import NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ..errors import DensestError, quote
from ..samples import catalogue
from ..views import wording
from . import datasets, text
from .datasets import Dataset, Upload
from .reading import reading_dialog
from .study import Study, study_of
from .ties import OWN_RULE, TIE_RULES, Ties

OWN = "own"


class Choice(NamedTuple):
    study: Study
    controls: DeltaGenerator  # where a page puts any controls of its own


def choose_graph(directed: bool = False, weighted: bool = True) -> Choice:
    """Show the controls, any error, and a line about the graph as this page reads it."""
    state = st.session_state
    if OWN not in state:
        state[OWN], state["loads"], state["fault"] = datasets.opening_file(), 0, None
        state["graph"] = OWN if state[OWN] else next(iter(catalogue()))
        state["refused"] = None

    row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    # One place for messages, so that what is below keeps its position, and its state.
    below = st.container(gap="xsmall")
    menu = row.container(width=250)
    with row:
        offered = _offer_own_graph()
    if offered:
        with below, st.spinner("Reading the graph"):
            _load(Upload(*offered))
    with menu:
        dataset = _menu()
    with row:
        weight, rows_are_arcs = _reading_controls(dataset, weighted)
    controls = row.container(horizontal=True, vertical_alignment="center", gap="xsmall")

    with below:
        if state["fault"]:
            with st.container(horizontal=True, vertical_alignment="center"):
                text.error(state["fault"])
                if state["refused"] and st.button("Preview it", icon=":material/table_view:"):
                    reading_dialog(state["refused"], None, _use)
        try:
            study = study_of(dataset, weight, rows_are_arcs)
        except DensestError as error:
            text.error(f"{error} The graph is shown without weights.")
            study = study_of(dataset, None, rows_are_arcs)
        graph = study.digraph if directed else study.graph
        size = wording.size_of_graph(graph) + " (two for each edge)" * (
            directed and not rows_are_arcs
        )
        size += "." if graph.units is None else ", weighted."
        text.caption(size, dataset.lesson or " ".join(graph.notes))
    with row:
        if not dataset.upload:
            with st.popover("About", type="tertiary", icon=":material/info:"):
                text.bullets([*dataset.credit, *graph.notes])
        elif st.button("Preview", type="tertiary", icon=":material/table_view:"):
            reading_dialog(dataset.upload, weight, _use)
    return Choice(study, controls)


def choose_ties(dataset: Dataset) -> Ties:
    """The rule for which vertex goes first among those of equal degree."""
    rule = st.selectbox(
        "Tie rule",
        (OWN_RULE, *TIE_RULES) if dataset.ties else TIE_RULES,
        format_func=lambda rule: f"Ties: {rule}",
        key=f"ties-{dataset.key}" if dataset.ties else "ties",
        persist_state="session",
        label_visibility="collapsed",
        filter_mode=None,
        width=190,
    )
    if rule != "random":
        return Ties(rule, own=dataset.ties if rule == OWN_RULE else ())
    seed = st.number_input(
        "Seed",
        0,
        999_999,
        1,
        key="seed",
        persist_state="session",
        label_visibility="collapsed",
        icon=":material/casino:",
        width=140,
    )
    return Ties(rule, seed)


def _offer_own_graph() -> tuple[bytes, str] | None:
    # New keys after each load empty the uploader and close the popover.
    loads = st.session_state["loads"]
    with st.container(key="upload", width="content"):
        file = st.file_uploader(
            "Upload a graph", key=f"file-{loads}", label_visibility="collapsed", width=88
        )
    popover = st.popover(
        "Paste", icon=":material/content_paste:", key=f"paste-{loads}", on_change="rerun"
    )
    with popover, st.form("paste", border=False, width=380):
        pasted = st.text_area(
            "One edge to a line, with a weight after it if you like",
            placeholder="a b\nb c\nc a",
            height=200,
            key="pasted",
            persist_state="session",
        )
        if st.form_submit_button("Load", type="primary"):
            return pasted.encode(errors="replace"), "Pasted text"
    return (file.getvalue(), file.name) if file else None


def _load(upload: Upload) -> None:
    state = st.session_state
    try:
        dataset = datasets.from_upload(upload)
    except DensestError as error:
        state["fault"] = f"{quote(upload.title)} was not loaded, so the graph is unchanged. {error}"
        state["refused"] = upload
        state["loads"] += 1
        st.rerun()
    _use(dataset)


def _use(dataset: Dataset) -> None:
    state = st.session_state
    state[OWN], state["graph"], state["fault"], state["refused"] = dataset, OWN, None, None
    state["loads"] += 1
    st.rerun()


def _menu() -> Dataset:
    state = st.session_state
    own: Dataset | None = state[OWN]
    titles = {OWN: f"Yours: {own.title}"} if own else {}
    titles |= {key: sample.title for key, sample in catalogue().items()}
    key = f"menu-{state['loads']}"

    def chosen() -> None:
        state["graph"], state["fault"], state["refused"] = state[key], None, None

    state[key] = state["graph"]
    st.selectbox(
        "Graph",
        titles,
        format_func=titles.__getitem__,
        key=key,
        on_change=chosen,
        label_visibility="collapsed",
        filter_mode=None,
    )
    return own if own and state["graph"] == OWN else datasets.sample(state["graph"])


def _reading_controls(dataset: Dataset, weighted: bool) -> tuple[str | None, bool]:
    columns = ["", *dataset.rows.weight_columns] if weighted else [""]
    weight = st.selectbox(
        "Weights",
        columns,
        index=columns.index(dataset.weight or "") if weighted else 0,
        format_func=lambda column: f"Weights: {column}" if column else "No weights",
        key=f"weight-{dataset.key}-{dataset.weight}-{weighted}",
        persist_state="session",
        label_visibility="collapsed",
        disabled=len(columns) == 1,
        filter_mode=None,
        width=170,
    )
    rows_are_arcs = st.toggle(
        "Rows are arcs",
        not dataset.rows.declares_undirected,
        key=f"arcs-{dataset.key}",
        persist_state="session",
        help="For hubs and authorities. On, each row points from its first name to its second. "
        "Off, each edge counts as two arcs.",
    )
    return weight or None, rows_are_arcs
