"""One side's rows and then the other's, with nothing between them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from stableflow.formats.tables.guessing.spans import (
    crossings,
    table_of,
)
from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.reading import Reading
from stableflow.formats.tables.sheets.sheet import (
    Row,
    Sheet,
)


def offers(sheet: Sheet, hints: Hints) -> Iterator[Reading]:
    # Whoever gives one quota for all has only one side.
    for at in () if hints.quota else _cuts(sheet.rows):
        yield Reading((table_of(sheet, 0, at), table_of(sheet, at)))


def _cuts(rows: Sequence[Row]) -> Iterator[int]:
    """Where most choices cross, where the numbering starts again, and amid 2n lists of n."""
    names = [row.cells[0] for row in rows]
    if not all(map(str.isdecimal, names)) or len(set(names)) == len(names):
        across = crossings(rows)
        if most := max(across):
            yield across.index(most)
    elif names.count(names[0]) == 2:
        at = names.index(names[0], 1)
        if all(int(b[:9]) - int(a[:9]) == 1 for a, b in pairwise(names[:at])):
            yield at
    if {2 * len(row.cells) for row in rows} == {len(rows)}:
        yield len(rows) // 2
