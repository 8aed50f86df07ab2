"""The modified algorithm beside the basic one, on networkx's flow test graph gl1."""

from collections.abc import Iterator
from pathlib import Path

import stableflow
from benchmarks.meters import timed
from benchmarks.table import Row, Status, judge, require, seconds, times

FILE = "shared/data/dimacs/networkx_gl1.max"


def measure() -> Iterator[Row]:
    work, target = "networkx's gl1, modified beside basic", "at least 30× faster"
    path = Path(__file__).parents[2] / FILE
    if not path.is_file():
        yield Row(work, f"there is no `{FILE}` beside the checkout", target, Status.NOT_MEASURED)
        return
    network = stableflow.load(path)
    fast, modified = timed(lambda: stableflow.solve(network, "modified"))
    slow, basic = timed(lambda: stableflow.solve(network, "basic"))
    require(modified.flow == basic.flow, "the basic and the modified flow differ")
    measured = f"{seconds(fast)} and {seconds(slow)}; {times(slow / fast)} faster"
    yield Row(work, measured, target, judge(slow >= 30 * fast))
