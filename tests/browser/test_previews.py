import json
from fractions import Fraction

import pytest
from playwright.sync_api import expect

import stableflow
from tests.browser.test_teaching import serious_faults
from tests.cases import CASES, folder
from tests.engine.formats.test_stated_readings import ONE_GRID
from tests.more_cases import MORE_CASES

FORM = (
    "Timestamp,Nickname,Your name,First choice,Second choice\n"
    "3/1/2024 10:00,<b>x</b>,Ada,N,S\n3/1/2024 10:05,y,Ben,N,S\n\n"
    "Project,Slots,Floor\nN,1,2\nS,1,3"
)
DROP = """(root, files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    root.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, composed: true}));
}"""
PASTE = """(root, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    root.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, composed: true}));
}"""


def allocation(app):
    return set(stableflow.solve(stableflow.from_dict(app.document())).allocation)


def outcome(app):
    return app.dialog.get_by_role("status")


def test_a_guess_is_shown_and_corrected_before_anything_opens(app):
    before = app.stage.get_attribute("aria-label")
    app.upload("form.csv", FORM)
    expect(outcome(app)).to_have_text("2 proposers, 2 projects, 2 places")
    expect(app.dialog.get_by_role("cell", name="<b>x</b>")).to_be_visible()
    assert app.stage.get_attribute("aria-label") == before
    assert serious_faults(app) == []
    app.choose("Receivers, role of column Floor", "Quota")
    expect(outcome(app)).to_have_text("2 proposers, 2 projects, 5 places")
    app.press("Open")
    assert allocation(app) == {("Ada", "N"), ("Ben", "N")}


def test_a_reading_that_fails_is_shown_with_every_bad_row_and_can_be_mended(app):
    app.upload("roads.csv", "from,to,capacity,tons\ns,a,wide,3\na,t,narrow,2")
    expect(app.alert).to_contain_text('row 2: capacity "wide"')
    expect(app.alert).to_contain_text('row 3: capacity "narrow"')
    expect(app.button("Open")).to_have_count(0)
    assert serious_faults(app) == []
    app.choose("Table, role of column tons", "Capacity")
    app.press("Open")
    assert stableflow.from_dict(app.document()).capacities == (3, 2)


def test_dropped_files_make_one_market_whose_sides_go_by_their_names(app):
    files = [["hospitals.csv", "N,Ben,Ada\nS,Ada,Ben"], ["residents.csv", "Ada,S,N\nBen,N,S"]]
    app.page.locator(".stableflow").evaluate(DROP, files)
    expect(outcome(app)).to_have_text("2 residents, 2 hospitals, 2 places")
    app.press("Swap the sides", "Open")
    assert allocation(app) == {("N", "Ben"), ("S", "Ada")}


def test_pasted_cells_wait_for_their_other_side_and_a_seed_draws_as_the_command_does(app, tmp_path):
    students = "\n".join(f"{name}\tN\tS" for name in ("Ada", "Ben", "Cy", "Dot", "Eve"))
    (tmp_path / "students").write_text(students)
    (tmp_path / "places").write_text("N,1\nS,1")
    app.page.locator(".stableflow").evaluate(PASTE, students)
    expect(app.alert).to_contain_text("one side of a market")
    app.page.keyboard.press("Escape")
    app.press("File", "Open a file…", "Read these")
    app.give_file("Add a file", "places", "N,1\nS,1")
    app.type("Lottery seed", "5")
    app.press("Open")
    drawn = stableflow.load(tmp_path / "students", also=tmp_path / "places", lottery=5)
    assert (
        allocation(app) == set(stableflow.solve(drawn).allocation) != {("Ada", "N"), ("Ben", "S")}
    )


def test_an_uploaded_side_says_how_it_was_read(app):
    app.press("File", "New market…")
    app.give_file("Upload proposers", "form.csv", FORM.partition("\n\n")[0])
    expect(app.field("Proposers")).to_have_value("Ada: N, S\nBen: N, S")
    expect(app.alert).to_contain_text('ignoring "Timestamp", "Nickname"')


def test_a_grid_of_both_sides_reads_the_same_when_its_side_column_is_chosen(app):
    app.upload("both.csv", ONE_GRID)
    app.choose("Proposers, role of column group", "Side")
    expect(outcome(app)).to_have_text("3 proposers, 2 receivers, 2 places")
    app.press("Open")
    assert allocation(app) == {("Ada", "N"), ("Cy", "S")}


def test_the_rows_can_be_stated_in_the_preview(app):
    app.upload("odd.csv", "Who,N,zz\nAda,N,S\nBen,N,S\nTest,?\n\nN,1\nS,1")
    expect(app.alert).to_contain_text('"Who" ranks "zz"')
    app.type("Header row", "1")
    app.type("Rows to skip", "x")
    expect(app.alert).to_contain_text("the rows to skip must be numbers")
    app.type("Rows to skip", "4")
    app.type("Most for one pair", "1/2")
    assert serious_faults(app) == []
    app.press("Open")
    assert allocation(app) == {("Ada", "N"), ("Ada", "S"), ("Ben", "N"), ("Ben", "S")}


@pytest.mark.slow
@pytest.mark.parametrize(("name", "listed"), [("cases", CASES), ("more-cases", MORE_CASES)])
def test_every_shared_case_gives_its_right_result(app, name, listed):
    cases = folder(name)
    for case in listed:
        name, *words = case.words
        flags = list(zip(words[::2], words[1::2], strict=True))
        app.press("File", "Open a file…")
        for flag, value in flags:
            if flag in ("--source", "--sink"):
                app.type(f"{flag[2:].capitalize()}s", value)
        app.give_file("Choose a file", name, (cases / name).read_bytes())
        for flag, value in flags:
            _say(app, flag, value, cases)
        if case.right is None:
            expect(app.alert).to_contain_text(_IN_THE_PAGE.get(case.says, case.says))
            # What was typed would outlive the dialog.
            if "--capacity" in words:
                app.field("Quota of each choice").fill("")
            app.press("Close")
            continue
        if app.dialog.count():
            app.press("Open")
        app.press("File", "Download…")
        result = json.loads(app.download("Result as JSON"))
        app.press("Close")
        pairs = " ".join(f"{p['proposer']}-{p['receiver']}" for p in result.get("allocation", ()))
        found = pairs if isinstance(case.right, str) else Fraction(result["value"])
        assert (case.line, found) == (case.line, case.right)


_IN_THE_PAGE = {"--shape ranks --column name=none": "“The rows have no names”"}


def _say(app, flag, value, cases):
    """What the flag says, in the dialog."""
    more = app.dialog.locator("details:not([open]) summary", has_text="Header, rows to skip")
    if (flag == "--pair-capacity" or value == "name=none") and more.count():
        more.click()
    if flag == "--also":
        app.give_file("Add a file", value, (cases / value).read_bytes())
    elif flag == "--shape":
        app.choose("Shape", value=value)
    elif flag in ("--capacity", "--pair-capacity"):
        app.type("Quota of each choice" if flag == "--capacity" else "Most for one pair", value)
    elif value == "name=none":
        app.dialog.get_by_role("checkbox", name="The rows have no names").check()
        app.idle()
    elif flag == "--column":
        role, column = value.split("=")
        side = "Proposers" if role == "priority" else "Receivers"
        app.choose(f"{side}, role of column {column}", value=role)
