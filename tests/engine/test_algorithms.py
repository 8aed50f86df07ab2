from collections import Counter
from fractions import Fraction
from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

import stableflow
from tests.audit import audit
from tests.networks import net, networks, random_network, slow_triangle
from tests.sweeps import sweep

BOTH = pytest.mark.parametrize("algorithm", ["basic", "modified"])


@sweep("batch", range(6))
def test_on_thousands_of_networks_both_agree_and_every_step_is_a_stable_preflow(batch):
    for seed in range(500 * batch, 500 * batch + 500):
        network = random_network(seed, fractions=seed % 5 == 0)
        flow = stableflow.solve(network).flow
        assert stableflow.check(network, flow).stable
        assert stableflow.solve(network, "basic").flow == flow
        used = {ends: amount for ends, amount in flow.items() if amount}
        assert audit(network, "basic") == audit(network, "modified") == used


@given(networks(capacities=st.fractions(0, 5, max_denominator=4)))
def test_both_agree_on_exact_fractions(network):
    assert audit(network, "basic") == audit(network, "modified")


def test_a_big_iteration_ends_exactly_when_gamma_changes():
    for seed in range(500):
        changing = Counter()
        events = list(stableflow.trace(random_network(seed)))[1:-1]
        last = {event.iteration: event.operation for event in events}
        for event in events:
            if event.gamma:
                assert event.operation == last[event.iteration]
                changing[event.iteration] += 1
        assert set(changing) >= set(list(last)[:-1])


def test_in_a_big_iteration_a_vertex_moves_once_on_a_path_and_once_in_a_tree():
    for seed in range(500):
        events = stableflow.trace(random_network(seed, inner=14))
        moves = Counter(
            (event.iteration, event.vertex, event.kind == "tree_elimination")
            for event in events
            if event.kind in ("push", "balance", "tree_elimination")
        )
        assert set(moves.values()) <= {1}


def test_a_tree_is_emptied_from_its_leaves_so_nothing_comes_to_a_vertex_that_has_moved():
    eliminations = 0
    for seed in range(2000):
        emptied = set()
        for event in stableflow.trace(random_network(seed, inner=14, top=30)):
            if event.kind == "tree_elimination":
                eliminations += 1
                assert emptied.isdisjoint((event.iteration, v) for v, _, _ in event.excess)
                emptied.add((event.iteration, event.vertex))
    assert eliminations > 100


@BOTH
def test_new_and_old_are_served_first_in_first_out(algorithm):
    for seed in range(300):
        state, turn = stableflow.State(), None
        for event in stableflow.trace(random_network(seed), algorithm):
            # The modified algorithm chooses when a big iteration begins, and then follows a path.
            now = event.operation if algorithm == "basic" else event.iteration
            if now != turn and event.vertex is not None:
                turn, waiting = now, state.new or state.old
                assert event.vertex == min(waiting, key=waiting.get)
            state.apply(event)


@BOTH
def test_the_slow_triangle_has_the_known_answer(algorithm):
    assert list(stableflow.solve(slow_triangle(10), algorithm).flow.values()) == [10, 0, 0, 10, 10]


def test_the_modified_run_does_not_grow_with_the_capacities():
    small, huge = ([e.kind for e in stableflow.trace(slow_triangle(c))] for c in (10, 10**30))
    assert small == huge
    assert small.count("rotation") == 1


def test_the_basic_run_balances_about_twice_for_each_unit():
    kinds = Counter(event.kind for event in stableflow.trace(slow_triangle(100), "basic"))
    assert 200 <= kinds["balance"] <= 210


def test_one_rotation_settles_a_cycle_in_the_initial_iteration():
    c = 10**20
    network = net(f"sa:1 ab:{c} ba:{c} at:1", a={"out": "bt", "in": "sb"})
    assert list(stableflow.solve(network).flow.values()) == [1, c, c, 1]
    assert [event.kind for event in stableflow.trace(network)].count("rotation") == 1


def test_the_budget_stops_the_basic_algorithm_and_points_to_the_modified_one():
    with pytest.raises(stableflow.StepLimitError, match=r"1,000 steps.*modified"):
        stableflow.solve(slow_triangle(10**12), "basic", max_steps=1000)


def test_a_budget_that_just_suffices_is_no_error():
    steps = stableflow.solve(slow_triangle(5), "basic").steps
    assert stableflow.solve(slow_triangle(5), "basic", max_steps=steps).value == 5


def test_a_cut_trace_ends_with_a_limit_event():
    events = []
    with pytest.raises(stableflow.StepLimitError):
        events.extend(stableflow.trace(slow_triangle(10**12), "basic", max_steps=50))
    assert events[-1].kind == "limit"


def test_a_trace_is_lazy():
    events = stableflow.trace(slow_triangle(10**12), "basic", max_steps=10**15)
    assert [event.kind for event in islice(events, 2)] == ["start", "push"]


@BOTH
def test_tenths_add_up_exactly(algorithm):
    result = stableflow.solve(net("sa:0.1 sb:0.2 ac:1 bc:1 ct:0.3"), algorithm)
    assert result.value == result.flow["c", "t"] == Fraction(3, 10)


@BOTH
def test_unbounded_edges_are_never_saturated(algorithm):
    network = net(f"sa:inf sb:inf ac:inf bc:inf ct:{10**350}", c={"in": "ba"})
    result = stableflow.solve(network, algorithm)
    assert result.flow["b", "c"] == result.value == 10**350
    assert stableflow.check(network, result.flow).stable


@BOTH
def test_a_half_drawn_network_carries_nothing(algorithm):
    assert set(stableflow.solve(net("sa:2 ab:1", sinks=""), algorithm).flow.values()) == {0}
