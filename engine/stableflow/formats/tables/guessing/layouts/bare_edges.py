"""A row for each edge, under a header of unknown words or under none: `s a 3`."""

from collections.abc import Iterator

from stableflow.formats.tables.guessing.edges import (
    edge_table,
)
from stableflow.formats.tables.guessing.spans import counts_in
from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.sheet import (
    Row,
    Sheet,
)
from stableflow.messages import Message


def offers(sheet: Sheet, hints: Hints) -> Iterator[Reading]:
    rows = sheet.rows
    start = next((i for i, row in enumerate(rows) if not _is_title(row, sheet)), 0)
    table = edge_table(sheet, rows[start:], hints) if hints.allows("edges") else None
    # Fewer numbers than an edge has are counts, even where they do not fit.
    if table and not 0 < len(counts_in(rows[start])) < min(table.width, 3):
        note = Message("table.may_be_counts", place=table.place)
        yield Reading((table,), notes=(note,) if _may_be_counts(table) else ())


def _is_title(row: Row, sheet: Sheet) -> bool:
    if sheet.headers:
        return row.number < min(sheet.headers)
    return len(row.cells) == 1 and not counts_in(row)


def _may_be_counts(table: Table) -> bool:
    """Whether the first edge also counts the vertices and the other edges."""
    counts = [] if table.header else counts_in(table.rows[0])
    return counts[1:2] == [len(table.rows) - 1] and counts[0] >= len(set(table.cells(0)[1:])) > 1
