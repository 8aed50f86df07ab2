from fractions import Fraction

import networkx as nx
import pytest

import stableflow
from stableflow.generators import generate
from tests.exhaustive import stable_flows, tangled_network
from tests.networks import latin_market, net, xor_marriage


def closed_sets(order):
    """The whole amounts that can go round each rotation, judged by `covers` alone."""
    sets = [()]
    for later, rotation in enumerate(order.rotations):
        earlier = [i for i, j in order.covers if j == later]
        sets = [
            (*amounts, amount)
            for amounts in sets
            for amount in range(rotation.multiplicity + 1)
            if not amount or all(amounts[i] == order.rotations[i].multiplicity for i in earlier)
        ]
    return sets


def flows_described(problem):
    order, top = stableflow.rotations(problem), stableflow.solve(problem).flow
    flows = []
    for amounts in closed_sets(order):
        flow = dict(top)
        for rotation, amount in zip(order.rotations, amounts, strict=True):
            for ends, sign in rotation.changes.items():
                flow[ends] += sign * amount
        flows.append(tuple(flow.values()))
    return flows


def assert_describes(problem, flows):
    order = stableflow.rotations(problem)
    assert set(flows_described(problem)) == set(flows)
    assert list(order.ranges.values()) == [(min(x), max(x)) for x in zip(*flows, strict=True)]
    assert order.unique == (len(flows) == 1)


def test_the_closed_sets_give_just_the_flows_of_exhaustive_search():
    networks = [tangled_network(seed) for seed in range(400)]
    for network in networks:
        assert_describes(network, stable_flows(network))
    assert sum(bool(stableflow.rotations(network).covers) for network in networks) > 100


def test_quasi_flows_are_those_of_the_extended_network():
    for seed in range(150):
        network = tangled_network(seed, quasi=True)
        flows = stableflow.lattice(network).flows
        assert all(stableflow.check(network, flow).stable for flow in flows)
        assert_describes(network, [tuple(flow.values()) for flow in flows])


@pytest.mark.parametrize(
    ("edges", "rankings", "count"),
    [
        ("st ae ea ed dc cd", {"e": {"out": "da"}, "d": {"in": "ec"}}, 3),
        (
            "sd dw wt dx xd wc cw",
            {"d": {"in": "sx", "out": "wx"}, "w": {"in": "cd", "out": "tc"}},
            4,
        ),
        ("st ca ac ab ba ad dc", {"c": {"in": "ad"}, "a": {"in": "cb", "out": "bdc"}}, 5),
        ("st ca ab ba bc da ad", {"a": {"in": "bcd", "out": "bd"}, "b": {"out": "ca"}}, 4),
    ],
    ids=["a skipped edge", "a skipped full edge", "a shared seller", "a shared buyer"],
)
def test_each_rule_of_precedence_holds_where_no_other_would_do(edges, rankings, count):
    network = net(" ".join(f"{edge}:1" for edge in edges.split()), **rankings)
    flows = stable_flows(network)
    assert len(flows) == count
    assert_describes(network, flows)


def test_a_flow_can_vary_although_both_sides_have_the_same_best():
    network = net("st:1 ab:1 ba:1")
    order = stableflow.rotations(network)
    assert stableflow.solve(network).flow == stableflow.solve(network, optimal="buyers").flow
    assert not order.unique
    assert order.ranges == {("s", "t"): (1, 1), ("a", "b"): (0, 1), ("b", "a"): (0, 1)}
    assert len(closed_sets(order)) == 3


def test_without_cycles_each_closed_set_is_another_flow():
    flows = flows_described(xor_marriage(8))
    assert len(flows) == len(set(flows)) == 268
    assert len(stableflow.rotations(xor_marriage(16)).rotations) == 120


@pytest.mark.parametrize("seed", range(5))
def test_a_larger_marriage_has_the_flows_of_its_lattice_and_no_needless_cover(seed):
    market = generate("marriage", 30, seed)
    assert_describes(market, [tuple(flow.values()) for flow in stableflow.lattice(market).flows])
    covers = stableflow.rotations(market).covers
    assert sorted(nx.transitive_reduction(nx.DiGraph(covers)).edges) == covers


@pytest.mark.parametrize("quota", [2, 10**399, Fraction(1, 3)], ids=["2", "huge", "1/3"])
def test_capacities_change_only_the_multiplicities(quota):
    order = stableflow.rotations(latin_market(quota))
    assert [rotation.multiplicity for rotation in order.rotations] == [quota, quota]
    assert order.covers == [(0, 1)]
    assert order.ranges["a", "y"] == (0, quota)
    assert order.ranges["s", "a"] == (quota, quota)


def test_an_unbounded_edge_is_never_the_bottleneck():
    order = stableflow.rotations(net(f"st:1 ab:inf ba:{10**399}"))
    assert order.ranges["a", "b"] == (0, 10**399)


def test_the_changes_of_a_rotation_go_round_a_cycle():
    for seed in range(50):
        for rotation in stableflow.rotations(tangled_network(seed, quasi=True)).rotations:
            steps = [ends[::sign] for ends, sign in rotation.changes.items()]
            assert [to for _, to in steps] == [start for start, _ in steps[1:] + steps[:1]]


def test_ranges_take_the_keys_of_an_allocation():
    ranges = stableflow.rotations(xor_marriage(2)).ranges
    assert ranges[0, 1] == ranges["0", "1"] == ranges["0", "1′"] == (0, 1)
    assert (0, 2) not in ranges
