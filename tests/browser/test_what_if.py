"""Edit as a user meets it: the board's cells, the place in the run, selection and the clipboard."""

import json
import re

from playwright.sync_api import expect

from stableflow.generators import generate
from stableflow_visualizer.service.documents import text_of
from tests.browser.pages import UPRIGHT, cell, in_sight, row


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def ranking(app, owner):
    return row(app, owner).locator(".choice > :first-child").all_inner_texts()


def saved(app):
    """The network as the browser has saved it, which is quicker to get than a download."""
    app.idle()
    text = app.page.evaluate("Object.entries(localStorage).find(([k]) => /:network:/.test(k))[1]")
    return json.loads(json.loads(text)["document"])


def clipboard(app, kind, text=""):
    """Sends the browser's own event, and gives what the clipboard then holds."""
    send = """([kind, text]) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        document.body.dispatchEvent(new ClipboardEvent(kind, { clipboardData, bubbles: true }));
        return clipboardData.getData("text/plain");
    }"""
    held = app.page.evaluate(send, [kind, text])
    app.idle()
    return held


def test_moves_made_while_the_service_is_slow_show_at_once_and_all_arrive(app):
    app.sample("hospitals")
    app.press("Edit")
    held = []
    app.page.route("**/*", lambda route: held.append(route))
    cell(app, "City", "A").click()
    for _ in range(3):
        app.page.keyboard.press("Shift+ArrowLeft")
    assert ranking(app, "City") == list("ABCD")
    app.drag(centre(cell(app, "City", "D")), centre(cell(app, "City", "B")))
    assert ranking(app, "City") == list("ADBC")
    held.pop().continue_()
    app.page.unroute("**/*")
    assert saved(app)["receivers"]["City"] == {"ranking": list("ADBC"), "quota": 2}
    expect(cell(app, "City", "D")).to_be_focused()

    app.press("Add proposer")
    app.page.keyboard.type("Fay\n")
    app.idle().choose("Add a choice for Fay", "Lake")
    cell(app, "Fay", "Lake").click()
    app.press("Lake lists Fay")
    row(app, "Lake").get_by_role("rowheader").click()
    app.page.keyboard.type("3\n")
    market = saved(app)
    assert market["proposers"]["Fay"] == ["Lake"]
    assert market["receivers"]["Lake"] == {"ranking": ["D", "A", "B", "Fay"], "quota": 3}


def test_leaving_edit_keeps_the_place_and_the_old_amounts_until_they_are_dismissed(app):
    compared = app.page.get_by_role("group", name="Compared with before")
    app.seek(2)
    app.press("Edit")
    cell(app, "b", "t").click()
    app.page.keyboard.type("2\n")
    expect(app.narration).to_contain_text("b→t: 2, was 3")
    app.press("Done")
    assert app.position == 2
    app.press("Undo")
    expect(compared).to_have_count(0)

    app.seek(12)
    app.press("Edit")
    cell(app, "b", "t").dblclick()
    app.type("New capacity", "2")
    app.press("Done")
    expect(compared).to_contain_text("“b pushes 3 to t”, and now it is “b pushes 2 to t”")
    expect(
        app.page.get_by_role("img", name=f"The runs part at step {app.position}")
    ).to_be_visible()
    app.press("To the result")
    expect(cell(app, "b", "t")).to_contain_text("3→2")
    app.press("Dismiss the comparison")
    expect(cell(app, "b", "t")).to_contain_text("2/2")


def test_a_long_run_comes_back_to_its_step_once_its_steps_have_come(app):
    app.upload("long.json", text_of(generate("slow-triangle", 400)))
    expect(app.timeline).not_to_have_attribute("max", "500")
    app.seek(900)
    app.press("Edit", "Add vertex", "Done")
    expect(app.timeline).to_have_value("900")
    app.page.reload()
    expect(app.timeline).to_have_value("900")


def test_several_are_selected_moved_copied_and_deleted_each_with_one_undo(app):
    app.press("Edit", "Zoom out")
    app.drag(app.spot(0.42, 0.02), app.spot(0.58, 0.98))
    assert clipboard(app, "copy") == "a -> b 3\n"
    app.page.keyboard.press("Delete")
    assert list(saved(app)["vertices"]) == ["s", "t"]
    app.press("Undo")

    before = app.document()["vertices"]
    app.page.keyboard.press("Control+a")
    app.drag(app.spot(0.5, 0.23), app.spot(0.55, 0.23))
    moved = saved(app)["vertices"]
    assert len({moved[name]["x"] - before[name]["x"] for name in "sabt"} - {0}) == 1
    app.page.keyboard.down("Shift")
    app.page.mouse.click(*app.spot(0.55, 0.23))
    app.page.keyboard.up("Shift")
    assert clipboard(app, "cut") == "s -> b 2\nb -> t 3\n"
    assert list(saved(app)["vertices"]) == ["a"]
    app.press("Undo")

    clipboard(app, "paste", "a -> Mill 5\nMill -> t 1O")
    expect(app.alert).to_contain_text("line 2")
    clipboard(app, "paste", "a\tMill\t5\nMill\tt\t10\n")
    expect(app.stage).to_have_accessible_name("Network: 5 vertices, 7 edges")
    expect(app.dialog).to_have_count(0)


def test_a_supply_chain_of_8_named_vertices_and_11_edges_takes_under_40_actions(app):
    """An action is a click, a double click, a drag, or a text with its Enter."""
    actions = []

    def act(how, *arguments):
        actions.append(how(*arguments))
        app.idle()

    act(app.press, "File")
    act(app.press, "New blank network")
    shares = {
        "Hill Farm": (0.1, 0.5),
        "Mill": (0.3, 0.2),
        "Dairy": (0.3, 0.8),
        "Bakery": (0.5, 0.2),
        "Depot": (0.5, 0.8),
        "Cafe": (0.7, 0.2),
        "Shop": (0.7, 0.8),
        "Town": (0.9, 0.5),
    }
    spots, names = {name: app.spot(*share) for name, share in shares.items()}, list(shares)
    act(app.page.mouse.dblclick, *spots["Hill Farm"])
    act(app.page.keyboard.type, "Hill Farm\n")
    act(app.press, "Draw edges")
    edges, drawn = [], {"Hill Farm"}
    for capacity, ends in enumerate(
        ["01", "02", "13", "24", "35", "46", "57", "67", "14", "23", "45"]
    ):
        tail, head = (names[int(end)] for end in ends)
        act(app.drag, spots[tail], spots[head])
        if head not in drawn:
            act(app.page.keyboard.type, f"{head}\n")
        act(app.page.keyboard.type, f"{capacity + 2}\n")
        drawn.add(head)
        edges.append({"from": tail, "to": head, "capacity": capacity + 2})
    act(app.press, "Make Hill Farm the source")
    act(app.press, "Make Town the sink")
    act(app.press, "Done")
    chain = saved(app)
    assert (chain["sources"], chain["sinks"], chain["edges"]) == (["Hill Farm"], ["Town"], edges)
    assert len(actions) < 40


def test_a_phone_shows_who_gained_and_who_lost(visit, address):
    app = visit(address, **UPRIGHT)
    app.sample("hospitals")
    app.press("Edit")
    screen = app.page.context.new_cdp_session(app.page)
    (x, y), (end, _) = centre(cell(app, "D", "Lake")), centre(cell(app, "D", "City"))
    way = [("touchStart", [x]), *(("touchMove", [x + (end - x) * i / 3]) for i in (1, 2, 3))]
    for kind, points in [*way, ("touchEnd", [])]:
        points = [{"x": own, "y": y} for own in points]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    assert saved(app)["proposers"]["D"] == ["City", "Lake"]
    expect(app.narration).to_contain_text("Nobody gained or lost")
    cell(app, "D", "Lake").tap()
    app.press("D drops Lake")
    expect(app.narration).to_have_text(re.compile("Gained A gets Lake.*Lost D loses Lake"))
    for part in (*app.narration.locator(".chip").all(), cell(app, "A", "Lake"), row(app, "D")):
        assert in_sight(part)
    app.press("Undo")
    cell(app, "C", "City").tap()
    app.press("C drops City")
    chips = app.narration.locator(".chip").all()
    assert (len(chips), all(map(in_sight, chips))) == (6, True)
