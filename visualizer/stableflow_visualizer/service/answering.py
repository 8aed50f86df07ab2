"""Answers the player's requests.

A request is JSON {"op": a name in `OPERATIONS`, "arguments": {…}}. The reply is compressed JSON
that holds either "result" or "error".
"""

import json
import logging
import threading
import zlib
from collections.abc import Iterator
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from cachetools import LRUCache

from stableflow.messages import Message, StableflowError
from stableflow_visualizer.service.operations import OPERATIONS
from stableflow_visualizer.service.visit import Visit
from stableflow_visualizer.words import Json, in_every_language

CACHE_BYTES = 64 * 2**20
_PIECE = 200
_OUT_OF_MEMORY = Message("app.memory")

# A reply depends only on its request and the host's files, so a class shares one for each sample.
_replies: LRUCache[bytes, bytes] = LRUCache(CACHE_BYTES, getsizeof=lambda reply: len(reply) + 200)
_replies_lock = threading.Lock()


def answer(request: str, visit: Visit) -> bytes:
    """Never raises: the page waits for a reply, and has the user's work."""
    try:
        return _result(request, visit)
    except StableflowError as error:
        reason = error.message
    except MemoryError:
        reason = _OUT_OF_MEMORY
    except Exception:
        logging.getLogger(__name__).exception("A request failed")
        reason = Message("app.failed")
    # Only now is the error gone, and with it the memory that the failed work held.
    return _pack({"error": in_every_language(reason)})


def progress_report(share: float, message: Message) -> str:
    """The page's status while a long request is at work, as JSON."""
    return json.dumps({"state": "working", "text": in_every_language(message), "share": share})


def _result(request: str, visit: Visit) -> bytes:
    key = sha256(f"{_files(visit)} {request}".encode(errors="surrogatepass")).digest()
    with _replies_lock:
        reply = _replies.get(key)
    if reply is None:
        call = json.loads(request)
        reply = _pack({"result": OPERATIONS[call["op"]](visit, **call["arguments"])})
        if len(reply) < CACHE_BYTES // 8:
            with _replies_lock:
                _replies[key] = reply
    return reply


def _files(visit: Visit) -> list[object]:
    """The host's files, told apart from what they were before a change on the disk."""
    marks: list[object] = [visit.file, *visit.course.items()]
    for path in filter(None, [visit.file, *visit.course.values()]):
        with suppress(OSError):
            status = Path(path).stat()
            marks.append((status.st_mtime_ns, status.st_size))
    return marks


def _pack(content: Json) -> bytes:
    return zlib.compress("".join(_encode(content)).encode(), 1)


def _encode(value: object) -> Iterator[str]:
    """JSON in pieces. One call for a long run would hold the interpreter, and so every visitor."""
    if isinstance(value, dict) and value:
        for i, (key, item) in enumerate(value.items()):
            yield f"{',' if i else '{'}{json.dumps(key)}:"
            yield from _encode(item)
        yield "}"
    elif isinstance(value, list) and len(value) > _PIECE:
        for i in range(0, len(value), _PIECE):
            yield "," if i else "["
            yield json.dumps(value[i : i + _PIECE], separators=(",", ":"))[1:-1]
        yield "]"
    else:
        yield json.dumps(value, separators=(",", ":"))
