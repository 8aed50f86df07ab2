"""What the user takes away: the network's file, its result, or an exported page."""

import base64
from collections.abc import Sequence

from stableflow.formats.result_files import write_result
from stableflow.formats.writing import write
from stableflow.messages import Message
from stableflow.solving import solve
from stableflow_visualizer.service.documents import parse
from stableflow_visualizer.service.showing import start_of
from stableflow_visualizer.service.visit import Visit
from stableflow_visualizer.words import Json, in_every_language


def download(
    visit: Visit, document: str, what: str, view: Json, language: str, notes: Sequence[str] = ()
) -> Json:
    """`what` is "page", a file format, or "result." and a format.

    `notes` are those of the opening, which a document does not keep.
    """
    problem = parse(document)
    start, losses = start_of(problem, view), list[Message]()
    if what == "page":
        page = visit.export_page(problem, view["algorithm"], language, view["optimal"], start)
        data = page.encode()
    elif what.startswith("result."):
        result = solve(problem, optimal=view["optimal"], start=start)
        data = write_result(result, what.removeprefix("result."), notes, language)
    else:
        data, losses = write(problem, what)
    return {"data": base64.b64encode(data).decode(), "notes": list(map(in_every_language, losses))}
