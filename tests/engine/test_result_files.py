"""`solve -o`, and the workbook that the app downloads."""

import base64
import io
from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings

import stableflow
from stableflow.commands import main
from stableflow.formats.flows import read_flow
from stableflow.formats.result_files import write_result
from stableflow.formats.result_sheets import result_sheets
from tests.engine.formats.test_round_trips import markets
from tests.networks import net
from tests.visualizer.service import PLAIN, ask, opened

MARKET = stableflow.market(
    {
        "=Ada": ["North", "007"],
        "Ben": ["North"],
        "Cy": ["North"],
        "Di": [],
        "Ed": ["007"],
        "Flo": ["Shut"],
        "Gus": ["North"],
    },
    {"North": ["Cy", "Gus", "=Ada", "Ben"], "007": ["=Ada"], "Shut": ["Flo"]},
    proposer_quotas={"=Ada": 3, "Gus": 0},
    receiver_quotas={"North": 2, "007": 3, "Shut": 0},
    pair_capacity=1,
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    stableflow.save(MARKET, "market.json")


def sheets(data):
    """A formula would have no value here. Blank cells at the end of a row are left out."""

    def trimmed(row):
        return trimmed(row[:-1]) if row and row[-1] is None else row

    book = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
    return {page.title: [trimmed(row) for row in page.values] for page in book}


def written(*arguments):
    assert main([*arguments, "-o", "result.xlsx"]) == 0
    return sheets(Path("result.xlsx").read_bytes())


def test_a_markets_workbook_says_who_got_what_or_why_not():
    book = written("solve", "market.json")
    assert list(book) == ["Proposers", "Receivers", "Summary"]
    assert book["Proposers"] == [
        ("proposer", "receiver", "choice", "amount", "remark"),
        ("=Ada", "North", 1, 1, "quota left unfilled: 1"),
        ("=Ada", "007", 2, 1),
        ("Ben", None, None, None, "got nothing: all possible places went to those ranked higher"),
        ("Cy", "North", 1, 1),
        ("Di", None, None, None, "got nothing: made no choices"),
        ("Ed", None, None, None, "got nothing: is not ranked by any of the choices"),
        ("Flo", None, None, None, "got nothing: no acceptable choice has a place to offer"),
        ("Gus", None, None, None, "got nothing: has a quota of 0"),
    ]
    assert book["Receivers"] == [
        ("receiver", "proposer", "choice", "amount", "places", "empty places"),
        ("North", "Cy", 1, 1, 2, 0),
        ("North", "=Ada", 3, 1),
        ("007", "=Ada", 1, 1, 3, 2),
        ("Shut", None, None, None, 0, 0),
    ]
    assert book["Summary"][1:8] == [
        ("total amount", 3),
        (),
        ("choice", "proposers", "receivers"),
        (1, 2, 2),
        (2, 1, 0),
        (3, 0, 1),
        ("nothing", 5, 1),
    ]


@settings(max_examples=40)
@given(markets())
def test_whoever_is_said_to_be_outranked_was(market):
    result = stableflow.solve(market)
    rows = result_sheets(result, [], "en")["Proposers"][1:]
    assert list(dict.fromkeys(row[0] for row in rows)) == list(market.proposers)
    assert {(row[0], row[1]): row[3] for row in rows if row[1]} == result.allocation
    for name in (row[0] for row in rows if "ranked higher" in str(row[-1])):
        rivals = [
            market.receivers[receiver].index(rival) < market.receivers[receiver].index(name)
            for rival, receiver in result.allocation
            if receiver in market.proposers[name] and name in market.receivers[receiver]
        ]
        assert rivals
        assert all(rivals)


def test_a_networks_workbook_holds_exact_amounts_and_its_stock():
    stableflow.save(net("sa:5/2 at:1/3", a={"gamma": 1}), "network.json")
    book = written("solve", "network.json")
    assert book["Edges"][1:] == [("s", "a", 2.5, "4/3"), ("a", "t", "1/3", "1/3")]
    assert book["Stock"] == [("vertex", "kept", "drawn"), ("a", 1, 0)]
    assert Fraction(book["Summary"][1][1]) == Fraction(1, 3)


def test_the_summary_holds_the_notes_that_the_command_prints(capsys):
    Path("roads.csv").write_text("from,to,capacity\ns,a,3\na,t,2\n")
    summary = written("optimize", "roads.csv")["Summary"]
    notes = [(line.removeprefix("note: "),) for line in capsys.readouterr().err.splitlines()]
    assert len(notes) == 3
    assert summary[-4:] == [("Notes",), *notes]


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("sample", ["hospitals", "quasi-flow"])
def test_a_workbook_reads_back_as_its_flow(sample, language):
    problem = stableflow.load(sample)
    result = stableflow.solve(problem)
    assert read_flow(write_result(result, "xlsx", [], language), problem) == result.flow


@pytest.mark.parametrize("format", ["csv", "json"])
def test_the_other_files_hold_what_their_flags_print(format, capsysbinary):
    main(["solve", "market.json", f"--{format}"])
    main(["solve", "market.json", "-o", f"result.{format.upper()}"])
    assert Path(f"result.{format.upper()}").read_bytes() == capsysbinary.readouterr().out


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve missing.csv -o result.pdf", "end it in one of xlsx, csv, json"),
        ("solve market.json -o ./market.json", "is an input of this command"),
        ("solve tour --also market.json -o market.json", "is an input of this command"),
        ("optimize tour --costs market.json -o market.json", "is an input of this command"),
    ],
)
def test_a_wrong_output_is_refused_before_any_work(line, words, capsys):
    assert main(line.split()) == 2
    assert words in capsys.readouterr().err
    assert stableflow.load("market.json") == MARKET


def test_the_apps_workbook_is_in_the_pages_language_with_the_notes_of_the_opening():
    document = opened(sample="hospitals")["document"]
    reply = ask(
        "download", document=document, what="result.xlsx", view=PLAIN, language="ru", notes=["=1"]
    )
    book = sheets(base64.b64decode(reply["data"]))
    assert list(book) == ["Предлагающие", "Принимающие", "Итоги"]
    assert book["Итоги"][-2:] == [("Замечания",), ("=1",)]
