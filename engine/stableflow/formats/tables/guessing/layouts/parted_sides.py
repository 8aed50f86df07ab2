"""Tables one below another, parted by blank rows, comments, headings or headers."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from stableflow.formats.tables.guessing.spans import (
    crossings,
    gap,
    is_heading,
    table_of,
)
from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.reading import Reading
from stableflow.formats.tables.sheets.sheet import (
    RUN_ON,
    Row,
    Sheet,
)
from stableflow.formats.tables.words import (
    is_header,
)

# Every heading and header has a word, which rows of numbers lack.
_WORD = re.compile(r"[^\W\d]{2}")
_MOST_CUTS = 4


def offers(sheet: Sheet, hints: Hints) -> Iterator[Reading]:
    """Cut at every heading and header; else at every mark; else where most choices cross."""
    rows = sheet.rows
    weights = {i: _weight(sheet, rows[i]) for i in range(1, len(rows))}
    marks = [i for i, weight in weights.items() if weight or _is_parted(sheet, i)]
    for ends in ([i for i in marks if weights[i]], marks):
        if 0 < len(ends) < 3 * _MOST_CUTS:
            # A heading or a title alone is no table: it belongs to the next.
            parts = ((end, table_of(sheet, start, end)) for start, end in pairwise([0, *ends]))
            ends = [end for end, table in parts if table.rows and table.width > 1]
            yield from [_cut(sheet, ends)] if 0 < len(ends) <= _MOST_CUTS else ()
    if len(marks) > 1:
        across = crossings(rows)
        marks.sort(key=lambda i: (across[i], weights[i], gap(rows, i), i), reverse=True)
    yield from (_cut(sheet, [at]) for at in marks[:_MOST_CUTS])


def _cut(sheet: Sheet, ends: Sequence[int]) -> Reading:
    spans = pairwise([0, *ends, len(sheet.rows)])
    return Reading(tuple(table_of(sheet, *span) for span in spans), is_guess=False)


def _weight(sheet: Sheet, row: Row) -> int:
    """A heading outranks the header below it."""
    is_worded = not sheet.roles and bool(_WORD.search(" ".join(row.cells[:3])))
    heads = sheet.is_header(row, guess=is_worded and is_header(row.cells[:3]))
    return 2 * (is_worded and is_heading(row)) + heads


def _is_parted(sheet: Sheet, i: int) -> bool:
    between = range(sheet.rows[i - 1].number + 1, sheet.rows[i].number)
    return any(sheet.titles.get(line) != RUN_ON for line in between)
