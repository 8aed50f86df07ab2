"""The Streamlit script. It only mounts the page, whose requests then go by `line.py`."""

import json
import zlib
from collections.abc import Callable

import streamlit as st

from stableflow_visualizer.hosts.bundle import bundle, source


@st.cache_resource(show_spinner=False)
def _component() -> Callable[..., object]:
    return st.components.v2.component("stableflow", js=source("hosts/streamlit_component.js"))


@st.cache_resource(show_spinner=False)
def _bundle() -> bytes:
    return zlib.compress(json.dumps(bundle("hosts/streamlit.js")).encode())


st.set_page_config(page_title="Stableflow", page_icon="🔀", layout="wide")
st.html(f"<style>{source('hosts/streamlit.css')}</style>")
_component()(key="stableflow", data=_bundle())
