"""Agents that go by the numbers of their rows: lists without names, and choices by position."""

import re
from collections.abc import Iterator
from dataclasses import replace

from stableflow.formats.tables.choices import is_padding, whole
from stableflow.formats.tables.reading import Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import Row


def as_bare_lists(first: Table, second: Table, *, is_asked: bool) -> Iterator[tuple[Table, Table]]:
    """Row i is the i-th agent: of the names that are listed, or of those that the choices use."""
    is_lone = max(first.width, second.width) < 2
    if not is_asked and (is_lone or any(t.header or t.sheet.roles for t in (first, second))):
        return
    tables = []
    for table, other in ((first, second), (second, first)):
        if not (is_asked or table.names or _holds_numbers(other)):
            return
        names = table.names or _names_among(_used(other), len(table.rows))
        tables.append(replace(table, shape="bare-lists", roles=(), names=names))
    yield by_position(tables[0], tables[1]), by_position(tables[1], tables[0])


def _names_among(used: set[str], count: int) -> list[str]:
    if all(map(str.isdecimal, used)):
        return _numbers(used, count)
    if len(used) == count:
        return sorted(used, key=lambda name: re.sub(r"\d+", lambda n: n[0].zfill(9), name))
    return _numbers(set(), count)


def _holds_numbers(table: Table) -> bool:
    return all(map(str.isdecimal, _used(replace(table, rows=table.sample))))


def _used(table: Table) -> set[str]:
    start = len(table.roles)
    cells = {
        cell.strip("()[]") for cell in {cell for row in table.rows for cell in row.cells[start:]}
    }
    return {whole(cell) for cell in cells if cell and cell != "-1" and not is_padding(cell)}


def _numbers(used: set[str], count: int) -> list[str]:
    """From 0 or from 1, or on from the other side's last number, as the choices count."""
    least = min((int(cell[:9]) for cell in used), default=1)
    is_own_range = str(count) not in used if least == 0 else least >= count == len(used) > 1
    return [str(i + (least if is_own_range else 1)) for i in range(count)]


def by_position(table: Table, other: Table) -> Table:
    """Choices that are numbers, where the other side has names, are the numbers of its rows."""
    if any(map(is_number, other.agents)) or not _holds_numbers(table):
        return table
    numbers = _numbers(set(filter(str.isdecimal, _used(table))), len(other.rows))
    name_of, start = dict(zip(numbers, other.agents, strict=True)), len(table.roles)
    rows = [
        Row(number, [*cells[:start], *(name_of.get(cell, cell) for cell in cells[start:])])
        for number, cells in table.rows
    ]
    return replace(table, rows=rows)
