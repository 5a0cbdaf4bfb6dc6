"""Keep Streamlit from making requests of its own."""

import importlib
from contextlib import suppress


def stay_offline() -> None:
    """Disable Streamlit's look-up of this machine's IP address.

    Streamlit asks an external service for the address when it serves on all interfaces, and when
    it refuses a connection from another site. No setting turns that off.
    """
    with suppress(ImportError):  # the module is private, so a later release may lack it
        net_util = importlib.import_module("streamlit.net_util")
        for lookup in ("get_external_ip", "get_internal_ip"):
            setattr(net_util, lookup, lambda: None)
