"""Both sides' rows in any order. Whoever an agent ranks, or is ranked by, is on the other side."""

from collections.abc import Iterator

from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.sheet import (
    Sheet,
)


def offers(sheet: Sheet, hints: Hints) -> Iterator[Reading]:
    rows = sheet.rows
    if len(rows) > 2 and {*rows[0].cells, *rows[1].cells} == {row.cells[0] for row in rows[2:]}:
        # The first two rows only list the sides.
        rows = rows[2:]
    linked: dict[str, set[str]] = {row.cells[0]: set() for row in rows}
    if len(linked) < len(rows):
        return
    for _, (name, *choices) in rows:
        for choice in linked.keys() & choices:
            linked[name].add(choice)
            linked[choice].add(name)
    sides, waiting = {rows[0].cells[0]: 0}, [rows[0].cells[0]]
    while waiting:
        name = waiting.pop()
        reached = [other for other in linked[name] if other not in sides]
        sides |= dict.fromkeys(reached, 1 - sides[name])
        waiting += reached
    if len(sides) == len(rows) > 1:
        parts = ([row for row in rows if sides[row.cells[0]] == side] for side in (0, 1))
        yield Reading(tuple(Table(sheet, part) for part in parts))
