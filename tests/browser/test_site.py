"""What only the static site has to get right: the wait for Python, its failures, and the folder."""

import json
import subprocess
import sys
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

import stableflow
from stableflow.generators import generate
from tests import chromium

pytestmark = pytest.mark.slow


def size(vertices, edges):
    return f"Network: {vertices} vertices, {edges} {'edge' if edges == 1 else 'edges'}"


def arrive(visit, site, pattern, handle):
    """A new visitor, whose requests that match the pattern are in the test's hands."""
    app = visit("about:blank", may_log=True, ready=False)
    app.page.context.route(pattern, handle)
    app.page.goto(site)
    return app.ready()


def test_samples_play_without_python_and_edits_wait_for_it(visit, site):
    held = []
    app = arrive(visit, site, "**/libraries.zip", lambda route: held.append(route))
    app.sample("tour", "Modified")
    app.press("Last step")
    expect(app.narration).to_contain_text("stable. Its value is 5")
    app.press("Edit")
    for _ in range(3):
        app.button("Add vertex").click()
    expect(app.page.get_by_text("Python is loading")).to_be_visible()
    while not held:
        app.page.wait_for_timeout(50)
    held[0].continue_()
    expect(app.idle().stage).to_have_accessible_name(size(9, 9))
    expect(app.page.get_by_text("Python is loading")).to_have_count(0)


def test_a_returning_visitor_sees_her_network_without_python_and_keeps_her_edits(visit, site):
    app = visit(site, may_log=True)
    app.press("Edit", "Add vertex", "Tidy the layout")
    app.page.context.route("**/*.wasm", lambda route: route.fulfill(status=404))
    app.page.reload()
    expect(app.ready().stage).to_have_accessible_name(size(5, 5))
    if not app.button("Add vertex").count():
        app.press("Edit")
    app.button("Add vertex").click()
    expect(app.page.get_by_text("Python could not be loaded")).to_be_visible(timeout=60_000)
    app.page.context.unroute("**/*.wasm")
    app.page.reload()
    expect(app.ready().stage).to_have_accessible_name(size(6, 5))


def test_a_host_that_knows_no_file_types_serves_it(visit, site, site_folder):
    def untyped(route):
        path = site_folder / route.request.url.removeprefix(site)
        route.fulfill(body=path.read_bytes(), content_type="application/octet-stream")

    app = arrive(visit, site, "**/stableflow-*/*", untyped)
    app.press("Edit", "Add vertex")
    expect(app.stage).to_have_accessible_name(size(5, 5))


def test_a_crashed_worker_restarts_with_a_message_and_loses_no_edit(visit, site):
    app = visit(site, may_log=True)
    app.press("Edit", "Add vertex")
    app.page.workers[0].evaluate("void (onmessage = () => { throw new Error('planted'); })")
    app.button("Add vertex").click()
    expect(app.page.get_by_text("Python stopped and is starting again")).to_be_visible()
    expect(app.idle().stage).to_have_accessible_name(size(6, 5))
    app.press("Undo")
    expect(app.stage).to_have_accessible_name(size(5, 5))


def test_one_worker_refuses_deep_json_and_runs_every_library(visit, site):
    app = visit(site)
    app.upload("deep.json", '{"edges":' + "[" * 50_000 + "]" * 50_000 + "}")
    expect(app.alert).to_contain_text("nested")
    (worker,) = app.page.workers
    app.give_file("Choose a file", "g.dot", "digraph { s -> a [capacity=2]; a -> t [capacity=1] }")
    expect(app.stage).to_have_accessible_name(size(3, 2))
    app.press("File", "Download…")
    assert app.download("xlsx").startswith(b"PK")
    assert b"<graphml" in app.download("GraphML")
    assert app.page.workers == [worker]


def test_stepping_goes_on_during_a_long_job(visit, site):
    app = visit(site)
    app.press("Edit", "Add vertex", "Done", "File", "Open a file…")
    slow = json.dumps(stableflow.to_dict(generate("marriage", 500))).encode()
    file = {"name": "slow.json", "mimeType": "text/plain", "buffer": slow}
    app.page.get_by_label("Choose a file").set_input_files(file)
    expect(app.page.locator(".stableflow")).to_have_attribute("aria-busy", "true")
    app.button("Step forward").dispatch_event("click")
    assert app.position == 3
    expect(app.page.locator(".stableflow")).to_have_attribute("aria-busy", "true")


def test_opened_from_a_disk_it_says_how_to_serve_it(visit, site_folder):
    page = visit((site_folder / "index.html").as_uri(), ready=False).page
    expect(page.get_by_role("main")).to_contain_text("python3 -m http.server")


def test_files_become_the_courses_samples_with_their_captions(visit, tmp_path):
    document = stableflow.to_dict(stableflow.load("tour"))
    document["title"] = "Week 1 </script>"
    document["captions"] = [{"algorithm": "basic", "step": 1, "text": "Watch this push."}]
    (tmp_path / "tour.json").write_text(json.dumps(document))
    (tmp_path / "неделя 2.csv").write_text("from,to,capacity\ns,t,3\n")
    command = [sys.executable, "-m", "stableflow", "site", "www", "tour.json", "неделя 2.csv"]
    subprocess.run(command, cwd=tmp_path, check=True)
    with chromium.serving(tmp_path / "www") as address:
        app = arrive(visit, address, "**/*.wasm", lambda route: None)
        expect(app.stage).to_have_accessible_name(size(6, 9))
        app.press("Step forward")
        expect(app.page.get_by_text("Watch this push.")).to_be_visible()
        app.choose("Network", "неделя 2")
        expect(app.stage).to_have_accessible_name(size(2, 1))
        app.choose("Network", "Week 1 </script>")
        expect(app.stage).to_have_accessible_name(size(6, 9))


def test_the_folder_holds_each_licence_and_no_path_of_the_building_machine(site_folder):
    licences = (site_folder / "LICENSES.txt").read_text(encoding="utf-8")
    (libraries,) = site_folder.glob("*/libraries.zip")
    with ZipFile(libraries) as archive:
        packages = {name.split("/")[0] for name in archive.namelist()}
    assert {"openpyxl", "defusedxml", "pydot", "pyparsing"} <= packages
    assert not {"numpy", "pandas", "streamlit", "IPython"} & packages
    for package in packages:
        assert f"\n{package.lower()} " in licences.lower()
    for words in ("Mozilla Public License", "PYTHON SOFTWARE FOUNDATION LICENSE", "vis-network"):
        assert words in licences
    assert sys.prefix not in (site_folder / "index.html").read_text(encoding="utf-8")
