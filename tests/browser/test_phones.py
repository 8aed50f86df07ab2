"""What must be in sight on a phone: results, scores, lessons, and the controls under a notice."""

import pytest
from playwright.sync_api import expect

from tests.browser.pages import SIDEWAYS, UPRIGHT, in_sight, intake, play, row
from tests.sweeps import sweep

EITHER_WAY = sweep("phone", {"upright": UPRIGHT, "sideways": SIDEWAYS})


def miss_twice(app):
    app.sample("tour")
    app.press("Teach", "Predict mode", "Step forward")
    expect(app.button("Step forward")).to_contain_class("spent")
    for _ in range(2):
        app.page.locator(".board [aria-current] .suppliers .choice").first.click()


@EITHER_WAY
@sweep("language", ["en", "ru"])
def test_a_markets_result_shows_who_is_left_out(visit, phone, language):
    page = play(visit, "hospitals", language=language, **phone)
    page.page.keyboard.press("End")
    for part in (".verdict", ".choices-got", ".result .chips", ".deck"):
        assert in_sight(page.idle().page.locator(part).first), part


@EITHER_WAY
def test_stepping_on_from_a_shown_answer_counts_it_in_the_score_by_topic(visit, address, phone):
    app = visit(address, **phone)
    miss_twice(app)
    app.press("Step forward")
    assert in_sight(app.button("By topic"))
    app.press("By topic")
    topic = app.dialog.get_by_role("row").last
    expect(topic).to_have_text("Where to push001")
    assert in_sight(topic)


@EITHER_WAY
def test_a_notice_leaves_the_controls_in_sight(visit, address, phone):
    app = visit(address, **phone)
    miss_twice(app)
    app.press("Continue")
    app.download("Download answers")
    notice = app.alert.bounding_box()
    assert notice["y"] + notice["height"] <= app.stage.bounding_box()["y"]
    for part in (".notice", ".stage", ".told form", ".deck"):
        assert in_sight(app.page.locator(part)), part


@EITHER_WAY
def test_a_lesson_shows_both_blocking_cells_and_one_text_at_a_time(visit, address, phone):
    app = visit(address, **phone)
    app.press("Lessons", "1. What stability means", "Next", "Next")
    assert app.stage.bounding_box()["height"] >= 280
    caption, deck = app.page.get_by_role("status", name="Caption"), app.page.locator(".deck")
    for part in (row(app, "a"), row(app, "c"), caption):
        assert in_sight(part)
    expect(app.narration).to_be_hidden()
    app.page.locator(".amounts input").first.fill("9")
    expect(caption).to_be_hidden()
    assert in_sight(app.narration)
    app.press("Back to the lesson", "Next", "Next", "Next lesson", "Next")
    expect(deck).to_be_hidden()
    app.press("Try it")
    assert in_sight(deck)
    app.press("Last step", "Step back", "Back to the lesson")
    expect(caption).to_contain_text("Pushing and balancing (")


@pytest.mark.slow
def test_a_hospital_that_must_reject_shows_all_whom_it_holds(visit):
    page = play(visit, intake(), **UPRIGHT)
    page.choose("Jump to next…", value="critical_shift")
    held = page.page.locator(".board [aria-current] .full").all()
    assert len(held) > 3
    assert all(in_sight(own) for own in held)


@pytest.mark.slow
@EITHER_WAY
def test_the_lattice_lesson_shows_every_ranking_and_who_is_worse_off(visit, address, phone):
    app = visit(address, **phone)
    app.press("Lessons", "9. The lattice", "Next", "Try it")
    expect(app.narration).to_contain_text("worse off")
    for part in (row(app, "D"), row(app, "Z"), app.narration.locator("span")):
        assert in_sight(part)


@pytest.mark.slow
def test_the_acting_row_is_in_sight_when_a_lesson_changes_network_and_caption(visit, address):
    app = visit(address, **UPRIGHT)
    app.press("Lessons", "6. Rotations", *["Next"] * 5)
    expect(row(app, "d")).to_be_in_viewport(ratio=0.97)


@pytest.mark.slow
@EITHER_WAY
def test_a_trial_shows_its_verdict_and_amounts_with_names_that_begin_alike(visit, address, phone):
    app = visit(address, **phone)
    app.press("File", "New market…")
    app.field("Proposers").fill("Maria Garcia: Mass General\nMaria Gomez: Mass General")
    app.field("Receivers").fill("Mass General: Maria Gomez, Maria Garcia")
    app.press("Solve this market", "Explore", "Try your own flow")
    for part in (app.narration, app.field("Flow on Maria Garcia→Mass General")):
        assert in_sight(part)
    name = app.page.locator(".amounts").get_by_text("Maria Garcia").first
    assert name.evaluate("e => e.scrollWidth <= e.clientWidth")


@pytest.mark.slow
@EITHER_WAY
def test_every_flow_of_a_small_lattice_is_in_sight(visit, address, phone):
    app = visit(address, **phone)
    app.choose("Network", "Ten stable matchings")
    app.press("Explore", "All stable flows")
    for number in (1, 10):
        assert in_sight(app.button(f"Flow {number}"))
