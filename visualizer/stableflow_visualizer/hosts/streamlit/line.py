"""The page's own line to the service: a WebSocket beside Streamlit's.

Through the component, each request would run the script again and redraw Streamlit's page, which
takes longer than a small network's whole edit. The line has the address of Streamlit's socket with
a query, so whatever proxy or base path lets that one through serves for both.

A request is one text message. Its reply is one binary message, and before that may come reports of
progress, as text.
"""

from contextlib import suppress

from anyio import CapacityLimiter, from_thread, to_thread
from starlette.status import WS_1008_POLICY_VIOLATION
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocket, WebSocketDisconnect
from streamlit.web.server.starlette.starlette_websocket import _is_origin_allowed

from stableflow.messages import Message
from stableflow_visualizer.hosts.exported import export_page
from stableflow_visualizer.service.answering import answer, progress_report
from stableflow_visualizer.service.visit import Visit


class _VisitorLeft(BaseException):
    """Ends a long request. It is no `Exception`, which the service would try to answer."""


class Line:
    """Middleware that takes the page's sockets, and leaves all else to Streamlit."""

    def __init__(self, app: ASGIApp, file: str | None) -> None:
        self._streamlit, self._file = app, file

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "websocket" and scope["query_string"] == b"stableflow":
            with suppress(WebSocketDisconnect, _VisitorLeft):
                await self._converse(WebSocket(scope, receive, send))
        else:
            await self._streamlit(scope, receive, send)

    async def _converse(self, socket: WebSocket) -> None:
        if not _is_origin_allowed(socket.headers.get("origin"), socket.headers.get("host")):
            await socket.close(WS_1008_POLICY_VIOLATION)
            return

        def report(share: float, message: Message) -> None:
            try:
                from_thread.run(socket.send_text, progress_report(share, message))
            except WebSocketDisconnect:
                raise _VisitorLeft from None

        visit = Visit(export_page, report, self._file)
        # Each visitor has a thread, so that long requests hold up nobody else's.
        own = CapacityLimiter(1)
        await socket.accept()
        async for request in socket.iter_text():
            await socket.send_bytes(await to_thread.run_sync(answer, request, visit, limiter=own))
