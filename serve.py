"""What `densest app` runs: the pages, with what lets one laptop serve them to a class."""

import streamlit as st
from starlette.middleware import Middleware

from densest_core.ui.asset_cache import AssetCache
from densest_core.ui.housekeeping import lifespan
from densest_core.ui.warm_up import WarmUp

app = st.App("app.py", lifespan=lifespan, middleware=[Middleware(WarmUp), Middleware(AssetCache)])
