"""A numbered list of names, above rankings that go by those numbers. The names replace them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import dropwhile

from stableflow.formats.tables.guessing.spans import is_heading
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import Row, Sheet


def respelled(sheet: Sheet) -> Sheet:
    # Above the list may stand a title or a count.
    rows = list(dropwhile(lambda row: len(row.cells) < 2, sheet.rows))
    names: dict[str, str] = {}
    for _, (number, *words) in rows:
        name = " ".join(words)
        if number in names or not number.isdecimal() or not (name == number or _is_name(words)):
            break
        names[number] = name
    rankings = rows[len(names) :]
    numbers = [row.cells[0] for row in rankings if not is_heading(row)]
    if len(names) < 2 or sorted(numbers) != sorted(names):
        return sheet
    quota = sheet.roles.index("quota") if "quota" in sheet.roles else None
    if any(row.cells[0] in row.cells[1 + (quota or 0) :] for row in rankings):
        # Nobody ranks themselves, so these are two sides with the same numbers.
        return sheet

    def named(cell: str) -> str:
        return names.get(cell) or re.sub(r"\d+", lambda found: names.get(found[0], found[0]), cell)

    renamed = [
        Row(number, [cell if c == quota else named(cell) for c, cell in enumerate(cells)])
        for number, cells in rankings
    ]
    return replace(sheet, rows=renamed)


def _is_name(words: Sequence[str]) -> bool:
    return bool(words) and not any(map(is_number, words))
