"""The readers of a market's shapes, lists and grids, and the table that a market is written as."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby

from stableflow.formats.tables.agents import Agent
from stableflow.formats.tables.choices import is_padding, whole
from stableflow.formats.tables.hints import GRID_SHAPES
from stableflow.formats.tables.local_numbers import is_number
from stableflow.formats.tables.reading import Table
from stableflow.formats.tables.sheets import Row
from stableflow.formats.tables.words import is_choice_title, ordinal
from stableflow.formats.text.faults import Faults
from stableflow.formats.text.limits import MAX_CELLS, require_count
from stableflow.formats.text.spreadsheets import Cell
from stableflow.messages import Message, excerpt
from stableflow.model.market import Market


def read_agents(table: Table) -> list[Agent]:
    require_count(len(table.rows) * len(table.roles), 2 * MAX_CELLS, "cells")
    return _read_grid(table) if table.shape in GRID_SHAPES else _read_lists(table)


def _read_lists(table: Table) -> list[Agent]:
    """Choices go by the numbers in their titles if all have one, and else from left to right."""
    columns = [c for c, role in enumerate(table.roles) if role == "choice"]
    numbers = {c: ordinal(table.title(c)) for c in columns}
    if None not in numbers.values():
        columns.sort(key=lambda c: numbers[c] or 0)
    agents, rest = [], len(table.roles)
    quotas = table.cells(table.column("quota"))
    for row, name, quota in zip(table.rows, table.agents(), quotas, strict=True):
        cells = [*map(row.cell, columns), *row.cells[rest:]]
        if quota and not table.header and not is_number(quota):
            # Without a header, a row that has no quota goes straight on to its choices.
            cells, quota = [quota, *cells], ""
        agents.append(Agent(table.sheet, row, name, "" if is_padding(quota) else quota, cells))
    return agents


def _read_grid(table: Table) -> list[Agent]:
    width = max((len(row.cells) for row in table.rows), default=0)
    titles = {c: whole(table.title(c)) for c in range(width) if table.role(c) == "choice"}
    marks = read_marks([cell for row in table.rows for cell in row.cells])
    sign = 1 if table.shape == "ranks" else -1
    agents, faults = [], Faults()
    quotas = table.cells(table.column("quota"))
    for row, name, quota in zip(table.rows, table.agents(), quotas, strict=True):
        ranked = []
        for c, cell in enumerate(row.cells):
            if c in titles and (mark := marks.get(cell)) != 0:
                if mark is None or not titles[c] or (mark < 0 and sign == 1):
                    faults.add(_bad_mark(table, row, c))
                else:
                    ranked.append((sign * mark, c))
        ties = [[titles[c] for _, c in tie] for _, tie in groupby(sorted(ranked), lambda m: m[0])]
        agents.append(Agent(table.sheet, row, whole(name), quota, ties=ties))
    faults.settle()
    return agents


def _bad_mark(table: Table, row: Row, column: int) -> Message:
    place, value = table.sheet.place(row), excerpt(row.cells[column])
    if not table.title(column):
        return Message("table.long_row", place=place, value=value)
    return Message("grid.not_a_mark", place=place, title=excerpt(table.title(column)), value=value)


def read_marks(cells: Sequence[str]) -> dict[str, float]:
    """The number in each of a grid's cells that has one. A blank is 0, and "2nd choice" is 2."""
    written = list(dict.fromkeys(cells))
    # Only the order of the marks matters, so a lone comma is read as a point, never refused.
    pointed = [cell.replace(",", ".") if cell.count(",") == 1 else cell for cell in written]
    marks = {}
    for cell, text in zip(written, pointed, strict=True):
        if not cell or is_padding(cell):
            marks[cell] = 0.0
        elif is_choice_title(cell) and (rank := ordinal(cell)):
            marks[cell] = float(rank)
        elif not math.isnan(mark := _float(text)):
            marks[cell] = mark
    return marks


def _float(text: str) -> float:
    try:
        return float(Fraction(text) if "/" in text else text.removesuffix("%"))
    except (ValueError, ArithmeticError):
        return math.nan


def market_rows(problem: Market) -> list[list[Cell]]:
    rows: list[list[Cell]] = [
        [side, name, quotas[name], *ranking]
        for side, rankings, quotas in (
            ("proposer", problem.proposers, problem.proposer_quotas),
            ("receiver", problem.receivers, problem.receiver_quotas),
        )
        for name, ranking in rankings.items()
    ]
    width = max(map(len, rows), default=3)
    return [["side", "name", "quota", *(f"choice {i + 1}" for i in range(width - 3))], *rows]
