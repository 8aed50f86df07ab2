import math
import random
import re
from collections import Counter
from fractions import Fraction

import pytest

import stableflow
from stableflow.generators import generate
from stableflow.model.network import INTERNAL
from tests.exhaustive import is_above, stable_flows, tangled_network
from tests.networks import latin_market, net, xor_marriage


def ranks_of(network, e):
    ends = (network.tails[e], network.out_edges), (network.heads[e], network.in_edges)
    return [rankings[v].index(e) + 1 for v, rankings in ends if network.roles[v] == INTERNAL]


def price(network, costs, amounts):
    """What `optimize` should make least, from the definitions."""
    if not isinstance(costs, str):
        return sum(costs.get(network.ends(e), 0) * x for e, x in enumerate(amounts))
    used = [(x, ranks_of(network, e)) for e, x in enumerate(amounts) if x]
    total = sum(x * sum(ranks) for x, ranks in used)
    regret = max((rank for _, ranks in used for rank in ranks), default=0)
    return (regret, total) if costs == "regret" else (total, regret)


def fitting(network, flows, at_least, at_most):
    edges = list(map(network.ends, range(len(network.tails))))
    return [
        amounts
        for amounts in flows
        if all(
            at_least.get(ends, 0) <= x <= at_most.get(ends, x)
            for ends, x in zip(edges, amounts, strict=True)
        )
    ]


def random_bounds(rng, network, flows):
    """Mostly on edges that vary, and each met by some flow, so that conflicts take several."""
    edges = range(len(network.tails))
    varying = [e for e in edges if len({flow[e] for flow in flows}) > 1]
    return [
        {
            network.ends(e): rng.choice(flows)[e] if rng.random() < 0.95 else rng.randint(0, 2)
            for e in rng.choices(varying or edges, k=rng.randint(0, 3))
        }
        for _ in ("at_least", "at_most")
    ]


def assert_optimal(network, flows, rng):
    """Returns the kind of conflict, or "fits"."""
    at_least, at_most = random_bounds(rng, network, flows)
    table = {(tail, head): rng.randint(-3, 3) for tail, head, _ in network.edges}
    costs = rng.choice(["ranks", "regret", table])
    allowed = fitting(network, flows, at_least, at_most)
    if allowed:
        flow = stableflow.optimize(network, costs=costs, at_least=at_least, at_most=at_most).flow
        assert stableflow.check(network, flow).stable
        assert tuple(flow.values()) in allowed
        assert price(network, costs, flow.amounts) == min(price(network, costs, f) for f in allowed)
        return "fits"
    with pytest.raises(stableflow.NoStableFlowError) as raised:
        stableflow.optimize(network, costs=costs, at_least=at_least, at_most=at_most)
    error = raised.value
    blamed = ({k: x for k, x in own.items() if k in error.edges} for own in (at_least, at_most))
    assert not fitting(network, flows, *blamed)
    for language in ("en", "ru"):
        assert all(f"{u} → {v}" in error.message.render(language) for u, v in error.edges)
    return error.message.key


def test_the_optimum_and_the_conflicts_are_those_of_exhaustive_search():
    rng, outcomes = random.Random(0), Counter()
    for seed in range(200):
        network = tangled_network(seed)
        flows = stable_flows(network)
        outcomes.update(assert_optimal(network, flows, rng) for _ in range(4))
    assert len(outcomes) == 5
    assert outcomes["conflict.chain"] > 20


def test_so_they_are_for_quasi_flows_and_for_rotations_that_can_be_applied_in_part():
    rng = random.Random(0)
    networks = [tangled_network(seed, quasi=True) for seed in range(60)]
    for network in [*networks, xor_marriage(4, quota=3).network]:
        flows = [tuple(flow.values()) for flow in stableflow.lattice(network).flows]
        for _ in range(min(len(flows), 60)):
            assert_optimal(network, flows, rng)


def test_of_equally_cheap_flows_it_takes_the_sellers_best():
    network = xor_marriage(4).network
    flows = [tuple(flow.values()) for flow in stableflow.lattice(network).flows]
    for tail, head, _ in network.edges:
        costs = {(tail, head): -1}
        found = stableflow.optimize(network, costs=costs).flow.amounts
        ties = [f for f in flows if price(network, costs, f) == price(network, costs, found)]
        assert all(is_above(network, found, flow) for flow in ties)


def test_a_bound_can_stop_a_rotation_part_of_the_way():
    market, costs = latin_market(quota=2), {("a", "y"): -3, ("a", "z"): -1}
    assert stableflow.optimize(market, costs=costs).allocation["a", "y"] == 2
    for most in (1, Fraction(1, 3)):
        flow = stableflow.optimize(market, costs=costs, at_most={("a", "y"): most}).flow
        assert (flow["a", "y"], flow["a", "z"]) == (most, 2 - most)
        assert stableflow.check(market, flow).stable


def test_costs_and_capacities_are_exact_at_any_size():
    huge = 10**399
    costs = {("a", "x"): "0.3", ("a", "y"): 0.1, ("b", "z"): Fraction(1, 5) - Fraction(1, huge)}
    costs["a", "z"] = huge
    result = stableflow.optimize(latin_market(huge), costs=costs, at_most={("a", "y"): math.inf})
    assert result.allocation["a", "y"] == huge
    assert result.value == 3 * huge


def test_a_market_counts_the_choices_that_do_not_answer_as_its_profile_does():
    women = {"x": ["b", "c", "d", "a"], "y": ["a", "b"]}
    market = stableflow.market({"a": ["x", "y"], "b": ["y", "x"], "c": [], "d": []}, women)
    for costs in ("ranks", "regret"):
        result = stableflow.optimize(market, costs=costs)
        assert [side.choices for side in result.profiles] == [{2: 2}, {1: 2}]
        assert stableflow.optimize(market.network, costs=costs).flow["a", "x"] == 1


@pytest.mark.parametrize("seed", range(3))
def test_no_stable_matching_has_a_better_profile(seed):
    market = generate("marriage", 40, seed)

    def ranks(flow):
        sides = stableflow.solve(market, start=flow).profiles
        return [rank for side in sides for rank in Counter(side.choices).elements()]

    every = [ranks(flow) for flow in stableflow.lattice(market).flows]
    for costs, measure in (("ranks", sum), ("regret", max)):
        found = ranks(stableflow.optimize(market, costs=costs).flow)
        assert measure(found) == min(map(measure, every))


@pytest.mark.parametrize(
    ("problem", "bounds", "words"),
    [
        (
            net("sa:1 ab:1 ac:1 bt:1 ct:1"),
            {"at_most": {("a", "b"): 0}},
            "a → b is forbidden, but it carries 1 in every stable flow",
        ),
        (
            latin_market(2),
            {"at_least": {("a", "y"): 2.5}},
            "a → y must carry at least 2.5, but in stable flows it carries from 0 to 2",
        ),
        (
            latin_market(),
            {"at_least": {("a", "y"): 1}, "at_most": {("a", "y"): 0}},
            "contradict each other: a → y is required, a → y is forbidden",
        ),
        (
            latin_market(2),
            {"at_least": {("a", "x"): 2, ("b", "x"): 2, ("s", "a"): 1}},
            "(1) b → x is required, (2) a → x is required. Bound 1 needs rotation 2,"
            " which needs rotation 1, which breaks bound 2 for good",
        ),
        (
            latin_market(),
            {"at_most": {("a", "x"): 0, ("b", "z"): 0, ("c", "y"): 0}},
            "Bound 1 needs rotation 1, which breaks bound 2 until rotation 2,"
            " which breaks bound 3 for good",
        ),
    ],
)
def test_a_conflict_is_told_in_words(problem, bounds, words):
    with pytest.raises(stableflow.NoStableFlowError, match=re.escape(words)):
        stableflow.optimize(problem, **bounds)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"costs": "fair"}, 'costs "fair" is not available here; choose from ranks, regret'),
        ({"costs": [1]}, "costs must be"),
        ({"costs": {("a", "q"): 1}}, "the costs name the edge a → q"),
        ({"costs": {("a", "y"): 1}}, "a and y, who do not both rank each other"),
        ({"costs": {("a", "x"): "1O"}}, 'edge a → x: cost "1O" is not a number'),
        ({"costs": {("a", "x"): math.nan}}, "is not a number"),
        ({"costs": {("a", "x"): math.inf}}, "cost must be finite"),
        ({"at_least": {("x", "a"): 1}}, "the network has no edge x → a"),
        ({"at_most": {("a", "y"): 0}}, "a and y do not both rank each other"),
        ({"at_most": {("a", "x"): -1}}, "edge a → x: bound -1 is negative"),
        ({"at_least": [("a", "x")]}, "must each map (tail, head) pairs to amounts"),
    ],
)
def test_a_bad_argument_is_named(arguments, words):
    market = stableflow.market({"a": ["x", "y"]}, {"x": ["a"], "y": []})
    with pytest.raises(stableflow.InputError, match=re.escape(words)):
        stableflow.optimize(market, **arguments)
