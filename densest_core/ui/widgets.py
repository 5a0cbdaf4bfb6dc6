"""Compact widgets for the row of controls, each of which keeps a `Setting`."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from . import text
from .address import Setting, Value


def menu_for(setting: Setting[Value], label: str, titles: Mapping[Value, str], width: int) -> Value:
    options = list(titles)
    return setting.keep(
        st.selectbox(
            label,
            options,
            options.index(setting.value) if setting.value in options else 0,
            format_func=titles.__getitem__,
            key=setting.key,
            label_visibility="collapsed",
            disabled=len(options) == 1,
            filter_mode=None,
            width=width,
        )
    )


def number_for(
    setting: Setting[Any], label: str, minimum: float, maximum: float, width: int, **more: Any
) -> Any:
    """A number, with its name before it."""
    text.label(label)
    return setting.keep(
        st.number_input(
            label,
            minimum,
            maximum,
            setting.value,
            key=setting.key,
            label_visibility="collapsed",
            width=width,
            **more,
        )
    )
