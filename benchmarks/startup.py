"""`stableflow solve` on a sample, as a whole process."""

import subprocess
from collections.abc import Iterator

from benchmarks.meters import STABLEFLOW, timed
from benchmarks.table import Row, judge, seconds


def measure() -> Iterator[Row]:
    command = [*STABLEFLOW, "solve", "first-story"]
    spent, _ = timed(lambda: subprocess.run(command, capture_output=True, check=True))
    work = "`stableflow solve first-story`, whole process"
    yield Row(work, seconds(spent), "at most 300 ms", judge(spent <= 0.3))
