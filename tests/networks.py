"""Small networks for tests: written in a line, drawn by Hypothesis, or drawn by seed."""

import random
from fractions import Fraction

from hypothesis import strategies as st

import stableflow


def net(edges, sources="s", sinks="t", **vertices):
    """`net("sa:1 ab:2", a={"out": "tb"})`: one letter a vertex, rankings best first."""
    return stableflow.from_dict(
        {
            "sources": list(sources),
            "sinks": list(sinks),
            "edges": [{"from": e[0], "to": e[1], "capacity": e[3:]} for e in edges.split()],
            "vertices": {
                name: {k: list(v) if k in ("in", "out") else v for k, v in entry.items()}
                for name, entry in vertices.items()
            },
        }
    )


def slow_triangle(c):
    edges = f"su:{c + 1} uv:{c + 1} vw:{c + 1} uw:{c + 1} wt:{c}"
    return net(edges, u={"out": "vw"}, w={"in": "uv"})


def xor_marriage(size, quota=1):
    everyone = range(size)
    return stableflow.market(
        {i: [i ^ j for j in everyone] for i in everyone},
        {i: [i ^ (size - 1 - j) for j in everyone] for i in everyone},
        proposer_quotas=dict.fromkeys(everyone, quota),
        receiver_quotas=dict.fromkeys(everyone, quota),
    )


def latin_market(quota=1):
    """Two chained rotations lead from the proposers' first choices to their last."""
    proposers = {"a": [*"xyz"], "b": [*"yzx"], "c": [*"zxy"]}
    receivers = {"x": [*"bca"], "y": [*"cab"], "z": [*"abc"]}
    return stableflow.market(proposers, receivers, proposer_quotas=quota, receiver_quotas=quota)


def _assemble(edges, sources, sinks, shuffled, stock=None):
    vertices = {
        v: {
            "out": shuffled([head for tail, head, _ in edges if tail == v]),
            "in": shuffled([tail for tail, head, _ in edges if head == v]),
            **(stock() if stock else {}),
        }
        for v in sorted({end for edge in edges for end in edge[:2]} - {*sources, *sinks})
    }
    listed = [{"from": u, "to": v, "capacity": c} for u, v, c in edges]
    return stableflow.from_dict(
        {"sources": sources, "sinks": sinks, "edges": listed, "vertices": vertices}
    )


def _pairs(inner, sources, sinks):
    names = [f"v{i}" for i in range(inner)]
    return [(u, v) for u in sources + names for v in names + sinks if u != v]


def random_network(seed, inner=10, top=9, fractions=False):
    """Cycles, opposite edges, zero capacities, dead ends and several terminals all occur."""
    rng = random.Random(seed)
    sources, sinks = ["s", "s2"][: rng.randint(1, 2)], ["t", "t2"][: rng.randint(1, 2)]
    size = rng.randint(1, inner)
    pairs = _pairs(size, sources, sinks)
    chosen = rng.sample(pairs, min(len(pairs), rng.randint(size, 3 * size + 2)))
    edges = [
        (u, v, Fraction(rng.randint(0, top), rng.randint(1, 4) if fractions else 1))
        for u, v in chosen
    ]
    return _assemble(edges, sources, sinks, lambda names: rng.sample(names, len(names)))


@st.composite
def networks(draw, inner=5, edges=12, capacities=None, quasi=False):
    sources = ["s", "s2"][: draw(st.integers(1, 2))]
    sinks = ["t", "t2"][: draw(st.integers(1, 2))]
    pairs = st.sampled_from(_pairs(draw(st.integers(1, inner)), sources, sinks))
    chosen = draw(st.lists(pairs, unique=True, min_size=3, max_size=edges))
    capacities = st.integers(0, 6) if capacities is None else capacities

    def stock():
        return {"beta": draw(st.integers(0, 2)), "gamma": draw(st.integers(0, 2))}

    return _assemble(
        [(u, v, draw(capacities)) for u, v in chosen],
        sources,
        sinks,
        lambda names: draw(st.permutations(names)),
        stock if quasi else None,
    )
