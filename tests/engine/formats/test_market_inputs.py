import csv
import io
import json

import openpyxl
import pytest

import stableflow
from stableflow import InputError
from stableflow.formats.reading import read
from stableflow.formats.tables.ranked_lists import read_ranked_lists, read_side


def by_call(proposers, receivers, quotas):
    return stableflow.market(proposers, receivers, receiver_quotas=quotas)


def by_market_file(proposers, receivers, quotas):
    agents = {
        n: {"ranking": ranking, "quota": quotas.get(n, 1)} for n, ranking in receivers.items()
    }
    document = {"format": "stableflow-market", "proposers": proposers, "receivers": agents}
    return read(json.dumps(document).encode())


def by_matching_dictionaries(proposers, receivers, quotas):
    document = {"resident_prefs": proposers, "hospital_prefs": receivers, "capacities": quotas}
    return read(json.dumps(document).encode())


def typed(side, quotas):
    heads = {name: f"{name} ({quotas[name]})" if name in quotas else name for name in side}
    return "\n".join(f"{heads[name]}: {', '.join(ranking)}" for name, ranking in side.items())


def by_typed_lists(proposers, receivers, quotas):
    return read_ranked_lists(typed(proposers, {}), typed(receivers, quotas))


def by_text_file(proposers, receivers, quotas):
    return read(f"{typed(proposers, {})}\n\n{typed(receivers, quotas)}\n".encode())


def rows_of(side, quotas):
    return [[name, str(quotas.get(name, "")), *ranking, "", ""] for name, ranking in side.items()]


def by_side_column(proposers, receivers, quotas):
    rows = [["Side", "Name", "Quota", "Choices"]]
    rows += [["hospital", *row] for row in rows_of(receivers, quotas)]
    rows += [["resident", *row] for row in rows_of(proposers, {})]
    return read("\n".join(map(";".join, rows)).encode())


def by_two_blocks(proposers, receivers, quotas):
    header = ["name", "quota", "choice 1"]
    rows = [header, *rows_of(proposers, {}), [], header, *rows_of(receivers, quotas)]
    return read("\n".join(map(",".join, rows)).encode())


def by_two_sheets(proposers, receivers, quotas):
    book = openpyxl.Workbook(write_only=True)
    for title, side, own in (("Hospitals", receivers, quotas), ("Residents", proposers, {})):
        page = book.create_sheet(title)
        for row in [["name", "capacity", "1st"], *rows_of(side, own)]:
            page.append(
                [int(cell) if len(cell) == 1 and cell.isdigit() else cell or None for cell in row]
            )
    book.save(data := io.BytesIO())
    return read(data.getvalue())


WAYS = [
    *(by_call, by_market_file, by_matching_dictionaries, by_typed_lists),
    *(by_text_file, by_side_column, by_two_blocks, by_two_sheets),
]
LEFT, RIGHT = ([f"{side}{k}" for k in range(200)] for side in "mw")
CASES = {
    "a receiver lists someone who did not apply": (
        ({"a": ["X"]}, {"X": ["a"], "Y": ["a"]}, {}),
        {("a", "X")},
    ),
    "a receiver lists nobody": (({"a": ["X"], "b": ["X"]}, {"X": [], "Y": ["a"]}, {}), set()),
    "a free place goes to no stranger": (
        ({"a": ["X"], "b": ["X"]}, {"X": ["a"]}, {"X": 2}),
        {("a", "X")},
    ),
    "a quota of 0": (({"a": ["X", "Y"]}, {"X": ["a"], "Y": ["a"]}, {"X": 0}), {("a", "Y")}),
    "a proposer lists nobody": (({"a": [], "b": ["X"]}, {"X": ["b"]}, {}), {("b", "X")}),
    "both sides are named 1, 2, 3": (
        (
            {"1": ["2", "1"], "2": ["2", "3"], "3": ["2"]},
            {"1": ["1"], "2": ["3", "1", "2"], "3": ["2"]},
            {"2": 2},
        ),
        {("1", "2"), ("2", "3"), ("3", "2")},
    ),
    "200 by 200 with one list a side": (
        (dict.fromkeys(LEFT, RIGHT), dict.fromkeys(RIGHT, LEFT), {}),
        set(zip(LEFT, RIGHT, strict=True)),
    ),
}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("case", CASES)
def test_inputs_that_break_other_libraries_get_the_right_answer(case, way):
    inputs, pairs = CASES[case]
    market = way(*inputs)
    for side in ("sellers", "buyers"):
        assert stableflow.solve(market, optimal=side).allocation == dict.fromkeys(pairs, 1)


EXPECTED = by_call({"a": ["X", "Y"], "b": []}, {"X": ["b", "a"], "Y": ["a"]}, {"X": 2})


@pytest.mark.parametrize(
    ("proposers", "receivers"),
    [
        ("a, X, Y\nb", "X, 2, b, a\nY, a"),
        ("a;X;Y;;\r\n\r\nb;;;;", "X;2,0;b;a\nY;1;a;"),
        ("a\tX\tY\nb\t\t", "name\tquota\t1st\t2nd\nX\t2\tb\ta\nY\t\ta"),
        ("a:[X,Y]\nb:[]", 'X(2):"b"; a\n"Y" : a'),
        ("a: X = Y\nb:", "X (2): b=a\nY: a"),
    ],
)
def test_every_way_of_typing_gives_the_same_market(proposers, receivers):
    assert read_ranked_lists(proposers, receivers) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        "a,X,Y\nb\n\nX,2,b,a\nY,a",
        "Autumn round\n\n# by the office\na,X,Y\n\nb\n\n\nX,2,b,a\n\nY,a",
        "Hospitals\nX,2,b,a\nY,a\nStudents\na,X,Y\nb",
        'student,preferences\na,"X, Y"\nb\nschool,seats,preferences\nX,2,"b, a"\nY,1,a',
        "choice 2,choice 1,name,side,quota,remarks\nY,X,a,P,,late\n,,b,P\na,b,X,R,2\n,a,Y,R",
    ],
)
def test_every_layout_of_a_table_gives_the_same_market(text):
    assert read(text.encode()) == EXPECTED


def test_a_tie_goes_to_whoever_is_written_first_with_a_note():
    market = read_ranked_lists("a: Y = X", "X: a\nY: a")
    assert stableflow.solve(market).allocation == {("a", "Y"): 1}
    assert [note.key for note in market.notes] == ["market.ties"]


def test_a_leading_number_that_names_an_agent_is_a_choice_with_a_note():
    market = read_ranked_lists("1: 1, 2\n2: 2\n3: 1", "1, 3, 1\n2, 1, 2")
    assert market.receivers == {"1": ("3", "1"), "2": ("1", "2")}
    assert [note.key for note in market.notes] == ["reading.line"]


@pytest.mark.parametrize(
    ("proposers", "receivers", "words"),
    [
        ("a: X\n\nb: Z", "X: a", 'proposers, line 3: "b" ranks "Z"'),
        ("a: X\na: X", "X: a", 'proposers, line 2: "a" appears twice'),
        ("a: X", "X (-1): a", "receivers, line 1: quota -1 is negative"),
        ('a: "X', "X: a", "proposers, line 1: a quote is never closed"),
        (": X", "X:", "proposers, line 1: a name is empty"),
    ],
)
def test_a_faulty_list_is_refused_with_its_side_and_line(proposers, receivers, words):
    with pytest.raises(InputError) as refusal:
        read_ranked_lists(proposers, receivers)
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    "side",
    [
        "X,2,b,a\nY,a,,",
        "Hospitals in 2026\nName;Places;Choice 1;Choice 2\nX;2;b;a\nY;1;a",
        '{"X": {"ranking": [["b", "a"]], "quota": 2}, "Y": ["a"]}',
        "X (2): b, a\nY: a",
    ],
)
def test_a_file_of_one_side_becomes_its_typed_text(side):
    assert read_ranked_lists("a: X, Y\nb:", read_side(side.encode("utf-16"), "side")[0]) == EXPECTED


@pytest.mark.parametrize("way", WAYS)
def test_hr200_gives_both_published_matchings(shared_data, way):
    def data(name):
        return json.loads((shared_data / "hr200" / f"{name}.json").read_text())

    market = way(data("residents"), data("hospitals"), data("capacities"))
    for side, name in (("sellers", "resident_solution"), ("buyers", "hospital_solution")):
        published = {(r, hospital) for hospital, taken in data(name).items() for r in taken}
        assert set(stableflow.solve(market, optimal=side).allocation) == published


def test_the_sides_of_hr200_upload_as_they_are(shared_data):
    paths = [shared_data / "hr200" / f"{name}.json" for name in ("residents", "hospitals")]
    market = read_ranked_lists(*(read_side(path.read_bytes(), path.name)[0] for path in paths))
    assert market == stableflow.market(*(json.loads(path.read_text()) for path in paths))


WPI = ("student_preference", "project_preference", "project_capacity")


@pytest.mark.slow
def test_the_wpi_scores_open_as_they_stand_and_solve_with_no_blocking_pair(shared_data):
    def table(name):
        with (shared_data / "wpi-2017" / f"{name}.csv").open() as file:
            (_, *columns), *rows = csv.reader(file)
        return {
            str(int(float(row[0]))): dict(zip(columns, map(float, row[1:]), strict=True))
            for row in rows
        }

    wish, merit = table("student_preference"), table("project_preference")
    quotas = {centre: int(row["Capacity"]) for centre, row in table("project_capacity").items()}
    first, *also = (shared_data / "wpi-2017" / f"{name}.csv" for name in WPI)
    market = stableflow.load(first, also=also)
    assert (list(market.proposers), market.receiver_quotas) == (list(wish), quotas)
    allocation = stableflow.solve(market).allocation

    centre_of = dict(list(allocation))
    assert len(centre_of) == len(allocation) > 800
    assert all(wish[s][c] > 0 for s, c in allocation)
    for c, quota in quotas.items():
        taken = [merit[s][c] for s in centre_of if centre_of[s] == c]
        assert len(taken) <= quota
        keen = [s for s in wish if wish[s][c] > wish[s].get(centre_of.get(s), 0)]
        assert not [s for s in keen if len(taken) < quota or merit[s][c] > min(taken)]
