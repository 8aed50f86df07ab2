import json
from pathlib import Path

import pytest

import stableflow
from stableflow.commands import main
from tests.networks import latin_market, net, xor_marriage


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    stableflow.save(latin_market(quota=2), "latin.json")

    def run(line, status=0):
        assert main(line.split()) == status
        return capsys.readouterr()

    return run


def pairs(printed):
    return [f"{p['proposer']}{p['receiver']}" for p in json.loads(printed.out)["allocation"]]


def test_rotations_prints_the_cycles_their_order_and_the_ranges(run):
    assert run("rotations latin.json").out.splitlines()[:7] == [
        "rotations: 2",
        "rotation 1, multiplicity 2: y ← b → z ← c → x ← a → y",
        "rotation 2, multiplicity 2, after 1: z ← b → x ← c → y ← a → z",
        "",
        "the edges whose flow varies:",
        "from  to  least  most",
        "a     x       0     2",
    ]
    assert "unique" in run("rotations slow-triangle").out


def test_rotations_prints_exact_json(run):
    stableflow.save(net("st:1 ab:1/2 ba:inf"), "ring.json")
    document = json.loads(run("rotations ring.json --json").out)
    assert document["rotations"][0] == {
        "multiplicity": "1/2",
        "changes": [{"from": "a", "to": "b", "change": 1}, {"from": "b", "to": "a", "change": 1}],
    }
    assert (document["unique"], document["covers"]) == (False, [[0, 1]])
    assert document["ranges"] == [
        {"from": tail, "to": head, "least": 0, "most": "1/2"} for tail, head in ("ab", "ba")
    ]


def test_optimize_prints_as_solve_does_and_notes_the_ranks(run):
    printed = run("optimize latin.json --require a x")
    assert printed.out == run("solve latin.json").out
    assert "add up to 6 for the proposers and 18 for the receivers" in printed.err
    assert pairs(run("optimize latin.json --json")) == ["ay", "bz", "cx"]
    assert pairs(run("optimize latin.json --json --forbid a x --forbid b z")) == ["az", "bx", "cy"]


def test_optimize_ends_with_status_1_and_the_reason_if_no_flow_fits(run):
    printed = run("optimize latin.json --require a x --require b x", status=1)
    assert not printed.out
    assert "(1) b → x is required, (2) a → x is required" in printed.err


def test_a_required_pair_is_full_at_a_quota_and_an_unbounded_edge_never(run):
    sides = latin_market().proposers, latin_market().receivers
    stableflow.save(stableflow.market(*sides, pair_capacity="inf"), "wide.json")
    assert "az" in pairs(run("optimize wide.json --json --require a z"))
    stableflow.save(net("sa:1 at:inf"), "open.json")
    assert "a → t is unbounded" in run("optimize open.json --require a t", status=2).err


@pytest.mark.parametrize("table", ["from,to,cost\n0,1,-2.5\n", "Proposer;Receiver;Cost\n0;1;-2,5"])
def test_costs_come_from_a_table_even_where_the_sides_share_names(run, table):
    stableflow.save(xor_marriage(2), "shared.json")
    Path("costs.csv").write_text(table)
    printed = run("optimize shared.json --costs costs.csv --json")
    assert pairs(printed) == ["01", "10"]
    assert "the total cost is -2.5" in printed.err


@pytest.mark.parametrize(
    ("flags", "table", "words"),
    [
        ("--costs fair", "", '"fair" is not ranks, regret or a file'),
        ("--costs c.csv", "a,x,1", "c.csv: the file is not a table of costs"),
        ("--costs c.csv", "from,to,cost\na,x,1O", 'row 2: the value "1O" is not a number'),
        ("--costs c.csv", "from,to,cost\na,q,1", "row 2: the network has no edge a → q"),
        ("--require a q", "", "the network has no edge a → q"),
        ("--forbid x a", "", "the network has no edge x → a"),
    ],
)
def test_optimize_names_what_is_wrong_with_its_input(run, flags, table, words):
    Path("c.csv").write_text(table)
    assert words in run(f"optimize latin.json {flags}", status=2).err
