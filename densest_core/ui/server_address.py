"""Where the running server answers, by Streamlit's settings."""

import streamlit as st


def base_path() -> str:
    """Empty, or such as "/course"."""
    return f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")


def url(host: str, port: int) -> str:
    scheme, path = "https" if st.get_option("server.sslCertFile") else "http", base_path()
    return f"{scheme}://{f'[{host}]' if ':' in host else host}:{port}{path and f'{path}/'}"
