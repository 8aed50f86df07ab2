import random
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

import stableflow
from stableflow.model import rows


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
    ("ranking", "cause"), [([True], "True"), ([1.5], r"1\.5"), ([7], "7"), ([1, 1], "1")]
)
def test_only_a_whole_number_stands_for_a_name_and_only_for_its_own_digits(ranking, cause):
    with pytest.raises(stableflow.InputError, match=cause):
        stableflow.market({"a": ranking}, {"1": ["a"], "07": ["a"]})


def random_sides(seed):
    """Dense and sparse markets, with lists that are empty, one-sided or all mutual."""
    rng = random.Random(seed)
    p, r, longest = rng.randint(0, 30), rng.randint(0, 30), rng.choice([0, 1, 2, 30])
    ours = [rng.sample(range(r), min(r, rng.randint(0, longest))) for _ in range(p)]
    theirs = [rng.sample(range(p), p) for _ in range(r)]
    if seed % 3 == 0:
        return ours, [[i for i in own if j in ours[i]] for j, own in enumerate(theirs)]
    return ours, [own[: rng.randint(0, p)] for own in theirs]


def test_numpy_builds_the_same_network_with_the_same_ranks(monkeypatch):
    pytest.importorskip("numpy")
    expected = [stableflow.market(*random_sides(seed)).network for seed in range(300)]
    monkeypatch.setattr(rows, "NUMPY_FROM", 0)
    for seed, plain in enumerate(expected):
        network = stableflow.market(*random_sides(seed)).network
        assert network == plain
        ranks = [plain.in_edges[v].index(e) for e, v in enumerate(plain.heads)]
        assert list(network.in_rank) == list(plain.in_rank) == ranks
    with pytest.raises(stableflow.InputError, match='receiver "y" ranks "b" twice'):
        stableflow.market({"a": [], "b": []}, {"x": ["a", "b"], "y": ["b", "a", "b"]})
    with pytest.raises(stableflow.InputError, match='proposer "0" ranks "7" twice'):
        stableflow.market([[7, 7]], [[]] * 20)


def run_alone(program):
    return subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)


def test_a_large_market_is_solved_checked_and_listed_without_numpy():
    done = run_alone("""
import sys
sys.modules["numpy"] = sys.modules["pandas"] = None
import stableflow
from stableflow.model.rows import NUMPY_FROM
everyone = range(int(NUMPY_FROM**0.5) + 1)
market = stableflow.market([everyone for _ in everyone], [everyone for _ in everyone])
(flow,) = stableflow.lattice(market).flows
assert stableflow.check(market, flow).stable
assert market.allocation(flow.amounts) == {(str(i), str(i)): 1 for i in everyone}
""")
    assert done.returncode == 0, done.stderr


def test_a_small_market_imports_neither_numpy_nor_pandas():
    done = run_alone("""
import sys, stableflow
stableflow.solve(stableflow.load("hospitals"))._repr_html_()
print(sorted({"numpy", "pandas"} & set(sys.modules)))
""")
    assert done.stdout == "[]\n", done.stderr
