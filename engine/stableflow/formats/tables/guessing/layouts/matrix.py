"""A square of capacities, with names along either edge or none, perhaps under a count."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from stableflow.formats.tables.choices import Names, is_padding, whole
from stableflow.formats.tables.guessing.edges import (
    first_to_last,
)
from stableflow.formats.tables.guessing.spans import (
    counts_in,
    with_header,
)
from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.readers.networks import is_no_edge, vertex_columns
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import (
    Row,
    Sheet,
)
from stableflow.formats.tables.words import (
    is_total,
)

# Titles, counts and terminals take no more rows than this.
_MOST_BESIDE = 5


def offers(sheet: Sheet, hints: Hints) -> Iterator[Reading]:
    rows, width, is_asked = sheet.rows, Table(sheet, sheet.rows).width, hints.shape == "matrix"
    if not is_asked and (len(rows) > width + _MOST_BESIDE or not hints.allows("matrix")):
        return
    start = 0
    while start < len(rows) - 1 and _is_above(sheet, start, width):
        start += 1
    numbers = [str(count) for row in rows[:start] for count in counts_in(row)]
    terminals = numbers[-2:] if len(numbers) > 2 or numbers[:1] != [str(width)] else []
    rows = rows[start:]
    if len(rows) == width + 1 > 3 and len(rows[-1].cells) == 2 == len(counts_in(rows[-1])):
        terminals, rows = rows[-1].cells, rows[:-1]
    table = _titled_by_names(_named(Table(sheet, rows, None, "matrix")))
    # Three rows of three numbers are rather three edges.
    may_be_edges = not table.header and all(
        len(r.cells) == 3 and is_number(r.cells[2]) for r in sheet.rows
    )
    if is_asked or not may_be_edges:
        yield _with_terminals(table.turned_grid() if hints.is_turned(0) else table, terminals)


def _is_above(sheet: Sheet, at: int, width: int) -> bool:
    """A title, or a line of counts above a square."""
    row = sheet.rows[at]
    if sheet.headers:
        return row.number < min(sheet.headers)
    is_counts = len(row.cells) < min(width - 1, _MOST_BESIDE) and bool(counts_in(row))
    return len(row.cells) == 1 or (is_counts and len(sheet.rows) - at > width)


def _named(table: Table) -> Table:
    """With the names that stand above the columns, beside the rows, in both places or nowhere."""
    first, side = table.rows[0], [whole(name) for name in table.cells(0)]
    top = [whole(title) for title in first.cells]
    is_worded = not any(is_number(title) or not title for title in top[1:])
    # With no corner, the header is one cell short.
    is_short = len(top) == len(side) - 1 == table.width - 1
    has_corner = not is_number(top[0]) or (len(set(side[1:])) > 3 and side[1:] == top[1:])
    is_repeated = set(side[1:]) <= set(top[not is_short :]) and (is_short or has_corner)
    if len(side) > 1 and table.sheet.is_header(first, guess=is_repeated or is_worded):
        if is_repeated:
            header = Row(first.number, [""] * is_short + first.cells)
            return replace(table, rows=table.rows[1:], header=header, roles=("name",))
        if all(map(is_number, side[1:])) and len(top) >= len(side) - 1:
            return replace(table, rows=table.rows[1:], header=first, names=top[: len(side) - 1])
        return replace(with_header(table), roles=("name",))
    if not any(is_number(name) or not name or is_padding(name) for name in side):
        return replace(table, roles=("name",), titles=["", *side])
    numbers = [str(i) for i in range(len(side))]
    return replace(table, names=numbers, titles=numbers)


def _titled_by_names(table: Table) -> Table:
    """A title may spell its vertex in another case, and a column of remarks is no vertex."""
    if not table.header:
        return table
    names = Names(map(whole, table.agents))
    titles = [names.find(title) or title for title in table.header.cells]
    for c in range(len(table.roles), len(titles)):
        cells = [] if titles[c] in names.known else table.filled(c)
        if cells and (is_total(titles[c]) or not any(map(is_number, cells))):
            table = table.with_role(c, "ignored")
    return replace(table, titles=titles)


def _with_terminals(table: Table, terminals: Sequence[str]) -> Reading:
    names, columns = list(map(whole, table.agents)), vertex_columns(table)
    if len(set(terminals) & set(names)) == 2:
        return Reading((table,), (terminals[0],), (terminals[1],))
    edges = (
        (name, title)
        for name, row in zip(names, table.rows, strict=True)
        for title, c in columns.items()
        if not is_no_edge(row.cell(c))
    )
    return first_to_last(Reading((table,)), names, edges)
