"""A marriage with complete random lists, from dictionaries or from arrays to the answer."""

import random
from collections.abc import Iterator
from functools import partial

import numpy as np

import stableflow
from benchmarks import peers
from benchmarks.meters import timed
from benchmarks.table import Row, seconds

SIZE = 1000


def measure() -> Iterator[Row]:
    rng = random.Random(0)
    his, hers = ([f"{side}{i}" for i in range(SIZE)] for side in "mw")
    men = {man: rng.sample(hers, SIZE) for man in his}
    women = {woman: rng.sample(his, SIZE) for woman in hers}
    ours = _solve(men, women)
    yield Row(f"Marriage {SIZE:,}×{SIZE:,}, from dictionaries to the answer", seconds(ours.seconds))
    for name, peer, lead in (
        ("`matching`", peers.matching_marriage, 15),
        ("`algmatch`", peers.algmatch_marriage, 15),
        ("`numeric` of `gale-shapley-algorithm`", peers.numeric_marriage, 1),
        ("a bare Gale–Shapley loop", peers.bare_marriage, None),
    ):
        yield peers.compare(f"… {name}", ours, partial(peer, men, women), lead)

    his_table, her_table = (
        np.array([[int(name[1:]) for name in ranking] for ranking in side.values()])
        for side in (men, women)
    )
    ours = _solve(his_table, her_table)
    yield Row("The same marriage, from two integer arrays", seconds(ours.seconds))
    # Its manual uses int16, but numpy's default is int64, which it can sort much faster.
    for kind in ("int16", "int64"):
        peer = partial(peers.numeric_arrays, his_table, her_table, kind)
        yield peers.compare(f"… as {kind} ranks, `numeric`", ours, peer, 1)


def _solve(men: object, women: object) -> peers.Run:
    spent, allocation = timed(lambda: stableflow.solve(stableflow.market(men, women)).allocation)
    return peers.Run(spent, set(allocation or ()))
