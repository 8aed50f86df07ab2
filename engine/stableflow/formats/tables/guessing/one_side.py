"""A table with no other side at hand. What it chooses stands in for that side."""

from collections import Counter
from collections.abc import Container
from dataclasses import replace
from itertools import filterfalse

from stableflow.formats.tables.choices import is_padding, whole, words
from stableflow.formats.tables.guessing.grids import as_grids, rows_of_marks
from stableflow.formats.tables.guessing.lists import as_lists
from stableflow.formats.tables.guessing.names import named
from stableflow.formats.tables.guessing.spans import may_take_header, turned, with_header
from stableflow.formats.tables.hints import GRID_SHAPES, Hints
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import Row, Sheet
from stableflow.formats.tables.words import (
    hints_at_choice,
    is_choice_title,
    is_quota_title,
    is_time,
    unkept,
)

# Agents choose among the same few names, so a side has far fewer distinct choices than choices.
_SHARED = 0.7


def as_one_side(table: Table, hints: Hints) -> Table:
    return _as_grid(table, hints) or _as_lists(table, hints)


def _as_grid(table: Table, hints: Hints) -> Table | None:
    ways = as_grids(table, None, hints, is_first=True) if hints.allows(*GRID_SHAPES) else ()
    grid = next((way for way in ways if way.is_turned == hints.is_turned(0)), None)
    if not grid or hints.shape in GRID_SHAPES:
        return grid
    columns = grid.columns("choice")
    if all(is_number(grid.title(c)) for c in columns):
        # Under numbers, whole numbers are rather choices.
        marks = (mark for row in rows_of_marks(grid) for mark in row)
        return grid if any(mark % 1 or not mark for mark in marks) else None
    if grid.shape == "ranks":
        return grid
    # Any columns of numbers would pass for scores, so they must stand together.
    is_block = columns[-1] - columns[0] < len(columns)
    return grid if is_block and not any(map(hints_at_choice, grid.titles)) else None


def _as_lists(table: Table, hints: Hints) -> Table:
    if hints.is_turned(0):
        table = turned(table)
    elif may_take_header(table) and _is_unlike_the_rest(table):
        table = with_header(table)
    table = named(table, None, hints, is_first=True)[0]
    chosen = _chosen(table, _choice_columns(table))
    other = Table(table.sheet, [Row(0, [name]) for name in chosen], roles=("name",))
    return as_lists(table, other, has_places=False)


def _choice_columns(table: Table) -> set[int]:
    """Those with the clearest titles. One that only mentions choices must share their names."""
    columns = [c for c in table.columns("choice") if _may_hold_choices(table, c)]
    clear = {c for c in columns if is_choice_title(table.title(c))}
    names = {cell for c in clear for cell in table.filled(c)}
    worded = (c for c in columns if _is_called_choice(table.title(c)))
    titled = clear | {c for c in worded if not names or names.intersection(table.filled(c))}
    return titled or set(columns)


def _is_unlike_the_rest(table: Table) -> bool:
    """Whether the first row has none of the choices that the rows below it share."""
    below = Counter(cell for row in table.sample[1:] for cell in row.cells)
    are_shared = len(table.rows) > 2 and max(below.values()) > 1
    return are_shared and below.keys().isdisjoint(table.rows[0].cells)


def _may_hold_choices(table: Table, column: int) -> bool:
    title = table.title(column)
    if is_quota_title(title) or unkept(title) == "pairs" or column in table.sheet.bookkeeping:
        return False
    return not all(is_time(cell) or "@" in cell for cell in table.filled(column))


def _is_called_choice(title: str) -> bool:
    return is_choice_title(title) or hints_at_choice(title) or "rank" in title.lower()


def _chosen(table: Table, columns: Container[int]) -> Counter[str]:
    """How often each name is chosen in these columns."""
    if table.is_grid:
        return Counter(whole(table.title(c)) for c in range(table.width) if c in columns)
    cells = Counter(cell for row in table.rows for c, cell in enumerate(row.cells) if c in columns)
    chosen = Counter[str]()
    for cell, count in cells.items():
        for word in filterfalse(is_padding, words(cell)):
            chosen[word] += count
    return chosen


def _all_chosen(table: Table) -> Counter[str]:
    width = max(table.width, *(len(row.cells) for row in table.rows), 0)
    return _chosen(table, {c for c in range(width) if table.role(c) == "choice"})


def with_receivers(reading: Reading, hints: Hints) -> Reading:
    """The receivers are made up from the choices. Only a quota for them all makes that a market."""
    table = reading.tables[0]
    # A number may be a name on both sides, but a word that is a row's name is that row.
    names = [n for n in _all_chosen(table) if n and (is_number(n) or n not in table.known)]
    rows = [Row(number, [name, hints.quota]) for number, name in enumerate(names, 1)]
    receivers = Table(Sheet(rows, ",", unit="entry"), rows, roles=("name", "quota"), side=1)
    return replace(reading, tables=(table, receivers))


def looks_like_a_side(reading: Reading) -> bool:
    """Whether its header or its colons say so, or its rows choose among the same names."""
    table = reading.tables[0]
    is_titled = any(_is_called_choice(table.title(c)) for c in table.columns("choice"))
    if is_titled or table.is_grid or table.sheet.roles or len(table.sheet.rows) == 1:
        return True
    is_ranking = 2 * sum(len(row.cells) > 1 for row in table.sample) > len(table.sample)
    return is_ranking and len(chosen := _all_chosen(table)) < _SHARED * chosen.total()
