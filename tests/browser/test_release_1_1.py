import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from stableflow_visualizer.service.links import unpack

STORED = Path(__file__).parents[1] / "release_1_1"
# What shows that a link has reached its place.
SIGNS = {
    "run": "Всё сразу.",
    "two flows": "better off: Y, Z; worse off: C, D",
    "rotation": "better off: Y, Z; worse off: C, D",
    "own flow": "Places filled: 4",
    "comparison": "f and g are the same",
    "race": "B proposes to X",
    "lesson": "(2/",
}
QUICK = ("run", "two flows")


def stored(name):
    return json.loads((STORED / name).read_text(encoding="utf-8"))


@pytest.fixture
def return_with(visit, address):
    def return_with(name):
        storage = [{"name": key, "value": value} for key, value in stored(name).items()]
        origin = {"origin": "/".join(address.split("/")[:3]), "localStorage": storage}
        return visit(address, storage_state={"origins": [origin]})

    return return_with


@pytest.mark.parametrize(
    "name",
    [name if name in QUICK else pytest.param(name, marks=pytest.mark.slow) for name in SIGNS],
)
def test_a_link_leads_to_its_place(visit, address, name):
    link = stored("browser/links.json")[name]
    app = visit(f"{address}{link}")
    expect(app.page.locator(".stableflow main")).to_contain_text(SIGNS[name])
    app.press("Share")
    (document, view, place), (new_document, new_view, new_place) = (
        unpack(own.partition("#share=")[2]) for own in (link, app.field("Link").input_value())
    )
    chosen = {key: value for key, value in place.items() if value}
    if "cover" in chosen:
        # A rotation already names the flow that it leads to.
        del chosen["flows"]
    assert {key: new_place.get(key) for key in chosen} == chosen
    assert (json.loads(new_document), new_view) == (json.loads(document), view)


def test_an_autosave_opens_with_its_waiting_edits_and_its_other_network(return_with):
    app = return_with("browser/autosave.json")
    assert [tuple(edge.values()) for edge in app.document()["edges"]] == [
        ("s", "a", "7/2"),
        ("s", "пекарня", 2),
        ("a", "пекарня", 3),
        ("пекарня", "t", 3),
    ]
    app.choose("Network", value="slot:l2v000d6sr")
    assert app.document() == stored("files/captions.json")


def test_a_practice_goes_on_with_its_score(return_with):
    app = return_with("browser/practice.json")
    expect(app.page.get_by_text("first try: 7 of 9.")).to_be_visible()
    assert app.position == 7
