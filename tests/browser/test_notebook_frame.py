"""The player's controls inside the frame that `show` makes, which refuses forms and storage."""

import json
from html import escape

import pytest
from playwright.sync_api import expect

import stableflow
from tests.browser.driver import Driver

# An editor such as VS Code puts the output into a frame of its own, which bars dialogs.
NO_DIALOGS = "allow-scripts allow-same-origin allow-downloads"


@pytest.fixture
def notebook(visit, tmp_path):
    def shown(outer_sandbox=None):
        output = stableflow.show(stableflow.load("first-story"), "basic")._repr_html_()
        if outer_sandbox:
            size = 'width="1200" height="720"'
            output = f'<iframe sandbox="{outer_sandbox}" {size} srcdoc="{escape(output)}"></iframe>'
        path = tmp_path / "notebook.html"
        path.write_text(f"<meta charset=utf-8>{output}", encoding="utf-8")
        page = visit(path.as_uri(), may_log=bool(outer_sandbox), ready=False).page
        frame = page.frame_locator("iframe")
        return Driver(page, frame.frame_locator("iframe") if outer_sandbox else frame).ready()

    return shown


def test_a_typed_answer_counts_by_enter_or_by_its_button_and_is_handed_in(notebook):
    player = notebook()
    player.press("Predict mode", "Step forward")
    player.type("Your answer", "b")
    expect(player.scope.get_by_text("first try: 1 of 1.")).to_be_visible()
    player.field("Your answer").fill("3")
    player.press("Check")
    expect(player.scope.get_by_text("first try: 2 of 2.")).to_be_visible()
    assert json.loads(player.download("Download answers"))["score"]["first_try"] == 2


def test_figures_are_saved_and_slides_are_printed(notebook):
    player = notebook()
    player.press("Export")
    assert b"<svg" in player.download("SVG")
    assert player.download("Save step as PNG").startswith(b"\x89PNG")
    root = player.scope.locator("html")
    root.evaluate("root => addEventListener('beforeprint', () => (root.dataset.printed = 'yes'))")
    player.press("Slides")
    expect(root).to_have_attribute("data-printed", "yes")


def test_where_printing_is_barred_the_slides_come_as_a_file(notebook, visit, tmp_path):
    player = notebook(NO_DIALOGS)
    player.press("Export")
    player.choose("Steps", "every event")
    (tmp_path / "slides.html").write_bytes(player.download("Slides"))
    expect(player.dialog).to_contain_text("does not allow printing")
    slides = visit((tmp_path / "slides.html").as_uri(), ready=False).page
    expect(slides.locator("svg:visible")).to_have_count(player.last + 1)
    assert slides.pdf(prefer_css_page_size=True).count(b"/Type /Page\n") == player.last + 1
