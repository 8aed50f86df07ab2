import json
import struct
import subprocess
import sys

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import stableflow
from stableflow_visualizer.service.practice import practice_network
from tests.browser.driver import Driver
from tests.sweeps import sweep
from tests.visualizer.questions import expected_answers


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    page = tmp_path_factory.mktemp("export") / "tour.html"
    subprocess.run([sys.executable, "-m", "stableflow", "export", "tour", "-o", page], check=True)
    return page


def test_an_exported_page_scores_predict_mode_by_keyboard(visit, exported):
    page = visit(exported.as_uri())
    page.press("Predict mode")
    keyboard, answer = page.page.keyboard, page.field("Your answer")
    questions = list(expected_answers(stableflow.load("tour")))
    for misses, (_, right, wrong) in enumerate(questions[:3]):
        if not answer.count():
            keyboard.press("End")
        expect(answer).to_be_focused()
        for attempt in range(misses):
            keyboard.type(f"{wrong}\n")
            expect(page.narration).to_contain_text("The answer is" if attempt else "Try once more")
        keyboard.type("\n" if misses == 2 else f"{right}\n")
    page.press("By topic")
    for row in ("Where to push 1 0 1", "How much 0 1 0"):
        expect(page.page.get_by_role("row", name=row, exact=True)).to_be_visible()
    page.page.reload()
    handed = json.loads(page.ready().download("Download answers"))
    assert handed["score"] == {"first_try": 1, "answered": 3, "questions": len(questions)}
    results = [answer["result"] for answer in handed["answers"][:4]]
    assert results == ["first try", "second try", "shown", "not answered"]
    assert [answer.get("answer") for answer in handed["answers"][:4]] == ["a→b", "4", "a→c", None]
    assert stableflow.from_dict(handed["network"]) == stableflow.load("tour")


def test_a_question_is_answered_on_the_picture_and_nothing_gives_it_away(app):
    app.press("View", "Event log", "View", "State as a table")
    giveaways = [
        *map(app.page.locator, (".inset", ".log", ".marks i", ".rankings .pointer")),
        *(app.page.locator(part).get_by_text("active") for part in (".legend", ".drawer td")),
    ]
    for giveaway in giveaways:
        expect(giveaway).not_to_have_count(0)
    app.press("Teach", "Predict mode", "Last step")
    expect(app.narration).to_have_text("a holds 4. On which edge does it push?")
    assert app.position == 0
    for giveaway in giveaways:
        expect(giveaway).to_have_count(0)
    app.page.mouse.click(*app.spot(0.5, 0.5))
    expect(app.narration).to_have_text("✓ Right. a holds 4. How much does it push on a→b?")
    app.type("Your answer", "3")
    app.press("Step forward")
    expect(app.narration).to_contain_text("it must look elsewhere")
    expect(app.page.locator(".rankings .now")).to_have_count(0)
    app.press("Stop predicting", "Teach", "Predict mode")
    expect(app.side).to_contain_text("first try: 0 of 0.")


def test_the_exported_page_is_small_and_works_in_a_sandboxed_frame(visit, exported):
    assert exported.stat().st_size < 1_500_000
    course = exported.with_name("course.html")
    course.write_text('<iframe src="tour.html" sandbox="allow-scripts" width=1100 height=680>')
    outer = visit(course.as_uri(), ready=False)
    page = Driver(outer.page, outer.page.frame_locator("iframe")).ready()
    page.press("View", "Dark theme", "Last step")
    expect(page.narration).to_contain_text("stable. Its value is 5;")


def test_a_step_saves_as_a_png_for_slides(app):
    app.press("Export")
    png = app.download("Save step as PNG")
    assert (png[1:4], struct.unpack(">II", png[16:24])) == (b"PNG", (3200, 1800))
    assert len(png) > 50_000


def test_a_caption_is_saved_with_the_network_exported_and_stopped_at(app, visit, tmp_path):
    app.seek(6)
    app.press("Teach", "Caption this step…")
    app.field("Caption").fill("Who gets it <back>?")
    app.press("Save the caption")
    assert app.position == 6
    caption = {"algorithm": "basic", "step": 6, "text": "Who gets it <back>?"}
    caption["event"] = {"kind": "stuck", "vertex": "b"}
    assert app.document()["captions"] == [caption]
    app.press("Export")
    (tmp_path / "page.html").write_bytes(app.download("Download the page"))
    page = visit((tmp_path / "page.html").as_uri())
    page.choose("Speed", "50×")
    page.press("Play")
    expect(page.page.locator(".caption")).to_have_text("Who gets it <back>?")
    expect(page.button("Play")).to_be_visible()
    assert page.position == 6


def test_the_first_screen_says_what_this_is_and_leads_to_the_lessons(app):
    expect(app.page.get_by_role("heading", name="Stableflow")).to_be_visible()
    expect(app.page.locator("header .welcome")).to_contain_text("stable flow")
    app.press("Start the lessons")
    app.page.keyboard.press("PageDown")
    expect(app.page.get_by_role("status", name="Caption")).to_contain_text("means (2/")


def test_practice_asks_only_the_chosen_topics_and_its_answers_can_be_handed_in(app):
    app.press("Practice")
    for topic in ("Where to push", "Where to return", "How much"):
        app.page.get_by_role("checkbox", name=topic).uncheck()
    app.field("Seed").fill("7")
    app.press("Start practising")
    network = practice_network(7, ["close", "bottleneck"])
    asked = [q for q in expected_answers(network) if q[0] in ("What closes", "Bottleneck")]
    for number, (_, right, wrong) in enumerate(asked):
        app.press("Last step")
        if not number:
            app.type("Your answer", wrong)
            app.page.reload()
        app.ready().type("Your answer", right)
    app.press("Last step")
    assert app.position == app.last
    handed = json.loads(app.download("Download answers"))
    expect(app.alert).to_contain_text("not proof against cheating")
    assert (handed["seed"], stableflow.from_dict(handed["network"])) == ("7", network)
    count = len(asked)
    assert handed["score"] == {"first_try": count - 1, "answered": count, "questions": count}
    first = handed["answers"][0]
    assert (first["result"], len(first["given"])) == ("second try", 2)
    assert {answer["topic"] for answer in handed["answers"]} == {"close", "bottleneck"}


def serious_faults(page):
    page.page.evaluate(Axe().axe_script)
    found = page.page.locator(".stableflow").evaluate("root => axe.run(root)")["violations"]
    return [
        (fault["id"], node["html"][:120])
        for fault in found
        for node in fault["nodes"]
        if fault["impact"] in ("serious", "critical")
    ]


@pytest.mark.slow
@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_no_serious_fault_on_any_screen(visit, address, exported, scheme):
    assert serious_faults(visit(exported.as_uri(), color_scheme=scheme)) == []
    app = visit(address, color_scheme=scheme)
    app.seek(9)
    panels = [
        "Pseudocode",
        "Invariants",
        "Event log",
        "Counters",
        "Breakpoints",
        "State as a table",
    ]
    for presses in [
        [name for panel in panels for name in ("View", panel)],
        ["Teach", "Predict mode", "Step forward"],
        ["Practice"],
        ["Close", "Teach", "All captions…"],
        ["Close", "Stop predicting", "Edit", "Add vertex", "File"],
        ["Tables"],
        ["Close", "File", "Open a file…"],
        ["Close", "Share"],
        ["Close", "File", "New market…"],
        ["Solve this market", "Last step"],
        ["Explore", "Try your own flow"],
        ["Explore", "Basic beside modified"],
        ["Lessons", "9. The lattice", "Next", "Next", "Next"],
        ["Lessons", "1. What stability means", *["Next"] * 4, "c prefers a"],
    ]:
        app.press(*presses)
        assert serious_faults(app) == [], presses


@sweep("language", ["ru", "en"])
def test_the_bar_takes_two_short_rows_on_a_phone(visit, address, language):
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
    app = visit(address, locale=language, **phone)
    app.page.keyboard.press("ArrowRight")
    header = app.page.locator(".stableflow > header")
    assert header.bounding_box()["height"] < 80
    assert header.evaluate("e => e.scrollWidth <= e.clientWidth")


def test_axe_finds_no_serious_fault_in_the_player(app):
    app.seek(9)
    assert serious_faults(app) == []
