"""How good a reading is, judged only by what it gives."""

import math
from dataclasses import replace
from statistics import fmean
from typing import NamedTuple

from stableflow.formats.tables.choices import whole
from stableflow.formats.tables.readers.agents import mark_of, read_agents
from stableflow.formats.tables.readers.networks import is_no_edge, vertex_columns
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import Row, spread
from stableflow.formats.tables.words import is_header, noun

# What is left after a flaw of the whole, such as a repeated name or rows of data left unread.
FLAW = 0.7
# A reading that names this share has a few slips, and is not in doubt as a whole.
NEARLY_ALL = 0.9
# Made-up receivers fit any choices, so they count for less than real ones with a few faults.
_ONE_SIDE = 0.75
# A loop is an edge, but one that no flow can use.
_LOOP = 0.5
_MOST_CHOICES = 200


class Rating(NamedTuple):
    """Shares, which are 1 at best.

    `named` is that of the choices that name somebody, or of the rows that are edges. `sound` is
    what the flaws leave of it, and `fit` what is left of that after the cells that are ignored.
    """

    fit: float
    sound: float
    named: float


def rate(reading: Reading) -> Rating:
    first = reading.tables[0]
    flaws = any(holds_data(table, reading) for table in reading.unread) + bool(reading.refusal)
    if not reading.is_market:
        named = _is_square(first) if first.shape == "matrix" else _share_of_edges(first)
        # A header that names the edges' ends is believed, whatever faults lie below it.
        named = named if reading.is_guess else max(named, NEARLY_ALL)
        sound = named * FLAW**flaws
        return Rating(sound if reading.is_guess or reading.refusal else named, sound, named)
    pairs = [(first, reading.tables[1]), (reading.tables[1], first)]
    tallies = [_grid_tally(*pair) if pair[0].is_grid else _list_tally(*pair) for pair in pairs]
    shares = [good / (good + bad) for good, bad in tallies if good + bad]
    # Where nobody ranks, only a header's word for it makes a market.
    named = fmean(shares) if shares else float("side" in first.roles and not reading.is_guess)
    flaws += sum(map(_has_false_names, reading.tables))
    if reading.is_guess and not reading.is_one_side:
        flaws += not all(_stands_alone(table, named) for table in reading.sides)
    sound = named * FLAW**flaws
    fit = sound * fmean(_share_read(*pair) for pair in pairs)
    return Rating(fit * _ONE_SIDE if reading.is_one_side else fit, sound, named)


def _share_of_edges(table: Table) -> float:
    """A row is an edge if it has two ends. With no header it should have just one number more."""
    tail, head, capacity = map(table.column, ("from", "to", "capacity"))

    def share(row: Row) -> float:
        if not row.cell(tail) or not row.cell(head):
            return 0
        if row.cell(tail) == row.cell(head):
            return _LOOP
        if table.header or capacity is None:
            return 1
        return 3 / len(row.cells) if is_number(row.cell(capacity)) else 0

    return fmean(map(share, table.sample)) if table.rows else 1


def _is_square(matrix: Table) -> float:
    """Numbers, the same names along both edges, and no loops."""
    names, columns = list(map(whole, matrix.agents)), vertex_columns(matrix)
    # The sink needs no row, and under a blank corner the source needs no column.
    listed = names[1:] if matrix.header and not matrix.title(0) else names
    if len(names) < 2 or not columns.keys() >= set(listed) or len(columns.keys() - set(names)) > 1:
        return 0
    diagonal = (row.cell(columns.get(name)) for name, row in zip(names, matrix.rows, strict=True))
    cells = {row.cell(c) for row in matrix.sample for c in columns.values()}
    amounts = sum(is_number(cell) or is_no_edge(cell) for cell in cells)
    return all(map(is_no_edge, diagonal)) and amounts >= 0.8 * len(cells)


def _list_tally(table: Table, other: Table) -> tuple[int, int]:
    """How many choices name somebody, and how many do not. A repeated number is likely none."""
    good = bad = 0
    for agent in read_agents(replace(table, rows=table.sample, names=())):
        ties, strangers, repeats = other.known.ranking(agent.cells[:_MOST_CHOICES])
        good += sum(map(len, ties))
        bad += len(strangers) + sum(map(is_number, repeats))
    return good, bad


def _grid_tally(grid: Table, other: Table) -> tuple[int, int]:
    columns = spread(grid.columns("choice"))
    good = len({other.known.find(whole(grid.title(c))) for c in columns} - {None})
    cells = {row.cell(c) for row in grid.sample for c in columns}
    least = 0 if grid.shape == "ranks" else -math.inf
    has_fault = any(mark is None or mark < least for mark in map(mark_of, cells))
    return good, len(columns) - good + has_fault


def _has_false_names(table: Table) -> bool:
    """A name that is repeated, or a first row that is the true header."""
    is_header_below = (
        table.header and table.rows and not table.is_plain and is_header(table.rows[0].cells)
    )
    return len(table.known) < len(table.rows) or bool(is_header_below)


def _stands_alone(table: Table, named: float) -> bool:
    """Where no mark parts the sides, any cut is possible, so each side must show that it is one."""
    is_side = table.has_choices or ("quota" in table.roles and "side" not in table.roles)
    is_clean = named >= NEARLY_ALL and bool(table.header or "ignored" not in table.roles)
    return is_side and (is_clean or table.is_counted)


def _share_read(table: Table, other: Table) -> float:
    """An ignored cell counts for half. A remark under a header need not be read; "student" must."""
    ignored = [c for c in table.columns("ignored") if c not in table.sheet.bookkeeping]
    cells = [cell for row in table.sample for c in ignored if (cell := row.cell(c))]
    lost = sum(not table.header or is_number(cell) or cell in other.known for cell in cells)
    lost += len(table.sample) * any(noun(table.title(c)) == table.noun != "" for c in ignored)
    read = sum(len(row.cells) - row.cells.count("") for row in table.sample) - len(cells)
    return (read + lost / 2) / (read + lost) if lost else 1


def holds_data(table: Table, reading: Reading) -> bool:
    """Whether rows that were left unread have a header, the reading's names, or numbers."""
    rows = [row.cells for row in table.sample if len(row.cells) > 1]
    if not rows or table.header:
        return bool(rows)
    words = {cell for cells in rows for cell in cells if cell and not is_number(cell)}
    names = (t.agents if reading.is_market else t.cells(t.column("to")) for t in reading.tables)
    # Above a header, people note such things as "Year, 2026".
    headers = [t.header.number for t in reading.tables if t.header and t.sheet is table.sheet]
    most = int(table.rows[-1].number < min(headers, default=0))
    has_numbers = any(sum(map(is_number, cells[1:])) > most for cells in rows)
    return has_numbers or any(not words.isdisjoint(own) for own in names)
