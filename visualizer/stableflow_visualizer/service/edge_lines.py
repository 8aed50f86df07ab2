"""Pasted edges: one a line, as `Farm -> Mill 5`, or as a spreadsheet's cells."""

import csv
import re
from collections.abc import Collection
from typing import NamedTuple

from stableflow.messages import InputError, Message, excerpt
from stableflow.model.amounts import Capacity, read_capacity
from stableflow.model.building import read_name
from stableflow_visualizer.scene.assembly import MAX_EDGES

_ARROW = re.compile("-+>|→")
# A last word that begins as a number does is meant for one, even if it is mistyped.
_WITH_CAPACITY = re.compile(r"(.*?[^\s:,])[:,]?\s+([-+−.,]?\d\S*|inf|infinity|∞)", re.IGNORECASE)
_TITLES = (
    {"from", "tail", "source", "seller", "supplier", "proposer", "из", "откуда", "продавец"},
    {"to", "head", "target", "buyer", "customer", "receiver", "в", "куда", "покупатель"},
    {"capacity", "limit", "пропускная способность", "вместимость"},
)


class EdgeLine(NamedTuple):
    tail: str
    head: str
    capacity: Capacity | None
    place: Message


def read_edge_lines(text: str, known: Collection[str]) -> list[EdgeLine]:
    """The first bad line raises InputError. `known` are the names that the network has."""
    lines = [
        (line, Message("paste.line", number=number, text=excerpt(line.strip().replace("\t", " "))))
        for number, line in enumerate(re.split("\r\n?|\n", text), 1)
        if line.strip()
    ]
    if len(lines) > MAX_EDGES + 1:
        raise InputError("paste.too_many", limit=f"{MAX_EDGES:,}")
    columns = _titled_columns(lines[0][0]) if lines else None
    if columns:
        del lines[0]
    if not lines:
        raise InputError("paste.nothing")
    tails = {_ARROW.split(line)[0].strip() for line, _ in lines}
    names = {*known, *tails}
    edges = []
    for line, place in lines:
        is_typed = "\t" not in line.strip() and _ARROW.search(line)
        parts = _typed(line, names, place) if is_typed else _in_columns(line, columns, place)
        edges.append(_edge(parts, place))
    _require_agreement(edges)
    return edges


def _cells(line: str) -> list[str]:
    """With no empty ones at either end, as a wider selection of a sheet gives."""
    line = line.strip()
    if "\t" in line:
        return [cell.strip() for cell in line.split("\t")]
    try:
        cells = next(csv.reader([line], delimiter=";" if ";" in line else ","))
    except csv.Error:
        return [line]
    return [cell.strip() for cell in cells]


def _titled_columns(line: str) -> list[int] | None:
    """Where the tail, the head and perhaps the capacity stand, if the line is their titles."""
    cells = [cell.lower() for cell in _cells(line)]
    columns = [i for titles in _TITLES[: len(cells)] for i, c in enumerate(cells) if c in titles]
    is_titled = len(cells) == len(columns) and len(cells) > 1
    # "Supplier, Customer" with no third title may just as well be an edge.
    return (
        columns if is_titled and (len(cells) == 3 or {"from", "из", "откуда"} & {*cells}) else None
    )


def _in_columns(line: str, columns: list[int] | None, place: Message) -> list[str]:
    cells = _cells(line)
    if len(cells) not in (2, 3) or (columns and len(cells) != len(columns)):
        raise InputError("paste.not_an_edge", place=place)
    return [cells[i] for i in columns] if columns else cells


def _typed(line: str, names: Collection[str], place: Message) -> list[str]:
    ends = [end.strip() for end in _ARROW.split(line)]
    if len(ends) != 2:
        raise InputError("paste.not_an_edge", place=place)
    tail, rest = ends
    found = _WITH_CAPACITY.fullmatch(rest)
    if found and rest in names and found[1] in names:
        raise InputError("paste.ambiguous", place=place, name=rest, shorter=found[1])
    return [tail, *found.groups()] if found and rest not in names else ends


def _edge(parts: list[str], place: Message) -> EdgeLine:
    tail, head = (read_name(name, place) for name in parts[:2])
    written = "".join(parts[2:])
    capacity = read_capacity(written, Message("place.capacity", place=place)) if written else None
    return EdgeLine(tail, head, capacity, place)


def _require_agreement(edges: list[EdgeLine]) -> None:
    """Among lines with capacities, `Farm -> Mill five` is a slip, and names no "Mill five"."""
    has_capacities = any(edge.capacity is not None for edge in edges)
    seen = set()
    for tail, head, capacity, place in edges:
        if has_capacities and capacity is None:
            raise InputError("paste.no_capacity", place=place)
        if (tail, head) in seen:
            raise InputError("paste.repeated", place=place)
        seen.add((tail, head))
