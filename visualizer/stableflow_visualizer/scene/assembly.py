"""A whole scene: everything that the player needs to show one run, with no further request."""

from collections.abc import Iterator
from dataclasses import replace
from hashlib import sha256

from stableflow.checker.offers import Offers
from stableflow.events import Event, Kind
from stableflow.messages import InputError
from stableflow.model.amounts import to_text
from stableflow.model.market import Market, Problem, network_of
from stableflow.model.network import Network
from stableflow.reductions.quasi import extend
from stableflow.reductions.reversal import reverse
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
    require_animation(problem)
    events = trace(problem, algorithm, optimal=optimal, start=start, max_steps=2 * max_events)
    original = network_of(problem)
    traced, extension = traced_network(problem, optimal=optimal), extend(original)
    run = list(steps(_cut(events, max_events), traced))
    result = solve(problem, optimal=optimal, start=start)
    plain = start is None and optimal == "sellers"
    # Its arrows turn with the run's, but each vertex's stocks stay as the user gave them.
    turned = replace(reverse(original), beta=original.beta, gamma=original.gamma)
    for_buyers = optimal == "buyers"
    own = turned if for_buyers else original
    scene: Json = {
        "id": _identify(traced, algorithm, run[0]),
        "title": translated(problem.title),
        "description": translated(problem.description),
        "algorithm": algorithm,
        "isMarket": isinstance(problem, Market),
        "resumed": start is not None,
        "picture": picture(traced, problem, for_buyers),
        "original": None if extension.network is original else picture(own, problem, for_buyers),
        "halves": [(extension.network.heads[e], v) for v, e in extension.split_edge.items()],
        "keeps": list(extension.keep_edge.items()),
        "draws": list(extension.draw_edge.items()),
        "code": LINES[algorithm],
        "steps": run,
        "outcome": {
            **outcome(problem, result),
            "maximum": to_text(maximum_value(original)),
            "flow": cells(original, result.flow.amounts),
        },
        "captions": shown_captions(problem, algorithm, max_events) if plain else [],
    }
    if start is not None:
        scene["description"] = phrase("run.market.resumed" if scene["isMarket"] else "run.resumed")
    if optimal == "buyers":
        scene["description"] = phrase("run.market.buyers" if scene["isMarket"] else "run.buyers")
    if run[-1]["kind"] == Kind.LIMIT:
        final = solve(traced) if start is None else None
        amounts = final.flow.amounts if final else extension.lift(result.flow.amounts)
        scene["final"] = cells(traced, amounts)
        offers = Offers(traced)
        offers.update(dict(enumerate(amounts)))
        scene["finalOffer"] = [offers.by.get(v) for v in range(len(traced.vertices))]
    return scene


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
