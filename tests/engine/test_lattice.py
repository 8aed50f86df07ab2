import json
import math
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

import stableflow
from stableflow.reductions.quasi import extend
from tests.exhaustive import (
    cover_pairs,
    join_counterexample,
    stable_flows,
    tangled_network,
    two_bottoms,
    with_capacity,
)
from tests.networks import net, xor_marriage
from tests.sweeps import portion


def listed(lattice):
    return [tuple(flow.values()) for flow in lattice.flows]


def note_keys(lattice):
    return [note.key for note in lattice.notes]


def assert_equals_exhaustive_search(network):
    lattice, expected = stableflow.lattice(network), stable_flows(network)
    flows = listed(lattice)
    assert lattice.complete
    assert sorted(flows) == sorted(expected)
    assert {(flows[i], flows[j]) for i, j in lattice.covers} == cover_pairs(network, expected)
    assert len(set(lattice.covers)) == len(lattice.covers)
    assert all(upper < lower for upper, lower in lattice.covers)
    return lattice


def test_flows_and_covers_equal_exhaustive_search_on_networks_with_cycles():
    sizes = [
        len(assert_equals_exhaustive_search(tangled_network(s)).flows) for s in range(portion(800))
    ]
    assert sum(size >= 3 for size in sizes) > portion(250)
    assert max(sizes) >= 12


def test_an_allocation_market_equals_exhaustive_search():
    assert len(assert_equals_exhaustive_search(xor_marriage(2, quota=3).network).flows) == 4


@pytest.mark.parametrize(("size", "count"), [(2, 2), (4, 10), (8, 268)])
def test_the_xor_marriages_have_their_known_counts(size, count):
    market = xor_marriage(size)
    lattice = stableflow.lattice(market)
    assert (len(set(listed(lattice))), len(lattice.flows), lattice.notes) == (count, count, ())
    assert all(stableflow.check(market, flow).stable for flow in lattice.flows)
    assert lattice.flows[-1] == stableflow.solve(market, optimal="buyers").flow


def test_solve_is_the_top_and_the_buyers_best_is_a_bottom_less_its_unoffered_cycles():
    seen = Counter()
    for seed in range(600):
        network = tangled_network(seed, inner=7, edges=16)
        lattice, buyers = stableflow.lattice(network), stableflow.solve(network, optimal="buyers")
        top, uppers = stableflow.solve(network).flow, {upper for upper, _ in lattice.covers}
        for i, flow in enumerate(lattice.flows):
            assert stableflow.compare(network, top, flow).join == top
            if i not in uppers:
                components = stableflow.compare(network, flow, buyers.flow).components
                assert all((c.type, c.offered) == ("A", False) for c in components)
                seen[bool(components)] += 1
    assert min(seen[True], seen[False]) > 100


def test_a_partial_list_is_the_start_of_the_whole_one_with_the_same_covers():
    for network in [xor_marriage(4), *map(tangled_network, range(150))]:
        whole = stableflow.lattice(network)
        for limit in range(1, len(whole.flows) + 1):
            part = stableflow.lattice(network, limit)
            assert listed(part) == listed(whole)[:limit]
            assert part.covers == [cover for cover in whole.covers if cover[1] < limit]
            assert part.complete == (limit == len(whole.flows))
            assert ("lattice.partial" in note_keys(part)) != part.complete


def test_huge_capacities_cost_no_more_than_the_flows_listed():
    lattice = stableflow.lattice(xor_marriage(2, quota=10**30))
    assert not lattice.complete
    assert [flow["0", "1′"] for flow in lattice.flows] == list(range(1000))
    assert lattice.covers == [(i, i + 1) for i in range(999)]


def test_a_cycle_that_nobody_is_offered_is_listed_once_with_the_empty_flow_on_top():
    assert listed(stableflow.lattice(net("ab:2 ba:3"))) == [(0, 0), (1, 1), (2, 2)]


def test_an_offered_cycle_is_full_at_the_top():
    network = net("sa:1 ab:3 ba:2", a={"in": "bs"})
    assert listed(stableflow.lattice(network)) == [(0, 2, 2), (0, 1, 1), (0, 0, 0)]


def cycle_in_the_way(size, more="", **rankings):
    """c can trade z for u only once the cycle c–d, which it likes less than both, is empty."""
    edges = f"su:1 sz:1 uy:1 uc:1 zc:1 zy:1 ct:1 yt:1 cd:{size} dc:{size} {more}"
    rankings |= {"u": {"out": "yc"}, "z": {"out": "cy"}, "y": {"in": "zu"}}
    return net(edges, c={"in": "uzd", "out": "td"}, **rankings)


def test_a_cover_can_empty_a_whole_cycle_on_its_way():
    flows = assert_equals_exhaustive_search(cycle_in_the_way(3)).flows
    assert [(f["c", "d"], f["u", "c"]) for f in flows] == [(0, 0), (1, 0), (2, 0), (3, 0), (0, 1)]


def test_a_flow_with_a_short_and_a_long_way_down_is_listed_once_after_both():
    """Flow round e–f makes c offered, and then its cycle empties one unit at a time."""
    network = cycle_in_the_way(3, "ec:1 ef:1 fe:1", e={"out": "cf"})
    assert len(assert_equals_exhaustive_search(network).flows) == 10


def test_the_counterexample_to_the_printed_rule_is_a_chain_of_three():
    lattice = stableflow.lattice(join_counterexample())
    assert [(f["c", "d"], f["a", "b"]) for f in lattice.flows] == [(1, 0), (0, 0), (0, 1)]
    assert lattice.covers == [(0, 1), (1, 2)]


def test_an_order_with_two_bottoms_says_that_it_is_no_lattice():
    lattice = assert_equals_exhaustive_search(two_bottoms())
    assert lattice.covers == [(0, 1), (1, 2), (2, 3), (2, 4)]
    assert "not a lattice" in str(*lattice.notes)


def test_fractional_capacities_give_the_flows_of_the_network_scaled_up():
    lattice = stableflow.lattice(net("ab:1/2 ba:2/3"))
    assert [flow["a", "b"] for flow in lattice.flows] == [Fraction(k, 6) for k in range(4)]
    assert "multiples of 1/6" in str(*lattice.notes)


def test_an_unbounded_edge_acts_as_one_too_wide_to_fill():
    for seed in range(300):
        network = tangled_network(seed)
        e = seed % len(network.tails)
        found, expected = (stableflow.lattice(with_capacity(network, e, c)) for c in (math.inf, 99))
        assert (listed(found), found.covers) == (listed(expected), expected.covers)


def test_an_unbounded_edge_beside_a_number_too_large_for_a_float():
    network = net(f"sa:1 ab:inf ba:{10**350}", a={"in": "bs"})
    assert listed(stableflow.lattice(network, 2))[1] == (0, 10**350 - 1, 10**350 - 1)


def test_with_beta_and_gamma_the_flows_are_those_of_the_extended_network():
    several = 0
    for seed in range(200):
        network = tangled_network(seed, inner=4, edges=7, quasi=True)
        extended, m = extend(network).network, len(network.tails)
        # No vertex here passes on more than 8, so a split edge of 9 never fills.
        bounded = replace(extended, capacities=tuple(min(c, 9) for c in extended.capacities))
        lattice = stableflow.lattice(network)
        assert sorted(listed(lattice)) == sorted(flow[:m] for flow in stable_flows(bounded))
        assert ("lattice.extended" in note_keys(lattice)) == bool(network.beta or network.gamma)
        several += len(lattice.flows) > 1
    assert several > 30


def test_hr200_runs_from_the_residents_published_matching_to_the_hospitals(shared_data):
    def read(name):
        return json.loads((shared_data / "hr200" / f"{name}.json").read_text())

    quotas = read("capacities")
    market = stableflow.market(read("residents"), read("hospitals"), receiver_quotas=quotas)
    flows = stableflow.lattice(market).flows
    for flow, side in ((flows[0], "resident"), (flows[-1], "hospital")):
        published = {(r, h) for h, taken in read(f"{side}_solution").items() for r in taken}
        assert set(market.allocation(flow.amounts)) == published


@pytest.mark.parametrize("limit", [0, -1, 2.5, "10", None, True])
def test_a_limit_that_is_no_positive_whole_number_is_refused(limit):
    with pytest.raises(stableflow.InputError, match="whole number from 1 up"):
        stableflow.lattice(net("sa:1 at:1"), limit)
