"""A table as a grid of ranks or scores: its titles, its numbers, and which way round it lies."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from stableflow.formats.tables.choices import Names, whole
from stableflow.formats.tables.guessing.names import named, option_of
from stableflow.formats.tables.guessing.spans import (
    may_take_header,
    with_header,
)
from stableflow.formats.tables.hints import GRID_SHAPES, Hints
from stableflow.formats.tables.readers.agents import mark_of
from stableflow.formats.tables.reading import Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import Row
from stableflow.formats.tables.words import (
    first_noun,
    is_choice_title,
    is_quota_title,
    leaning,
    says_scores,
)

# People skip or repeat a rank now and then, so not every row need count up.
_RANKED_SHARE = 0.7


def as_grids(table: Table, other: Table | None, hints: Hints, *, is_first: bool) -> Iterator[Table]:
    """The table as a grid under a header, if it can be one: as it lies, then turned."""
    if may_take_header(table) and _may_be_titles(table.rows[0], table.width):
        table = with_header(table)
    if not table.header or not table.rows:
        return
    table = replace(table, titles=_options(table.header.cells))
    ways = named(table, other, hints, is_first=is_first)
    if not table.title(0) and table.filled(0) and hints.wanted("name") is None:
        # A blank corner stands above the names, or above an index before them.
        is_index = is_number(table.filled(0)[0]) and not _holds_marks(
            table, ways[0].column("name") or 0
        )
        ways = ways if is_index else [table.with_role(0, "name")]
    for way in ways:
        grid = _with_marks(way, hints.shape)
        if (
            grid.roles.count("choice") < (1 if hints.shape and grid.width < 3 else 2)
            or not grid.has_choices
        ):
            continue
        rows, columns, *_ = (*re.split(r"[\\/]", grid.title(grid.column("name") or 0)), "")
        yield replace(grid, noun=grid.noun or first_noun(rows))
        if "columns" in hints.orient or (other and _are_mentioned(grid, other)):
            yield _shaped(replace(grid.turned_grid(), noun=first_noun(columns)), hints.shape)


def _may_be_titles(row: Row, width: int) -> bool:
    """Titles span the table. Numbers are titles only if they rise, and the corner is none."""
    corner, *titles = row.cells
    numbers = [float(title) for title in titles if title.replace(".", "", 1).isdecimal()]
    are_choices = len(numbers) == len(titles) and any(a >= b for a, b in pairwise(numbers))
    return len(row.cells) >= width - 1 and not is_number(corner) and not are_choices


def _options(titles: Sequence[str]) -> list[str]:
    """Without the question that a form repeats: "Rank these [North]", "Rank these - North"."""
    parts = [re.sub(" [–—] ", " - ", title).partition(" - ") for title in titles]
    repeats = Counter(question for question, dash, _ in parts if dash)
    return [
        option if dash and repeats[question] > 1 and len(question.split()) > 1 else option_of(title)
        for title, (question, dash, option) in zip(titles, parts, strict=True)
    ]


def _holds_marks(table: Table, column: int) -> bool:
    cells = [cell for row in table.sample if (cell := row.cell(column))]
    return 2 * sum(mark_of(cell) is not None for cell in cells) >= len(cells)


def _are_mentioned(grid: Table, other: Table) -> bool:
    """Turned, the rows' names become titles, which only the other side's names can be."""
    names = Names(map(whole, grid.agents))
    cells = (
        [*(other.header or other.sheet.rows[0]).cells, *other.rows[0].cells] if other.rows else []
    )
    cells += (cell for row in other.sample for cell in row.cells[:3])
    return any(map(names.find, cells))


def _with_marks(table: Table, shape: str | None) -> Table:
    def role(column: int) -> str:
        title = table.title(column)
        if table.role(column) != "choice" or is_quota_title(title):
            return "quota" if table.role(column) == "choice" else table.role(column)
        is_other = not title or is_choice_title(title) or column in table.sheet.bookkeeping
        return "choice" if not is_other and _holds_marks(table, column) else "ignored"

    grid = replace(table, roles=tuple(map(role, range(len(table.titles)))))
    return _shaped(grid if shape == "scores" else _without_odd_columns(grid), shape)


def _without_odd_columns(grid: Table) -> Table:
    """Ranks, but for a few columns of numbers that no rank can be, such as an age or a sum."""
    columns = grid.columns("choice")
    ranks = {str(rank) for rank in range(len(columns))}

    def is_odd(column: int) -> bool:
        cells = [cell for row in grid.sample if is_number(cell := row.cell(column))]
        return 2 * sum(whole(cell) in ranks for cell in cells) < len(cells)

    odd = set(filter(is_odd, columns))
    if not odd or 2 * len(odd) >= len(columns) or _are_ranks(grid):
        return grid
    rest = replace(
        grid, roles=tuple("ignored" if c in odd else r for c, r in enumerate(grid.roles))
    )
    return rest if _are_ranks(rest) else grid


def against(grid: Table, other: Table, shape: str | None) -> Table:
    """A column titled by an agent is a choice, and once all have theirs, no other column is."""
    # An agent's own name may look like a question and its option.
    written = grid.header.cells if grid.header else []
    titles = [w if w in other.known else grid.title(c) for c, w in enumerate(written)]
    grid = replace(grid, titles=titles or grid.titles)
    roles = [grid.role(c) for c in range(len(grid.titles))]
    titled = {c for c, title in enumerate(grid.titles) if other.known.find(whole(title))}
    roles = [
        "choice" if c in titled and role == "ignored" else role for c, role in enumerate(roles)
    ]
    strangers = {c for c, role in enumerate(roles) if role == "choice"} - titled
    if len(titled) < max(len(other.known), len(strangers)):
        # Where both sides share one grid, each leaves its own columns blank.
        strangers = {c for c in strangers if grid.title(c) in grid.known and not grid.filled(c)}
    roles = ["ignored" if c in strangers else role for c, role in enumerate(roles)]
    return _shaped(replace(grid, roles=tuple(roles)), shape)


def as_untitled_grid(table: Table, other: Table, shape: str | None) -> Table | None:
    """Numbers with no header: the j-th column stands for the other side's j-th row."""
    is_named = "name" in table.roles
    if not table.rows or table.width != len(other.rows) + is_named:
        return None
    cells = {cell for row in table.sample for cell in row.cells[is_named:]}
    # Whole numbers may as well be lists with faults.
    is_told = shape in GRID_SHAPES or any("." in whole(cell) for cell in cells)
    if not is_told or None in map(mark_of, cells):
        return None
    return _shaped(replace(table, titles=[""] * is_named + list(other.agents)), shape)


def _shaped(grid: Table, shape: str | None) -> Table:
    """Ranks if the rows count from 1 as ranks do, and else scores."""
    if shape not in GRID_SHAPES:
        called = " ".join([grid.sheet.name, grid.sheet.file, grid.title(0)])
        shape = "ranks" if _are_ranks(grid) and not says_scores(called) else "scores"
    return replace(grid, shape=shape)


def rows_of_marks(grid: Table) -> list[list[float]]:
    """The numbers of some rows, each row's in rising order."""
    columns = grid.columns("choice")
    rows = (map(mark_of, filter(None, map(row.cell, columns))) for row in grid.sample)
    return [sorted(mark for mark in marks if mark is not None) for marks in rows]


def _are_ranks(grid: Table) -> bool:
    """Whether most rows run 1, 2, 3, with any ties as 1, 1, 2 or as 1, 1, 3."""
    rows = [given for row in rows_of_marks(grid) if (given := [mark for mark in row if mark])]
    ranked = (
        all(b in (a, a + 1, i) for i, (a, b) in enumerate(pairwise([0.0, *row]), 1)) for row in rows
    )
    return bool(rows) and sum(ranked) >= _RANKED_SHARE * len(rows)


def likelihood(grid: Table) -> float:
    """How well the grid's own signs agree that its rows are the agents who rank."""
    told = first_noun(grid.sheet.name) or first_noun(grid.sheet.file)
    rows = [[mark for mark in row if mark] for row in rows_of_marks(grid)]
    untied = sum(len(set(row)) == len(row) for row in rows) / max(len(rows), 1)
    return leaning(told) * leaning(grid.noun) / 2 + (1 + untied if _are_ranks(grid) else 0)
