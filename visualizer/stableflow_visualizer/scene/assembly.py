"""A scene: everything that the player needs to show one run."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from hashlib import sha256

from stableflow.checker.offers import Offers
from stableflow.events import Event, Kind
from stableflow.messages import InputError
from stableflow.model.amounts import to_text
from stableflow.model.market import Market, Problem, network_of
from stableflow.model.network import Network
from stableflow.reductions.quasi import extend
from stableflow.reductions.reversal import reverse
from stableflow.results import Result
from stableflow.solving import solve, trace, traced_network
from stableflow_visualizer.scene.captions import shown_captions
from stableflow_visualizer.scene.outcome import Start, maximum_value, outcome
from stableflow_visualizer.scene.picture import cells, picture
from stableflow_visualizer.scene.pseudocode import LINES
from stableflow_visualizer.scene.steps import steps
from stableflow_visualizer.words import Json, phrase, translated

MAX_VERTICES, MAX_EDGES, MAX_EVENTS = 1000, 3000, 50_000


def can_animate(problem: Problem) -> bool:
    network = network_of(problem)
    return len(network.vertices) <= MAX_VERTICES and len(network.tails) <= MAX_EDGES


def require_animation(problem: Problem) -> None:
    if not can_animate(problem):
        raise InputError("app.too_large", vertices=f"{MAX_VERTICES:,}", edges=f"{MAX_EDGES:,}")


def build_scene(
    problem: Problem,
    algorithm: str,
    optimal: str = "sellers",
    start: Start = None,
    max_events: int = MAX_EVENTS,
) -> Json:
    """The shape of the result is `Scene` in player/types.js."""
    return Assembly(problem, algorithm, optimal, start).scene(max_events, max_events)


class Assembly:
    """The parts of one run's scene, each made only when it is asked for."""

    def __init__(self, problem: Problem, algorithm: str, optimal: str, start: Start) -> None:
        require_animation(problem)
        self._problem, self._algorithm = problem, algorithm
        self._optimal, self._start = optimal, start
        self._original = network_of(problem)
        self._extension = extend(self._original)
        self._traced = traced_network(problem, optimal=optimal)

    def scene(self, at_once: int, max_events: int = MAX_EVENTS) -> Json:
        """A run of more than `at_once` events is cut there. It is `coming` if more could be had."""
        run, extension = list(self.steps(at_once)), self._extension
        is_cut = run[-1]["kind"] == Kind.LIMIT
        scene = {
            **self.setting(),
            "id": _identify(self._traced, self._algorithm, run[0]),
            "algorithm": self._algorithm,
            "isMarket": isinstance(self._problem, Market),
            "resumed": self._start is not None,
            "halves": [(extension.network.heads[e], v) for v, e in extension.split_edge.items()],
            "keeps": list(extension.keep_edge.items()),
            "draws": list(extension.draw_edge.items()),
            "code": LINES[self._algorithm],
            "steps": run,
        }
        if is_cut and at_once < max_events:
            coming = {"coming": True, "outcome": self._outcome(), "captions": []}
            return scene | coming | self._final()
        return scene | self.ending(is_cut, max_events)

    def setting(self) -> Json:
        """All that can change while the run stays the same: the pictures and the heading."""
        problem, original, for_buyers = self._problem, self._original, self._optimal == "buyers"
        description = translated(problem.description)
        if for_buyers or self._start is not None:
            kind = "run.market" if isinstance(problem, Market) else "run"
            description = phrase(f"{kind}.{'buyers' if for_buyers else 'resumed'}")
        is_extended = self._extension.network is not original
        if for_buyers:
            # Its arrows turn with the run's, but each vertex's stocks stay as the user gave them.
            original = replace(reverse(original), beta=original.beta, gamma=original.gamma)
        return {
            "title": translated(problem.title),
            "description": description,
            "picture": picture(self._traced, problem, for_buyers),
            "original": picture(original, problem, for_buyers) if is_extended else None,
        }

    def steps(self, max_events: int = MAX_EVENTS) -> Iterator[Json]:
        events = trace(
            self._problem,
            self._algorithm,
            optimal=self._optimal,
            start=self._start,
            max_steps=2 * max_events,
        )
        return steps(_cut(events, max_events), self._traced)

    def ending(self, is_cut: bool, max_events: int = MAX_EVENTS) -> Json:
        """What comes with the last of the steps."""
        is_plain = self._start is None and self._optimal == "sellers"
        captions = shown_captions(self._problem, self._algorithm, max_events) if is_plain else []
        return {
            "outcome": {**self._outcome(), "maximum": to_text(maximum_value(self._original))},
            "captions": captions,
            **(self._final() if is_cut else {}),
        }

    @cached_property
    def _result(self) -> Result:
        return solve(self._problem, optimal=self._optimal, start=self._start)

    def _outcome(self) -> Json:
        flow = cells(self._original, self._result.flow.amounts)
        return {**outcome(self._problem, self._result), "flow": flow}

    def _final(self) -> Json:
        """What the last step of a cut run shows."""
        traced, amounts = self._traced, self._result.flow.amounts
        if self._start is not None:
            amounts = self._extension.lift(amounts)
        elif traced is not self._original:
            amounts = solve(traced).flow.amounts
        offers = Offers(traced)
        offers.update(dict(enumerate(amounts)))
        return {
            "final": cells(traced, amounts),
            "finalOffer": [offers.by.get(v) for v in range(len(traced.vertices))],
        }


def _identify(network: Network, algorithm: str, first_step: Json) -> str:
    """The same for two runs with the same events, whatever the names, positions and captions."""
    rankings = [list(own) for side in (network.out_edges, network.in_edges) for own in side if own]
    terminals = [network.roles[v] for ends in (network.tails, network.heads) for v in ends]
    facts = (
        algorithm,
        rankings,
        terminals,
        list(network.capacities),
        first_step["patch"].get("flow"),
    )
    return f"run-{sha256(repr(facts).encode()).hexdigest()[:12]}"


def _cut(events: Iterator[Event], max_events: int) -> Iterator[Event]:
    for number, event in enumerate(events):
        if number >= max_events and event.kind is not Kind.DONE:
            yield Event(Kind.LIMIT, event.iteration, event.operation)
            return
        yield event
