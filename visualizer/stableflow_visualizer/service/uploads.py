"""What the user uploads or types: files, flows, and a market's ranked lists."""

import base64
from dataclasses import replace

from stableflow.formats.flows import read_flow
from stableflow.formats.reading import File, Request, read_files, request_of
from stableflow.formats.tables.opening import Opened
from stableflow.formats.tables.ranked_lists import read_ranked_lists, read_side, write_ranked_lists
from stableflow.messages import InputError, excerpt
from stableflow.model.amounts import to_text
from stableflow.model.market import Market, Problem
from stableflow_visualizer.service.documents import parse
from stableflow_visualizer.service.visit import Visit
from stableflow_visualizer.words import Json, in_every_language

_TEXTS = ("sources", "sinks", "capacity", "encoding", "lottery", "pairCapacity")
# The notes that a control of the preview answers.
_OPEN_QUESTIONS = ("market.accepts_in_order", "market.trades_twice", "table.hidden")


def from_files(files: list[Json], options: Json, confirmed: bool) -> Problem:
    """A table that took a guess is refused until the user has `confirmed` its preview."""
    opened: list[Opened] = []
    problem = read_files(*uploaded(files, options, opened))
    is_open = any(note.key in _OPEN_QUESTIONS for note in problem.notes)
    if opened and (opened[0].reading.is_guess or is_open) and not confirmed:
        raise InputError("reading.unconfirmed")
    notes = tuple(note for note in problem.notes if note.key != "reading.line")
    return replace(problem, title=problem.title or files[0]["name"], notes=notes)


def uploaded(files: list[Json], options: Json, opened: list[Opened]) -> tuple[list[File], Request]:
    """The file dialog's files, texts and corrections. The tables' reading will join `opened`."""
    texts = {name: options.get(name, "").strip() for name in _TEXTS}
    columns: dict[str, str | int] = {"name": "none"} if options.get("isNameless") else {}
    if options.get("side") is not None:
        columns["side"] = options["side"] + 1
    request = request_of(
        sources=_names(texts["sources"]),
        sinks=_names(texts["sinks"]),
        capacity=texts["capacity"] or None,
        encoding=texts["encoding"] or None,
        shape=options.get("shape"),
        columns=columns,
        lottery=_seed(texts["lottery"]),
        header=_rows(options.get("header", {})),
        skip=_rows(options.get("skip", {})),
        orient=options.get("orient"),
        pair_capacity=texts["pairCapacity"] or None,
    )
    hints = replace(
        request.hints,
        roles={(table, column): role for table, column, role in options.get("roles", ())},
        swapped=options.get("swapped", False),
        first_file_proposes=False,
    )
    decoded = [File(base64.b64decode(file["data"]), file["name"]) for file in files]
    return decoded, replace(request, hints=hints, on_reading=opened.append)


def _rows(by_file: dict[str, str]) -> list[str]:
    """What is typed for a file may begin with its name, as the advice does, or with a sheet's."""
    typed = ((file, text.strip().removeprefix(f"{file}:")) for file, text in by_file.items())
    return [f"{file}:{text}" for file, text in typed if text]


def _names(text: str) -> list[str] | None:
    return [name.strip() for name in text.split(",")] if text else None


def _seed(text: str) -> int | None:
    if text and not (text.isdecimal() and len(text) < 100):
        raise InputError("argument.lottery", value=excerpt(text))
    return int(text) if text else None


def from_lists(lists: list[str], before: str, lottery: str = "") -> Problem:
    """`before` is the document of the market that the lists retype, if there is one."""
    typed = read_ranked_lists(lists[0], lists[1], _seed(lottery.strip()))
    return _retyped(typed, parse(before)) if before else typed


def _retyped(typed: Market, before: Problem) -> Market:
    """Ranked lists say nothing of titles, captions or pair limits: those carry over."""
    if not isinstance(before, Market):
        return typed
    limits = {
        (proposer, receiver): capacity
        for (proposer, receiver), capacity in before.limits.items()
        if proposer in typed.proposers and receiver in typed.receivers
    }
    return replace(
        typed,
        title=before.title,
        description=before.description,
        captions=before.captions,
        limits=limits,
        pair_capacity=before.pair_capacity,
    )


def ranked_lists(visit: Visit, document: str) -> Json:
    problem = parse(document)
    return {"sides": write_ranked_lists(problem) if isinstance(problem, Market) else ("", "")}


def side(visit: Visit, name: str, data: str) -> Json:
    text, notes = read_side(base64.b64decode(data), name)
    return {"text": text, "notes": list(map(in_every_language, notes))}


def flow_file(visit: Visit, document: str, data: str) -> Json:
    flow = read_flow(base64.b64decode(data), parse(document))
    return {"amounts": list(map(to_text, flow.amounts))}
