"""Homework in the page: set, answered and marked, also inside a course platform's frame."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.homework import (
    answer,
    hand_in,
    mark,
    platform,
    questions_for,
    set_homework,
    upload,
)
from tests.browser.pages import UPRIGHT, in_sight
from tests.visualizer.service import ask
from tests.visualizer.students import handed_in, zipped

CLOSING = {"topics": ["close"], "algorithm": "modified", "document": None, "seed": None}


@pytest.fixture
def framed(tmp_path):
    with platform(tmp_path) as opener:
        yield opener


def test_homework_on_my_network_is_resumed_handed_in_by_name_and_marked(app, visit):
    app.sample("tour", "Modified")
    link = set_homework(app, "own", without=["Where to push", "Where to return", "How much"])
    student = visit(link, **UPRIGHT)
    assert in_sight(student.field("Your answer"))
    first, *others = questions_for(student, ["close", "bottleneck"])
    answer(student, [first], [1])
    student.press("Stop predicting")
    student = visit(link, beside=student)
    expect(student.alert).to_contain_text("Your earlier answers are kept")
    student.press("Start again")
    expect(student.page.get_by_text(f"0 of {len(others) + 1} done")).to_be_visible()
    student.press("Bring my answers back")
    answer(student, others, [0])
    student.press("Hand in…", "Download answers")
    expect(student.alert).to_contain_text("Type your name")
    student.press("Close")
    file = hand_in(student, "Zoë <b>Ng</b>")
    assert file["name"].startswith("zoë-b-ng-b-")
    assert json.loads(file["buffer"])["version"] == 1
    (row,) = mark(app, [file])
    count = len(others) + 1
    assert [row[key] for key in ("name", "first_try", "answered", "questions", "remarks")] == [
        *("Zoë <b>Ng</b>", str(count - 1), str(count), str(count), "")
    ]
    expect(app.page.get_by_role("table", name="Marks")).to_contain_text("Zoë <b>Ng</b>")
    app.page.get_by_role("table", name="Missed most").get_by_role("button").click()
    expect(app.alert).to_contain_text("the commonest mistake was")
    assert app.position == first.step
    app.press("Back to the marks")
    expect(app.dialog).to_contain_text("homework set in this browser")


def test_answers_opened_as_a_network_are_marked_against_a_pasted_link(app, address):
    ann = handed_in("Ann", 7, topics=["close"])
    app.upload("ann.json", json.dumps(ann))
    marks = app.page.get_by_role("table", name="Marks")
    expect(marks).to_contain_text("Ann")
    app.give_file(
        "Add files", "class.zip", zipped({"bo.json": ann | {"name": "Bo"}, "a.txt": b"a"})
    )
    expect(app.dialog).to_contain_text("2 marked, 0 with remarks; 1 not marked")
    expect(app.dialog).to_contain_text("a.txt: This is not a file of answers")
    app.dialog.get_by_text("Compared with").click()
    link = ask("homeworkLink", **CLOSING | {"seed": "8"})["link"]
    app.type("Homework link", f"{address}#homework={link}")
    expect(marks.get_by_text("Not the network that was set")).to_have_count(2)
    app.page.get_by_label("Choose answer files").set_input_files(upload("x.json", b"{}"))
    expect(marks).to_have_count(0)


def test_a_frame_that_blocks_storage_says_so_and_takes_the_answers_to_a_new_tab(
    visit, address, framed
):
    link = f"{address}#homework={ask('homeworkLink', **CLOSING)['link']}"
    student = framed(visit, link, storage=False)
    network, questions = student.document(), questions_for(student, ["close"])
    answer(student, questions[:1], [0])
    expect(student.scope.get_by_text("blocks storage here")).to_be_visible()
    with student.page.expect_popup() as popup:
        student.scope.get_by_role("link", name="Open in a new tab").click()
    tab = type(student)(popup.value).ready()
    expect(tab.page.get_by_text(f"1 of {len(questions)} done")).to_be_visible()
    assert tab.document() == network


def test_a_frame_keeps_edits_without_storage_copies_a_link_and_says_what_it_may_not(
    visit, address, framed
):
    app = framed(visit, address, "allow-scripts allow-same-origin", storage=False, may_log=True)
    app.press("Edit", "Add vertex")
    expect(app.alert).to_have_count(0)
    app.press("Link for a new tab…", "Copy the link")
    expect(app.button("✓ Copied")).to_be_visible()
    link = app.field("Link").input_value()
    app.scope.get_by_role("link", name="Open in a new tab").click()
    expect(app.alert).to_contain_text("may not open tabs")
    app.stage.evaluate("() => { document.execCommand = () => false; }")
    app.press("✓ Copied")
    expect(app.alert).to_contain_text("does not let this page copy")
    app.press("Close", "File", "Generate…")
    app.field("Size").press("Control+V")
    expect(app.field("Size")).to_have_value(link)


def test_generate_opens_the_modified_run_that_has_what_was_ticked(app):
    app.press("File", "Generate…")
    for name in ("With a rotation", "With a tree elimination"):
        app.page.get_by_role("checkbox", name=name).check()
    app.press("Generate")
    for kind in ("rotation", "tree_elimination"):
        expect(app.page.locator(f'.transport option[value="{kind}"]')).to_have_count(1)


def test_no_entry_stands_in_two_menus(app):
    names = app.page.locator("header nav > button").all_inner_texts()
    for menu in ("Explore", "Teach", "File", "View"):
        app.press(menu)
        names += app.page.locator(".popup button").all_inner_texts()
    names = [name for name in names if name]
    assert len(set(names)) == len(names) > 20
