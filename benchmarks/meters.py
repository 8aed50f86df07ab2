"""Time and memory, of a call and of a whole `stableflow` process."""

import gc
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

STABLEFLOW = (sys.executable, "-m", "stableflow")
_MOST_RUNS = 5
_ENOUGH_SECONDS = 4
_SAMPLE_SECONDS = 0.005


def timed(work: Callable[[], T]) -> tuple[float, T]:
    """The least wall time of five runs, or of as many as begin in four seconds, and the answer."""
    spent: list[float] = []
    while True:
        gc.collect()
        began = time.perf_counter()
        answer = work()
        spent.append(time.perf_counter() - began)
        if len(spent) == _MOST_RUNS or sum(spent) > _ENOUGH_SECONDS:
            return min(spent), answer


def peak_memory(*arguments: str, output: Path, status: int = 0) -> int:
    """The most bytes that `stableflow ARGUMENTS > output` held, sampled every 5 ms.

    The kernel's own maximum will not do: a child inherits that of this process.
    """
    import psutil

    peak = 0
    with output.open("wb") as file:
        process = subprocess.Popen([*STABLEFLOW, *arguments], stdout=file, stderr=subprocess.PIPE)
    with process, suppress(psutil.NoSuchProcess):
        watched = psutil.Process(process.pid)
        while not _ended(process):
            peak = max(peak, watched.memory_info().rss)
    if process.returncode != status:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return peak


def _ended(process: subprocess.Popen[bytes]) -> bool:
    try:
        process.communicate(timeout=_SAMPLE_SECONDS)
    except subprocess.TimeoutExpired:
        return False
    return True
