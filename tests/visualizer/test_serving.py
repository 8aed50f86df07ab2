"""The server's start and its replies, without a browser."""

import errno
import json
import os
import signal
import socket
import subprocess
import sys
import zlib
from contextlib import nullcontext
from types import SimpleNamespace
from urllib.request import ProxyHandler, build_opener

import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

import stableflow
from stableflow_visualizer.hosts.exported import export_page
from stableflow_visualizer.hosts.streamlit import launch
from stableflow_visualizer.service import answering
from stableflow_visualizer.service.visit import Visit
from tests import chromium


def ask(op, file=None):
    request = json.dumps({"op": op, "arguments": {}})
    return json.loads(zlib.decompress(answering.answer(request, Visit(export_page, file=file))))


def test_a_cached_reply_follows_the_start_up_file_and_its_changes(tmp_path):
    def started_with(path):
        return json.loads(ask("boot", str(path))["result"]["file"]["document"])["title"]

    assert ask("boot")["result"]["file"] is None
    for path, sample in (("a.json", "tour"), ("b.json", "marriage"), ("b.json", "hospitals")):
        stableflow.save(stableflow.load(sample), tmp_path / path)
        assert started_with(tmp_path / path) == stableflow.load(sample).title


def exhausted(visit):
    raise MemoryError


@pytest.mark.parametrize(
    ("operation", "words"),
    [(lambda visit: {"no": {"json"}}, "could not do that"), (exhausted, "not enough memory")],
)
def test_a_request_that_fails_in_any_way_is_answered(monkeypatch, operation, words):
    monkeypatch.setitem(answering.OPERATIONS, "failing", operation)
    assert words in ask("failing")["error"]["en"]


def test_ports_that_windows_reserves_are_passed_over(monkeypatch):
    def create_server(address, family):
        if address[1] < 8750:
            raise OSError(errno.EACCES, "forbidden by its access permissions")
        return nullcontext(SimpleNamespace(getsockname=lambda: address))

    monkeypatch.setattr(socket, "create_server", create_server)
    assert launch._free_port("127.0.0.1", None) == 8750
    with pytest.raises(stableflow.InputError, match="reserves port 8600; choose another"):
        launch._free_port("127.0.0.1", 8600)


@pytest.mark.parametrize(
    "settings",
    [
        '[server]\nbaseUrlPath = "mine"\nsslCertFile = "no.pem"\n[theme]\nbase = "no.toml"',
        "[server\nnot TOML",
    ],
    ids=["for another app", "damaged"],
)
def test_a_users_own_streamlit_settings_change_nothing(tmp_path, settings):
    (tmp_path / ".streamlit").mkdir()
    for name in ("config.toml", "secrets.toml"):
        (tmp_path / ".streamlit" / name).write_text(settings)
    environment = {
        "HOME": str(tmp_path),
        "USERPROFILE": str(tmp_path),
        "STREAMLIT_SERVER_BASE_URL_PATH": "other",
        "STREAMLIT_SERVER_PORT": "no port",
    }
    with chromium.running_app(environment=environment) as (address, _):
        reply = build_opener(ProxyHandler({})).open(f"{address}/_stcore/health", timeout=60)
        assert reply.read() == b"ok"


def test_the_line_reports_progress_and_answers_its_own_page_alone():
    edges = [{"from": "s", "to": f"v{i}", "capacity": 1} for i in range(30_000)]
    edges += [{"from": edge["to"], "to": "t", "capacity": 1} for edge in edges]
    source = {"document": json.dumps({"sources": ["s"], "sinks": ["t"], "edges": edges})}
    view = {"algorithm": "basic", "optimal": "sellers", "start": None}
    with chromium.running_app() as (address, _):
        port = int(address.rpartition(":")[2])

        def line(origin):
            direct = socket.create_connection(("127.0.0.1", port))
            url = f"ws://127.0.0.1:{port}/_stcore/stream?stableflow"
            return connect(url, sock=direct, origin=origin, max_size=None)

        with pytest.raises(InvalidStatus, match="403"):
            line("http://another.invalid")
        with line(address) as own:
            own.send(json.dumps({"op": "open", "arguments": {"source": source, "view": view}}))
            reports = []
            while isinstance(message := own.recv(60), str):
                reports.append(json.loads(message)["state"])
    assert set(reports) == {"working"}
    assert json.loads(zlib.decompress(message))["result"]["summary"]["edges"] == 60_000


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="signals are sent otherwise there")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_the_app_ends_with_status_0_when_it_is_told_to_stop(stop):
    with chromium.running_app() as (address, pid):
        build_opener(ProxyHandler({})).open(f"{address}/_stcore/health", timeout=60)
        os.kill(pid, stop)
        assert os.waitpid(pid, 0) == (pid, 0)


def test_plain_streamlit_run_gets_the_same_safe_settings(tmp_path):
    """The server is replaced by a report of what it would have started with."""
    script = """
import importlib, json, sys
from streamlit import config, net_util
from streamlit.web import bootstrap, cli

def report(script, *_):
    importlib.import_module("stableflow_visualizer.hosts.streamlit.app")
    names = ("server.address", "server.headless", "browser.gatherUsageStats")
    print(json.dumps([*map(config.get_option, names), net_util.get_external_ip.__module__]))

bootstrap.run, bootstrap.run_asgi_app = None, report
cli.main(["run", sys.argv[1]])
"""
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit/config.toml").write_text("[browser]\ngatherUsageStats = true")
    clean = {name: value for name, value in os.environ.items() if "STREAMLIT" not in name}
    command = [sys.executable, "-c", script, launch.APP]
    printed = subprocess.check_output(command, cwd=tmp_path, env=clean)
    assert json.loads(printed) == ["127.0.0.1", True, False, launch.__name__]
