"""The screen All stable flows. Its logic is tested in visualizer/stable_flows.test.mjs."""

import re

from playwright.sync_api import expect

EXPLORE = ("Explore", "All stable flows")
SHOWS_MANY_PICTURES = """([stage, seen]) => {
    seen.push([...stage.querySelectorAll("canvas")].map(canvas => canvas.toDataURL()).join());
    return new Set(seen).size > 5;
}"""


def cell(app, agent, other):
    row = app.page.get_by_role("row").filter(
        has=app.page.get_by_role("rowheader", name=re.compile(rf"^{agent}\b"))
    )
    return row.get_by_role("gridcell", name=re.compile(rf"\b{other}\b"))


def test_a_rotation_moves_the_flow_and_the_goals_give_their_sums(app):
    app.sample("ten-matchings")
    app.press(*EXPLORE, "Rotation 1")
    expect(app.narration).to_contain_text("better off: W, X; worse off: A, B.")
    expect(app.button("Flow 2")).to_have_attribute("aria-pressed", "true")
    app.press("Rotation 5")
    expect(app.narration).to_contain_text("with all that must precede it: 2, 3, 4.")
    app.press("Rotation 3")
    expect(app.narration).to_contain_text("taken back, with all that need it: 5.")
    expect(app.button("Fairest")).to_contain_text("8 + 12")
    app.press("Receivers' best")
    expect(app.page.locator(".rotations [aria-pressed=true]")).to_have_count(6)


def test_the_flow_goes_round_the_cycle_although_the_legend_grows(visit, address):
    app = visit(address, reduced_motion="no-preference")
    app.sample("ten-matchings")
    app.press(*EXPLORE)
    app.button("Rotation 3").click()
    app.page.wait_for_function(SHOWS_MANY_PICTURES, arg=[app.stage.element_handle(), []])


def test_pairs_are_required_on_the_board_until_no_matching_fits(app):
    app.sample("ten-matchings")
    app.press(*EXPLORE)
    cell(app, "A", "Z").click()
    expect(app.narration).to_contain_text("A→Z is a pair in some stable matchings")
    app.press("Require")
    expect(cell(app, "Z", "A")).to_have_accessible_name(re.compile("held.*required"))
    cell(app, "B", "X").click()
    app.press("Require")
    expect(app.narration).to_contain_text("(1) A → Z is required, (2) B → X is required")
    expect(app.button("Fairest")).to_contain_text("none fits")
    app.press("Lift all bounds")
    expect(app.button("Fairest")).to_contain_text("8 + 12")


def test_a_unique_flow_is_called_so_and_the_board_shows_what_always_holds(app):
    app.sample("slow-triangle")
    app.press(*EXPLORE)
    expect(app.narration).to_contain_text("just one stable flow")
    expect(cell(app, "u", "v")).to_have_accessible_name(re.compile("never used"))
    expect(cell(app, "u", "w")).to_have_accessible_name(re.compile("always used"))
    expect(app.button("Fairest")).to_have_count(0)


def test_rotations_stand_alone_for_flows_that_are_too_many_to_draw_or_count(app):
    app.upload("wide.csv", "from,to,capacity\ns,t,1\na,b,1000\nb,a,1000\n")
    app.press(*EXPLORE, "Rotation 2")
    expect(app.page.locator(".controls")).to_contain_text("hundreds or more; too many to draw")
    expect(app.narration).to_contain_text("Together they change nothing")
