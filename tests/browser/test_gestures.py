from playwright.sync_api import expect

from tests.sweeps import sweep


def edges(document):
    return {(e["from"], e["to"]): e["capacity"] for e in document["edges"]}


def test_a_double_click_renames_and_draws_no_edge_but_two_clicks_draw_one(app):
    app.press("File", "New blank network", "Draw edges")
    left, right = app.add_two_vertices()
    app.page.mouse.dblclick(*left)
    app.type("New name", "farm")
    document = app.document()
    assert (list(document["vertices"]), edges(document)) == (["farm", "b"], {})
    app.page.mouse.click(*right)
    expect(app.stage).to_have_accessible_name("Network: 2 vertices, 1 edge")
    app.type("New capacity", "3")
    assert edges(app.document()) == {("farm", "b"): 3}


def test_drawing_edges_begins_with_no_seller_and_names_the_one_that_is_clicked(app):
    app.press("File", "New blank network")
    left, right = app.add_two_vertices()
    app.press("Draw edges")
    app.page.mouse.click(*left)
    expect(app.page.locator(".hint")).to_contain_text("a sells. Click its buyer")
    app.page.mouse.click(*right)
    app.type("New capacity", "3")
    assert edges(app.document()) == {("a", "b"): 3}


@sweep("size", {"upright": (390, 844), "sideways": (844, 390)})
def test_a_network_is_drawn_by_touch(visit, address, size):
    viewport = dict(zip(("width", "height"), size, strict=True))
    app = visit(address, viewport=viewport, has_touch=True, is_mobile=True)
    screen = app.page.context.new_cdp_session(app.page)

    def touch(*strokes):
        """Each stroke is a finger's way. They carry their times, whatever the machine's load."""
        now = app.page.evaluate("Date.now()") / 1000
        for first, *rest in strokes:
            moves = [("touchStart", [first]), *(("touchMove", [p]) for p in rest), ("touchEnd", [])]
            for kind, points in moves:
                now += 0.02
                points = [{"x": x, "y": y} for x, y in points]
                event = {"type": kind, "touchPoints": points, "timestamp": now}
                screen.send("Input.dispatchTouchEvent", event)
        app.page.wait_for_timeout(450)
        app.idle()

    app.press("File", "New blank network")
    left, right, lower = app.spot(0.2, 0.3), app.spot(0.8, 0.3), app.spot(0.8, 0.7)
    touch([left], [left])
    touch([right], [right])
    touch([left], [left])
    expect(app.field("New name")).to_be_focused()
    app.type("New name", "s")
    app.press("Source")
    before = app.document()["vertices"]
    touch([right, app.spot(0.8, 0.5), lower])
    app.press("Draw edges")
    touch([left, app.spot(0.5, 0.5), lower])
    expect(app.field("New capacity")).to_be_focused()
    app.type("New capacity", "4")
    document = app.document()
    assert (document["sources"], edges(document)) == (["s"], {("s", "b"): 4})
    assert document["vertices"]["s"] == before["s"]
    assert document["vertices"]["b"]["y"] > before["b"]["y"]
    assert app.page.locator(".stableflow").evaluate("e => e.scrollWidth <= e.clientWidth")
