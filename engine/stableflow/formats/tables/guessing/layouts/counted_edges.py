"""Edges under their counts, and perhaps the terminals: `n`, `m`, `n m`, `n m s t` or `n s t m`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from stableflow.formats.tables.guessing.edges import (
    edge_table,
    first_to_last,
)
from stableflow.formats.tables.guessing.spans import (
    counts_in,
    gap,
    starts,
)
from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.reading import Reading
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import (
    Row,
    Sheet,
    spread,
)
from stableflow.messages import Message, excerpt


def offers(sheet: Sheet, hints: Hints) -> Iterator[Reading]:
    first = next((i for i, row in enumerate(sheet.rows) if counts_in(row) or len(row.cells) > 1), 0)
    rows = sheet.rows[first:]
    prose = _prose_below(rows)
    notes = tuple(Message("table.prose", place=sheet.place(row)) for row in prose[:1])
    for start in starts(rows) if hints.allows("edges") else ():
        above, edges, below = _parts(rows[start : len(rows) - len(prose)])
        if above and (table := edge_table(sheet, edges, hints)):
            yield _with_terminals(Reading((table,), notes=notes), above, below)


def _prose_below(rows: Sequence[Row]) -> Sequence[Row]:
    """Text after a blank line, below as many numbered edges as a leading count promises."""
    end = next((i for i, row in enumerate(rows) if not is_number(row.cells[0])), len(rows))
    if not 0 < end < len(rows) or not gap(rows, end):
        return ()
    edges = sum(len(row.cells) == 3 for row in rows[:end])
    counts = [count for row in rows[:4] if len(row.cells) != 3 for count in counts_in(row)]
    return rows[end:] if edges in counts else ()


def _parts(rows: Sequence[Row]) -> tuple[Sequence[Row], Sequence[Row], Sequence[Row]]:
    """The lines of counts above the edges, the edges, and the lines below them."""
    widths = [len(row.cells) for row in spread(rows) if len(row.cells) > 1] or [1]
    width = max(widths, key=lambda w: (widths.count(w), w))

    def is_counts(row: Row) -> bool:
        is_short = len(row.cells) < width or (width == 3 and len(row.cells) == 4)
        return width > 2 and is_short and (bool(counts_in(row)) or len(row.cells) == 2)

    start = len(list(takewhile(is_counts, rows[:4])))
    if len(rows[0].cells) == width in (2, 4) and counts_in(rows[0])[1:2] == [len(rows) - 1]:
        start = 1
    end = len(rows) - len(list(takewhile(is_counts, rows[:-3:-1])))
    return rows[:start], rows[start:end], rows[end:]


def _with_terminals(reading: Reading, above: Sequence[Row], below: Sequence[Row]) -> Reading:
    table = reading.tables[0]
    # Zeros end a contest's file.
    lines = [*above, *(row for row in below if set(row.cells) != {"0"} or row is not below[-1])]
    numbers = [word for row in lines for cell in row.cells for word in cell.split()]
    tails, heads = table.cells(table.column("from")), table.cells(table.column("to"))
    vertices, edges = {*tails, *heads}, str(len(table.rows))
    ends = numbers[-2:] if len(numbers) > 2 else []
    if len(numbers) == 4 and edges not in numbers[:2] and numbers[3] == edges:
        ends = numbers[1:3]
    counts_edges = len(numbers) != 3 and edges in numbers[:2] + numbers[3:]
    counts_vertices = (
        len(numbers) in (1, 3) and numbers[0].isdecimal() and len(vertices) <= int(numbers[0][:9])
    )
    if "" in vertices:
        # A line that is no edge is the likelier fault, and the reader will name it.
        return reading
    if not (counts_edges or counts_vertices) or len(numbers) > 4 or not vertices.issuperset(ends):
        place, counts = table.sheet.place(lines[0]), excerpt(" ".join(numbers))
        fault = Message("table.counts", place=place, counts=counts, found=edges)
        return replace(reading, refusal=fault)
    if ends:
        return replace(reading, sources=(ends[0],), sinks=(ends[1],))
    if not all(map(str.isdecimal, vertices)):
        return reading
    names = sorted(vertices, key=lambda name: name.zfill(12))
    return first_to_last(reading, names, zip(tails, heads, strict=True))
