"""The vertices, one to a line, and then the edges among them."""

from collections.abc import Iterator
from itertools import takewhile

from stableflow.formats.tables.guessing.edges import (
    edge_table,
)
from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.reading import Reading
from stableflow.formats.tables.sheets.sheet import (
    Sheet,
)


def offers(sheet: Sheet, hints: Hints) -> Iterator[Reading]:
    vertices = [row.cells[0] for row in takewhile(lambda row: len(row.cells) == 1, sheet.rows)]
    if len(vertices) < 2 or not hints.allows("edges"):
        return
    table = edge_table(sheet, sheet.rows[len(vertices) :], hints)
    if table and {*table.cells(table.column("from")), *table.cells(table.column("to"))} <= {
        *vertices
    }:
        yield Reading((table,))
