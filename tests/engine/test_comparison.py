from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations, product

import pytest

import stableflow
from tests.exhaustive import (
    is_above,
    join_counterexample,
    offered,
    tangled_network,
    two_bottoms,
    unit_flow,
)
from tests.networks import net


@cache
def compared():
    """Generated networks, each with the comparison of every ordered pair of its flows."""
    cases = []
    for seed in range(1200):
        network = tangled_network(seed)
        flows = stableflow.lattice(network, limit=12)
        if flows.complete:
            pairs = product(flows.flows, repeat=2)
            table = {(key(f), key(g)): stableflow.compare(network, f, g) for f, g in pairs}
            cases.append((network, [key(flow) for flow in flows.flows], table))
    return cases


def each_pair():
    for network, _, table in compared():
        for (f, g), comparison in table.items():
            yield network, f, g, comparison


def key(flow):
    return tuple(flow.values())


def used(flow):
    return {ends: amount for ends, amount in flow.items() if amount}


def vertices_of(network, component):
    return {end for e in component.edges for end in (network.tails[e], network.heads[e])}


def test_the_generated_pairs_hold_plenty_of_every_kind_of_component():
    kinds = Counter((c.type, c.offered) for *_, both in each_pair() for c in both.components)
    assert set(kinds) == {*product("AB", (True, False)), ("L", None), ("R", None)}
    assert min(kinds.values()) > 500


def test_every_join_and_meet_is_stable_and_takes_what_its_components_say():
    for network, f, g, comparison in each_pair():
        join, meet = list(f), list(f)
        for component in comparison.components:
            for e in component.edges:
                (join if component.join_takes == "g" else meet)[e] = g[e]
        assert (key(comparison.join), key(comparison.meet)) == (tuple(join), tuple(meet))
        assert stableflow.check(network, comparison.join).stable
        assert stableflow.check(network, comparison.meet).stable


def test_components_share_no_vertex_and_touch_no_terminal():
    for network, _, _, comparison in each_pair():
        touched = [v for c in comparison.components for v in vertices_of(network, c)]
        assert len(touched) == len(set(touched))
        assert not any(network.roles[v] for v in touched)


def test_simple_cycles_add_up_to_the_difference():
    for network, f, g, comparison in each_pair():
        total = list(g)
        for component in comparison.components:
            assert {e for c in component.cycles for e, _ in c.steps} == set(component.edges)
            for cycle in component.cycles:
                hops = [network.ends(e)[::sign] for e, sign in cycle.steps]
                starts, ends = zip(*hops, strict=True)
                assert ends == (*starts[1:], starts[0])
                assert len(set(starts)) == len(starts)
                for e, sign in cycle.steps:
                    assert sign * (f[e] - g[e]) >= cycle.amount > 0
                    total[e] += sign * cycle.amount
        assert tuple(total) == f


def test_each_type_holds_at_every_vertex_of_its_component():
    for network, f, g, comparison in each_pair():
        for component in comparison.components:
            vertices = vertices_of(network, component)
            if component.type in "AB":
                larger, smaller = (f, g) if component.type == "A" else (g, f)
                assert all(larger[e] > smaller[e] for e in component.edges)
                assert {v in offered(network, smaller) for v in vertices} == {component.offered}
                continue
            bought, sold = (f, g) if component.type == "L" else (g, f)
            for v in vertices:
                for ranking, liked in ((network.in_edges[v], bought), (network.out_edges[v], sold)):
                    gains = [liked[e] == max(f[e], g[e]) for e in ranking if f[e] != g[e]]
                    assert gains == sorted(gains, reverse=True)


def test_the_sellers_choice_is_the_rule_by_types():
    rule = {("L", None): "g", ("R", None): "f", ("A", True): "f", ("A", False): "g"}
    rule |= {("B", True): "g", ("B", False): "f"}
    for *_, comparison in each_pair():
        assert all(c.join_takes == rule[c.type, c.offered] for c in comparison.components)


def test_a_note_appears_exactly_when_the_join_or_the_meet_is_not_the_tightest_bound():
    noted = Counter()
    for network, flows, table in compared():
        above = {(f, g) for f, g in table if is_above(network, f, g)}
        for (f, g), comparison in table.items():
            join, meet = key(comparison.join), key(comparison.meet)
            uppers = [h for h in flows if {(h, f), (h, g)} <= above]
            lowers = [h for h in flows if {(f, h), (g, h)} <= above]
            least = join in uppers and all((h, join) in above for h in uppers)
            greatest = meet in lowers and all((meet, h) in above for h in lowers)
            notes = [note.key for note in comparison.notes]
            assert notes == ["compare.not_least"] * (not least) + ["compare.not_below"] * (
                not greatest
            )
            assert (join == f) == (meet == g) == ((f, g) in above)
            noted.update(notes)
    assert len(noted) == 2


def test_the_lattice_laws_and_distributivity_hold_wherever_no_pair_has_a_note():
    regular = [case for case in compared() if not any(c.notes for c in case[2].values())]
    assert len(regular) > 0.99 * len(compared())
    for _, flows, table in regular:
        join = {pair: key(comparison.join) for pair, comparison in table.items()}
        meet = {pair: key(comparison.meet) for pair, comparison in table.items()}
        for (x, y, z), (one, other) in product(
            product(flows, repeat=3), [(join, meet), (meet, join)]
        ):
            assert one[x, y] == one[y, x]
            assert one[x, other[x, y]] == x
            assert one[x, one[y, z]] == one[one[x, y], z]
            assert one[x, other[y, z]] == other[one[x, y], one[x, z]]


@pytest.mark.slow
def test_8_of_3000_networks_rich_in_cycles_have_a_pair_whose_join_or_meet_is_not_the_tightest():
    exceptions = 0
    for network in map(tangled_network, range(3000)):
        pairs = combinations(stableflow.lattice(network).flows, 2)
        exceptions += any(stableflow.compare(network, f, g).notes for f, g in pairs)
    assert exceptions == 8


def test_the_printed_join_of_the_counterexample_is_blocked_and_the_corrected_one_is_not():
    network, f, g = join_counterexample(), unit_flow("sa at ab ba"), unit_flow("sa at cd dc")
    assert stableflow.check(network, f | g).blocking_walk == ["a", "c"]
    comparison = stableflow.compare(network, f, g)
    assert [(c.type, c.offered, c.join_takes) for c in comparison.components] == [
        ("A", False, "g"),
        ("B", True, "g"),
    ]
    assert (used(comparison.join), used(comparison.meet), comparison.notes) == (g, f, ())


def test_a_meet_that_lands_on_the_top_says_so():
    comparison = stableflow.compare(two_bottoms(), unit_flow("ac ca"), unit_flow("bd db"))
    assert comparison.meet == stableflow.solve(two_bottoms()).flow
    assert "does not lie below both" in str(*comparison.notes)


def test_a_join_that_skips_a_lower_bound_says_so():
    network = net(
        "sc:1 cd:1 dc:1 ab:1 ba:1 ad:1 da:1 bd:1 db:1",
        a={"in": "bd", "out": "bd"},
        b={"in": "da", "out": "ad"},
        c={"in": "ds"},
        d={"in": "bca", "out": "bca"},
    )
    comparison = stableflow.compare(network, unit_flow("bd db cd dc"), unit_flow("bd db ab ba"))
    assert used(comparison.join) == unit_flow("bd db cd dc ab ba")
    assert "not the lowest" in str(*comparison.notes)


def test_a_market_is_compared_at_fractional_flows_too():
    market = stableflow.market(
        {"a": ["x", "y"], "b": ["y", "x"]}, {"x": ["b", "a"], "y": ["a", "b"]}
    )
    best = stableflow.solve(market).flow
    half = {**best, **dict.fromkeys(product("ab", "xy"), "1/2")}
    (component,) = stableflow.compare(market, best, half).components
    assert (component.type, component.join_takes) == ("R", "f")
    assert [cycle.amount for cycle in component.cycles] == [Fraction(1, 2)]


def test_quasi_flows_are_joined_as_in_the_extended_network():
    pairs = 0
    for seed in range(500):
        network = tangled_network(seed, quasi=True)
        extended, m = stableflow.traced_network(network), len(network.tails)
        for f, g in combinations(stableflow.lattice(extended, limit=6).flows, 2):
            expected = stableflow.compare(extended, f, g)
            restricted = (dict(zip(network.edge_index, key(h), strict=False)) for h in (f, g))
            found = stableflow.compare(network, *restricted)
            assert key(found.join) == key(expected.join)[:m]
            assert key(found.meet) == key(expected.meet)[:m]
            pairs += 1
    assert pairs > 300


@pytest.mark.parametrize(
    ("f", "g", "words"),
    [
        ("", "sa at", "the first flow .* the walk s → a → t blocks it"),
        ("sa at", "sa", "the second flow .* a buys 1 more than it sells"),
        ("sa at", "st", "edge s → t, which the network does not have"),
    ],
)
def test_a_flow_that_is_not_stable_is_refused_with_the_cause(f, g, words):
    with pytest.raises(stableflow.InputError, match=words):
        stableflow.compare(net("sa:1 at:1"), unit_flow(f), unit_flow(g))


@pytest.mark.parametrize(
    ("edges", "stock", "words"),
    [
        ("sa:2 at:1", "gamma", r"s → a → γ blocks it \(a can get more"),
        ("sa:1 at:2", "beta", r"β → a → t blocks it \(a has stock left"),
    ],
)
def test_a_quasi_flow_that_leaves_its_stock_unused_is_refused(edges, stock, words):
    network = net(edges, a={stock: 1})
    with pytest.raises(stableflow.InputError, match=words):
        stableflow.compare(network, stableflow.solve(network).flow, unit_flow("sa at"))
