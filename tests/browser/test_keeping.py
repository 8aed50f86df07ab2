"""No work is lost: not to a refresh, a second tab, a slow request, Escape or a double click."""

import pytest
from playwright.sync_api import expect

MINE = 'optgroup[label="My networks"] option'


def answer_the_first_question(app):
    app.press("Teach", "Predict mode", "Step forward")
    app.type("Your answer", "b")
    expect(app.side).to_contain_text("first try: 1 of 1.")


def refreshed(app):
    app.page.reload()
    return app.ready()


def test_no_edit_or_undo_drops_a_score(app):
    answer_the_first_question(app)
    app.press("Edit", "Add vertex", "Done")
    expect(app.side).to_contain_text("first try: 1 of 1.")
    app.press("Edit", "Tables", "Delete s→b")
    expect(app.alert).to_contain_text("score, 1 of 1")
    app.press("Close", "Done", "Undo")
    expect(app.side).to_contain_text("first try: 1 of 1.")
    expect(app.narration).to_contain_text("How much does it push")


def test_a_caption_follows_its_event_and_waits_in_the_list_when_that_is_gone(app):
    app.seek(9)
    app.press("Teach", "Caption this step…")
    app.field("Caption").fill("Two go back.")
    app.press("Save the caption", "Edit", "Tables")
    app.type("Capacity of b→t", "9")
    expect(app.alert).to_contain_text("no longer in the run: 1")
    app.press("Close", "Done", "Last step")
    expect(app.page.get_by_text("Two go back.")).to_have_count(0)
    app.seek(2)
    app.press("Teach", "All captions…")
    expect(app.dialog).to_contain_text("Basic: its event is gone (balancing, b, a→b, 2)")
    app.field("Text of caption 1").fill("Moved.")
    app.press("Move to step 2, on screen", "Go to its step")
    expect(app.page.get_by_text("Moved.")).to_be_visible()
    app.press("Teach", "All captions…", "Delete", "Close")
    assert "captions" not in app.document()


@pytest.mark.slow
def test_escape_loses_nothing_that_was_typed_in_a_dialog(app):
    for presses, name, text in [
        (("Teach", "Caption this step…"), "Caption", "half a thought"),
        (("File", "Generate…"), "Size", "12"),
        (("File", "New market…"), "Proposers", "Ann: X"),
        (("Edit", "Tables"), "Capacity of s→a", "7"),
        (("Tables",), "New edge from", "b"),
    ]:
        app.press(*presses)
        app.field(name).fill(text)
        app.page.keyboard.press("Escape")
        expect(app.dialog).to_have_count(0)
        app.idle().press(*(name for name in presses if name != "Edit"))
        expect(app.field(name)).to_have_value(text)
        app.press("Close")


@pytest.mark.slow
def test_a_double_click_on_delete_can_be_undone(app):
    for name in ("tour", "first-story"):
        app.sample(name)
        app.press("Edit", "Add vertex", "Done")
    app.press("File", "My networks…")
    app.button("Delete").first.dblclick()
    expect(app.button("Open")).to_have_count(1)
    app.dialog.get_by_role("button", name="Undo").click()
    expect(app.button("Open")).to_have_count(2)
    app.press("Delete", "Close", "Undo", "File", "My networks…")
    expect(app.button("Open")).to_have_count(2)


@pytest.mark.slow
def test_two_tabs_say_when_they_part_and_each_reloads_its_own_network(app, visit, address):
    app.press("Edit", "Add vertex")
    other = visit(address, beside=app)
    other.press("Edit", "Add vertex", "Add vertex")
    expect(app.alert).to_contain_text("changed in another tab")
    app.press("Add vertex")
    expect(app.alert).to_contain_text("your version is now a copy")
    names = app.page.locator(MINE).all_text_contents()
    assert (len(set(names)), names[0]) == (2, f"{names[1]} (2)")
    expect(refreshed(other).stage).to_have_accessible_name("Network: 7 vertices, 5 edges")
    expect(refreshed(app).stage).to_have_accessible_name("Network: 6 vertices, 5 edges")


@pytest.mark.slow
def test_an_edit_made_while_another_network_opens_stays_with_its_own(app):
    app.sample("tour")
    app.press("Edit", "Add vertex", "Done")
    tour, slot = app.document(), app.page.get_by_role("combobox", name="Network").input_value()
    app.sample("first-story")
    app.press("Edit")
    app.choose("Selected vertex", "a")
    # Both in one task, so that the edit is sure to come before the reply.
    app.button("Delete vertex").evaluate(
        """(button, slot) => {
            const list = button.closest(".stableflow").querySelector("[aria-label=Network]");
            list.value = slot;
            list.dispatchEvent(new Event("change"));
            button.click();
        }""",
        slot,
    )
    assert app.idle().document() == tour
    app.press("Undo")
    assert list(app.document()["vertices"]) == ["s", "b", "t"]


@pytest.mark.slow
def test_a_generated_network_outlives_a_refresh_and_is_saved_only_once_edited(app):
    app.press("File", "Generate…", "Generate")
    generated, mine = app.document(), app.page.locator(MINE)
    assert refreshed(app).document() == generated
    expect(mine).to_have_count(0)
    app.press("Edit", "Add vertex")
    expect(mine).to_have_text([generated["title"]])


def test_a_notice_covers_nothing(app):
    app.press("Edit")
    app.choose("Selected vertex", "a")
    app.press("Sink")
    main = app.page.locator(".stableflow main").bounding_box()
    assert app.alert.bounding_box()["y"] >= main["y"] + main["height"] - 1
