import json
from itertools import pairwise

import pytest
from playwright.sync_api import expect

import stableflow
from stableflow.formats.reading import read
from stableflow.generators import generate

HOSTILE = ["<b>", "</script>", "![x](y)", "=1+1", "{w}", "<img src=x onerror=alert(1)>"]


def hostile_network():
    path = ["s", *HOSTILE, "t"]
    edges = [{"from": u, "to": v, "capacity": 1} for u, v in pairwise(path)]
    title = "</title><script>alert(1)</script>"
    return {"title": title, "description": title, "sources": ["s"], "sinks": ["t"], "edges": edges}


@pytest.mark.slow
def test_a_spreadsheets_table_opens_and_every_format_downloads(app):
    app.upload(
        "сеть.txt", "Source;Target;Capacity\r\nнач;007;2,5\r\n007;кон;3\r\n".encode("utf-16")
    )
    app.press("Last step")
    expect(app.narration).to_contain_text("Its value is 2.5;")
    app.press("File", "Download…")
    for format in ("JSON", "CSV", "TSV", "xlsx", "GraphML"):
        assert stableflow.solve(read(app.download(format))).flow["нач", "007"] == 2.5
    assert json.loads(app.download("Result as JSON"))["value"] == "5/2"
    assert "нач" in app.download("Result as CSV").decode("utf-8-sig")


def test_a_bad_file_is_refused_and_the_network_on_screen_is_untouched(app):
    before = app.pixels()
    app.press("File", "Open a file…")
    for content in (b"", b"\x00\x01\x02\xff" * 50, b'{"edges": [', b"[" * 100_000):
        app.give_file("Choose a file", "bad.json", content)
        expect(app.alert).to_be_visible()
        expect(app.alert).not_to_contain_text("could not do that")
        app.press("Dismiss")
    app.press("Close")
    assert app.pixels() == before


def test_the_user_names_what_the_file_does_not_and_reads_the_repairs(app):
    app.upload("ring.csv", "from,to,capacity\na,b,2\nb,c,1\nc,a,1\n")
    expect(app.alert).to_contain_text("source")
    app.type("Sources", "a")
    app.type("Sinks", "c")
    app.press("Open with these")
    expect(app.stage).to_have_accessible_name("Network: 3 vertices, 2 edges")
    expect(app.alert).to_contain_text("c → a")


def test_names_stay_text_in_the_page_and_in_its_export(app, visit, tmp_path):
    app.upload("names.json", json.dumps(hostile_network()))
    app.press("Export")
    (tmp_path / "page.html").write_bytes(app.download("Download the page"))
    app.press("Close")
    for page in (app, visit((tmp_path / "page.html").as_uri())):
        page.press("View", "Event log", "Last step", "View", "State as a table")
        for name in HOSTILE:
            expect(page.page.locator(".log")).to_contain_text(name)
        expect(page.page.locator(".stableflow :is(img, script, .log b)")).to_have_count(0)
    assert page.page.title() == hostile_network()["title"]


@pytest.mark.slow
def test_a_generator_gives_what_the_command_gives(app):
    app.press("File", "Generate…")
    app.choose("Kind", "Cyclic")
    app.type("Size", "x")
    app.press("Generate")
    expect(app.alert).to_contain_text("not a number")
    app.type("Size", "7")
    app.type("Seed", "3")
    app.press("Generate")
    assert app.document() == stableflow.to_dict(generate("cyclic", 7, 3))


@pytest.mark.slow
def test_a_network_too_large_to_animate_is_solved_into_tables_and_offered_as_a_file(app):
    network = generate("layered", 3000, 1)
    app.upload("large.json", json.dumps(stableflow.to_dict(network)))
    result = stableflow.solve(network)
    expect(app.page.get_by_role("group", name="Result")).to_contain_text(f"Value{result.value}")
    expect(app.page.get_by_role("row")).to_have_count(101)
    assert json.loads(app.download("Result as JSON"))["value"] == result.value
    app.press("Share")
    expect(app.dialog).to_contain_text("too large for a link")
    assert read(app.download("Download the file")) == network
    app.press("Close", "Undo")
    expect(app.stage).to_have_accessible_name("Network: 4 vertices, 5 edges")
