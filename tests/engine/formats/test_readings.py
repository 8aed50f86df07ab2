"""Each kind of table that people keep is read rightly, or refused with its cause."""

import io
import re
from pathlib import Path

import openpyxl
import pytest

import stableflow
from stableflow import InputError
from stableflow.formats.reading import File, read_files, request_of
from stableflow.formats.tables.hints import SHAPES


def read(*texts, **options):
    files = [File(t if isinstance(t, bytes) else t.encode(), f"f{i}") for i, t in enumerate(texts)]
    return read_files(files, request_of(**options))


def notes(problem):
    return "\n".join(map(str, problem.notes))


def refusal(*texts, **options):
    with pytest.raises(InputError) as refused:
        read(*texts, **options)
    return str(refused.value)


@pytest.mark.parametrize(
    ("titles", "ranking"),
    [
        ("1st choice for 2027,2nd choice,3rd choice", "XYZ"),
        ("Choice 1 of 3,Choice 2,Choice 3", "XYZ"),
        ("1.0,2,3", "XYZ"),
        ("Q1_9,Q1_10,Q2_1", "XYZ"),
        ("Choice 10,Choice 2 (2027),Choice 1", "ZYX"),
        ("Third choice,Top choice,2nd choice", "YZX"),
    ],
)
def test_other_numbers_in_the_titles_do_not_reorder_the_choices(titles, ranking):
    market = read(f"student,{titles}\na,X,Y,Z\nb,Y,Z,X", "project,quota\nX,1\nY,1\nZ,1")
    assert market.proposers["a"] == tuple(ranking)


@pytest.mark.parametrize("ending", [".0", "E+00", ".00e+00"])
def test_ids_that_one_column_spells_as_decimals_are_the_same_ids(ending):
    side = "id,1@,2,3\n1,3@,1,2\n2,2@,3,1\n3,3@,2,1".replace("@", ending)
    market = read(f"{side}\n\n{side}")
    rankings = {"1": tuple("312"), "2": tuple("231"), "3": tuple("321")}
    assert (market.proposers, market.receivers) == (rankings, rankings)


def test_the_manuals_example_of_each_shape_is_read_as_that_shape_with_no_flag():
    manual = (Path(__file__).parents[3] / "docs" / "formats.md").read_text(encoding="utf-8")
    examples = dict(re.findall(r"\*\*`([\w-]+)`\*\*.*\n\n```\w+\n([^`]*)", manual))
    assert sorted(examples) == sorted(SHAPES)
    found = {shape: read(text) for shape, text in examples.items()}
    assert found == {shape: read(text, shape=shape) for shape, text in examples.items()}
    assert found["edges"].edges == found["matrix"].edges
    typed = read(re.search(r"```text\n([^`]*)", manual)[1])
    assert found["lists"] == found["ranks"] == found["scores"] == typed
    assert typed.receiver_quotas == {"North": 2, "South": 1}
    assert found["bare-lists"].receivers["2"] == ("3", "1", "2")


MARRIAGE = stableflow.market(
    {"Al": ["Yo", "Xi", "Zu"], "Bo": ["Zu", "Xi", "Yo"], "Cy": ["Yo", "Zu", "Xi"]},
    {"Xi": ["Bo", "Cy", "Al"], "Yo": ["Cy", "Al", "Bo"], "Zu": ["Al", "Cy", "Bo"]},
)
MEN, WOMEN = "Al Yo Xi Zu\nBo Zu Xi Yo\nCy Yo Zu Xi\n", "Xi Bo Cy Al\nYo Cy Al Bo\nZu Al Cy Bo\n"
MARRIAGES = {
    "nothing between the sides": [MEN + WOMEN],
    "a count above each side": [f"3\n{MEN}3\n{WOMEN}"],
    "rows of names first": [f"Al Bo Cy\nXi Yo Zu\n{MEN}{WOMEN}"],
    "a count and rows of names": [f"3\nAl Bo Cy\nXi Yo Zu\n{MEN}{WOMEN}"],
    "the sides in turn": ["\n".join(sum(zip(MEN.split("\n"), WOMEN.split("\n"), strict=True), ()))],
    "names, then numbers": ["3\nAl\nBo\nCy\n2 1 3\n3 1 2\n2 3 1\nXi\nYo\nZu\n2 3 1\n3 1 2\n1 3 2"],
    "choices by row number": ["Al 1 0 2\nBo 2 0 1\nCy 1 2 0\n\nXi 1 2 0\nYo 2 0 1\nZu 0 2 1"],
    "lists down the columns": [
        "Al,Bo,Cy\nYo,Zu,Yo\nXi,Xi,Zu\nZu,Yo,Xi",
        "Xi,Yo,Zu\nBo,Cy,Al\nCy,Al,Cy\nAl,Bo,Bo",
    ],
    "two ranks a cell": [";Xi;Yo;Zu\nAl;2,3;1,2;3,1\nBo;2,1;3,3;1,3\nCy;3,2;1,1;2,2"],
    "ranks, one way round": [
        ",Xi,Yo,Zu\nAl,2,1,3\nBo,2,3,1\nCy,3,1,2",
        ",Xi,Yo,Zu\nAl,3,2,1\nBo,1,3,3\nCy,2,1,2",
    ],
    "ranks down the columns": [",Al,Bo,Cy\nXi,2,2,3\nYo,1,3,1\nZu,3,1,2", WOMEN],
    "a form's grid": [
        "Timestamp,Name,Rank [Xi],Rank [Yo],Rank [Zu],Remarks\n1/2/24 9:00,Al,2nd,1st,3rd,hello\n"
        "1/2/24 9:01,Bo,2nd,3rd,1st\n1/2/24 9:02,Cy,3rd,1st,2nd",
        WOMEN,
    ],
    "a row for each pair": [
        "man,woman,rank\nAl,Xi,2\nAl,Yo,1\nAl,Zu,3\nBo,Zu,1\nBo,Xi,2\nBo,Yo,3\nCy,Yo,1\nCy,Zu,2\nCy,Xi,3",
        WOMEN,
    ],
    "numbered rows": [
        "\n".join(f"{i} {line}" for i, line in enumerate(side.splitlines()))
        for side in (MEN, WOMEN)
    ],
    "arrows": [
        MEN.replace("Al ", "Al -> ").replace("Bo ", "Bo -> ").replace("Cy ", "Cy -> "),
        WOMEN,
    ],
    "semicolons in a cell": [re.sub(r"(?m)^(..);", r"\1,", (MEN + "\n" + WOMEN).replace(" ", ";"))],
    "ranks beside an id and a mark": [
        "ID,Student,GPA,Xi,Yo,Zu\n7,Al,3.9,2,1,3\n8,Bo,3.1,2,3,1\n9,Cy,2.7,3,1,2\nAverage,,3.2,2.3,1.7,2",
        WOMEN,
    ],
    "one side down the columns": ["Al,Bo,Cy\nYo,Zu,Yo\nXi,Xi,Zu\nZu,Yo,Xi", WOMEN],
    "another case": [MEN.replace(" Yo", " yo"), WOMEN],
}


@pytest.mark.parametrize("kind", MARRIAGES)
def test_each_layout_of_a_marriage_is_read_with_a_note_that_says_how(kind):
    found = read(*MARRIAGES[kind])
    assert found == MARRIAGE
    assert any(str(note).startswith("read as") for note in found.notes)


def test_ties_in_brackets_go_by_the_order_written_or_by_one_draw():
    text = "4 2\n1 (1 2)\n2 (2:1)\n3 1\n4 2\n1 2 (1 2 3)\n2 1 4 (2 1)"
    assert read(text).receivers == {"1": ("1", "2", "3"), "2": ("4", "2", "1")}
    drawn = [read(text, lottery=seed) for seed in range(12)]
    assert {market.proposers["1"] for market in drawn} == {("1", "2"), ("2", "1")}
    assert all(m.proposers["1"] == m.proposers["2"] and m.receivers["2"][0] == "4" for m in drawn)


def test_a_draw_depends_on_the_seed_and_the_names_but_not_on_the_spelling_or_the_rows():
    rows = [f"{name},N" for name in "abcdef"]
    lists = ", ".join(f'"{name}": ["N"]' for name in "abcdef")
    ways = [
        read("\n".join(rows), "N,2", lottery=3),
        read("\n".join(rows[::-1]), capacity="2", lottery=3),
        read(f'{{"proposers": {{{lists}}}, "receivers": {{"N": []}}}}', lottery=3),
    ]
    assert {market.receivers["N"] for market in ways} == {("f", "a", "c", "b", "d", "e")}
    assert read("\n".join(rows), "N,2").receivers["N"] == tuple("abcdef")


@pytest.mark.parametrize(
    "texts",
    [
        ["student,N,S\na,1,2\nb,2,1\nCapacity,3,1"],
        ["Project,Min,Max\nN,0,3\nS,0,1", "who,first,second\na,N,S\nb,S,N"],
        ["a: N, S\nb: S, N\n\nN (3):\nS:"],
        ["side,name,quota,choices\nstudent,a,,N,S\nstudent,b,,S,N\nproject,N,3\nproject,S,1"],
    ],
)
def test_a_side_that_only_has_quotas_accepts_its_applicants(texts):
    found = read(*texts)
    assert (found.receivers, found.receiver_quotas) == (
        {"N": ("a", "b"), "S": ("a", "b")},
        {"N": 3, "S": 1},
    )
    assert "in the order of the rows" in notes(found)


def test_numbers_under_unknown_headers_are_told_apart_by_what_they_can_be():
    found = read("Who,Best,Next\n1,2,1\n2,2,1\n3,1,2\n\nWard,Beds,A,B,C\n1,2,3,1,2\n2,1,2,3,1")
    assert found.receivers == {"1": ("3", "1", "2"), "2": ("2", "3", "1")}
    assert found.receiver_quotas == {"1": 2, "2": 1}


def test_a_remark_that_mentions_a_name_is_no_choice():
    found = read("Who,Most,Then,Comments\na,N,S,I like S a lot too\nb,N,S", "N,1\nS,1")
    assert found.proposers["a"] == ("N", "S")
    assert 'ignoring "Comments"' in notes(found)


def test_headings_of_any_words_are_no_agents():
    found = read("Group A:\na: X\n\nGroup B:\nX: a\n\nRooms:\nX: 2")
    assert found == stableflow.market({"a": ["X"]}, {"X": ["a"]}, receiver_quotas={"X": 2})


def test_flags_override_the_columns_by_header_or_number():
    text = "who,nick,choice 1\na,x,N\nb,y,N\n\nproject,floor,room\nN,2,7"
    found = read(text, columns={"name": "nick", "quota": 3})
    assert (list(found.proposers), found.receiver_quotas) == (["x", "y"], {"N": 7})
    edges = read("km,in,out,t\n9,a,s,3\n8,z,a,2", columns={"from": "out", "to": 2, "capacity": "t"})
    assert edges.edges == (("s", "a", 3), ("a", "z", 2))
    assert 'no column "9" can be the quota' in refusal(text, columns={"quota": 9})


EDGES = "0 1 3\n1 2 2\n2 0 1\n2 3 5\n3 1 1\n"


@pytest.mark.parametrize(
    ("text", "ends"),
    [
        (f"4\n{EDGES}", "03"),
        (f"4 5 1 3\n{EDGES}", "13"),
        (f"4\n5\n1\n3\n{EDGES}\nSolve it, by hand, first.", "13"),
        (f"4 1 3 5\n{EDGES}", "13"),
        (f"4 5\n{EDGES}1 3", "13"),
        ("4\n0 3 0 0\n0 0 2 0\n1 0 0 5\n0 1 0 0", "03"),
        ("4\n1 3\n0 3 0 0\n0 0 2 0\n1 0 0 5\n0 1 0 0", "13"),
        ("[[0, 3, 0, 0], [0, 0, 2, 0], [1, 0, 0, 5], [0, 1, 0, 0]]", "03"),
    ],
)
def test_counts_give_the_terminals_or_leave_the_first_and_the_last(text, ends):
    network = read(text)
    assert (network.sources + network.sinks, stableflow.solve(network).value) == (tuple(ends), 2)
    assert f"source {ends[0]}, sink {ends[1]}" in notes(network)


@pytest.mark.parametrize(
    "text",
    [
        "Tons;A;B\n3;s;a\n2;a;t",
        "from,to,tons\ns,a,3\na,t,2",
        "s a t\n0 3 0\n0 0 2\n0 0 0",
        "s a t\ns - 3 -\na - - 2\nt - - -",
        ",a,t\ns,3,0\na,0,2",
        "s -> a: 3\na -> t: 2",
        "O,D,Tons\ns,a,3\n\na,t,2",
        "Dest city,Origin city,Tons\na,s,3\nt,a,2",
        "```csv\n,S,A,T,Remarks\ns,0E+00,3,0,checked\na,0,0,2\nt,0,0,0\n```",
        "| From | To | Capacity |\n|---|:---:|---|\n| s | a | 3 |\n| a | t | 2 |",
        "from,to,capacity\ns,a,3\na,t,2\nTotal,,5",
        "1\n3 2\ns a 3\na t 2",
        "3 2\ns a 3\na t 2\n0 0",
        "s,0,3,0\na,0,0,2\nt,0,0,0",
        "# made by networkx\ns a {'weight': 1, 'capacity': 3}\na t {'capacity': np.int64(2)}",
        "from,to,capacity\ns,a,3\n#s,b,9\n#b,t,9\n// so far, so good\na,t,2",
        '[{"source": "s", "target": "a", "cap": 3}, {"source": "a", "target": "t", "cap": 2}]',
    ],
)
def test_each_layout_of_a_network_gives_its_edges(text):
    assert read(text).edges == (("s", "a", 3), ("a", "t", 2))


@pytest.mark.parametrize(
    ("texts", "words"),
    [
        ([f"4 6\n{EDGES}"], "the counts 4 6 do not fit the 5 rows"),
        (["4 2\n1 1 2\n2 1\n3 1 2\n1 2 3 1 2\n2 1 1 3"], "the counts 4 2 do not fit"),
        (["2 2 1\n1 1 2\n2 2\n1 1 1\n2 1 1\n1 1 2 1"], "lecturers"),
        ([MEN], "one side of a market: Al, Bo, Cy rank Yo, Xi, Zu"),
        (["a,N,S\n\nb,N,S\n\nc,N,S\n\nd,N,S"], "one side of a market"),
        (["name,choice 1\na,N\na,S"], "one side of a market: a rank N, S"),
        (["a: X\nb X\n\nX: a"], 'line 2: "b X" has no colon'),
        (["a,N\nb,S", "Project,Slots\nN,2\nS,2-3"], 'row 3: quota "2-3" is not a number'),
        (["1: 1\n\n1: 1: 2: 1"], "lower quota of 1"),
        (['{"elements": {"nodes": [], "edges": []}}'], "does not read Cytoscape"),
        (["a,Robotics\nb,Robtics", "Robotics,2"], 'did you mean "Robotics"?'),
        (["id,1,2,3\n1.0,0.5,0,1\n2.0,1,1,0.5\n3.0,0,1,1\n4.0,1,0,1"], "one side of a market"),
        ([MEN, WOMEN, "Qi,2\nRo,3"], "f2 holds neither a side of this market nor its quotas"),
        ([MEN, WOMEN.replace("Bo\n", "Do\n")], 'f1, row 3: "Zu" ranks "Do"'),
        ([MEN, ",Al,Bo,Cy\nXi,1,2,3\nYo,1,two,3\nZu,1,2,3"], 'row 3: "two" under "Bo"'),
        (["*Vertices 2\n*Arcs\n1 2 3"], "does not read Pajek"),
        (['<mxfile host="x"><diagram/></mxfile>'], "does not read draw.io"),
        (["edges:\n  - from: s\n    to: t"], "does not read YAML"),
        (["<NUMBER OF ZONES> 24\n<END OF METADATA>"], "does not read TNTP"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(texts, words):
    assert words in refusal(*texts)


def test_an_error_lists_every_bad_row_up_to_a_limit():
    said = refusal("from,to,capacity\ns,a,x\ns,b,1\ns,,1\na,t,\nb,t,1,2")
    assert re.findall(r"row (\d)", said) == ["2", "4", "5", "6"]
    assert re.findall(r"line (\d)", refusal("a: X\nb: Q\nc: X\n\nX: a, z\nX: c")) == ["6", "2", "5"]
    said = refusal("from,to,capacity\n" + "s,t,x\n" * 500)
    assert (said.count("not a number"), said.startswith("the first 20")) == (20, True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("p max 2 0\nn 1 s\nn 2 t", "no edges"),
        ("from,to,capacity\ns,Mill,1\nmill,t,1", '"Mill" / "mill"'),
        ("from,to,capacity\ns,a,0\na,t,1", "no path"),
        ('{"proposers": {"a": ["X"]}, "receivers": {"X": []}}', "the receivers rank nobody"),
        ("a: X\nb: Y\n\nX: b\nY: a", "nobody is matched"),
        (",X,Y,Z\na,0,1,2\nb,2,1,0\n\nX,a,b\nY,a,b\nZ,b,a", "0 means unacceptable"),
    ],
)
def test_a_result_that_smells_has_a_note(text, words):
    assert words in notes(read(text))


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in (["from", "to", "capacity", "remark"], *rows):
        book.active.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


def test_a_cell_with_no_value_is_refused_only_where_it_is_read():
    assert read(workbook(["s", "t", 1.125, "=1+1"], ["s", "u", "2,5", "#REF!"])).capacities == (
        1.125,
        2.5,
    )
    said = refusal(workbook(["s", "#N/A", 1], ["s", "t", "=2+3"]))
    assert "cell B2 holds the error #N/A" in said
    assert "cell C3: the formula =2+3 has no stored value" in said


@pytest.mark.parametrize(
    "texts",
    [
        ["a: X,\n  Y\nb: X\n\nX: b, a\nY: a\n\nX = 2\nY 1"],
        ["1. a: X, Y\n2. b: X\n\n1. X: b, a\n2. Y: a\n\nCapacities:\n1. X: 2"],
        ["a: X, Y\nb: X\n\nX: 0: 2: b a\nY: 0: 1: a"],
        ["a,X,Y\nb,X", "Project,Room,Year,Slots,1st,2nd\nX,1,2024,2,b,a\nY,2,2024,1,a"],
        ["a,X,Y\nb,X", "Project,Year,Beds,1st,2nd\nX,2024,2,b,a\nY,2024,1,a"],
        ["who,1st,2nd,I do not want\na,X,Y\nb,X,,Y", "X,b,a\nY,a", "name,quota\nX,2\nTotal,2"],
    ],
)
def test_no_line_is_lost_and_no_other_column_is_taken_for_quotas_or_choices(texts):
    sides = {"a": ["X", "Y"], "b": ["X"]}, {"X": ["b", "a"], "Y": ["a"]}
    assert read(*texts) == stableflow.market(*sides, receiver_quotas={"X": 2})


def test_quotas_after_the_counts_are_no_ranking():
    found = read("3 2\n2 1\n1 2\n2 1\n2 1\n3 1 2\n1 2 3")
    assert (found.receiver_quotas, found.proposers["1"]) == ({"1": 2, "2": 1}, ("1", "2"))


@pytest.mark.parametrize(
    ("texts", "words"),
    [
        (
            ["Spring round\na: X\n\nX: a"],
            '"Spring round" has no colon, so it was taken for a title',
        ),
        (["who,1st\na,X\n\nExported today", "X,1"], '"Exported today" was read as an agent'),
        (["a,X", "Project,Floor,Room\nX,2,3"], "column Room holds quotas, use --column quota=Room"),
        (["a,X", "Project,ECTS\nX,6"], "column ECTS holds no quotas"),
        (["4 2 1\n1 2 4\n2 3 3"], "may hold the counts"),
    ],
)
def test_what_may_be_misread_is_named_in_a_note(texts, words):
    assert words in notes(read(*texts))


def test_the_choices_that_are_named_are_all_the_choices():
    texts = "who,A,B,C,D\na,X,Y,Z,1", "X,1\nY,1\nZ,1"
    assert read(*texts, columns={"choice": ["A", "C"]}).proposers == {"a": ("X", "Z")}
    assert read(*texts, columns={"ignored": ["A", "B"]}).proposers == {"a": ("Z",)}


def test_a_side_that_the_file_says_proposes_does_so_though_it_ranks_nobody():
    assert list(read("students\na\nb\n\nschools\nX,a,b").proposers) == ["a", "b"]
    assert list(read("side,name,choices\nP,a\nR,X,a").proposers) == ["a"]
