"""The one component that shows any view of views/player in a page."""

import hashlib
import json
from collections.abc import Callable
from functools import cache
from pathlib import Path

import streamlit as st
from streamlit.components.v1 import declare_component

from ..views import assets
from ..views.picture import Json

_HERE = Path(__file__).parent


def show(data: Json, on_run: Callable[[int], None] | None = None) -> None:
    """Show a view. It keeps its step and zoom across reruns for as long as `data` is the same.

    `on_run` is called with the run that the user picks in a chart of many runs.
    """
    key = f"view-{data['view']}"
    # declare_component is used only because it serves a folder, with no copy and no CDN.
    folders = {
        library: declare_component(name, path=folder).name
        for library, (name, folder) in _folders().items()
    }
    identity = hashlib.sha256(json.dumps(data).encode()).hexdigest()
    component = st.components.v2.component("densest", js=_script(), isolate_styles=False)

    def picked() -> None:
        if on_run and type(run := st.session_state[key].get("run")) is int:
            on_run(run)

    component(key=key, data={**data, "id": identity, "folders": folders}, on_run_change=picked)


@cache
def _script() -> str:
    return (_HERE / "component.js").read_text(encoding="utf-8")


@cache
def _folders() -> dict[str, tuple[str, Path]]:
    """Each folder under a name that changes with its files, so no browser keeps a stale copy."""
    folders = {"player": assets.PLAYER, "vis": assets.VIS.parent, "plotly": assets.PLOTLY.parent}
    named = {}
    for library, folder in folders.items():
        stamps = sorted((file.name, file.stat().st_mtime_ns) for file in folder.iterdir())
        named[library] = (
            f"{library}_{hashlib.sha256(repr(stamps).encode()).hexdigest()[:8]}",
            folder,
        )
    return named
