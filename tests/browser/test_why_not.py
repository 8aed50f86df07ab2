"""Asking "why not?" on the screen. What it answers is in visualizer/why_not.test.mjs."""

import re

from playwright.sync_api import expect

import stableflow
from tests.browser.pages import cell, play, row


def test_a_market_says_why_someone_did_not_get_their_first_choice(visit):
    page = play(visit, "hospitals")
    page.press("Last step")
    cell(page, "B", "Lake").click()
    expect(page.narration).to_have_text(
        "Why not B with Lake? B would rather have Lake than City. Lake is full, and prefers D to B."
    )
    expect(cell(page, "Lake", "D")).to_have_accessible_name("choice 1: D, held, the reason")
    cell(page, "B", "Lake").click()
    expect(page.narration).to_contain_text("the matching is stable")
    cell(page, "D", "City").click()
    expect(page.narration).to_contain_text("D does not want City: it prefers Lake.")
    page.press("Back to the step")
    expect(page.narration).to_contain_text("the matching is stable")


def test_an_edge_that_no_offer_reaches_is_asked_about_on_the_picture(visit):
    page = play(visit, "first-story")
    page.page.mouse.click(*page.spot(0.5, 0.5))
    expect(page.narration).to_contain_text(re.compile("Why not a→b.*No offer reaches"))
    page.press("Step forward")
    expect(page.narration).not_to_contain_text("Why not")


def test_a_choice_that_is_not_mutual_says_so(visit):
    students = {"Ada": ["North", "South", "East", "West", "Park"], "Ben": ["North"]}
    schools = {"North": ["Ben"], "South": ["Ada"], "East": [], "West": [], "Park": ["Ada"]}
    page = play(visit, stableflow.market(students, schools))
    page.press("Last step")
    cells = row(page, "Ada").get_by_role("gridcell")
    expect(page.page.get_by_role("list", name="Legend")).to_contain_text("not mutual")
    cells.nth(2).click()
    expect(page.narration).to_contain_text("Ada lists East, West, but none of them lists Ada.")
    page.page.keyboard.press("Escape")
    expect(page.narration).to_contain_text("the matching is stable")
