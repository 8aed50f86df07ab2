"""The tabs, the small picture beside the stage, the lists, and motion, in a real browser."""

import re

import pytest
from playwright.sync_api import expect

import stableflow
from stableflow.generators import generate
from stableflow.model.building import build_network
from tests.browser.pages import UPRIGHT, board, cell, in_sight, play

CHAIN = build_network([("s", "a", 5), ("a", "b", 3), ("b", "t", 9)], ["s"], ["t"])
MOVING = {"reduced_motion": "no-preference"}


def picture(app, name):
    return app.scope.get_by_role("img", name=re.compile(f"^{name}"))


def chips(app, name):
    return app.scope.get_by_role("group", name=name, exact=True).locator("span.chip")


def with_clock(app):
    """From here on, time passes only when the test says so."""
    app.page.clock.install(time=0)
    app.page.clock.pause_at(1000)
    return app.page.clock


def test_the_tabs_exchange_the_network_and_gamma_and_the_board_folds_away(visit):
    app = play(visit, CHAIN, "modified")
    gamma, network = picture(app, "Graph Γ"), picture(app, "Network:")
    expect(gamma).to_have_attribute("aria-description", "a → b, b → t")
    assert network.bounding_box()["width"] > gamma.bounding_box()["width"]
    app.scope.get_by_role("tab", name="Γ").click()
    assert network.bounding_box()["width"] < gamma.bounding_box()["width"]
    app.page.keyboard.press("ArrowRight")
    expect(gamma).to_have_attribute("aria-description", "b → t")
    low = network.bounding_box()["height"]
    app.press("Board")
    expect(board(app)).to_have_count(0)
    assert network.bounding_box()["height"] > 1.5 * low
    network.click()
    expect(app.scope.get_by_role("tab", name="Network")).to_have_attribute("aria-selected", "true")
    app.press("Board")
    expect(cell(app, "a", "b")).to_contain_text("3/3")


def test_predict_mode_shows_no_gamma_whichever_tab_was_chosen(visit):
    app = play(visit, "tour")
    app.page.keyboard.press("g")
    app.press("Predict mode")
    expect(picture(app, "Graph Γ")).to_have_count(0)
    expect(picture(app, "Network:")).to_be_visible()


@pytest.mark.parametrize("options", [{}, UPRIGHT])
def test_new_shows_every_name_whole_and_keeps_its_height(visit, options):
    market = generate("marriage", 12, seed=1)
    app = play(visit, market, **options)
    expect(chips(app, "New")).to_have_text([f"m{i}" for i in range(1, 13)])
    assert all(in_sight(chip) for chip in chips(app, "New").all())
    heights = set()
    for step in (1, 30, app.last - 1):
        app.seek(step)
        heights.add(app.scope.locator(".queues").bounding_box()["height"])
    assert len(heights) == 1


def test_the_introduction_goes_once_the_user_steps(visit):
    app = play(visit, "tour")
    introduction = app.scope.get_by_text(stableflow.load("tour").description)
    expect(introduction).to_be_visible()
    app.press("Step forward")
    expect(introduction).to_have_count(0)


def test_numbers_change_when_the_excess_arrives_and_a_step_back_plays_backwards(visit):
    app = play(visit, CHAIN, "modified", **MOVING)
    clock = with_clock(app)
    for key, before, after in (("ArrowRight", "0/3", "3/3"), ("ArrowLeft", "3/3", "0/3")):
        app.page.keyboard.press(key)
        clock.run_for(500)
        assert before in cell(app, "a", "b").inner_text()
        clock.run_for(2000)
        assert after in cell(app, "a", "b").inner_text()
    expect(chips(app, "New")).to_have_text(["a +5"])


@pytest.mark.parametrize("tab", ["Network", "Γ"])
def test_the_picture_moves_while_the_excess_travels_and_then_rests(visit, tab):
    app = play(visit, CHAIN, "modified", **MOVING)
    app.scope.get_by_role("tab", name=tab).click()
    clock = with_clock(app)
    app.page.keyboard.press("ArrowRight")
    seen = []
    for ms in (400, 200, 3000, 200):
        clock.run_for(ms)
        action = app.stage.locator(".layers:not(.parting) canvas").last
        seen.append(action.evaluate("canvas => canvas.toDataURL()"))
    assert seen[0] != seen[1] != seen[2] == seen[3]


def test_the_next_click_does_not_wait_and_reduced_motion_shows_the_end_at_once(visit):
    app = play(visit, CHAIN, "modified", **MOVING)
    clock = with_clock(app)
    for _ in range(2):
        app.page.keyboard.press("ArrowRight")
    clock.run_for(50)
    assert "3/3" in cell(app, "a", "b").inner_text()
    assert chips(app, "New").all_text_contents() == ["a +2 ", "b +3 "]
    app.page.emulate_media(reduced_motion="reduce")
    app.page.wait_for_function("matchMedia('(prefers-reduced-motion: reduce)').matches")
    app.page.keyboard.press("Home")
    app.page.keyboard.press("ArrowRight")
    assert "3/3" in cell(app, "a", "b").inner_text()


def test_a_stuck_vertex_is_seen_to_go_from_new_to_old(visit):
    app = play(visit, CHAIN, **MOVING)
    app.choose("Step size", "by event")
    stuck = [event.kind.value for event in stableflow.trace(CHAIN, "basic")].index("stuck")
    app.seek(stuck - 1)
    app.page.evaluate(
        """() => {
            const { animate } = Element.prototype;
            window.carried = [];
            Element.prototype.animate = function (frames, timing) {
                if (this.matches(".chip")) carried.push([this.textContent, frames.transform[0]]);
                return animate.call(this, frames, timing);
            };
        }"""
    )
    app.press("Step forward")
    expect(chips(app, "Old")).to_have_text(["a +2"])
    ((text, start),) = app.page.evaluate("carried")
    assert text.startswith("a")
    assert re.fullmatch(r"translate\(\S+px, -\d\d\S*px\)", start)
