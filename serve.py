"""What `densest app` runs: the pages, behind a cache that lets one laptop serve a class."""

import streamlit as st
from starlette.middleware import Middleware

from densest_core.ui.asset_cache import AssetCache
from densest_core.ui.housekeeping import lifespan

app = st.App("app.py", lifespan=lifespan, middleware=[Middleware(AssetCache)])
