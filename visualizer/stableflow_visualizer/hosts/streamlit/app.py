"""The server's app. `stableflow app` and `streamlit run` both import it before a first request."""

import sys

from starlette.middleware import Middleware
from streamlit.starlette import App

from stableflow_visualizer.hosts.streamlit.launch import PAGE, prepare_process
from stableflow_visualizer.hosts.streamlit.line import Line

prepare_process()
app = App(PAGE, middleware=[Middleware(Line, file=sys.argv[1] if len(sys.argv) > 1 else None)])
