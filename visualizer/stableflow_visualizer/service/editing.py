"""A batch of the user's edits, applied in order."""

import threading
from hashlib import sha256

from cachetools import LRUCache

from stableflow.messages import InputError, StableflowError
from stableflow.model.market import Problem, network_of
from stableflow_visualizer.scene.assembly import require_animation
from stableflow_visualizer.service.captions import caption_notes
from stableflow_visualizer.service.documents import notes_of, parse, text_of
from stableflow_visualizer.service.edits import apply_edit
from stableflow_visualizer.service.showing import AT_ONCE, show
from stableflow_visualizer.service.visit import Visit
from stableflow_visualizer.words import Json, Phrase, in_every_language

# With more edges than this, a run is seldom short, so the final flow waits for none of its steps.
_FEW_EDGES = 150

# What the latest edits made, by digest. The next edit begins there, and need not be sent it again.
_latest: LRUCache[str, Problem] = LRUCache(64)
_latest_lock = threading.Lock()


def edit(
    visit: Visit,
    edits: list[Json],
    view: Json,
    document: str | None = None,
    digest: str | None = None,
    held: str | None = None,
) -> Json:
    """Apply edits in order, passing over those that the model forbids, and show the last state.

    Each edit has an outcome: its refusal, or the document after it. The last edit's document is the
    reply's own, and is not sent twice. The `digest` of the reply before may stand for its
    `document`; if that has been forgotten, the request is refused and the page sends the whole.
    """
    problem = before = _recalled(digest) if document is None else parse(document)
    outcomes: list[Json] = []
    notes: list[Phrase] = []
    for number, change in enumerate(edits, 1):
        try:
            changed = apply_edit(problem, change)
            require_animation(changed)
        except StableflowError as error:
            outcomes.append({"refusal": in_every_language(error.message)})
            continue
        problem = changed
        notes += notes_of(problem)
        outcomes.append({"document": text_of(problem)} if number < len(edits) else {})
    is_small = len(network_of(problem).tails) <= _FEW_EDGES
    shown = show(visit, problem, view, held, at_once=AT_ONCE if is_small else 1)
    if "summary" not in shown:
        shown["digest"] = sha256(shown["document"].encode(errors="surrogatepass")).hexdigest()
        with _latest_lock:
            _latest[shown["digest"]] = problem
    return {**shown, "outcomes": outcomes, "notes": notes + caption_notes(before, problem)}


def _recalled(digest: str | None) -> Problem:
    with _latest_lock:
        problem = _latest.get(digest or "")
    if problem is None:
        raise InputError("app.forgotten")
    return problem
