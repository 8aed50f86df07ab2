"""The screen on a projector and on a phone."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.pages import SIDEWAYS, UPRIGHT, board, in_sight, play
from tests.sweeps import sweep


@sweep("problem", ["tour", ("cyclic", 12), ("marriage", 8)])
@sweep("width", [1024, 1366])
def test_presenting_enlarges_the_picture_and_hides_all_but_the_run(visit, problem, width):
    page = play(visit, problem, "modified", viewport={"width": width, "height": 768})
    type_size = "element => parseFloat(getComputedStyle(element).fontSize)"
    before, type_before = page.stage.bounding_box(), page.narration.evaluate(type_size)
    page.press("View", "Pseudocode")
    extras = [page.page.locator(part) for part in (".legend", ".tools", ".description", ".drawer")]
    for extra in extras:
        expect(extra).to_be_visible()
    page.press("View", "Present")
    page.page.mouse.move(300, 300)
    page.page.keyboard.press("ArrowRight")
    after = page.idle().stage.bounding_box()
    assert after["width"] >= before["width"]
    assert after["height"] > 1.1 * before["height"]
    assert page.narration.evaluate(type_size) > 1.2 * type_before
    assert page.page.evaluate("document.fullscreenElement !== null")
    for extra in extras:
        expect(extra).to_be_hidden()
    for part in ("header", ".transport"):
        expect(page.page.locator(part)).to_have_css("opacity", "0")
    for part in (".inset", ".queues", ".narration", ".board [aria-current]"):
        assert in_sight(page.page.locator(part)), part


@sweep("problem", [("cyclic", 12), ("marriage", 8)])
@sweep("phone", {"upright": UPRIGHT, "sideways": SIDEWAYS})
@sweep("language", ["en", "ru"])
def test_a_phone_shows_the_picture_the_acting_row_and_the_whole_question(
    visit, problem, phone, language
):
    page = play(visit, problem, language=language, **phone)
    page.page.locator("header [aria-pressed]").first.evaluate("button => button.click()")
    page.page.keyboard.press("ArrowRight")
    acting = page.page.locator(".board [aria-current]")
    for _ in range(2):
        page.idle()
        assert page.stage.bounding_box()["height"] >= 280
        for part in (".stage", ".board [aria-current]", ".narration span", ".told form"):
            assert in_sight(page.page.locator(part)), part
        # A wrong answer makes the longest text.
        acting.locator(".customers .choice").last.tap()
    assert page.page.locator(".stableflow").evaluate("e => e.scrollWidth <= e.clientWidth")


@pytest.mark.slow
@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("problem", ["tour", "hospitals"])
def test_axe_finds_no_fault_in_the_board_with_all_its_marks(visit, problem, scheme):
    page = play(visit, problem, "modified", color_scheme=scheme)
    page.page.evaluate(Axe().axe_script)
    for at in (page.last * 3 // 4, page.last):
        page.seek(at)
        for _ in range(2):
            found = page.page.locator(".stableflow").evaluate("root => axe.run(root)")["violations"]
            assert [(v["id"], v["nodes"][0]["html"]) for v in found] == []
            board(page).locator(".choice:not(.full)").first.click()


@pytest.mark.slow
def test_the_iteration_and_the_phase_are_whole_on_a_small_projector(visit):
    page = play(visit, "tour", "modified", "ru", viewport={"width": 1024, "height": 768})
    for _ in range(20):
        page.page.keyboard.press("ArrowRight")
        assert page.page.locator(".where span").last.evaluate("e => e.scrollWidth <= e.clientWidth")
