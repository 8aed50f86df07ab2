"""The real page and the real service over plain HTTP: a host that starts at once, for screens."""

import json
import threading
import zlib
from contextlib import contextmanager
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from stableflow_visualizer.hosts.bundle import bundle, script_data, source
from stableflow_visualizer.hosts.exported import export_page
from stableflow_visualizer.service.answering import answer
from stableflow_visualizer.service.visit import Visit

ENTRY = Path(__file__).with_suffix(".js")


def reply_to(request):
    return answer(request, Visit(export_page))


@cache
def page():
    """The app's modules, linked as every host links them, and then our entry."""
    app, requests = bundle("app/main.js"), bundle("hosts/requests.js")
    entry = f"return (\n{ENTRY.read_text(encoding='utf-8').strip().removesuffix(';')})(imported);"
    modules = [*app["modules"], *requests["modules"], (ENTRY.name, entry)]
    boot = json.loads(zlib.decompress(reply_to('{"op": "boot", "arguments": {}}')))["result"]
    data = script_data({**app, **boot, "modules": modules})
    return (
        '<!doctype html><html lang="en"><meta charset="utf-8"><title>Stableflow</title>'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        '<link rel="icon" href="data:,"><body>'
        f'<script type="application/json" id="data">{data}</script>'
        f'<script type="module">{source("hosts/page_start.js")}</script>'
    ).encode()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send(page(), "text/html")

    def do_POST(self):
        request = self.rfile.read(int(self.headers["Content-Length"])).decode()
        self.send(reply_to(request), "application/octet-stream")

    def send(self, content, media_type):
        self.send_response(200)
        self.send_header("Content-Type", media_type)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *_):
        pass


@contextmanager
def light_host():
    """Gives its address. It runs in the test's own process, so `monkeypatch` reaches it."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
