import random
from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from stableflow.algorithms.link_cut import LinkCutForest


class Twins:
    """A link-cut forest beside a naive one, which must answer every call alike."""

    def __init__(self, n):
        self.forest, self.parent, self.cost = LinkCutForest(n), {}, {}

    def path(self, v):
        path = []
        while v in self.parent:
            path.append(v)
            v = self.parent[v]
        return path, v

    def link(self, v, w, amount):
        root = self.path(v)[1]
        if root != self.path(w)[1]:
            self.parent[root], self.cost[root] = w, amount
            self.forest.link(root, w, amount)

    def cut(self, v, *_):
        if v in self.parent:
            del self.parent[v]
            assert self.forest.cut(v) == self.cost.pop(v)

    def subtract(self, v, _, limit):
        path, root = self.path(v)
        if path:
            amount = min(limit, *(self.cost[u] for u in path))
            self.cost |= {u: self.cost[u] - amount for u in path}
            assert self.forest.subtract(v, limit) == (amount, root)

    def root(self, v, *_):
        assert self.forest.root(v) == self.path(v)[1]

    def last_zero(self, v, *_):
        zeros = [u for u in self.path(v)[0] if not self.cost[u]]
        assert self.forest.last_zero(v) == (zeros[-1] if zeros else None)

    def play(self, calls):
        for call, *arguments in calls:
            call(self, *arguments)
        for v in list(self.parent):
            self.last_zero(v)
            self.cut(v)


CALLS = [Twins.link, Twins.link, Twins.cut, Twins.subtract, Twins.root, Twins.last_zero]
vertices = st.integers(0, 9)
amounts = st.integers(0, 5) | st.sampled_from([Fraction(1, 3), Fraction(5, 2), 10**350])


@given(st.lists(st.tuples(st.sampled_from(CALLS), vertices, vertices, amounts), min_size=30))
def test_any_calls_are_answered_as_a_naive_forest_answers_them(calls):
    Twins(10).play(calls)


def test_deep_trees_are_answered_as_a_naive_forest_answers_them():
    rng, n = random.Random(0), 200
    for _ in range(10):
        chain = [(Twins.link, v, v + 1, rng.randint(1, 60)) for v in rng.sample(range(n), n)]
        calls = [
            (rng.choice(CALLS), rng.randrange(n), rng.randrange(n), rng.randint(0, 9))
            for _ in range(2000)
        ]
        Twins(n + 1).play(chain + calls)


def test_a_path_far_longer_than_the_recursion_limit_is_fine():
    n = 20_000
    forest = LinkCutForest(n + 1)
    for v in range(n):
        forest.link(v, v + 1, 3 if v == 777 else 5)
    assert forest.subtract(0, 9) == (3, n)
    assert forest.last_zero(0) == 777
    assert forest.cut(n - 1) == 2
