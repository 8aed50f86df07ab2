"""Kinds of file that people bring and a stable flow cannot use, each told by its true cause."""

import re
from collections.abc import Sequence
from itertools import pairwise, permutations, starmap

from stableflow.formats.tables.choices import Names
from stableflow.formats.tables.guessing.layouts import counted_sides
from stableflow.formats.tables.guessing.spans import (
    counts_in,
    table_of,
)
from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.reading import Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import Row, Sheet
from stableflow.formats.tables.words import (
    unkept,
)
from stableflow.formats.text.fields import keyword
from stableflow.messages import Message, excerpt


def known_cause(sheets: Sequence[Sheet]) -> Message | None:
    """Asked only of an input that has no flawless reading."""
    tables = [table for table in map(table_of, sheets[:8]) if table.rows]
    found = [*map(_names_and_ranks, tables), *starmap(_group_limits, permutations(tables, 2))]
    if len(tables) == 1:
        found += (cause(tables[0]) for cause in (_counts, _roommates, _only_names))
    return next(filter(None, found), None)


def _counts(table: Table) -> Message | None:
    """Counts that do not fit; or algmatch's three, of students, projects and lecturers."""
    counts, below = counts_in(table.rows[0]), table.rows[1:]
    if len(counts) == 3 and sum(counts) == len(below):
        return Message("market.group_limits", place=table.place)
    is_short = len(below) > 1 and 0 < len(counts) < min(len(below[0].cells), 3) and counts[0] > 1
    if is_short and not any(counted_sides.offers(table.sheet, Hints())):
        written = " ".join(table.rows[0].cells)
        return Message("table.counts", place=table.place, counts=written, found=len(below))
    return None


def _group_limits(limits: Table, projects: Table) -> Message | None:
    """A table of quotas whose names fill a column of another, as supervisors beside projects."""
    if not all(any(map(is_number, table.rows[-1].cells[1:])) for table in (limits, projects)):
        return None
    names = Names(limits.cells(0))
    for c in range(1, min(projects.width, 4)):
        cells = projects.filled(c)
        is_group = unkept(projects.title(c)) == "group" or (
            projects.width == 3 and not is_number(cells[0] if cells else "0")
        )
        if is_group and 2 * sum(bool(names.find(cell)) for cell in cells) > len(cells):
            return Message("market.group_limits", place=limits.place)
    return None


def _names_and_ranks(table: Table) -> Message | None:
    """Columns headed "Student 1, Rank 1, Student 2, Rank 2"."""
    titles = table.header.cells if table.header else table.rows[0].cells
    ranks = [
        c for c, title in enumerate(titles) if re.fullmatch(r"(rank|score)\d*", keyword(title))
    ]
    if len(ranks) < 2 or any(b - a != 2 for a, b in pairwise(ranks)):
        return None
    first, second = (excerpt(titles[c]) for c in (ranks[0] - 1, ranks[0]))
    return Message("market.names_and_ranks", place=table.place, name=first, rank=second)


def _roommates(table: Table) -> Message | None:
    """In two sides, few can rank more than half of everybody."""
    names = Names(table.cells(0))

    def ranks_most(row: Row) -> bool:
        ties, strangers, _ = names.ranking(row.cells[1:])
        chosen = {name for tie in ties for name in tie}
        return not strangers and row.cells[0] not in chosen and len(chosen) == len(table.rows) - 1

    is_one_group = len(table.rows) > 2 and 2 * sum(map(ranks_most, table.sample)) > len(
        table.sample
    )
    return Message("market.roommates", place=table.place) if is_one_group else None


def _only_names(table: Table) -> Message | None:
    """A numbered list of names, such as a roster whose rankings are missing."""
    rows = [row.cells for row in table.rows if len(row.cells) > 1]
    if len(rows) < 3 or len(table.sheet.rows) > len(rows) + 2 or table.header or table.sheet.roles:
        return None
    is_numbered = all(cells[0] == str(i) for i, cells in enumerate(rows, int(rows[0][0] != "0")))
    are_names = all(
        len(cells) == 2 and (cells[1] == cells[0] or not is_number(cells[1])) for cells in rows
    )
    are_distinct = len({cells[1] for cells in rows}) == len(rows)
    return (
        Message("market.no_rankings", place=table.place)
        if is_numbered and are_names and are_distinct
        else None
    )
