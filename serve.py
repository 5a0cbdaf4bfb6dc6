"""What `densest app` runs: the pages, with what lets one laptop serve them to a class."""

import sys

import streamlit as st
from starlette.middleware import Middleware

from densest_core.ui.asset_cache import AssetCache
from densest_core.ui.housekeeping import lifespan
from densest_core.ui.warm_up import WarmUp

# Small graphs are solved in plain Python, and the thread that serves files must win the interpreter
# back from such a solve after each read or write. At the usual 5 ms, a class waits for seconds.
sys.setswitchinterval(0.0001)

app = st.App("app.py", lifespan=lifespan, middleware=[Middleware(WarmUp), Middleware(AssetCache)])
