from collections import Counter

import pytest
from hypothesis import given

import stableflow
from stableflow.solving import ALGORITHMS, SIDES
from tests.audit import audit
from tests.exhaustive import tangled_network
from tests.networks import net, networks


def proposition_4(network):
    """The paper's reduction word for word: every internal vertex is split and gets both edges."""
    document = stableflow.to_dict(network)
    inner = [v for v in network.vertices if v not in network.sources + network.sinks]
    buyer = {v: f"{v} in" if v in inner else v for v in network.vertices}
    seller = {v: f"{v} out" if v in inner else v for v in network.vertices}
    edges = [(seller[u], buyer[v], capacity) for u, v, capacity in network.edges]
    vertices = {}
    for name in inner:
        v = network.vertex_index[name]
        edges += [
            (buyer[name], seller[name], 10**6),
            (buyer[name], "kept", network.gamma.get(v, 0)),
            ("stock", seller[name], network.beta.get(v, 0)),
        ]
        suppliers = [edges[e][0] for e in network.in_edges[v]]
        customers = [edges[e][1] for e in network.out_edges[v]]
        vertices[buyer[name]] = {"in": suppliers, "out": [seller[name], "kept"]}
        vertices[seller[name]] = {"in": [buyer[name], "stock"], "out": customers}
    return stableflow.from_dict(
        {
            "sources": [*document["sources"], "stock"],
            "sinks": [*document["sinks"], "kept"],
            "edges": [{"from": u, "to": v, "capacity": c} for u, v, c in edges],
            "vertices": vertices,
        }
    )


def assert_equals_proposition_4(network, optimal):
    result = stableflow.solve(network, optimal=optimal)
    literal = stableflow.solve(proposition_4(network), optimal=optimal).flow
    assert list(result.flow.values()) == list(literal.values())[: len(network.edges)]
    used = [(tail, head, amount) for (tail, head), amount in literal.items() if amount]
    assert result.kept == {u.removesuffix(" in"): x for u, v, x in used if v == "kept"}
    assert result.drawn == {v.removesuffix(" out"): x for u, v, x in used if u == "stock"}
    assert stableflow.check(network, result.flow).stable
    return result


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(
    ("edges", "stock", "flow", "kept", "drawn"),
    [
        ("sa:5 at:2", {"gamma": 2}, [4, 2], {"a": 2}, {}),
        ("sa:1 at:5", {"beta": 2}, [1, 3], {}, {"a": 2}),
        ("sa:5 at:2", {"beta": 2, "gamma": 2}, [4, 2], {"a": 2}, {}),
        ("sa:1 at:5", {"beta": 2, "gamma": 2}, [1, 3], {}, {"a": 2}),
        ("sa:2 at:2", {"beta": 2, "gamma": 2}, [2, 2], {}, {}),
    ],
)
def test_agents_really_keep_and_draw(algorithm, edges, stock, flow, kept, drawn):
    result = stableflow.solve(net(edges, a=stock), algorithm)
    assert (list(result.flow.values()), result.kept, result.drawn) == (flow, kept, drawn)
    assert result.value == flow[1]


@pytest.mark.parametrize("optimal", SIDES)
def test_splitting_only_where_needed_gives_the_flow_of_proposition_4(optimal):
    seen = Counter()
    for seed in range(500):
        result = assert_equals_proposition_4(tangled_network(seed, quasi=True), optimal)
        seen[bool(result.kept), bool(result.drawn)] += 1
    assert len(seen) == 4
    assert min(seen.values()) > 20


@pytest.mark.parametrize("optimal", SIDES)
@given(network=networks(quasi=True))
def test_it_does_so_with_several_terminals_too(network, optimal):
    assert_equals_proposition_4(network, optimal)


def test_the_lattice_is_that_of_proposition_4():
    for seed in range(200):
        network = tangled_network(seed, quasi=True)
        found, literal = stableflow.lattice(network), stableflow.lattice(proposition_4(network))
        ours, theirs = (
            [tuple(flow.values())[: len(network.edges)] for flow in lattice.flows]
            for lattice in (found, literal)
        )
        assert sorted(ours) == sorted(theirs)
        assert {(ours[i], ours[j]) for i, j in found.covers} == {
            (theirs[i], theirs[j]) for i, j in literal.covers
        }


@pytest.mark.parametrize("algorithm", ["basic", "modified"])
def test_a_run_on_the_extended_network_ends_at_the_quasi_flow(algorithm):
    for seed in range(100):
        network = tangled_network(seed, quasi=True)
        final, extended = audit(network, algorithm), stableflow.traced_network(network)
        amounts = [final.get(extended.ends(e), 0) for e in range(len(network.edges))]
        assert amounts == list(stableflow.solve(network).flow.values())


def test_the_added_vertices_never_take_a_name_in_use():
    network = net("sβ:5 βγ:4 γt:1", **{"β": {"beta": 1, "gamma": 1}, "γ": {"gamma": 1}})
    result = stableflow.solve(network)
    assert (list(result.flow.values()), result.kept) == ([3, 2, 1], {"β": 1, "γ": 1})
