"""Homework on the built site, and what goes wrong with a site on a course platform."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from tests import chromium
from tests.browser.homework import answer, hand_in, mark, platform, questions_for, set_homework
from tests.browser.pages import UPRIGHT, in_sight

pytestmark = pytest.mark.slow


def test_three_students_answer_on_the_site_and_get_the_right_marks(visit, site, tmp_path):
    lecturer = visit(site)
    link = set_homework(lecturer, "each", without=["How much"])
    files, expected = [], []
    with platform(tmp_path) as framed:
        for name, misses, arrive in [
            ("Ada", [0], lambda: visit(link)),
            ("Bo", [1, 2, 2], lambda: visit(link)),
            ("Вера", [0, 1, 2], lambda: framed(visit, link, **UPRIGHT)),
        ]:
            student = arrive()
            assert in_sight(student.field("Your answer"))
            questions = questions_for(student, ["push", "return", "close", "bottleneck"])
            right = answer(student, questions, misses)
            files.append(hand_in(student, name))
            expected.append([name, str(right), str(len(questions)), str(len(questions)), ""])
            student.page.close()
    rows = mark(lecturer, files)
    columns = ("name", "first_try", "answered", "questions", "remarks")
    assert [[row[key] for key in columns] for row in rows] == expected
    assert len({row["seed"] for row in rows}) == len({row["file"] for row in rows}) == 3


def test_a_strict_sandbox_is_named_as_the_cause_and_a_new_tab_works(visit, site, tmp_path):
    sandbox = "allow-scripts allow-popups allow-popups-to-escape-sandbox"
    with platform(tmp_path) as framed:
        app = framed(visit, site, sandbox, ready=False, may_log=True)
        expect(app.scope.get_by_text("lacks allow-same-origin")).to_be_visible()
        with app.page.expect_popup() as popup:
            app.scope.get_by_role("link", name="Open in a new tab").click()
        expect(type(app)(popup.value).ready().stage).to_be_visible()


@pytest.mark.parametrize("storage", [True, False], ids=["with storage", "with storage blocked"])
def test_an_old_page_follows_a_new_build_and_keeps_its_edit(visit, site_folder, tmp_path, storage):
    www = shutil.copytree(site_folder, tmp_path / "www")
    (python,) = (path.parent for path in www.glob("*/libraries.zip"))
    index, renamed = www / "index.html", "stableflow-0123456789ab"
    old_page = index.read_bytes()
    with chromium.serving(www) as address, platform(tmp_path) as framed:
        held = []

        def with_a_cache(*arguments, **options):
            """Python's first file waits for the new build, and the plain address stays old."""
            app = visit(*arguments, **options)
            context = app.page.context
            context.route(
                f"**/{python.name}/libraries.zip", lambda route: held.append(route), times=1
            )
            context.route(
                address, lambda route: route.fulfill(body=old_page, content_type="text/html")
            )
            return app

        app = framed(with_a_cache, address, storage=storage, may_log=True)
        app.press("Edit")
        app.button("Add vertex").click()
        while not held:
            app.page.wait_for_timeout(50)
        python.rename(www / renamed)
        index.write_bytes(old_page.replace(python.name.encode(), renamed.encode()))
        held[0].continue_()
        expect(app.stage).to_have_accessible_name(re.compile("5 vertices"), timeout=90_000)
        assert "0123456789ab" in app.page.frames[1].url
