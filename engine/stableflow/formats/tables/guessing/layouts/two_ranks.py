"""A grid with two ranks in each cell, `2,1`: the row's of the column, and the reverse."""

import re
from collections.abc import Iterator

from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.sheet import (
    Row,
    Sheet,
)

_TWO_RANKS = re.compile(r"\(?([1-9]\d*)\s*[,;/]\s*([1-9]\d*)\)?")


def offers(sheet: Sheet, hints: Hints) -> Iterator[Reading]:
    header, *rows = sheet.rows
    # The ranks follow the name, or the name and the quota.
    start = next((c for c in (1, 2) if rows and _TWO_RANKS.fullmatch(rows[0].cell(c))), None)
    if start is None:
        return
    titles = header.cells[start:]
    first = [Row(header.number, [header.cells[0], *["quota"] * (start - 1), *titles])]
    second = [Row(header.number, ["", *titles])]
    for row in rows:
        pairs = [pair for cell in row.cells[start:] if (pair := _TWO_RANKS.fullmatch(cell))]
        if not len(pairs) == len(row.cells) - start == len(titles):
            return
        first.append(Row(row.number, [*row.cells[:start], *(pair[1] for pair in pairs)]))
        second.append(Row(row.number, [row.cells[0], *(pair[2] for pair in pairs)]))
    yield Reading((Table(sheet, first), Table(sheet, second).turned()))
