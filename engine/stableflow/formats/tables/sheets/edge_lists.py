"""Edges as they are typed, `s -> a 3`, and as networkx writes them, `s a {'capacity': 3}`."""

import re
from collections.abc import Iterator, Sequence

from stableflow.formats.tables.sheets.sheet import Row, Sheet, trimmed
from stableflow.formats.text.faults import Faults
from stableflow.formats.text.limits import MAX_ATTRIBUTES, MAX_CELLS, MAX_ROWS, require_count
from stableflow.messages import Message, excerpt

_ARROW_EDGE = re.compile(
    r"^ *+(\w++) *+(?:->|→) *+(\w++)[ :,=(]++(\d[\d./]*+)\)? *+$", re.MULTILINE
)
_EDGE = re.compile(r"([^\s,;{]++)[\s,;]++([^\s,;{]++)[\s,;]++\{(.*)\}\s*")
_ATTRIBUTE = re.compile(
    r"""['"]([^'"]++)['"]:\s*+(?:np\.\w++\()?('[^']*+'|"[^"]*+"|[(\[{][^)\]}]*+.|[^,)]*+)"""
)


def without_arrows(text: str, sample: Sequence[str]) -> str:
    """`s -> a 3` as a row of three cells, if all the lines are so."""
    are_edges = sample and all(map(_ARROW_EDGE.fullmatch, sample))
    return _ARROW_EDGE.sub(r"\1 \2 \3", text) if are_edges else text


def is_edge_list(sample: Sequence[str]) -> bool:
    edge = _EDGE.fullmatch(sample[0].strip()) if sample else None
    return edge is not None and (not edge[3] or bool(_ATTRIBUTE.match(edge[3])))


def read_edge_list(text: str) -> Sheet:
    """An edge table, with a column for each attribute."""
    require_count(text.count("\n"), MAX_ROWS, "rows")
    columns, rows, cells = {"from": 0, "to": 1}, [], 0
    for number, edge in _edges(text):
        values = {0: edge[1], 1: edge[2]}
        for name, value in _ATTRIBUTE.findall(edge[3]):
            values[columns.setdefault(name, len(columns))] = value.strip("'\" ")
        cells += len(columns)
        require_count(len(columns), MAX_ATTRIBUTES, "attributes")
        require_count(cells, MAX_CELLS, "cells")
        rows.append(trimmed(number, [values.get(c, "") for c in range(len(columns))]))
    return Sheet([Row(0, list(columns)), *rows], " ", unit="line", blank_is_unbounded=True)


def _edges(text: str) -> Iterator[tuple[int, re.Match[str]]]:
    faults = Faults()
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line.startswith("#") or not line:
            continue
        if edge := _EDGE.fullmatch(line):
            yield number, edge
        else:
            faults.add(Message("table.edge_line", number=number, text=excerpt(line)))
    faults.settle()
