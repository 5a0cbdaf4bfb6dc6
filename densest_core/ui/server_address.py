"""The URL of the running server, according to Streamlit's settings."""

import streamlit as st


def base_path() -> str:
    """The path prefix of the app, such as "/course", or an empty string."""
    return f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")


def url(host: str, port: int) -> str:
    scheme, path = "https" if st.get_option("server.sslCertFile") else "http", base_path()
    return f"{scheme}://{f'[{host}]' if ':' in host else host}:{port}{path and f'{path}/'}"
