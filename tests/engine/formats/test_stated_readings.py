"""The user can state every part of a reading, a poor guess is refused, and omissions are noted."""

import io
import shlex

import openpyxl
import pytest

import stableflow
from stableflow.commands import main
from tests.engine.formats.test_readings import notes, read, refusal

STUDENTS = "student,choice 1,choice 2\nAda,Kelp,Moss\nBen,Kelp\nCy,Moss,Kelp"
PLACES = "project,places\nKelp,1\nMoss,2"
MARKET = read(STUDENTS, PLACES)


def workbook(rows, merged=(), hidden=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for span in merged:
        book.active.merge_cells(span)
    for number in hidden:
        book.active.row_dimensions[number].hidden = True
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize(
    ("texts", "options"),
    [
        (["Round,2\nwho,Kelp?,1\nAda,Kelp,Moss\nBen,Kelp\nCy,Moss,Kelp", PLACES], {"header": 2}),
        ([STUDENTS, "x,2026\nKelp,1\nMoss,2"], {"header": "f1:1", "columns": {"quota": 2}}),
        ([STUDENTS + "\nTest,zz\nTest,zz", PLACES + "\nOld,x"], {"skip": ["5-6", "f1:4"]}),
        ([STUDENTS + "\nTest,zz", PLACES], {"skip": range(5, 99)}),
        (["Ada: Kelp, Moss\nno colon\nBen: Kelp\nCy: Moss, Kelp", PLACES], {"skip": 2}),
        (["Ada,Ben,Cy\nKelp,Kelp,Moss\nMoss,,Kelp", PLACES], {"orient": "columns"}),
        (["name,Ada,Ben,Cy\n1st,Kelp,Kelp,Moss\n2nd,Moss,,Kelp", PLACES], {"orient": "columns"}),
        ([",Ada,Ben,Cy\nKelp,1,1,2\nMoss,2,,1", PLACES], {"orient": ["columns", "rows"]}),
        (
            ["n,k,q,a,b\nAda,1,,Kelp,Moss\nKelp,2,1\nBen,1,,Kelp\nMoss,2,2\nCy,1,,Moss,Kelp"],
            {"header": 1, "columns": {"side": "k", "quota": "q"}},
        ),
    ],
)
def test_an_odd_table_opens_by_what_is_said_of_it(texts, options):
    assert read(*texts, **options) == MARKET


ONE_GRID = "who,group,N,S,Ada,Ben,Cy\nAda,x,1,2\nBen,x,1\nCy,x,2,1\nN,y,,,2,3,1\nS,y,,,1,,2"
ONE_LIST = "who,group,a,b,c\nAda,x,N,S\nBen,x,N\nCy,x,S,N\nN,y,Cy,Ada,Ben\nS,y,Ada,Cy"


@pytest.mark.parametrize("side", [None, "group", 2])
@pytest.mark.parametrize("is_shape_told", [False, True])
@pytest.mark.parametrize(("text", "shape"), [(ONE_GRID, "ranks"), (ONE_LIST, "lists")])
def test_saying_what_is_true_of_two_sides_in_one_table_changes_nothing(
    text, shape, is_shape_told, side
):
    market = read(
        text, shape=shape if is_shape_told else None, columns={"side": side} if side else None
    )
    assert market.proposers == {"Ada": ("N", "S"), "Ben": ("N",), "Cy": ("S", "N")}
    assert market.receivers == {"N": ("Cy", "Ada", "Ben"), "S": ("Ada", "Cy")}


def test_a_row_that_looks_like_a_header_is_data_if_there_is_none():
    assert list(read("me,1st\nyou,2nd", "1st,1\n2nd,1", header="none").proposers) == ["me", "you"]
    assert read("from,to,3\nto,t,2", header="none").vertices == ("from", "to", "t")


def test_the_rows_without_names_may_be_the_second_files():
    market = read("K,1\nM,1", "K,M\nK\nM,K", columns={"name": "none"})
    assert market.proposers == {"1": ("K", "M"), "2": ("K",), "3": ("M", "K")}


@pytest.mark.parametrize(
    "text", ["a,2\nb,4,2,1\nc,4,2", "a,2,4,5\nb,1,4,2\nc,5,2,1", "a,E,S\nb,N,S,E"]
)
def test_one_side_with_no_header_is_no_grid(text):
    rows = [line.split(",") for line in text.split("\n")]
    assert read(text, capacity="1").proposers == {name: tuple(rest) for name, *rest in rows}


def test_one_side_needs_only_a_quota_whatever_else_its_form_asked():
    text = "who,1st,2nd,Food preference\n7,1,2,Soup\n8,2,2,Rice\n9,2,1,Soup\n6,1,2\n5,1,2"
    assert refusal(text).endswith("as with --capacity 1")
    assert list(read(text, capacity="1").receivers) == ["1", "2"]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (
            "student,N,S,E\nAda,3,1,2\nBen,2,3,1\nCy,3,1,2\n\nschool,Ada,Ben,Cy\nN,1,2,3\nS,2,3,1\nE,3,1,2",
            {},
        ),
        (
            "Id,Start time,Name,Topics\n1,2/3/26 9:00,Ada,K;M\n2,2/3/26 9:10,Ben,M;K",
            {"capacity": "1"},
        ),
    ],
)
def test_a_stray_blank_row_changes_nothing(text, options):
    header, first, rest = text.split("\n", 2)
    assert read(f"{header}\n{first}\n\n{rest}", **options) == read(text, **options)


def test_a_matrix_and_each_grid_can_be_turned():
    assert read(",s,t\ns,0,0\nt,3,0", orient="columns").edges == (("s", "t", 3),)
    grid = "id,1,2,3\n1,2,3,1\n2,3,1,2\n3,1,2,3"
    second = "id,1,2,3\n1,1,2,3\n2,3,1,2\n3,2,3,1"
    lying, turned = (
        read(grid, second, shape="ranks", orient=["rows", w]) for w in ("rows", "columns")
    )
    assert (lying.receivers["1"], turned.receivers["1"]) == (("1", "2", "3"), ("1", "3", "2"))


def test_priorities_order_the_applicants_and_a_lottery_only_their_ties():
    text = "name,merit,1st\n" + "\n".join(f"{n},{p},X" for n, p in zip("abcd", "3221", strict=True))
    assert "--column priority=merit" in notes(read(text, "X,1"))
    assert read(text, "X,1", columns={"priority": 2}).receivers["X"] == tuple("dbca")
    drawn = {read(text, "X,1", columns={"priority": 2}, lottery=s).receivers["X"] for s in range(8)}
    assert drawn == {tuple("dbca"), tuple("dcba")}
    assert "do not apply" in notes(read(text, "X,a,b,c,d", columns={"priority": "merit"}))
    assert "row 3: priority" in refusal(text.replace("b,2", "b,?"), "X,1", columns={"priority": 2})


def test_a_limit_on_pairs_applies_to_any_market():
    document = '{"proposers": {"a": {"ranking": ["X"], "quota": 2}}, "receivers": {"X": ["a"]}}'
    assert read(document, pair_capacity="1/2").network.capacities == (2, 0.5, 1)
    assert "does not apply" in notes(read("s,t,1", pair_capacity=1))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"header": 0}, "the header must be a row's number"),
        ({"header": "2-3"}, "the header must be a row's number"),
        ({"header": 9}, "row 9 cannot be the header"),
        ({"skip": "3-2"}, "the rows to skip must be numbers"),
        ({"skip": 1.5}, "the rows to skip must be numbers"),
        ({"skip": "g.csv:1"}, 'no file or sheet is called "g.csv"; the names are f0, f1'),
        ({"skip": ["1-9", "f1:1-9"]}, "every row is skipped"),
        ({"orient": "up"}, "rows, columns"),
        ({"pair_capacity": -1}, "is negative"),
        ({"columns": {"side": "student"}}, "one of two sides"),
        ({"columns": {"side": "team"}}, 'no column "team" can be the side'),
    ],
)
def test_a_statement_that_cannot_hold_is_refused(options, words):
    assert words in refusal(STUDENTS, PLACES, **options)


@pytest.mark.parametrize(
    ("text", "fault", "flags"),
    [
        ("s,b,1,5\nb,t,1,5\nfrom,to,capacity\ns,t,1", "row 1 begins rows", "--skip 1-2"),
        ("a,X\nb,Y\n\nX,b\nY,a", "no pair could trade", "--shape lists"),
        ("K,M\nK,F\nM,K\n\nK,1\nM,1\nF,1", '"K" appears twice', "--column name=none"),
        ("Who,X,Z\na,X\nb,X\n\nX,2", '"Who" ranks "Z"', "--header 1"),
        (STUDENTS, "one side of a market", "--capacity 1"),
    ],
)
def test_a_poor_reading_is_refused_with_a_flag_that_opens_it(text, fault, flags, tmp_path, capsys):
    (path := tmp_path / "table.csv").write_text(text)
    assert main(["solve", str(path)]) == 2
    said = capsys.readouterr().err
    assert "table.csv" in said
    assert fault in said
    assert flags in said
    assert main(["solve", str(path), *shlex.split(flags)]) == 0


@pytest.mark.parametrize(
    "time",
    [
        "2 Mar 2026 09:14",
        "March 2 9:14 AM",
        "9:14",
        "02.03.2026 9:14:07",
        "46083.38",
        "2026年3月2日",
    ],
)
@pytest.mark.parametrize("title", ["Timestamp", "Отметка времени"])
def test_a_form_reads_the_same_however_it_spells_its_times(title, time):
    rows = STUDENTS.replace("student,choice 1,choice 2", "Who?,Best,Next").split("\n")
    text = "\n".join(f"{time if i else title},{row}" for i, row in enumerate(rows))
    assert read(text, PLACES) == MARKET
    assert read(text, capacity="1").proposers == MARKET.proposers


@pytest.mark.parametrize("headers", [(0, 1, 2), (0, 1), (1,), (1, 2)])
def test_qualtrics_is_read_with_whichever_headers_were_kept(headers):
    top = [
        "StartDate,Progress,ResponseId,Q1,Q2_1,Q2_2",
        "Start Date,Progress,Response ID,Your name,Rank these - Kelp,Rank these - Moss",
        ",".join(['"{""ImportId"":""x""}"'] * 6),
    ]
    rows = [f"2026-02-03 10:00,100,R_{row[0]},{row}" for row in ("Ada,1,2", "Ben,1", "Cy,2,1")]
    text = "\n".join([*(top[i] for i in headers), *rows])
    assert read(text, PLACES) == MARKET
    assert read(text, capacity="1").proposers == MARKET.proposers


@pytest.mark.parametrize("count", [2, 45])
@pytest.mark.parametrize(("name", "after"), [("{}", ": "), ("Ann {}x", ": "), ("N{}", " ")])
def test_a_numbered_list_of_names_is_read_at_any_length(count, name, after):
    numbers = range(1, 2 * count + 1)
    roster = [f"{n} {name.format(n)}" for n in numbers]
    lists = [f"{n}{after}{' '.join(map(str, numbers[n % 2 :: 2]))}" for n in numbers]
    market = read("\n".join([*roster, "", *lists]))
    assert market.proposers[name.format(3)] == tuple(map(name.format, numbers[1::2]))
    assert list(market.proposers) == list(map(name.format, numbers[::2]))


@pytest.mark.parametrize(
    ("texts", "words"),
    [
        ([STUDENTS, "project,places\nKelp,n/a\nMoss,NaN"], "2 quotas are missing"),
        ([STUDENTS, "Kelp,Ada,Ben,Cy\nMoss,Ada,Cy", "project,seats\nKelp,2"], "taken as 1: Moss"),
        ([STUDENTS, "project,min_size,max_size\nKelp,1,2\nMoss,1,2"], "minimums are not kept"),
        ([STUDENTS, "project,places,Advisor\nKelp,1,Oak\nMoss,2,Oak"], "no supervisor's limit"),
        (["student,1st,2nd,Fixed place\nAda,Kelp,,Moss", PLACES], '"Fixed place" is not applied'),
        ([STUDENTS + "\nDi,,\nEd,NA,NA", PLACES], "Di, Ed chose nothing"),
        (["name,quota,1st\nAda,2,Moss", PLACES], '"Ada" gets 2 of "Moss"'),
        (["name,1st,2nd\nAda,K,M", "name,quota\nK,0.5\nM,1"], '"Ada" is split'),
        ([workbook([["s", "a", 1], ["a", "t", 1]], hidden=[2, 7])], "1 hidden row was read"),
    ],
)
def test_a_note_says_what_the_result_leaves_out(texts, words):
    assert words in notes(read(*texts))


def test_hidden_rows_that_are_skipped_need_no_note():
    book = workbook([["s", "a", 1], ["a", "t", 1], ["s", "t", 9]], hidden=[3])
    assert "hidden" not in notes(read(book, skip=3))


def test_a_tidy_market_has_no_note_but_on_its_order():
    assert [note.key for note in MARKET.notes] == ["market.accepts_in_order"]


def test_a_merged_cell_holds_in_its_whole_range_but_a_title_stays_one_cell():
    rows = [["Spring"], ["project", "places"], ["Kelp", 2], ["Moss"]]
    market = read(STUDENTS, workbook(rows, merged=["A1:B1", "B3:B9"]))
    assert market.receiver_quotas == {"Kelp": 2, "Moss": 2}
    grid = workbook([["student", "Kelp", "Moss"], ["Ada", 1], ["Ben", 2, 1]], merged=["B2:C2"])
    assert read(grid, PLACES).proposers["Ada"] == ("Kelp", "Moss")


def test_load_takes_each_statement_as_a_keyword(tmp_path):
    (tmp_path / "a.csv").write_text("junk,1,2\n" + STUDENTS)
    (tmp_path / "b.csv").write_text(PLACES + "\nOld,x")
    said = {"header": 2, "skip": f"{tmp_path / 'b.csv'}:4", "orient": "rows", "pair_capacity": 1}
    market = stableflow.load(tmp_path / "a.csv", also=tmp_path / "b.csv", **said)
    assert (market.receivers, market.pair_capacity) == (MARKET.receivers, 1)


def test_a_grid_that_ranks_only_its_own_rows_is_not_taken_for_one_side():
    three_groups = ONE_GRID.replace("Ben,x", "Ben,z")
    assert "row 1 fits no known shape" in refusal(three_groups, shape="ranks")
