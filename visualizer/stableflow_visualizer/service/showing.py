"""A network as the page shows it. A view says which run: {algorithm, optimal, start}.

The picture and the final flow come first, with the steps of a short run. The page then asks for the
rest of a long one, a part at a time.
"""

import threading
from collections.abc import Iterator
from hashlib import sha256
from itertools import islice

from cachetools import LRUCache

from stableflow.events import Kind
from stableflow.model.market import Market, Problem
from stableflow.model.network import Flow
from stableflow_visualizer.scene.assembly import Assembly, can_animate
from stableflow_visualizer.service.documents import fingerprint, parse, text_of
from stableflow_visualizer.service.exploring import typed_flow
from stableflow_visualizer.service.summary import summarize
from stableflow_visualizer.service.visit import Visit
from stableflow_visualizer.words import Json, translated

# Steps in a first reply, and in each later part. An edit may have to wait for one part.
AT_ONCE, IN_A_PART = 500, 1000

# Runs that a part has left off, by the request that would go on. Without one, a run is begun again.
_paused: LRUCache[str, tuple[Assembly, Iterator[Json]]] = LRUCache(32)
_paused_lock = threading.Lock()


def show(
    visit: Visit, problem: Problem, view: Json, held: str | None = None, at_once: int = AT_ONCE
) -> Json:
    """The shape of the result is `Shown` in web/app/workspace.js.

    `held` is the key of the run that the page has. If that is this run, only its `setting` is sent.
    """
    shown: Json = {
        "document": text_of(problem),
        "title": translated(problem.title),
        "isMarket": isinstance(problem, Market),
        "view": view,
    }
    if not can_animate(problem):
        return {**shown, "summary": summarize(problem, view["optimal"], visit.progress)}
    assembly, key = _assembly(problem, view), _run_key(problem, view)
    if key == held:
        return {**shown, "setting": assembly.setting()}
    return {**shown, "scene": {**assembly.scene(at_once), "runKey": key}}


def more_steps(visit: Visit, document: str, view: Json, first: int) -> Json:
    """A part of a run, from its step `first`. The last part has the scene's `ending` too."""
    run = _digest(document, view)
    with _paused_lock:
        paused = _paused.pop(f"{run} {first}", None)
    if paused is None:
        assembly = _assembly(parse(document), view)
        paused = assembly, islice(assembly.steps(), first, None)
    assembly, rest = paused
    part = list(islice(rest, IN_A_PART))
    if part[-1]["kind"] in (Kind.DONE, Kind.LIMIT):
        return {"steps": part, "ending": assembly.ending(is_cut=part[-1]["kind"] == Kind.LIMIT)}
    with _paused_lock:
        _paused[f"{run} {first + len(part)}"] = paused
    return {"steps": part}


def start_of(problem: Problem, view: Json) -> Flow | None:
    return None if view["start"] is None else typed_flow(problem, view["start"])


def _assembly(problem: Problem, view: Json) -> Assembly:
    return Assembly(problem, view["algorithm"], view["optimal"], start_of(problem, view))


def _run_key(problem: Problem, view: Json) -> str:
    """The same for two scenes that differ in no more than their settings."""
    return _digest(fingerprint(problem), problem.captions, sorted(view.items()))


def _digest(*facts: object) -> str:
    return sha256(ascii(facts).encode()).hexdigest()[:24]
