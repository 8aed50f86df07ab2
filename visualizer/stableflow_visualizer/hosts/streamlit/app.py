"""For `streamlit run`, which imports this file before it takes a first request."""

from streamlit.starlette import App

from stableflow_visualizer.hosts.streamlit.launch import PAGE, prepare_process

prepare_process()
app = App(PAGE)
