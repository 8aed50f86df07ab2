import re

import pytest
from playwright.sync_api import expect

from tests.browser.pages import cell, row


def set_amounts(app, **amounts):
    for (tail, head), amount in amounts.items():
        app.field(f"Flow on {tail}→{head}").fill(str(amount))
    app.idle()


def test_a_trial_flow_is_typed_and_a_click_on_an_edge_finds_its_field(app):
    app.press("Explore", "Try your own flow")
    set_amounts(app, sa=4, sb=1, ab=2, at=2, bt=3)
    expect(app.narration).to_contain_text("s→b blocks it")
    expect(cell(app, "b", "s")).to_have_accessible_name("supplier 1: s, 1/2, at fault")
    app.page.mouse.click(*app.spot(0.5, 0.5))
    expect(app.field("Flow on a→b")).to_be_focused()


def test_a_quasi_flow_is_edited_on_the_vertex_and_seen_on_both_networks(app):
    app.press("Edit")
    app.choose("Selected vertex", "b")
    app.press("Stocks β, γ")
    app.type("May keep γ", "1")
    app.press("Done", "Last step")
    expect(app.stage).to_have_accessible_name("Network: 5 vertices, 6 edges")
    expect(app.page.get_by_role("group", name="Kept")).to_contain_text("b 1")
    app.press("Original network")
    expect(app.stage).to_have_accessible_name("Network: 4 vertices, 5 edges")


def test_the_lattice_shows_a_flow_a_rotation_and_a_join_and_meet(app):
    app.sample("ten-matchings")
    app.press("Explore", "All stable flows")
    expect(app.page.get_by_role("button", name=re.compile(r"^Flow \d+$"))).to_have_count(10)
    app.press("Flow 10")
    expect(app.page.get_by_role("group", name="Matched", exact=True)).to_contain_text(
        "A – ZB – YC – XD – W"
    )
    app.press("Rotation from 1 to 2")
    expect(app.narration).to_contain_text("from matching 1 down to 2: partners are exchanged")
    expect(app.narration).to_contain_text("better off: W, X; worse off: A, B.")
    for name, trend in (("A", "worse off"), ("W", "better off")):
        expect(row(app, name).get_by_role("gridcell", name=trend)).to_be_visible()
    expect(row(app, "C").locator(".trend")).to_have_count(0)
    app.press("Compare two")
    app.button("Flow 3").focus()
    app.page.keyboard.press("Enter")
    expect(app.page.locator(".controls")).to_contain_text(re.compile("Type L.*Type R"))
    expect(app.button("Flow 1")).to_contain_text("join")
    expect(app.button("Flow 4")).to_contain_text("meet")


def test_the_counterexample_is_joined_by_the_corrected_rule(app):
    app.sample("join-counterexample")
    app.press("Explore", "All stable flows", "Compare two", "Flow 3")
    expect(app.page.locator(".controls")).to_contain_text("Stable flows: 3")
    expect(app.page.locator(".controls")).to_contain_text("nobody offers these traders more")
    expect(app.button("Flow 1")).to_contain_text("f = join")


def test_a_market_is_typed_narrated_and_answered_as_a_market(app):
    app.press("File", "New market…")
    app.field("Proposers").fill("1: 1, 2\n2: 1\n3: 9")
    app.give_file("Upload receivers", "receivers.json", '{"1": ["2", "1"], "2": ["1"]}')
    app.press("Solve this market")
    expect(app.alert).to_contain_text('"9"')
    expect(app.field("Proposers")).to_have_value("1: 1, 2\n2: 1\n3: 9")
    app.field("Proposers").fill("1: 1, 2\n2: 1\n3: 1")
    app.press("Solve this market")
    app.choose("Jump to next…", value="push")
    expect(app.narration).to_contain_text("1 proposes to 1′")
    app.press("Last step", "View", "Event log")
    expect(app.page.locator(".log")).to_contain_text("1′ rejects 1")
    expect(app.page.get_by_role("group", name="Matched", exact=True)).to_contain_text("1 – 22 – 1")
    expect(app.page.get_by_role("group", name="Left unmatched")).to_contain_text("3")
    app.press("Edit", "Tables", "Edit as a network instead", "Add vertex")
    expect(app.stage).to_have_accessible_name("Network: 8 vertices, 8 edges")


@pytest.mark.slow
def test_unsolved_lists_outlive_a_refresh(app):
    app.press("File", "New market…")
    app.field("Proposers").fill("half typed")
    app.page.reload()
    app.ready().press("File", "New market…")
    expect(app.field("Proposers")).to_have_value("half typed")


def test_a_market_edited_as_a_network_keeps_what_was_just_typed(app):
    app.sample("marriage")
    app.press("Edit", "Tables")
    app.field("Proposers").fill("A: Y\nB: X\nC: Z")
    app.press("Edit as a network instead")
    expect(app.stage).to_have_accessible_name("Network: 8 vertices, 9 edges")
