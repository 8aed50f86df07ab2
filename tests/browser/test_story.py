"""A run as a story: the outline, History, and what a handout keeps whole."""

import random
import re

import pytest
from playwright.sync_api import expect

import stableflow
from stableflow.generators import generate
from stableflow.model.building import build_network
from stableflow_visualizer.service.edits import apply_edit
from tests.browser.pages import UPRIGHT, in_sight, play
from tests.browser.test_figures import COUNT_PRINTS, texts_of_svg

CYCLIC = generate("cyclic", 12, 2)


def test_the_outline_opens_into_events_and_a_click_goes_there(visit):
    page = play(visit, CYCLIC, "modified")
    page.press("View", "Event log", "Big iteration 15")
    current = page.page.locator(".log [aria-current=step]")
    assert page.position == 57
    expect(current).to_contain_text("A rotation sends the bottleneck, 3,")
    page.press("Parts of Big iteration 5", "13. closing")
    assert page.position == 13
    page.press("Last step")
    assert in_sight(current)


def test_history_seeks_zooms_and_is_saved_whole(visit):
    page = play(visit, CYCLIC, "modified", **UPRIGHT)
    page.page.get_by_role("tab", name="History").click()
    history = page.page.get_by_role("img", name="History")
    expect(history).to_have_accessible_description(re.compile("n = 14, m = .*31 big iterations"))

    def steps_across():
        positions = []
        for x in (150, 250):
            history.click(position={"x": x, "y": 150})
            positions.append(page.position)
        return positions[1] - positions[0]

    whole = steps_across()
    page.press(*["Zoom in"] * 3)
    assert 0 < steps_across() < whole / 1.8
    page.press("Export")
    network = stableflow.traced_network(CYCLIC)
    used = {e for event in stableflow.trace(CYCLIC, "modified") for e, _, _ in event.flow}
    named = {text for text in texts_of_svg(page) if "→" in text}
    assert named == {"→".join(network.ends(e)) for e in used}


def test_a_chosen_vertex_keeps_its_ticks_on_the_timeline_until_escape(visit):
    page = play(visit, CYCLIC, "modified")
    page.page.get_by_role("rowheader", name="v6").click()
    page.press("Step forward")
    ticks = page.page.locator(".timeline u")
    shares = ticks.evaluate_all("all => all.map(tick => parseFloat(tick.style.left))")
    assert [round(share * page.last / 100) for share in shares] == [51, 53, 54, 55, 56]
    page.page.keyboard.press("Escape")
    expect(ticks).to_have_count(0)


def everybody_trades():
    rng, names = random.Random(1), [f"v{i}" for i in range(1, 13)]
    pairs = [(u, v) for u in names for v in names if u != v] + [("s", "v1"), ("v12", "t")]
    return build_network([(*pair, rng.randint(1, 12)) for pair in pairs], ["s"], ["t"])


@pytest.mark.parametrize(("network", "per_page"), [(CYCLIC, 2), (everybody_trades(), 1)])
def test_a_handout_cuts_no_ranking_of_twelve_vertices(visit, network, per_page):
    captioned = network
    for step in (3, 6, 9):
        caption = {"op": "caption", "algorithm": "modified", "step": step, "text": "Look."}
        captioned = apply_edit(captioned, caption)
    page = play(visit, captioned, "modified")
    page.press("Export")
    page.choose("Steps", "the captioned steps")
    page.page.evaluate(COUNT_PRINTS)
    page.press("Handout")
    sheet = page.page.locator(".stableflow-pages > div").first
    expect(sheet.locator("svg")).to_have_count(per_page)
    texts = sheet.locator("svg").first.locator("text").all_text_contents()
    assert not [text for text in texts if text == "⋮" or re.fullmatch(r"and \d+ more", text)]
    board = texts[texts.index("sells to") :]
    for name in network.vertices:
        partners = [
            edge for edge in network.edges if name in edge[:2] and not {"s", "t"} & set(edge[:2])
        ]
        assert board.count(name) > len(partners)
