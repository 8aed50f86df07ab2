import io
import json
import os
from fractions import Fraction

import networkx as nx
import openpyxl
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import stableflow
from stableflow import InputError, from_dict, to_dict
from stableflow.formats.flows import read_flow, result_csv, result_json
from stableflow.formats.reading import read
from stableflow.formats.tables.ranked_lists import read_ranked_lists, write_ranked_lists
from stableflow.formats.writing import FORMATS, write
from stableflow.samples import sample_paths
from tests.networks import net, networks
from tests.sweeps import portion

AWKWARD = [
    *("=1+1", "'=1+1", "-2", "+x", "@a", "007", "NA", "1e3", "2", "1", "inf", "<b>", "</script>"),
    *("![x](y)", " left", "right ", "a,b", "a;b", 'say "hi"', "a: b", "X (2)", "[x]", "a = b"),
    *("#1", "# 1", "from", "to", "u", "v", "quota", "Склад", "é", "&amp;", "'", "_x0041_", "#N/A"),
]
names = st.sampled_from(AWKWARD) | st.text(
    st.characters(exclude_categories=["Cs", "Cc", "Cn"]), min_size=1, max_size=4
).filter(str.strip)
texts = st.text(st.sampled_from("a <&>\"'\n\r\tЯ]"), max_size=6)
amounts = st.fractions(0, 5000, max_denominator=1000) | st.integers(0, 10**30)


@st.composite
def full_networks(draw):
    written = to_dict(draw(networks(capacities=amounts, quasi=True)))
    old = list(written["vertices"])
    new = dict(zip(old, draw(st.lists(names, min_size=9, max_size=9, unique=True)), strict=False))
    for edge in written["edges"]:
        edge["from"], edge["to"] = new[edge["from"]], new[edge["to"]]
    for entry in written["vertices"].values():
        entry |= {side: [new[v] for v in entry[side]] for side in ("in", "out") if side in entry}
        if draw(st.booleans()):
            entry |= {axis: draw(st.floats(-1e9, 1e9)) for axis in "xy"}
    return from_dict(
        written
        | {side: [new[v] for v in written[side]] for side in ("sources", "sinks")}
        | {"vertices": {new[v]: written["vertices"][v] for v in draw(st.permutations(old))}}
        | {"title": draw(texts), "description": draw(texts)}
        | {"captions": [{"algorithm": "basic", "step": 3, "text": draw(texts)}]}
    )


@st.composite
def markets(draw):
    left, right = (draw(st.lists(names, max_size=4, unique=True)) for _ in range(2))

    def rankings(side, others):
        return {n: draw(st.permutations(others))[: draw(st.integers(0, 4))] for n in side}

    quotas = st.just(1) | st.integers(0, 3) | amounts
    return stableflow.market(
        rankings(left, right),
        rankings(right, left),
        proposer_quotas={name: draw(quotas) for name in left},
        receiver_quotas={name: draw(quotas) for name in right},
    )


def rankings_of(network):
    return {
        name: ([network.edges[e] for e in selling], [network.edges[e] for e in buying])
        for name, selling, buying in zip(
            network.vertices, network.out_edges, network.in_edges, strict=True
        )
    }


@pytest.mark.parametrize("format", ["json", "graphml"])
@settings(max_examples=60)
@given(full_networks() | markets())
def test_json_and_graphml_hold_everything(format, problem):
    data, notes = write(problem, format)
    assert (read(data), notes) == (problem, [])


@pytest.mark.parametrize("format", ["json", "graphml"])
@pytest.mark.parametrize("edges", ["", "ab:1", "sa:inf ab:1/3"])
def test_a_half_drawn_network_gains_no_terminals(format, edges):
    network = net(edges, sinks="", z={})
    assert read(write(network, format)[0]) == network


@pytest.mark.parametrize("format", ["csv", "tsv", "xlsx"])
def test_a_table_keeps_awkward_names_exact_numbers_and_rankings(format):
    sizes = ["inf", "1/3", "1.125", 10**30 + 1, 0, "1234.5678"]
    edges = [("s", name, sizes[i % 6]) for i, name in enumerate(AWKWARD)]
    edges += [(name, "hub", 1) for name in AWKWARD] + [("hub", "t", 5)]
    network = from_dict(
        {
            "sources": ["s"],
            "sinks": ["t"],
            "edges": [{"from": u, "to": v, "capacity": c} for u, v, c in edges],
            "vertices": {"hub": {"in": AWKWARD[::-1]}},
        }
    )
    data, notes = write(network, format)
    again = read(data)
    assert (again.edges, rankings_of(again), notes) == (network.edges, rankings_of(network), [])


@pytest.mark.parametrize("format", ["csv", "tsv", "xlsx"])
@settings(max_examples=50)
@given(markets())
def test_a_table_holds_a_market(format, market):
    assert read(write(market, format)[0]) == market


@settings(max_examples=portion(200))
@given(markets())
def test_typed_lists_hold_any_names(market):
    # Typed, a side that ranks nobody accepts its applicants.
    assume(any(market.proposers.values()) == any(market.receivers.values()))
    assert read_ranked_lists(*write_ranked_lists(market)) == market


@settings(max_examples=60)
@given(full_networks() | markets())
def test_a_result_reads_back_as_its_flow(problem):
    result = stableflow.solve(problem)
    for data in (result_json(result).encode(), result_csv(result)):
        assert read_flow(data, problem) == result.flow


def test_an_allocation_reads_back_on_the_network_of_sides_that_share_names():
    market = stableflow.market({1: [2], 2: [1]}, {1: [2], 2: [1]})
    result = stableflow.solve(market)
    assert read_flow(result_csv(result), market.network) == result.flow


def test_a_result_says_who_is_left_and_what_is_kept():
    market = stableflow.market({"a": ["X"], "b": []}, {"X": ["a"]}, receiver_quotas={"X": 3})
    result = stableflow.solve(market)
    assert result_csv(result).split() == [
        *(b"proposer,receiver,amount,unfilled", b"a,X,1,", b"b,,,1", b",X,,2")
    ]
    quasi = json.loads(result_json(stableflow.solve(net("sa:5 at:2", a={"gamma": "1/2"}))))
    assert (quasi["kept"], quasi["drawn"]) == ({"a": "1/2"}, {})


def test_no_spreadsheet_gets_a_formula():
    market = stableflow.market({"=1+1": ["@x"]}, {"@x": ["=1+1"]})
    assert b"'=1+1,'@x,1" in result_csv(stableflow.solve(market))
    assert b"proposer,'=1+1,1,'@x" in write(market, "csv")[0]
    cell = openpyxl.load_workbook(io.BytesIO(write(market, "xlsx")[0])).active["B2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_a_table_says_what_it_dropped():
    written = to_dict(net("sa:1 at:1 ab:1", a={"gamma": 1, "x": 0, "y": 0}, z={}))
    written |= {"title": "T", "captions": [{"algorithm": "basic", "step": 0, "text": "Look"}]}
    dropped = {note.key.removeprefix("write.") for note in write(from_dict(written), "csv")[1]}
    assert dropped == {"title", "captions", "stock", "positions", "lone", "terminals"}
    limited = stableflow.market({"a": ["X"]}, {"X": ["a"]}, pair_capacity=Fraction(1, 2))
    assert [note.key for note in write(limited, "xlsx")[1]] == ["write.limits"]


def test_a_market_whose_graphml_was_edited_is_read_as_edited():
    data = write(stableflow.market({"a": ["X"]}, {"X": ["a"]}), "graphml")[0]
    network = read(data.replace(b'"capacity">1<', b'"capacity">7<'))
    assert (stableflow.solve(network).value, network.notes[0].key) == (7, "repair.market_changed")


@pytest.mark.parametrize("name", sample_paths())
def test_networkx_reads_our_graphml_and_gives_the_network_back(name):
    problem = stableflow.load(name)
    network = getattr(problem, "network", problem)
    for graph in (nx.parse_graphml(write(problem, "graphml")[0]), stableflow.to_networkx(problem)):
        again = stableflow.from_networkx(graph)
        assert rankings_of(again) == rankings_of(network)
        for part in ("vertices", "roles", "beta", "gamma", "positions", "title", "captions"):
            assert getattr(again, part) == getattr(network, part)


@pytest.mark.parametrize("format", FORMATS)
def test_save_takes_the_format_from_the_extension(format, tmp_path):
    path = tmp_path / f"network.{format.upper()}"
    stableflow.save(net("sa:2 at:1"), path)
    assert stableflow.load(path).edges == (("s", "a", 2), ("a", "t", 1))


def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "network.json"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match="No space left"):
        stableflow.save(net("st:1"), path)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [(path.name, "old")]
