"""The order of rotations and then the egalitarian flow, each by its own call."""

import random
from collections.abc import Iterator
from dataclasses import replace

import stableflow
from benchmarks.meters import timed
from benchmarks.table import Row, judge, require, seconds
from stableflow.generators import generate
from stableflow.model.building import build_network
from stableflow.model.market import Problem


def measure() -> Iterator[Row]:
    for kind, size, limit in (("marriage", 300, 0.5), ("marriage", 1000, 5), ("cyclic", 1000, 1)):
        work = f"Rotations and the egalitarian flow of `generate {kind} --size {size} --seed 1`"
        yield _row(work, generate(kind, size, seed=1), limit)
    yield _row("… of 1,000 vertices and 5,000 random edges, with no supply", _tangle(1000), 1)


def _row(work: str, problem: Problem, limit: float) -> Row:
    def describe_and_optimize() -> tuple[int, int, stableflow.Result]:
        # A market's copy has no network yet, so each run builds its own.
        fresh = replace(problem)
        order = stableflow.rotations(fresh)
        return len(order.rotations), len(order.covers), stableflow.optimize(fresh)

    spent, (count, covers, result) = timed(describe_and_optimize)
    require(stableflow.check(problem, result.flow).stable, "the checker rejects the flow")
    measured = f"{seconds(spent)}; {count:,} rotations, {covers:,} covers"
    return Row(work, measured, f"at most {limit} s", judge(spent <= limit))


def _tangle(size: int) -> stableflow.Network:
    """With nothing offered from outside, cycles fill and empty, so rotations are many."""
    rng = random.Random(0)
    names = [f"v{i}" for i in range(size)]
    edges = [(u, v, rng.randint(1, 9)) for u in names for v in rng.sample(names, 5) if u != v]
    return build_network([("s", "t", 1), *rng.sample(edges, len(edges))], ["s"], ["t"])
