"""Looking through networks for one whose run shows what is wanted."""

import random
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import islice
from typing import TypeAlias, TypeVar

from stableflow.events import Event, Kind
from stableflow.generators import generate
from stableflow.messages import InputError, Message
from stableflow.model.market import Problem, network_of
from stableflow.solving import trace
from stableflow_visualizer.scene.assembly import MAX_EVENTS, require_animation
from stableflow_visualizer.service.visit import Visit

P = TypeVar("P", bound=Problem)
Wish: TypeAlias = Callable[[P, list[Event]], bool]

# Generate gives up by a count of networks or of their edges, so that a search can be repeated.
_MAX_TRIES, _MAX_EDGES_TRIED = 3000, 100_000
_MAX_SEED = 10**6


def suitable(
    candidates: Iterable[P], algorithms: Collection[str], max_events: int, wish: Wish[P]
) -> Iterator[P]:
    """Those whose run, by each of the algorithms, ends within `max_events` and meets the wish."""
    for problem in candidates:
        runs = (list(islice(trace(problem, own), max_events)) for own in algorithms)
        if all(events[-1].kind is Kind.DONE and wish(problem, events) for events in runs):
            yield problem


def generate_showing(
    visit: Visit, kind: str, size: int | None, seed: int, events: Collection[str]
) -> Problem:
    """A generated network whose modified run has these kinds of event.

    `seed` is tried first, and then seeds drawn from it. The title names the one that was taken.
    """
    first = generate(kind, size, seed)
    require_animation(first)
    tries = min(_MAX_TRIES, _MAX_EDGES_TRIED // len(network_of(first).tails))

    def candidates() -> Iterator[Problem]:
        yield first
        rng = random.Random(seed)
        for number in range(1, tries):
            if number % (tries // 20) == 0:
                visit.progress(number / tries, Message("search.progress"))
            yield generate(kind, size, rng.randrange(_MAX_SEED))

    def shows_all(_: Problem, run: list[Event]) -> bool:
        return set(events) <= {event.kind.value for event in run}

    for problem in suitable(candidates(), ["modified"], MAX_EVENTS, shows_all):
        return problem
    raise InputError("search.none", tries=f"{tries:,}")
