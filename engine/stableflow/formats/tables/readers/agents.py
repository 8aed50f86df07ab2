"""The readers of a market's shapes, lists and grids."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from stableflow.formats.tables.choices import is_padding, whole
from stableflow.formats.tables.reading import Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import Row, Sheet
from stableflow.formats.tables.words import is_choice_title, ordinals
from stableflow.formats.text.faults import Faults
from stableflow.formats.text.limits import MAX_CELLS, require_count
from stableflow.messages import Message, excerpt


class Agent(NamedTuple):
    """One row. Its choices are `cells` as written, or the `ties` of a grid's titles."""

    sheet: Sheet
    row: Row
    name: str
    quota: str
    cells: Sequence[str] = ()
    ties: Sequence[Sequence[str]] = ()

    @property
    def place(self) -> Message:
        return self.sheet.place(self.row)


def read_agents(table: Table) -> list[Agent]:
    require_count(len(table.rows) * len(table.roles), 2 * MAX_CELLS, "cells")
    return _read_grid(table) if table.is_grid else _read_lists(table)


def _read_lists(table: Table) -> list[Agent]:
    """Choices go by the numbers in their titles if all have as many, else left to right."""
    columns = [c for c, role in enumerate(table.roles) if role == "choice"]
    numbers = {c: ordinals(whole(table.title(c))) for c in columns}
    if len(set(map(len, numbers.values()))) == 1:
        columns.sort(key=lambda c: numbers[c])
    agents, rest = [], len(table.roles)
    quotas = table.cells(table.column("quota"))
    for row, name, quota in zip(table.rows, table.agents, quotas, strict=True):
        cells = [*map(row.cell, columns), *row.cells[rest:]]
        if quota and not (table.header or is_number(quota) or is_padding(quota)):
            # Without a header, a row that has no quota goes straight on to its choices.
            cells, quota = [quota, *cells], ""
        agents.append(Agent(table.sheet, row, name, "" if is_padding(quota) else quota, cells))
    return agents


def _read_grid(table: Table) -> list[Agent]:
    width = max((len(row.cells) for row in table.rows), default=0)
    titles = {c: whole(table.title(c)) for c in range(width) if table.role(c) == "choice"}
    sign = 1 if table.shape == "ranks" else -1
    agents, faults = [], Faults()
    quotas = table.cells(table.column("quota"))
    for row, name, quota in zip(table.rows, table.agents, quotas, strict=True):
        ranked = []
        for c, cell in enumerate(row.cells):
            if c in titles and (mark := mark_of(cell)) != 0:
                if mark is None or not titles[c] or (mark < 0 and sign == 1):
                    faults.add(_bad_mark(table, row, c))
                else:
                    ranked.append((sign * mark, c))
        ties = [[titles[c] for _, c in tie] for _, tie in groupby(sorted(ranked), lambda m: m[0])]
        agents.append(
            Agent(table.sheet, row, whole(name), "" if is_padding(quota) else quota, ties=ties)
        )
    faults.settle()
    return agents


def _bad_mark(table: Table, row: Row, column: int) -> Message:
    place, value = table.sheet.place(row), excerpt(row.cells[column])
    if not table.title(column):
        return Message("table.long_row", place=place, value=value)
    return Message("grid.not_a_mark", place=place, title=excerpt(table.title(column)), value=value)


@lru_cache(maxsize=1024)
def mark_of(cell: str) -> float | None:
    """The number in a grid's cell, if it has one. A blank is 0, and "2nd choice" is 2."""
    if not cell or is_padding(cell):
        return 0
    # Only the order of the marks matters, so a lone comma is read as a point, never refused.
    text = cell.replace(",", ".") if cell.count(",") == 1 else cell
    try:
        mark = float(Fraction(text) if "/" in text else text.removesuffix("%"))
    except (ValueError, ArithmeticError):
        return next(iter(ordinals(cell)), None) if is_choice_title(cell) else None
    return None if math.isnan(mark) else mark
