"""The Streamlit script: it mounts the page, and answers the request that the page has set.

Streamlit closes the connection on a large message, so a request comes in parts, each as
"ID/NUMBER COUNT TEXT". The reply to a part is its "ID/NUMBER" and a space; the last one's goes on
with the service's reply.
"""

import json
import sys
import zlib
from collections.abc import Callable
from typing import Any

import streamlit as st

from stableflow.messages import Message
from stableflow_visualizer.hosts.bundle import bundle, source
from stableflow_visualizer.hosts.exported import export_page
from stableflow_visualizer.service.answering import answer, progress_report, refusal
from stableflow_visualizer.service.visit import Visit

_KEY = "stableflow"
# No browser makes a longer string than about this.
_MAX_REQUEST_LENGTH = 2**29


@st.cache_resource(show_spinner=False)
def _component() -> Callable[..., Any]:
    return st.components.v2.component("stableflow", js=source("hosts/streamlit_component.js"))


@st.cache_resource(show_spinner=False)
def _bundle() -> bytes:
    return b"bundle " + zlib.compress(json.dumps(bundle("hosts/streamlit.js")).encode())


def _take(part: str, visit: Visit) -> bytes:
    label, count, text = part.split(" ", 2)
    request_id, number = label.split("/")
    if st.session_state.get("receiving") != request_id:
        st.session_state.update(receiving=request_id, parts={})
    parts = st.session_state["parts"]
    parts[int(number)] = text
    is_too_large = sum(map(len, parts.values())) > _MAX_REQUEST_LENGTH
    if len(parts) < int(count) and not is_too_large:
        return f"{label} ".encode()
    st.session_state["parts"] = {}
    if not is_too_large:
        reply = answer(f"{label} {''.join(parts.pop(i) for i in sorted(parts))}", visit)
        if len(reply) < st.get_option("server.maxMessageSize") * 990_000:
            return reply
    return refusal(label, Message("app.message_size"))


def main() -> None:
    st.set_page_config(page_title="Stableflow", page_icon="🔀", layout="wide")
    st.html(f"<style>{source('hosts/streamlit.css')}</style>")
    # Hidden: the page reads it, and shows the progress in its own way.
    report = st.container(key="progress").empty()
    visit = Visit(
        export_page,
        lambda share, message: report.text(progress_report(share, message)),
        sys.argv[1] if len(sys.argv) > 1 else None,
    )
    part = st.session_state.pop("unseen", None) or st.session_state.get(_KEY, {}).get("request")
    data = _take(part, visit) if part else _bundle()
    report.empty()
    mounted = _component()(key=_KEY, data=data, on_request_change=lambda: None)
    # After a restart of the server, a waiting request shows only once the component is mounted.
    if mounted.get("request") and not part:
        st.session_state["unseen"] = mounted["request"]
        st.rerun()


main()
