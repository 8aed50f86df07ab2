"""Some rows as a table of edges: its header, and its columns' roles. Layouts build on this."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations

from stableflow.formats.graphs.graph import Graph
from stableflow.formats.graphs.options import (
    CAPACITY_WORDS,
    IN_RANK_WORDS,
    OUT_RANK_WORDS,
    WEIGHT_WORDS,
    capacity_column,
    find_column,
)
from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import Row, Sheet
from stableflow.formats.tables.words import FROM_WORDS, TO_WORDS, is_choice_title
from stableflow.formats.text.fields import keyword
from stableflow.formats.text.limits import MAX_ATTRIBUTES, require_count
from stableflow.messages import InputError, excerpt

_LEADING_COLUMNS = 12


def edges_below(sheet: Sheet, at: int, tail: int, head: int) -> Table:
    """The edges under the header in `rows[at]`, which may be repeated among them."""
    header = sheet.rows[at]
    rows = [row for row in sheet.rows[at + 1 :] if row.cells != header.cells or len(row.cells) < 3]
    return Table(sheet, rows, header, "edges").with_role(tail, "from").with_role(head, "to")


def edge_table(sheet: Sheet, rows: Sequence[Row], hints: Hints) -> Table | None:
    """Edges under a header of any words, or under none. None if they do not look like edges."""
    if not rows or (sheet.roles and not hints.allows_only("edges")):
        return None
    table = Table(sheet, rows, None, "edges", ("from", "to", "capacity"))
    first, rest = rows[0], Table(sheet, rows[1:], rows[0], "edges")
    numeric = [c for c in range(min(len(first.cells), MAX_ATTRIBUTES)) if _is_numeric(rest, c)]
    is_named = any(w in first.cells for _, w in hints.columns if not str(w).isdecimal())
    is_worded = len(first.cells) > 1 and bool(numeric) and not any(map(is_number, first.cells))
    if sheet.is_header(first, guess=is_named or is_worded):
        table = with_amounts(_with_ends(rest, numeric), hints)
    elif table.width == 2:
        table = replace(table, roles=("from", "to"))
    return table if hints.allows_only("edges") or _seem_edges(table) else None


def _with_ends(table: Table, numeric: Sequence[int]) -> Table:
    """The ends are the two columns that share most names, those of text before those of numbers."""
    values = [set(table.filled(c)) for c in range(min(max(table.width, 2), _LEADING_COLUMNS))]

    def merit(pair: tuple[int, int]) -> tuple[int, int]:
        texts = sum(c not in numeric for c in pair)
        return texts, len(values[pair[0]] & values[pair[1]]) if texts else 0

    tail, head = max(combinations(range(len(values)), 2), key=merit)
    first, second = (keyword(table.title(c).partition(" ")[0]) for c in (tail, head))
    if first in TO_WORDS or second in FROM_WORDS:
        tail, head = head, tail
    return table.with_role(tail, "from").with_role(head, "to")


def with_amounts(table: Table, hints: Hints) -> Table:
    """The columns of capacities and ranks, by their titles; else three columns' one of numbers."""
    assert table.header
    require_count(len(table.header.cells), MAX_ATTRIBUTES, "attributes")
    graph, columns = Graph(tails=table.cells(0)), {}
    for c, title in enumerate(table.header.cells):
        if title in columns and _is_wanted(title, hints):
            raise InputError("table.repeated_column", place=table.place, name=excerpt(title))
        if title and table.role(c) == "ignored":
            columns[title] = c
            cells = table.cells(c) if keyword(title) in WEIGHT_WORDS else table.filled(c)
            graph.columns[title] = {e: cell for e, cell in enumerate(cells) if cell}
    capacity = capacity_column(graph, hints.capacity)
    ranks = [find_column(graph, words) for words in (OUT_RANK_WORDS, IN_RANK_WORDS)]
    if not capacity and hints.capacity is None and len(columns) == 1 and not any(ranks):
        capacity = next((title for title, c in columns.items() if _is_numeric(table, c)), None)
    for role, name in zip(("capacity", "out_rank", "in_rank"), (capacity, *ranks), strict=True):
        table = table.with_role(columns[name], role) if name else table
    return table


def _is_wanted(title: str, hints: Hints) -> bool:
    words = (*CAPACITY_WORDS, *WEIGHT_WORDS, *OUT_RANK_WORDS, *IN_RANK_WORDS)
    return title == hints.capacity or keyword(title) in words


def _is_numeric(table: Table, column: int) -> bool:
    cells = table.filled(column)
    return 2 * sum(map(is_number, cells)) > len(cells)


def _seem_edges(table: Table) -> bool:
    """Three columns need only their capacities. Any others must also link up."""
    lengths = {len(row.cells) for row in table.sample}
    if any(is_choice_title(table.title(c)) for c in range(table.width)) or len(lengths) > 2:
        return False
    column = table.column("capacity")
    has_amounts = column is not None and _is_numeric(table, column)
    if table.width == 3 and has_amounts:
        return True
    tails, heads = (set(table.cells(table.column(role))) for role in ("from", "to"))
    if tails.isdisjoint(heads):
        return False
    if table.header:
        return table.width > 2
    if table.width == 2:
        is_one_run = table.rows[-1].number - table.rows[0].number < len(table.rows)
        return is_one_run and lengths == {2}
    has_several = len(tails) < len(table.rows) or table.rows[0] is not table.sheet.rows[0]
    return has_amounts and lengths == {4} and has_several


def first_to_last(
    reading: Reading, names: Sequence[str], edges: Iterable[tuple[str, str]]
) -> Reading:
    """Where the edges imply no source or no sink, courses mean the first and the last vertex."""
    proper = [edge for edge in edges if edge[0] != edge[1]]
    tails, heads = ({edge[end] for edge in proper} for end in (0, 1))
    if not proper or (tails - heads and heads - tails):
        return reading
    return replace(reading, sources=(names[0],), sinks=(names[-1],))
