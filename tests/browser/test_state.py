"""What the screen shows of a run is the engine's state."""

import re

from playwright.sync_api import expect


def test_the_original_network_of_the_buyers_run_shows_the_vertex_that_acts(app):
    app.sample("quasi-flow", "Basic")
    app.press("Explore", "Run to the buyers' best flow", "Original network")
    app.seek(8)
    expect(app.narration).to_contain_text("b (selling side) held 2")
    expect(app.page.locator("[role=row][aria-current]").get_by_role("rowheader")).to_have_text(
        re.compile("^b")
    )
