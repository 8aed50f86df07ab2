"""Edges under a header whose words say which columns are their ends: `from,to,capacity`."""

from collections.abc import Iterator
from dataclasses import replace

from stableflow.formats.tables.guessing.edges import (
    edges_below,
    with_amounts,
)
from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import Sheet, find_header
from stableflow.formats.tables.words import FROM_WORDS, NAME_WORDS, SIDE_WORDS, TO_WORDS


def offers(sheet: Sheet, hints: Hints) -> Iterator[Reading]:
    header = None if sheet.roles else find_header(sheet, FROM_WORDS, TO_WORDS)
    if not header or not hints.allows("edges"):
        return
    titles, above = sheet.rows[header.at], replace(sheet, rows=sheet.rows[: header.at])
    # Agents and vertices may be called "u" and "v" too, or even "from" and "to".
    is_worded = max(map(len, titles.cells)) > 1 and not is_number(titles.cell(2))
    is_told = (is_worded or titles.cells == ["u", "v"]) and not find_header(
        above, SIDE_WORDS, NAME_WORDS
    )
    if sheet.is_header(titles, guess=is_told):
        table = with_amounts(edges_below(sheet, header.at, *header.columns), hints)
        yield Reading((table,), is_guess=False, unread=(Table(sheet, above.rows),))
