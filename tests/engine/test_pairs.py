import pytest
from hypothesis import given
from hypothesis import strategies as st

import stableflow


def for_four_agents(values):
    return st.lists(values, min_size=4, max_size=4).map(lambda drawn: dict(enumerate(drawn)))


quotas = for_four_agents(st.integers(0, 3))
sides = for_four_agents(st.lists(st.integers(0, 3), unique=True))
limits = st.dictionaries(st.tuples(st.integers(0, 3), st.integers(0, 3)), st.integers(0, 9))


@given(sides, sides, quotas, quotas, limits)
def test_the_edges_are_the_mutual_pairs_in_each_agents_order(ours, theirs, sells, buys, limits):
    network = stableflow.market(
        ours, theirs, proposer_quotas=sells, receiver_quotas=buys, limits=limits
    ).network

    def pairs(edges):
        return [(network.tails[e], network.heads[e] - 4, network.capacities[e]) for e in edges]

    def pair(p, r):
        return p, r, limits.get((p, r), min(sells[p], buys[r]))

    for v in range(4):
        assert pairs(network.out_edges[v]) == [pair(v, r) for r in ours[v] if v in theirs[r]]
        assert pairs(network.in_edges[4 + v]) == [pair(p, v) for p in theirs[v] if v in ours[p]]


@pytest.mark.parametrize(
    ("ranking", "cause"), [([True], "True"), ([1.0], r"1\.0"), ([7], "7"), ([1, 1], "1")]
)
def test_only_a_whole_number_stands_for_a_name_and_only_for_its_own_digits(ranking, cause):
    with pytest.raises(stableflow.InputError, match=cause):
        stableflow.market({"a": ranking}, {"1": ["a"], "07": ["a"]})
