"""Keep Streamlit from making requests of its own."""

from streamlit import net_util


def stay_offline() -> None:
    """Streamlit asks an outside service for this machine's address when it serves on all
    interfaces, and when it refuses a connection from another site. No setting turns that off.
    """
    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)
