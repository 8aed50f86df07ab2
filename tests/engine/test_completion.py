import math
from collections import Counter

import pytest

import stableflow
from stableflow.model.network import SINK, Flow
from stableflow.solving import ALGORITHMS
from tests.audit import audit
from tests.exhaustive import (
    all_amounts,
    all_flows,
    excess,
    offered,
    stable_flows,
    tangled_network,
    unit_flow,
    with_capacity,
)
from tests.networks import net, random_network
from tests.sweeps import portion


def assert_completes(network, amounts):
    """(6.1) by every algorithm, with each step of the two that can be traced audited."""
    start = Flow(network, amounts)
    flow, *others = (stableflow.solve(network, name, start=start).flow for name in ALGORITHMS)
    assert all(other == flow for other in others)
    assert stableflow.check(network, flow).stable
    for t in network.with_role(SINK):
        assert all(flow.amounts[e] >= amounts[e] for e in network.in_edges[t])
    drawn_on = stableflow.traced_network(network)
    for algorithm in ("basic", "modified"):
        final = audit(network, algorithm, start)
        assert stableflow.check(drawn_on, final).stable
        assert [final.get(drawn_on.ends(e), 0) for e in range(len(amounts))] == list(flow.values())
    return flow


def test_every_stable_preflow_of_small_networks_completes_to_a_stable_flow():
    moved = Counter()
    for seed in range(portion(100)):
        network = tangled_network(seed, edges=8) if seed % 2 else random_network(seed, 3, top=2)
        for amounts in stable_flows(network, preflows=True):
            flow = assert_completes(network, amounts)
            is_flow = stableflow.check(network, Flow(network, amounts)).stable
            assert (tuple(flow.values()) == amounts) == is_flow
            moved[not is_flow] += 1
    assert min(moved[True], moved[False]) > portion(100)


def test_every_unstable_preflow_is_refused_with_its_walk():
    refused = 0
    for seed in range(40):
        network = tangled_network(seed, edges=7)
        for amounts in all_flows(network, preflows=True):
            start = Flow(network, amounts)
            if walk := stableflow.check(network, start, preflow=True).blocking_walk:
                refused += 1
                for run in (stableflow.solve, stableflow.trace):
                    with pytest.raises(stableflow.InputError, match=f"walk {' → '.join(walk)} b"):
                        run(network, start=start)
    assert refused > 300


@pytest.mark.slow
def test_with_beta_and_gamma_only_an_offer_that_could_be_kept_bars_a_stable_preflow():
    outcomes = Counter()
    for seed in range(60):
        network = tangled_network(seed, inner=3, edges=4, quasi=True)
        for amounts in all_amounts(network):
            start = Flow(network, amounts)
            if not stableflow.check(network, start, preflow=True).stable:
                continue
            barred = any(
                excess(network, amounts, v) < network.gamma[v]
                for v in offered(network, amounts) & network.gamma.keys()
            )
            outcomes[barred] += 1
            if barred:
                with pytest.raises(stableflow.InputError, match="has room to keep it"):
                    stableflow.solve(network, start=start)
            else:
                assert_completes(network, amounts)
    assert min(outcomes[True], outcomes[False]) > 100


def test_a_stable_quasi_flow_is_left_as_it_is():
    for seed in range(400):
        network = tangled_network(seed, quasi=True)
        for flow in stableflow.lattice(network).flows:
            result = stableflow.solve(network, start=flow)
            assert (result.flow, result.steps) == (flow, 0)


def test_a_plain_flow_goes_on_to_draw_the_stock_that_it_ignored():
    result = stableflow.solve(net("sa:1 at:5", a={"beta": 2}), start=unit_flow("sa at"))
    assert (result.value, result.drawn) == (3, {"a": 2})


def test_stable_preflows_complete_beside_an_unbounded_edge():
    completed = 0
    for seed in range(portion(15)):
        network = tangled_network(seed, inner=4, edges=6)
        for e in {seed % 4, *network.source_edges}:
            unbounded = with_capacity(network, e, math.inf)
            for amounts in stable_flows(with_capacity(network, e, 4), preflows=True):
                if stableflow.check(unbounded, Flow(unbounded, amounts), preflow=True).stable:
                    assert_completes(unbounded, amounts)
                    completed += 1
    assert completed > portion(300)


@pytest.mark.parametrize("held", [2, 1000, 10**350])
def test_a_start_may_put_more_on_unbounded_edges_than_their_stand_ins(held):
    network = net("sa:inf ab:inf bc:inf ct:2")
    assert list(assert_completes(network, (2 * held, held, held, 2)).values()) == [2, 2, 2, 2]


@pytest.mark.parametrize(
    ("start", "options", "words"),
    [
        ({("a", "t"): 1}, {}, "not a preflow: a sells 1 more than it buys"),
        ({("s", "a"): 2}, {}, "not a preflow: edge s → a carries 2"),
        ({("s", "a"): 1}, {"optimal": "buyers"}, "cannot be combined"),
    ],
)
def test_a_start_that_cannot_be_used_is_refused_with_the_cause(start, options, words):
    with pytest.raises(stableflow.InputError, match=words):
        stableflow.solve(net("sa:1 at:1"), start=start, **options)
