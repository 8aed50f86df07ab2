"""Each sample shows what its description says."""

from collections import Counter

import pytest

import stableflow
from stableflow.events import Kind
from stableflow.samples import sample_paths
from stableflow_visualizer.scene.outcome import maximum_value


def events(name, algorithm="modified", kind=None):
    run = stableflow.trace(stableflow.load(name), algorithm)
    return [event for event in run if kind in (None, event.kind)]


def returns(name, algorithm="basic"):
    network = stableflow.traced_network(stableflow.load(name))
    return [network.ends(event.edges[0]) for event in events(name, algorithm, "balance")]


@pytest.mark.parametrize("name", sample_paths())
def test_a_sample_has_its_words_and_positions_and_needs_no_note(name):
    sample = stableflow.load(name)
    assert sample.title
    assert sample.description
    assert sample.notes == ()
    assert isinstance(sample, stableflow.Market) or len(sample.positions) == len(sample.vertices)


def test_in_the_first_story_b_returns_to_a_which_turns_to_t():
    assert len(stableflow.load("first-story").vertices) == 4
    assert returns("first-story")[0] == ("a", "b")
    assert stableflow.solve(stableflow.load("first-story")).flow["a", "t"] == 2


def test_the_tour_has_every_kind_of_event_in_a_short_run():
    assert {event.kind for event in events("tour")} == set(Kind) - {Kind.LIMIT}
    assert len(events("tour")) < 50


def test_the_slow_triangle_circles_under_basic_and_rotates_once_under_modified():
    assert Counter(returns("slow-triangle"))["v", "w"] == 7
    assert len(events("slow-triangle", kind="rotation")) == 1


def test_the_initial_cycle_is_circled_eight_times_with_no_balancing():
    assert returns("initial-cycle") == []
    assert [e.vertex for e in events("initial-cycle", "basic", "push")].count("b") == 8
    assert len(events("initial-cycle", kind="rotation")) == 1


@pytest.mark.parametrize(
    ("name", "root", "merges"), [("tree-to-sink", "t", 2), ("tree-to-source", "s", 1)]
)
def test_paths_merge_into_a_tree_that_is_emptied_into_its_terminal(name, root, merges):
    assert [event.tree[-1][2] for event in events(name, kind="tree_merge")] == [root] * merges
    last = events(name, kind="tree_elimination")[-1]
    assert root in stableflow.load(name).ends(last.edges[0])


def test_with_several_terminals_the_bakery_gives_up_its_worse_supplier():
    network = stableflow.load("several-terminals")
    assert (len(network.sources), len(network.sinks)) == (2, 2)
    assert ("mill", "bakery") in returns("several-terminals")
    assert stableflow.solve(network).flow["shop", "bakery"] == 3


def test_one_stable_flow_is_half_the_maximum():
    network = stableflow.load("below-maximum")
    assert (stableflow.solve(network).value, maximum_value(network)) == (3, 6)


def test_in_the_quasi_flow_agents_keep_and_draw():
    result = stableflow.solve(stableflow.load("quasi-flow"))
    assert (result.kept, result.drawn) == ({"a": 2, "b": 1}, {"c": 2})


def test_in_the_marriage_one_rejection_sets_off_the_next():
    assert returns("marriage") == [("A", "X"), ("C", "Z"), ("B", "X")]


def test_one_resident_is_left_out():
    allocation = stableflow.solve(stableflow.load("hospitals")).allocation
    assert {resident for resident, _ in allocation} == {"B", "C", "D"}


def test_ten_matchings_are_stable_and_the_algorithm_rejects_nobody():
    assert len(stableflow.lattice(stableflow.load("ten-matchings")).flows) == 10
    assert returns("ten-matchings") == []


def test_the_counterexample_is_blocked_with_both_cycles_in_use():
    network = stableflow.load("join-counterexample")
    path = dict.fromkeys([("s", "a"), ("a", "t")], 1)
    first, second = ({(u, v): 1, (v, u): 1} for u, v in ("ab", "cd"))
    assert stableflow.check(network, path | first).stable
    assert stableflow.check(network, path | second).stable
    assert stableflow.check(network, path | first | second).blocking_walk == ["a", "c"]
