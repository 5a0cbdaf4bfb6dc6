"""Compact widgets for the row of controls, each of which keeps a `Setting`."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from . import text
from .address import Setting, Value


def menu_for(setting: Setting[Value], label: str, titles: Mapping[Value, str], width: int) -> Value:
    """A menu, which is not shown if it has only one option."""
    options = list(titles)
    if len(options) == 1:
        return setting.keep(options[0])
    return setting.keep(
        st.selectbox(
            label,
            options,
            options.index(setting.value) if setting.value in options else 0,
            format_func=titles.__getitem__,
            key=setting.key,
            label_visibility="collapsed",
            filter_mode=None,
            width=width,
        )
    )


def number_for(
    setting: Setting[Any], label: str, minimum: float, maximum: float, width: int, **more: Any
) -> Any:
    """A labelled number box, which is not shown if only one value is allowed."""
    if minimum == maximum:
        return setting.keep(minimum)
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
