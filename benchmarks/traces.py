"""How fast events are made, and that `stableflow trace` holds none of them back."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

import stableflow
from benchmarks.meters import peak_memory, timed
from benchmarks.table import Row, judge, megabytes, seconds
from stableflow.generators import generate

EVENTS = 50_000


def measure() -> Iterator[Row]:
    comb = generate("comb", 500)
    spent, events = timed(lambda: len(list(islice(stableflow.trace(comb), EVENTS))))
    yield Row(f"A list of {events:,} events of the modified algorithm", seconds(spent))
    (few, short), (many, long) = _trace_triangle(2000), _trace_triangle(100_000)
    work = f"Peak memory of `stableflow trace`, {few:,} and {many:,} events"
    measured = f"{megabytes(short)} and {megabytes(long)}"
    yield Row(work, measured, "at most 5% more", judge(long <= 1.05 * short))


def _trace_triangle(capacity: int) -> tuple[int, int]:
    """The events and the peak memory of the basic algorithm on the slow triangle."""
    with TemporaryDirectory() as folder:
        file, trace = Path(folder, "triangle.json"), Path(folder, "trace.jsonl")
        stableflow.save(generate("slow-triangle", capacity), file)
        peak = peak_memory("trace", str(file), "--algorithm", "basic", output=trace)
        with trace.open("rb") as lines:
            return sum(1 for _ in lines) - 1, peak
