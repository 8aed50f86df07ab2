"""The service as the site's worker runs it. Importing this sets Pyodide's Python up for it."""

import gc
import json
import re
import sys
import zlib
from collections.abc import Callable
from importlib import import_module
from itertools import accumulate
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from stableflow.samples import sample_paths
from stableflow.solving import TRACEABLE

_COURSE = Path("/app/course")
# Deeper JSON would overflow the browser's stack, which ends the runtime instead of raising.
_MAX_JSON_DEPTH = 200
_ALL_BUT_BRACKETS = re.compile(r'(?:"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++)++', re.DOTALL)
_DEPTH_CHANGE = {"[": 1, "{": 1, "]": -1, "}": -1}


def _import_pyvis() -> None:
    """pyvis imports these for features that we do not use; networkx alone would take a second."""
    unused: dict[str, Any] = dict.fromkeys(
        ("IPython", "IPython.display", "jsonpickle", "networkx"), SimpleNamespace(IFrame=None)
    )
    sys.modules.update(unused)
    import_module("pyvis")
    for name in unused:
        del sys.modules[name]


def _bound_json_depth() -> None:
    decode = json.JSONDecoder.decode

    def bounded(decoder: json.JSONDecoder, text: str) -> Any:
        changes = map(_DEPTH_CHANGE.__getitem__, _ALL_BUT_BRACKETS.sub("", text))
        if max(accumulate(changes), default=0) > _MAX_JSON_DEPTH:
            raise RecursionError
        return decode(decoder, text)

    json.JSONDecoder.decode = bounded  # type: ignore[assignment, method-assign]


def _course() -> dict[str, Path]:
    """A file is named by its place in the course, a dot, and its name as a sample."""
    return {path.stem.partition(".")[2]: path for path in sorted(_COURSE.glob("*.json"))}


def reply_to(body: str, report: Callable[[str], object] = len) -> bytes:
    """The service's compressed reply. `report` hears the progress of a long request."""
    from stableflow_visualizer.hosts.exported import export_page
    from stableflow_visualizer.service.answering import answer, progress_report
    from stableflow_visualizer.service.visit import Visit

    visit = Visit(export_page, lambda *news: report(progress_report(*news)), course=_course())
    return answer(body, visit)


def first_replies() -> dict[str, bytes]:
    """What the page asks for before it has changed anything, as JSON with its keys in order."""
    calls: list[dict[str, Any]] = [{"op": "boot", "arguments": {}}]
    for name in (*_course(), *sample_paths()):
        for algorithm in TRACEABLE:
            view = {"algorithm": algorithm, "optimal": "sellers", "start": None}
            calls.append({"op": "open", "arguments": {"source": {"sample": name}, "view": view}})
    replies = {}
    for call in calls:
        body = json.dumps(call, sort_keys=True, separators=(",", ":"), ensure_ascii=False)
        replies[body] = reply_to(body)
        if error := json.loads(zlib.decompress(replies[body])).get("error"):
            raise RuntimeError(f"{body}: {error['en']}")
    return replies


# A long run makes a million objects and no cycle; collecting often would double its time.
gc.set_threshold(50_000, 50, 20)
_import_pyvis()
_bound_json_depth()
import_module("stableflow_visualizer.service.answering")
