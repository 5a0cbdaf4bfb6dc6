"""The components that put a view of the player, and the Share button, in a page.

Each gets its data inside a list. Streamlit would import pandas to look for tables in a dictionary.
"""

import hashlib
import json
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from ..graph import Graph
from ..graph.weights import Ints
from ..views import assets, attributes
from ..views.payloads import Address, Payload
from . import address

_HERE = Path(__file__).parent


def show(
    data: Payload, on_send: Callable[[Any], None] | None = None, identity: str | None = None
) -> None:
    """Show a view. It keeps its step and zoom across reruns for as long as `data` is the same.

    A view with an `identity` is kept for as long as that is the same, and is given each new `data`.
    `on_send` is called with what the view sends back, which must be checked like any input.
    """
    key = f"view-{data['view']}"
    # declare_component is used only because it serves a folder, with no copy and no CDN.
    folders = {
        library: declare_component(name, path=folder).name
        for library, (name, folder) in _folders().items()
    }
    # Streamlit would go through a dictionary twice more on every run, so it is given the text.
    payload = json.dumps(data, separators=(",", ":"))
    identity = identity or hashlib.sha256(payload.encode()).hexdigest()
    component = st.components.v2.component("densest", js=_script("component"), isolate_styles=False)

    def sent() -> None:
        if on_send and (value := st.session_state[key].get("sent")) is not None:
            on_send(value)

    styles = [path.name for path in assets.STYLES]
    extras = {"id": identity, "folders": folders, "styles": styles, "opening": address.positions()}
    component(key=key, data=[{"payload": payload, **extras}], on_sent_change=sent)


def show_composition(graph: Graph, sets: dict[str, Ints]) -> None:
    """What these sets are made of, if the graph's vertices have attributes that divide them."""
    composition = attributes.composition(graph, sets)
    if composition["tallies"]:
        show({"view": "makeUp", "makeUp": composition})


def show_address(data: Address) -> None:
    component = st.components.v2.component("address", js=_script("address"), isolate_styles=False)
    component(key="address", data=[data], width="content")


@cache
def _script(name: str) -> str:
    return (_HERE / f"{name}.js").read_text(encoding="utf-8")


@cache
def _folders() -> dict[str, tuple[str, Path]]:
    """Each folder under a name that changes with its files, so no browser keeps a stale copy."""
    folders = {"player": assets.PLAYER, "vis": assets.VIS.parent, "plotly": assets.PLOTLY.parent}
    named = {}
    for library, folder in folders.items():
        stamps = sorted((str(file), file.stat().st_mtime_ns) for file in folder.rglob("*"))
        digest = hashlib.sha256(repr(stamps).encode()).hexdigest()
        named[library] = f"{library}_{digest[:8]}", folder
    return named
