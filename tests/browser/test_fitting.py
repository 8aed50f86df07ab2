"""Words stay in their panels on every screen: none is cut off, or lies under the next panel."""

import json
from pathlib import Path

import pytest

import stableflow
from stableflow.generators import generate
from stableflow_visualizer.service.course import lessons
from stableflow_visualizer.words import catalogues
from tests.browser.driver import ROOT
from tests.browser.pages import PHONE, SIDEWAYS, UPRIGHT, named_marriage

PROBE = Path(__file__).with_name("text_probe.js").read_text().strip().removesuffix(";")
WINDOWS = {
    "laptop": {"viewport": {"width": 1366, "height": 768}},
    "projector": {"viewport": {"width": 1024, "height": 768}},
    "tablet": {"viewport": {"width": 768, "height": 1024}, **PHONE},
    "upright": UPRIGHT,
    "sideways": SIDEWAYS,
}
# Each stop of a tour is the buttons to press, by their catalogue keys.
SCREENS = [
    "algorithm.modified transport.forward",
    "transport.last",
    "view.title table.title",
    "transport.first",
    "teach.title predict.title transport.forward",
    "view.title table.title",
    "view.title view.present",
    "teach.title predict.title",
    "view.title view.present",
    *(f"explore.title {screen}.title" for screen in ("trial", "compare", "lattice", "race")),
    "edit.title",
]
DIALOGS = [
    *(f"file.title file.{name}" for name in ("market", "generate", "open", "saved", "download")),
    *(f"teach.title {name}.title" for name in ("caption", "captions")),
    "teach.title homework.set",
    "teach.title homework.set homework.make",
    "teach.title marks.open",
    "lessons.short",
    "practice.title",
    "view.title keys.title",
    # On a phone these two are in the File menu.
    "file.title share.title",
    "file.title export.title",
    "edit.title edit.tables",
]

pytestmark = [pytest.mark.slow, pytest.mark.parametrize("window", WINDOWS.values(), ids=WINDOWS)]


def press(app, language, keys):
    app.press(*(catalogues()[language][key] for key in keys.split()))


def misfits(app):
    return app.page.locator(ROOT).evaluate(PROBE)


@pytest.mark.parametrize(
    ("problem", "language"),
    [
        (stableflow.load("tour"), "en"),
        (generate("cyclic", 12, seed=1), "ru"),
        (named_marriage(), "ru"),
    ],
    ids=["small", "large", "market"],
)
def test_the_words_fit_on_every_screen(visit, address, window, problem, language):
    app = visit(address, locale=language, **window)
    assert misfits(app) == []
    press(app, language, "file.title file.open")
    document = json.dumps(stableflow.to_dict(problem))
    app.give_file(catalogues()[language]["open.choose"], "mine.json", document)
    for keys in SCREENS:
        press(app, language, keys)
        assert misfits(app) == [], keys


def test_the_words_fit_in_every_dialog(visit, address, window):
    app = visit(address, locale="ru", **window)
    for keys in DIALOGS:
        press(app, "ru", keys)
        assert misfits(app) == [], keys
        press(app, "ru", "dialog.close")


def test_the_words_fit_at_every_stop_of_the_lessons(visit, address, window):
    app = visit(address, locale="ru", **window)
    press(app, "ru", "lessons.short")
    app.dialog.get_by_role("button").first.click()
    for lesson in lessons():
        for number in range(1, len(lesson["stops"]) + 1):
            app.page.locator(".caption", has_text=f"({number}/{len(lesson['stops'])})").wait_for()
            assert misfits(app.idle()) == [], (lesson["name"], number)
            app.page.keyboard.press("PageDown")
