import re

import pytest
from playwright.sync_api import expect

import stableflow
from tests.browser.pages import cell
from tests.networks import slow_triangle


def capacities(document):
    return {(e["from"], e["to"]): e["capacity"] for e in document["edges"]}


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


@pytest.mark.slow
def test_the_slow_triangle_is_drawn_ranked_played_undone_reloaded_and_shared(app, visit):
    app.press("File", "New blank network")
    shares = {"s": (0.1, 0.7), "u": (0.3, 0.7), "v": (0.5, 0.25), "w": (0.7, 0.7), "t": (0.9, 0.7)}
    spots = {name: app.spot(*share) for name, share in shares.items()}
    for name, spot in spots.items():
        app.page.mouse.dblclick(*spot)
        app.idle().page.mouse.dblclick(*spot)
        app.type("New name", name)
    expect(app.narration).to_contain_text("There is no source yet")
    expect(app.alert).to_have_count(0)
    for name, role in (("s", "Source"), ("t", "Sink")):
        app.page.mouse.click(*spots[name])
        app.press(role)
    app.press("Draw edges")
    # Drawn in this order, both rankings start the wrong way round.
    for (tail, head), capacity in {"su": 5, "vw": 5, "uw": 5, "uv": 5, "wt": 4}.items():
        app.drag(spots[tail], spots[head])
        app.type("New capacity", str(capacity))
    app.press("Draw edges")

    app.drag(centre(cell(app, "u", "v")), centre(cell(app, "u", "w")))
    app.idle().page.mouse.click(*spots["w"])
    app.press("Rank supplier u higher")
    expect(app.button("Rank supplier u higher")).to_be_focused()
    drawn = app.document()
    assert (drawn["vertices"]["u"]["out"], drawn["vertices"]["w"]["in"]) == (["v", "w"], ["u", "v"])
    assert (
        stableflow.solve(stableflow.from_dict(drawn)).flow
        == stableflow.solve(slow_triangle(4)).flow
    )

    app.press("Undo")
    assert app.document()["vertices"]["w"]["in"] == ["v", "u"]
    app.press("Redo", "Done")
    assert (app.position, app.document()) == (0, drawn)
    app.choose("Speed", "50×")
    app.press("Play")
    expect(app.narration).to_contain_text("stable. Its value is 4;")
    app.press("View", "State as a table")
    for row in ("s→u 4 5", "u→v 0 5", "v→w 0 5", "u→w 4 5", "w→t 4 4"):
        expect(app.page.get_by_role("row", name=re.compile(f"^{row}"))).to_be_visible()

    app.page.reload()
    assert app.ready().document() == drawn
    app.press("Modified")
    app.seek(20)
    app.press("Share")
    guest = visit(app.field("Link").input_value())
    assert (guest.position, guest.document()) == (20, drawn)
    expect(guest.narration).to_contain_text("proper cycle")


def test_an_edge_is_pulled_from_the_handle_then_reversed_and_deleted(app):
    app.press("File", "New blank network")
    left, right = app.add_two_vertices()
    app.page.mouse.move(*left)
    app.drag((left[0] + 33, left[1]), right)
    app.type("New capacity", "inf")
    app.press("Reverse edge")
    assert capacities(app.document()) == {("b", "a"): "inf"}
    app.page.mouse.click(*app.spot(0.38, 0.5))
    app.page.keyboard.press("Delete")
    app.idle().page.mouse.click(*left)
    app.page.keyboard.press("Delete")
    document = app.idle().document()
    assert (document["edges"], list(document["vertices"])) == ([], ["b"])


@pytest.mark.slow
def test_thirty_quick_edits_all_arrive_and_each_can_be_undone(app):
    app.press("Edit")
    for _ in range(30):
        app.page.mouse.click(*centre(app.button("Add vertex")))
    expect(app.stage).to_have_accessible_name("Network: 34 vertices, 5 edges")
    spots = {(v["x"], v["y"]) for v in app.idle().document()["vertices"].values()}
    assert len(spots) == 34
    for _ in range(29):
        app.page.keyboard.press("Control+z")
    expect(app.stage).to_have_accessible_name("Network: 5 vertices, 5 edges")


def test_an_edit_made_before_a_rename_is_answered_still_finds_its_vertex(app):
    app.press("Edit")
    app.choose("Selected vertex", "a")
    app.field("Name").fill("mill")
    app.button("Rank customer t higher").click()
    assert app.idle().document()["vertices"]["mill"]["out"] == ["t", "b"]


def test_an_edit_shows_what_it_changed_and_leaves_zoom_and_positions(app):
    before = app.document()["vertices"]
    app.press("Edit", "Zoom out", "Zoom out")
    zoomed = app.pixels()
    app.page.mouse.click(*app.spot(0.5, 0.485))
    app.type("New capacity", "0")
    expect(app.narration).to_contain_text("a→b: 0, was 1")
    assert app.document()["vertices"] == before
    app.press("Undo", "Done", "Edit")
    assert app.pixels() == zoomed


def test_dragging_moves_one_vertex_and_tidying_lays_all_out_again(app):
    before = app.document()["vertices"]
    app.press("Edit")
    app.drag(app.spot(0.5, 0.14), app.spot(0.05, 0.1))
    after = app.idle().document()["vertices"]
    assert [name for name in before if before[name] != after[name]] == ["a"]
    assert after["a"]["x"] < after["s"]["x"]
    app.press("Tidy the layout")
    x = {name: vertex["x"] for name, vertex in app.document()["vertices"].items()}
    assert x["s"] < x["a"] == x["b"] < x["t"]


def test_a_forbidden_edit_is_refused_with_the_reason_and_changes_nothing(app):
    before = app.document()
    app.press("Edit")
    app.choose("Selected vertex", "a")
    app.choose("Add an edge to…", "s")
    app.press("Add edge")
    expect(app.alert).to_contain_text("a → s enters the source s")
    app.press("Sink")
    expect(app.alert).to_contain_text("a cannot be a sink while it sells to b")
    app.type("Name", "b")
    expect(app.alert).to_contain_text('the name "b" is taken')
    assert app.document() == before


def test_the_tables_make_the_same_edits(app):
    app.press("Edit", "Tables")
    app.type("Capacity of s→a", "1O")
    expect(app.alert).to_contain_text('capacity "1O" is not a number')
    expect(app.field("Capacity of s→a")).to_have_value("1O")
    app.type("Capacity of s→a", "7/2")
    app.choose("Rank of t among the customers of a", "1")
    app.type("γ of b", "2")
    app.type("Name of a new vertex", "u")
    app.press("Add this vertex")
    app.choose("Role of u", "Sink")
    app.type("New edge from", "a")
    app.type("New edge to", "u")
    app.press("Add this edge", "Delete s→b", "Close")
    document = app.document()
    assert capacities(document) == {
        ("s", "a"): "7/2",
        ("a", "b"): 3,
        ("a", "t"): 2,
        ("b", "t"): 3,
        ("a", "u"): 1,
    }
    assert document["sinks"] == ["t", "u"]
    assert (document["vertices"]["a"]["out"], document["vertices"]["b"]["gamma"]) == (
        list("tbu"),
        2,
    )


@pytest.mark.slow
def test_opening_a_sample_can_be_undone_and_the_work_stays_saved(app):
    app.press("Edit", "Add vertex")
    mine = app.document()
    app.sample("tour")
    app.press("Undo")
    assert app.document() == mine
    app.press("Redo")
    app.page.reload()
    app.ready().press("File", "My networks…", "Open")
    assert app.document() == mine


@pytest.mark.slow
def test_visitors_never_see_each_others_work_and_a_closed_tab_loses_nothing(app, visit, address):
    app.press("Edit", "Add vertex")
    expect(visit(address).stage).to_have_accessible_name("Network: 4 vertices, 5 edges")
    app.button("Add vertex").click()
    app.page.close()
    expect(visit(address, beside=app).stage).to_have_accessible_name("Network: 6 vertices, 5 edges")


@pytest.mark.slow
def test_a_link_does_not_destroy_the_visitors_own_work(app, visit, address):
    app.sample("tour")
    app.press("Share")
    link = app.field("Link").input_value()
    guest = visit(address)
    guest.press("Edit", "Add vertex")
    own = guest.document()
    linked = visit(link, beside=guest)
    expect(linked.stage).to_have_accessible_name("Network: 6 vertices, 9 edges")
    assert visit(address, beside=guest).document() == own
    linked.press("Edit", "Add vertex", "File", "My networks…")
    expect(linked.button("Open")).to_have_count(2)
    damaged = visit(link[:-20], beside=guest)
    expect(damaged.alert).to_contain_text("the link is damaged")
    expect(damaged.stage).to_have_accessible_name("Network: 7 vertices, 9 edges")
