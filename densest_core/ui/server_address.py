"""The URL of the running server, according to Streamlit's settings."""

import streamlit as st


def url(host: str, port: int) -> str:
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    path = st.get_option("server.baseUrlPath").strip("/")
    return f"{scheme}://{f'[{host}]' if ':' in host else host}:{port}{path and f'/{path}/'}"
