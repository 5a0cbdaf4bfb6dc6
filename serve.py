"""What `densest app` runs: the pages, and the server's background tasks."""

import streamlit as st
from starlette.middleware import Middleware

from densest_core.ui.housekeeping import lifespan
from densest_core.ui.warm_up import WarmUp

app = st.App("app.py", lifespan=lifespan, middleware=[Middleware(WarmUp)])
