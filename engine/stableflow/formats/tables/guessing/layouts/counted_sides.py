"""A course's file: `n` or `n m`, each side's rows, and perhaps lists of names and of quotas."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, takewhile
from typing import TypeAlias

from stableflow.formats.tables.guessing.spans import (
    counts_in,
    gap,
    starts,
    table_of,
)
from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import (
    Row,
    Sheet,
)

# Where each part's rows begin and end, by its kind ("lists", "names" or "quotas") and its side.
Parts: TypeAlias = dict[tuple[str, int], tuple[int, int]]
_MOST_TRIED = 4


def offers(sheet: Sheet, hints: Hints) -> Iterator[Reading]:
    for parts in islice(_partings(sheet.rows), _MOST_TRIED):
        tables = _tables(sheet, parts)
        if _agrees_with_blanks(sheet, parts) and all(
            len(t.names) in (0, len(t.rows)) for t in tables
        ):
            first, second, *quotas = tables
            if first.names or (_is_complete(first, second) and _is_complete(second, first)):
                bare = (replace(table, shape="bare-lists") for table in (first, second))
                yield Reading((*bare, *quotas))
            yield Reading(tuple(tables))


def _tables(sheet: Sheet, parts: Parts) -> list[Table]:
    tables = [replace(table_of(sheet, *parts["lists", side]), is_counted=True) for side in (0, 1)]
    for (kind, side), (start, end) in parts.items():
        rows = sheet.rows[start:end]
        if kind == "quotas":
            tables.append(Table(sheet, rows))
        elif kind == "names":
            names = rows[0].cells if len(rows) == 1 else [" ".join(row.cells) for row in rows]
            tables[side] = replace(tables[side], names=names)
    return tables


def _is_complete(table: Table, other: Table) -> bool:
    return all(len(row.cells) == len(other.rows) for row in table.sample)


def _agrees_with_blanks(sheet: Sheet, parts: Parts) -> bool:
    """A single blank row among the parts must lie between two of them."""
    first = min(start for start, _ in parts.values())
    gaps = [i for i in range(first + 1, len(sheet.rows)) if gap(sheet.rows, i)]
    return len(gaps) != 1 or gaps[0] in (end for _, end in parts.values())


def _partings(rows: Sequence[Row]) -> Iterator[Parts]:
    for start in starts(rows):
        numbers: list[int] = []
        for lines, counts in enumerate(takewhile(bool, map(counts_in, rows[start : start + 3])), 1):
            numbers += counts
            # Some files give their count of couples, 0, first.
            if len(numbers) > 2 + (lines == 3 and not numbers[0]):
                break
            if all(sizes := (numbers * 2)[-2:]):
                found = _parts(rows, start + lines, sizes, {}, len(numbers) == 1)
                yield from sorted(found, key=_unlikeliness)


def _unlikeliness(parts: Parts) -> tuple[int, bool, int]:
    """Fewer parts first. Quotas follow the counts as a rule, and seldom stand between the lists."""
    quotas = min((start for (kind, _), (start, _) in parts.items() if kind == "quotas"), default=0)
    return len(parts), parts["lists", 0][0] < quotas < parts["lists", 1][0], quotas


def _parts(
    rows: Sequence[Row], at: int, sizes: list[int], found: Parts, may_count: bool
) -> Iterator[Parts]:
    side = int(("lists", 0) in found)
    if at >= len(rows):
        if at == len(rows) and ("lists", 1) in found:
            yield found
        return
    if ("lists", 1) not in found:
        # A heading or a header may stand above each side's rows.
        for extra in (0, 1) if not is_number(rows[at].cells[0]) else (0,):
            end = at + sizes[side] + extra
            yield from _parts(rows, end, sizes, found | {("lists", side): (at, end)}, may_count)
        if side and may_count and len(counts := counts_in(rows[at])) == 1 and counts[0]:
            yield from _parts(rows, at + 1, [sizes[0], counts[0]], found, False)
    kind = "quotas" if is_number(rows[at].cells[0]) else "names"
    owners = [own for own in ((0, 1) if kind == "names" else (1, 0)) if (kind, own) not in found]
    if kind == "quotas" and len(owners) < 2:
        return
    for own in owners[:1] if kind == "names" else owners:
        if stop := _end_of_values(rows, at, sizes[own]):
            yield from _parts(rows, stop, sizes, found | {(kind, own): (at, stop)}, may_count)


def _end_of_values(rows: Sequence[Row], at: int, count: int) -> int | None:
    """So many names or numbers, along one row or one to a row."""
    if len(rows[at].cells) == count:
        return at + 1
    values = rows[at : at + count]
    is_numeric = is_number(rows[at].cells[0])
    are_alike = all(is_number(row.cells[0]) == is_numeric for row in values)
    are_lone = not is_numeric or all(len(row.cells) == 1 for row in values)
    return at + count if are_alike and are_lone else None
