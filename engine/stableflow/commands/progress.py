"""A sign of life on standard error, for work that proves long. Only a terminal gets it."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from stableflow.messages import Message

_QUIET_SECONDS, _REDRAW_SECONDS = 0.5, 0.2


@contextmanager
def progress(unit: str | None = None, *, wanted: bool = True) -> Iterator[Callable[[int], None]]:
    """Gives a callback for the count of `unit` so far. With no unit, the time is shown instead."""
    counted, finished = 0, threading.Event()

    def advance(count: int) -> None:
        nonlocal counted
        counted = count

    def draw() -> None:
        if finished.wait(_QUIET_SECONDS):
            return
        from tqdm import tqdm

        shape = None if unit else f"{Message('command.working')} {{elapsed}}"
        label = f" {Message(f'unit.{unit}')}" if unit else ""
        with tqdm(
            initial=counted, unit=label, unit_scale=True, bar_format=shape, leave=False
        ) as bar:
            while not finished.wait(_REDRAW_SECONDS):
                bar.n = counted
                bar.refresh()

    if not (wanted and sys.stderr.isatty()):
        yield advance
        return
    drawer = threading.Thread(target=draw, daemon=True)
    drawer.start()
    try:
        yield advance
    finally:
        finished.set()
        drawer.join()
