"""Dynamic trees on the comb, where the modified algorithm is quadratic, and on an easy network."""

from collections.abc import Iterator

import stableflow
from benchmarks.meters import timed
from benchmarks.network import EDGES, VERTICES, random_network
from benchmarks.table import Row, judge, require, seconds, times
from stableflow.generators import generate

K = 4000


def measure() -> Iterator[Row]:
    trees, modified = _both(generate("comb", K))
    measured = f"{seconds(trees)} and {seconds(modified)}; {times(modified / trees)} faster"
    work = f"Comb, k = {K:,}, dynamic trees beside modified"
    yield Row(work, measured, "at least 10× faster", judge(modified >= 10 * trees))

    comb = generate("comb", 10 * K)
    large, result = timed(lambda: stableflow.solve(comb, "dynamic-trees"))
    require(stableflow.check(comb, result.flow).stable, "the checker rejects the flow")
    measured = f"{seconds(large)}; {times(large / trees)} the time"
    yield Row("… ten times the size", measured, "at most 20×", judge(large <= 20 * trees))

    trees, modified = _both(random_network(VERTICES, EDGES))
    work = f"Random network, {EDGES:,} edges, dynamic trees beside modified"
    yield Row(work, f"{seconds(trees)} and {seconds(modified)}")


def _both(network: stableflow.Network | stableflow.Market) -> tuple[float, float]:
    trees, first = timed(lambda: stableflow.solve(network, "dynamic-trees"))
    modified, second = timed(lambda: stableflow.solve(network, "modified"))
    require(first.flow == second.flow, "dynamic trees and the modified algorithm differ")
    return trees, modified
