import random
from fractions import Fraction
from math import log2

import pytest
from hypothesis import given
from hypothesis import strategies as st

import stableflow
from stableflow.algorithms.link_cut import LinkCutForest
from stableflow.generators import generate
from tests.networks import net, networks, random_network, slow_triangle
from tests.sweeps import portion


def assert_same_flow(network, **options):
    flow = stableflow.solve(network, "dynamic-trees", **options).flow
    assert flow.amounts == stableflow.solve(network, "modified", **options).flow.amounts
    assert stableflow.check(network, flow).stable


@pytest.mark.parametrize(
    ("count", "inner", "top"), [(3000, 10, 9), (1000, 25, 3), (1000, 25, 10**6), (60, 200, 1000)]
)
def test_the_flow_is_the_modified_algorithms_on_generated_networks(count, inner, top):
    for seed in range(portion(count)):
        assert_same_flow(random_network(seed, inner, top, fractions=seed % 5 == 0))


@given(
    networks(inner=6, edges=20, capacities=st.fractions(0, 9, max_denominator=4), quasi=True),
    st.sampled_from(["sellers", "buyers"]),
)
def test_quasi_flows_in_fractions_agree_for_either_side(network, optimal):
    assert_same_flow(network, optimal=optimal)


def test_unbounded_edges_agree_beside_numbers_too_large_for_a_float():
    solved = 0
    for seed in range(600):
        rng, document = random.Random(seed), stableflow.to_dict(random_network(seed))
        for edge in document["edges"]:
            edge["capacity"] = "inf" if rng.random() < 0.25 else edge["capacity"] * 10**350
        try:
            network = stableflow.from_dict(document)
        except stableflow.InputError:
            continue
        assert_same_flow(network)
        solved += 1
    assert solved > 300


def test_every_preflow_of_a_run_is_completed_alike():
    for seed in range(250):
        network, state = random_network(seed), stableflow.State()
        for event in stableflow.trace(network):
            state.apply(event)
            if event.flow:
                assert_same_flow(network, start={network.ends(e): x for e, x in state.flow.items()})


def test_another_stable_flow_is_completed_to_itself():
    for seed in range(500):
        network = random_network(seed)
        flow = stableflow.solve(network, optimal="buyers").flow
        assert stableflow.solve(network, "dynamic-trees", start=flow).flow == flow


@pytest.mark.parametrize("k", [1, 2, 3, 10, 150])
def test_combs_agree(k):
    assert_same_flow(generate("comb", k))


def test_the_steps_do_not_grow_with_the_capacities():
    small, huge = (stableflow.solve(slow_triangle(c), "dynamic-trees") for c in (10, 10**30))
    assert small.steps == huge.steps
    assert list(huge.flow.values()) == [10**30, 0, 0, 10**30, 10**30]


def test_tenths_add_up_exactly():
    network = net("sa:0.1 sb:0.2 ac:1 bc:1 cd:1 dt:0.3")
    assert stableflow.solve(network, "dynamic-trees").value == Fraction(3, 10)


def test_the_comb_takes_linearly_many_steps_and_m_log_n_splay_rotations(monkeypatch):
    rotated, rotate = [], LinkCutForest._rotate
    monkeypatch.setattr(LinkCutForest, "_rotate", lambda *both: rotated.append(rotate(*both)))
    network = generate("comb", 2000)
    n, m = len(network.vertices), len(network.tails)
    assert stableflow.solve(network, "dynamic-trees").steps <= 4 * m
    assert 0 < len(rotated) <= 2 * m * log2(n)


def test_it_cannot_be_traced_and_the_error_names_those_that_can():
    with pytest.raises(stableflow.InputError, match="basic, modified"):
        stableflow.trace(slow_triangle(3), "dynamic-trees")
