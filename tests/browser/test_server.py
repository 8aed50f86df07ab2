"""The app on its Streamlit server: large requests, a file, and a server that goes away."""

import json

import pytest
from playwright.sync_api import expect

from stableflow_visualizer.hosts.streamlit.launch import APP
from tests import chromium

FILE = {"sources": ["s"], "sinks": ["t"], "edges": [{"from": "s", "to": "t", "capacity": 2}]}


@pytest.fixture
def app(visit, server):
    return visit(server)


@pytest.mark.slow
def test_a_file_of_30_megabytes_opens(app):
    app.upload("padded.json", json.dumps(FILE) + " " * 30 * 2**20)
    expect(app.stage).to_have_accessible_name("Network: 2 vertices, 1 edge")


@pytest.mark.slow
def test_a_result_downloads_whole_from_a_large_request(app):
    """Long names make a large request of a network that is quick to solve."""
    names = [f"{i}{'😀' * 99}" for i in range(24_000)]
    ends = [pair for name in names for pair in (("s", name), (name, "t"))]
    edges = [{"from": tail, "to": head, "capacity": 1} for tail, head in ends]
    app.upload("wide.json", json.dumps({**FILE, "edges": edges}, ensure_ascii=False))
    rows = app.download("Result as CSV").decode("utf-8-sig").splitlines()[1:]
    assert [tuple(row.split(",")[:2]) for row in rows] == ends


@pytest.mark.slow
def test_stepping_goes_on_under_our_own_notice_when_the_server_stops(visit):
    with chromium.running_app() as (address, _):
        app = visit(address, may_log=True)
    expect(app.page.get_by_text("The server is not answering")).to_be_visible()
    # Streamlit opens its own dialog after a few tries to reach the server.
    for _ in range(8):
        app.page.wait_for_event("requestfailed", timeout=90_000)
    app.button("Step forward").click(timeout=5000)
    app.page.keyboard.press("ArrowRight")
    assert app.position == 6
    expect(app.page.get_by_text("Connection error")).to_have_count(0)


@pytest.mark.slow
def test_a_request_that_always_ends_the_connection_is_given_up(visit, server):
    tries = []

    def relay(page_side):
        server_side = page_side.connect_to_server()

        def pass_on(message):
            if "quasi-flow" not in message:
                return server_side.send(message)
            tries.append(message)
            return page_side.close()

        page_side.on_message(pass_on)

    app = visit("about:blank", may_log=True, ready=False)
    app.page.route_web_socket("**/stream?stableflow", relay)
    app.page.goto(server)
    app.ready().sample("quasi-flow")
    expect(app.alert).to_contain_text("will not try again")
    app.sample("tour")
    expect(app.stage).to_have_accessible_name("Network: 6 vertices, 9 edges")
    assert len(tries) == 3


@pytest.mark.slow
def test_a_request_beyond_the_servers_limit_is_refused_and_the_app_goes_on(visit):
    with chromium.streamlit_run(APP, "--server.maxMessageSize=2") as address:
        app = visit(address, may_log=True)
        app.upload("padded.json", json.dumps(FILE) + " " * 3 * 2**20)
        expect(app.alert).to_contain_text("too large to pass between the page and the server")
        app.page.keyboard.press("Escape")
        app.upload("plain.json", json.dumps(FILE))
        expect(app.stage).to_have_accessible_name("Network: 2 vertices, 1 edge")


@pytest.mark.slow
def test_plain_streamlit_run_serves_the_app_with_its_file_under_a_base_path(visit):
    with chromium.streamlit_run(APP, "--server.baseUrlPath=flows", "--", "tour") as address:
        app = visit(f"{address}/flows", may_log=True)
        app.press("Edit", "Add vertex")
        expect(app.stage).to_have_accessible_name("Network: 7 vertices, 9 edges")


@pytest.mark.slow
def test_an_edit_made_while_the_server_restarts_arrives(visit):
    port = chromium.free_port()
    with chromium.running_app(port=port) as (address, _):
        app = visit(address, may_log=True)
        app.press("Edit", "Add vertex")
    app.button("Add vertex").dispatch_event("click")
    with chromium.running_app(port=port):
        expect(app.stage).to_have_accessible_name("Network: 6 vertices, 5 edges", timeout=90_000)
        app.idle().press("Add vertex")
        expect(app.stage).to_have_accessible_name("Network: 7 vertices, 5 edges")


@pytest.mark.slow
def test_the_app_opens_the_file_it_was_started_with_and_keeps_edits_over_a_refresh(visit):
    with chromium.running_app("tour") as (address, _):
        app = visit(address, may_log=True)
        app.press("Edit", "Add vertex")
        app.page.reload()
        expect(app.ready().stage).to_have_accessible_name("Network: 7 vertices, 9 edges")


@pytest.mark.slow
def test_stepping_sends_nothing_to_the_server(visit, server):
    app, sent = visit("about:blank", ready=False), []
    app.page.on(
        "websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame))
    )
    app.page.goto(server)
    app.ready()
    assert sent
    sent.clear()
    app.press("Step forward", "Step back", "Last step")
    app.page.keyboard.press("r")
    app.page.keyboard.press("c")
    app.idle()
    assert sent == []
    expect(app.dialog).to_have_count(0)
