"""Programs written against 1.1.0 still run, and its files still mean the same."""

import inspect
import json
from pathlib import Path

import pytest

import stableflow
from stableflow.commands import main
from stableflow.commands.arguments import parse_arguments
from stableflow_visualizer.scene.assembly import MAX_EVENTS
from stableflow_visualizer.scene.captions import shown_captions
from tests.visualizer.service import edited, opened

HERE = Path(__file__).parent
FILES = HERE / "files"


def stored(name):
    return json.loads((HERE / name).read_text(encoding="utf-8"))


def test_every_flag_still_takes_its_choices():
    needed = {
        "check": "FILE FLOW",
        "compare": "FILE F G",
        "convert": "FILE OUT",
        "generate": "cyclic",
        "export": "FILE -o PAGE",
    }
    switches = ("--json", "--csv", "--preflow", "--no-browser")
    for line, choices in stored("flags.json").items():
        command, flag = line.split()
        usual = "" if flag in switches else "quota=2" if flag == "--column" else "1"
        for value in choices or [usual]:
            assert parse_arguments(
                f"{command} {needed.get(command, 'FILE')} {flag} {value}".split()
            )


@pytest.mark.parametrize("name", stored("names.json"))
def test_a_python_name_keeps_its_parameters_and_their_defaults(name):
    assert name in stableflow.__all__
    if not (promised := stored("names.json")[name]):
        return
    present = [
        "*" * (p.kind == p.KEYWORD_ONLY) + str(p.replace(annotation=p.empty))
        for p in inspect.signature(getattr(stableflow, name)).parameters.values()
    ]
    by_position = [parameter for parameter in promised if not parameter.startswith("*")]
    assert present[: len(by_position)] == by_position
    assert set(promised) <= set(present)
    assert all("=" in parameter for parameter in set(present) - set(promised))


def test_the_new_attributes_of_a_result_hold_what_they_did():
    market = stableflow.load(FILES / "students.csv", also=FILES / "projects.csv", lottery=7)
    printed = stored("commands.json")["solve students.csv --also projects.csv --lottery 7 --json"]
    profiles = stableflow.solve(market).profiles
    for side, profile in zip(("proposers", "receivers"), profiles, strict=True):
        choices = {str(choice): count for choice, count in profile.choices.items()}
        assert {"choices": choices, "unmatched": profile.unmatched} == printed["profile"][side]
    assert stableflow.show(market).html.lower().startswith("<!doctype html>")


@pytest.mark.parametrize("line", stored("commands.json"))
def test_a_command_prints_what_it_did(line, capsys, monkeypatch):
    monkeypatch.chdir(FILES)
    assert main(line.split()) == 0
    printed, expected = capsys.readouterr().out, stored("commands.json")[line]
    if "--json" in line:
        assert {key: json.loads(printed)[key] for key in expected} == expected
    else:
        assert printed.splitlines() == expected


@pytest.mark.parametrize("ending", ["json", "graphml"])
def test_a_caption_finds_its_event_and_one_whose_event_is_gone_is_kept(ending):
    network = stableflow.load(FILES / f"captions.{ending}")
    assert stableflow.to_dict(network) == stored("files/captions.json")
    assert shown_captions(network, "basic", MAX_EVENTS) == [(17, "The second time round.")]
    assert shown_captions(network, "modified", MAX_EVENTS) == [(21, "Всё сразу.")]


def test_every_kind_of_waiting_edit_does_what_it_did():
    before, edits, after = stored("edits.json").values()
    shown = edited(opened(document=json.dumps(before)), *edits)
    assert json.loads(shown["document"]) == after
