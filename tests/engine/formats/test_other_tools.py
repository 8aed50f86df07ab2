import io
import json
import math
from fractions import Fraction

import networkx as nx
import pytest

import stableflow
from stableflow import InputError
from stableflow.formats.reading import read


def unlawful_graph():
    graph = nx.MultiDiGraph()
    for tail, head, size in [
        *(("s", "Café", 0.1), ("s", "Café", 0.2), ("Café", "Café", 1.0)),
        *(("Café", "s", 1.0), ("Café", "t", 2.0), ("t", "Café", 1.0)),
    ]:
        graph.add_edge(tail, head, size=size)
    return graph


def saved_by(writer):
    def save(graph):
        writer(graph, data := io.BytesIO())
        return data.getvalue()

    return save


WRITERS = {
    "graphml": saved_by(nx.write_graphml),
    "gml": saved_by(nx.write_gml),
    "gexf": saved_by(nx.write_gexf),
    "links": lambda graph: json.dumps(nx.node_link_data(graph, edges="links")).encode(),
    "edges": lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")).encode(),
}


def refusal(*arguments, **options):
    with pytest.raises(InputError) as raised:
        read(*arguments, **options)
    return raised.value.message


@pytest.mark.parametrize("format", WRITERS)
def test_each_broken_rule_is_repaired_with_a_note(format):
    data = WRITERS[format](unlawful_graph())
    network = read(data, "lies.csv", sources=["s"], sinks=["t"], capacity="size")
    assert network.edges == (("s", "Café", Fraction(3, 10)), ("Café", "t", 2))
    repairs = {note.key.removeprefix("repair.") for note in network.notes}
    assert repairs == {"parallel", "loops", "into_source", "out_of_sink"}


@pytest.mark.parametrize("format", WRITERS)
def test_an_undirected_link_becomes_two_edges(format):
    network = read(WRITERS[format](nx.path_graph("sabt")), sources="s", sinks="t", capacity="1")
    assert [u + v for u, v, _ in network.edges] == ["sa", "ab", "ba", "bt"]
    assert "repair.undirected" in {note.key for note in network.notes}


@pytest.mark.parametrize("format", WRITERS)
def test_what_a_file_leaves_unsaid_is_asked_for_with_candidates(format):
    data = WRITERS[format](unlawful_graph())
    for options, key, words in [
        ({}, "option.capacity", "size"),
        ({"capacity": "width"}, "option.capacity_unknown", "size"),
        ({"capacity": "size"}, "option.sources", "s, Café, t"),
        ({"capacity": "size", "sources": ["s"]}, "option.sinks", "s, Café, t"),
        ({"capacity": "size", "sources": ["x"]}, "option.stranger", "s, Café, t"),
        ({"capacity": "size", "sources": ["s"], "sinks": ["s"]}, "option.both", '"s"'),
    ]:
        message = refusal(data, **options)
        assert (message.key, words in str(message)) == (key, True)


def test_from_networkx_takes_any_nodes_and_an_absent_capacity_as_unbounded():
    graph = nx.DiGraph([((0, 0), 1, {"capacity": 0.5}), (1, "t"), ("t", 1)])
    network = stableflow.from_networkx(graph, sources=(0, 0), sinks=["t"])
    assert network.edges == (("(0, 0)", "1", Fraction(1, 2)), ("1", "t", math.inf))


def test_from_networkx_keeps_two_nodes_from_becoming_one():
    with pytest.raises(InputError, match='two vertices are named "1"'):
        stableflow.from_networkx(nx.DiGraph([(1, "1")]), capacity=1)


def test_d3_links_count_nodes_by_position():
    nodes, links = [{"name": "s"}, {"name": "t"}], [{"source": 0, "target": 1, "value": 4}]
    data = json.dumps({"nodes": nodes, "links": links}).encode()
    assert read(data, capacity="value").edges == (("s", "t", 4),)


def test_graphml_defaults_and_declared_encodings_are_honoured():
    text = """<?xml version="1.0" encoding="koi8-r"?><graphml>
        <key id="c" for="edge" attr.name="Capacity"><default>3</default></key>
        <graph><edge source="s" target="я"/>
        <edge source="я" target="t"><data key="c">1</data></edge></graph></graphml>"""
    assert read(text.encode("koi8-r")).edges == (("s", "я", 3), ("я", "t", 1))


def test_options_move_the_terminals_of_our_own_files():
    network = stableflow.load("slow-triangle", sinks=["w"])
    assert (network.sinks, len(network.edges)) == (("w",), 4)
    assert network.positions == stableflow.load("slow-triangle").positions


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("p max 2 2|n 1 s|n 2 t|a 1 2 5", "promises 2 arcs, but the file has 1"),
        ("p max 2 1|n 1 s|n 2 t|a 1 2", 'line 4: "a 1 2" is not a DIMACS line'),
        ("c x|p max 2 1|n 1 s|n 2 t|a 1 2 -5", "line 5: capacity -5 is negative"),
        ("p max 2 1|n 1 s|n 2 t|a 1 3 5", "vertex 3 is outside the range"),
        ("p min 2 1|n 1 4|a 1 2 0 5 1", "no DIMACS maximum-flow file"),
    ],
)
def test_a_faulty_dimacs_file_is_refused_with_the_cause(lines, words):
    assert words in str(refusal(lines.replace("|", "\n").encode()))


def test_dimacs_makes_no_vertex_that_it_does_not_use():
    network = read(b"p max 999999999999 1\nn 1 s\nn 7 t\na 1 07 5")
    assert (network.vertices, network.edges) == (("1", "7"), (("1", "7", 5),))


@pytest.mark.parametrize(("name", "value"), [("boost_max_flow", 13), ("networkx_gl1", 139_105)])
def test_real_dimacs_files_solve(shared_data, name, value):
    network = stableflow.load(shared_data / "dimacs" / f"{name}.max")
    result = stableflow.solve(network)
    assert (result.value, stableflow.check(network, result.flow).stable) == (value, True)


def test_the_topology_zoo_reads_the_same_from_gml_and_graphml(shared_data):
    options = {"sources": ["Galacia"], "sinks": ["Valencia"], "capacity": "LinkSpeedRaw"}
    gml, graphml = (
        stableflow.load(shared_data / "formats" / f"zoo_Rediris.{suffix}", **options)
        for suffix in ("gml", "graphml")
    )
    assert sorted(gml.edges) == sorted(graphml.edges)
    assert ("Baleares", "Cataluna", 622_000_000 + 155_000_000) in gml.edges


def test_a_yed_drawing_needs_capacities_and_keeps_labels_and_positions(shared_data):
    data = (shared_data / "formats" / "yed_grnsight.graphml").read_bytes()
    assert "no capacities" in str(refusal(data))
    network = read(data, capacity="1", sources=["A"], sinks=["B"])
    assert network.positions[network.vertex_index["A"]] == (343, 206)
