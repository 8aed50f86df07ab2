"""Short tours in Chromium, Firefox and WebKit."""

import pytest

import stableflow
from tests.browser import remote
from tests.browser.visitor import PICTURE, Visitor

pytestmark = pytest.mark.slow


@pytest.fixture(params=["chromium", "firefox", "webkit"])
def visitor(request, tmp_path_factory):
    if request.param == "chromium":
        page = request.getfixturevalue("visit")("about:blank", ready=False).page
        yield Visitor(remote.Chromium(page))
    else:
        with getattr(remote, request.param)(tmp_path_factory.mktemp(request.param)) as browser:
            yield Visitor(browser)


def play_the_tour_sample(visitor):
    visitor.sees(6, 9)
    visitor.press("Step forward")
    visitor.browser.key("ArrowRight")
    visitor.wait("input", "Timeline", "text", until=lambda step: step == "3")
    visitor.press("Last step")
    visitor.reads("Narration", "stable. Its value is 5")


def test_the_app_and_an_exported_page_play_and_the_app_edits(visitor, server, tmp_path):
    visitor.browser.goto(server)
    visitor.sees(4, 5)
    visitor.choose("Network", "sample:tour")
    play_the_tour_sample(visitor)
    visitor.press("Edit", "Add vertex")
    visitor.sees(7, 9)
    visitor.browser.reload()
    visitor.sees(7, 9)

    page = tmp_path / "tour.html"
    page.write_text(stableflow.show(stableflow.load("tour")).html, encoding="utf-8")
    visitor.browser.goto(page.as_uri())
    play_the_tour_sample(visitor)
    visitor.press("First step", "Predict mode", "Last step")
    visitor.wait("input", "Your answer", "box")


def test_the_site_gives_a_lesson_drawing_an_upload_a_reload_and_a_link(visitor, site, tmp_path):
    visitor.browser.goto(site)
    visitor.sees(4, 5)
    visitor.press("Lessons", "1. What stability means", "Next", "Next")
    visitor.press("Leave the lesson")

    visitor.press("File", "New blank network")
    ends = [visitor.spot(PICTURE, across=share) for share in (0.3, 0.7)]
    for count, point in enumerate(ends, 1):
        visitor.browser.double_click(point)
        visitor.sees(count, 0)
    visitor.press("Draw edges")
    visitor.browser.drag(*ends)
    visitor.sees(2, 1)

    stableflow.save(stableflow.load("tour"), tmp_path / "tour.xlsx")
    visitor.press("File", "Open a file…")
    visitor.give_file(tmp_path / "tour.xlsx")
    visitor.sees(6, 9)
    visitor.browser.reload()
    visitor.sees(6, 9)

    visitor.press("Last step", "Share")
    link = visitor.wait("input", "Link", "text")
    assert link.startswith(f"{site}#share=")
    visitor.browser.run("() => localStorage.clear()")
    visitor.browser.goto("about:blank")
    visitor.browser.goto(link)
    visitor.reads("Narration", "stable. Its value is 5")
