"""All that the app asks of a host, on each real one. The screens are tested on the light host."""

from playwright.sync_api import expect

import stableflow
from stableflow.formats.reading import read
from tests.sweeps import sweep

TABLE = "Source;Target;Capacity\r\nнач;007;2,5\r\n007;кон;3\r\n"
OVERFLOWS = "root => root.scrollWidth > root.clientWidth || root.scrollHeight > root.clientHeight"


@sweep("host", ["server", "site"])
def test_a_host_does_all_that_the_app_asks_of_it(visit, request, host):
    """One visit, since starting a host costs more than all the rest."""
    app = visit(request.getfixturevalue(host))
    gives_the_page_the_window_and_the_keys(app)
    carries_a_file_in_and_out(app)
    carries_a_refusal(app)
    keeps_an_edit_over_a_refresh(app)
    exports_and_prints(app)
    opens_a_link(app, visit)


def gives_the_page_the_window_and_the_keys(app):
    root = app.page.locator(".stableflow")
    assert root.bounding_box() == {"x": 0, "y": 0, **app.page.viewport_size}
    assert not root.evaluate(OVERFLOWS)
    app.page.mouse.click(*app.spot(0.02, 0.02))
    # Streamlit has uses of its own for "r" and "c".
    for key in ("r", "c", "End"):
        app.page.keyboard.press(key)
    expect(app.idle().narration).to_contain_text("stable. Its value is 5")
    expect(app.dialog).to_have_count(0)
    expect(root).to_be_focused()
    expect(root).to_have_css("outline-style", "none")


def carries_a_file_in_and_out(app):
    app.upload("сеть.txt", TABLE.encode("utf-16"))
    expect(app.stage).to_have_accessible_name("Network: 3 vertices, 2 edges")
    app.press("File", "Download…")
    assert stableflow.solve(read(app.download("xlsx"))).flow["нач", "007"] == 2.5
    app.press("Close")


def carries_a_refusal(app):
    app.upload("bad.json", '{"edges": [')
    expect(app.alert).to_contain_text("line 1")
    app.press("Close")


def keeps_an_edit_over_a_refresh(app):
    app.press("Edit", "Add vertex")
    app.type("Name", "mill")
    app.page.reload()
    assert "mill" in app.ready().document()["vertices"]


def exports_and_prints(app):
    app.sample("first-story")
    app.press("Export")
    assert b"A first story" in app.download("Download the page")
    app.page.evaluate("window.print = () => {}, null")
    app.press("Slides")
    slides = app.page.locator(".stableflow-pages svg").count()
    assert app.page.pdf(prefer_css_page_size=True).count(b"/MediaBox") == slides > 1
    app.press("Close")


def opens_a_link(app, visit):
    app.seek(9)
    app.press("Share")
    assert visit(app.field("Link").input_value()).position == 9
