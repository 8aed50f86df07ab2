"""Share links: a network with its view and a place in it, packed into the fragment of an address.

Version 1 is "1." and then URL-safe base64 of the zlib-compressed JSON
{"document": the text of a network or market file, "view": {algorithm, optimal, start, step},
"place": the screen and its selection}. Without a place, a link opens the run at its step.
"""

import base64
import json
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from stableflow.messages import InputError
from stableflow.solving import SIDES, TRACEABLE
from stableflow_visualizer.words import Json

# Browsers take far more, but mail and chat programs cut longer addresses.
MAX_LINK_LENGTH = 16_000
MAX_UNPACKED_BYTES = 2_000_000


def pack(document: str, view: Json, place: Json) -> str:
    step = place.get("step", 0)
    return packed({"document": document, "view": view | {"step": step}, "place": place})


def unpack(link: str) -> tuple[str, Json, Json]:
    """The document, still to be read like any file, the view and the place."""
    with unpacking(link) as content:
        document, view = content["document"], _view(content["view"])
        place = _place(content.get("place", {"screen": "run"})) | {"step": view.pop("step")}
        document.encode()
    return document, view, place


def packed(content: Json) -> str:
    data = json.dumps(content, ensure_ascii=False).encode()
    link = "1." + base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip("=")
    if len(link) > MAX_LINK_LENGTH or len(data) > MAX_UNPACKED_BYTES:
        raise InputError("link.too_large", limit=f"{MAX_LINK_LENGTH:,}")
    return link


@contextmanager
def unpacking(link: str) -> Iterator[Json]:
    """Gives a link's content. Whatever goes wrong in reading that says that the link is damaged."""
    version, _, body = link.partition(".")
    if version != "1":
        raise InputError("link.newer" if version.isdigit() else "link.damaged")
    try:
        inflater = zlib.decompressobj()
        data = inflater.decompress(base64.urlsafe_b64decode(body + "=="), MAX_UNPACKED_BYTES)
        if len(data) == MAX_UNPACKED_BYTES and not inflater.eof:
            raise OverflowError
        yield json.loads(data if inflater.eof else b"")
    except OverflowError:
        raise InputError("link.unpacks", limit=f"{MAX_UNPACKED_BYTES:,}") from None
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError, zlib.error):
        raise InputError("link.damaged") from None


def _view(view: Json) -> Json:
    algorithm, optimal, start, step = (view[k] for k in ("algorithm", "optimal", "start", "step"))
    amounts = start is None or (isinstance(start, list) and all(type(a) is str for a in start))
    if algorithm not in TRACEABLE or optimal not in SIDES or type(step) is not int or not amounts:
        raise ValueError
    return {"algorithm": algorithm, "optimal": optimal, "start": start, "step": max(step, 0)}


def _place(place: Json) -> Json:
    """A link's place holds texts, whole numbers and lists of them. Each screen checks its own."""
    for value in place.values():
        for item in value if isinstance(value, list) else [value]:
            if not isinstance(item, str | int | None):
                raise ValueError
    return place
