"""The flags that may give another reading. One is advised only once it has been tried."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from stableflow.formats.tables.hints import Hints, Rows
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.words import (
    hints_at_priority,
    hints_at_quota,
    is_choice_title,
    unkept,
)
from stableflow.messages import Message, excerpt

# The shapes that the same numbers may also have.
_RIVALS = {
    "edges": ("matrix", "lists"),
    "lists": ("bare-lists", "ranks"),
    "bare-lists": ("lists", "ranks"),
    "ranks": ("scores", "lists"),
    "scores": ("ranks", "lists"),
}
_MOST_COLUMNS = 3


class Advice(NamedTuple):
    """What to tell the user, and the hints that would come of following it."""

    message: Message
    hints: Hints


def doubts_of(reading: Reading, hints: Hints) -> Iterator[Advice]:
    """Where a reading that opens might have been meant otherwise."""
    first = reading.tables[0]
    if not hints.shape and (first.is_grid or _holds_numbers(reading)):
        yield from (_shape(shape, hints) for shape in _RIVALS.get(reading.shape, ()))
    if not reading.is_market:
        return
    proposers, receivers = reading.sides
    names = proposers.filled(proposers.column("name") or 0)
    are_choices = all(name in receivers.known and not is_number(name) for name in names)
    if are_choices and not hints.columns:
        yield _nameless(reading, hints)
    if not receivers.has_choices and "priority" not in proposers.roles:
        ranks = (c for c in _counts(proposers) if hints_at_priority(proposers.title(c)))
        yield from (_column("priority", proposers, c, hints) for c in ranks)
    if not reading.is_one_side and not hints.columns:
        yield from _quotas([table for table in reading.tables if table.side == 1], proposers, hints)


def cures_of(reading: Reading, hints: Hints) -> Iterator[Advice]:
    """What may be wrong with a reading that was refused."""
    if reading.is_one_side and not hints.quota:
        with_quota = replace(hints, capacity="1")
        yield Advice(Message("other.capacity"), with_quota)
        for message, more in cures_of(reading, with_quota):
            yield Advice(Message("other.with_capacity", advice=message), more)
        return
    first = reading.tables[0]
    if reading.unread:
        skipped = [_rows_of(table) for table in reading.unread if table.rows]
        flags = " ".join(_flag("skip", rows) for rows in skipped)
        yield Advice(
            Message("other.skip", flags=flags), replace(hints, skip=(*hints.skip, *skipped))
        )
    if not hints.columns and len(first.known) < len(first.rows):
        yield _nameless(reading, hints)
    for table in reading.tables[:2] if not hints.header else ():
        if table.rows and table.sheet.unit == "row" and not table.header:
            number = table.rows[0].number
            rows = Rows(table.sheet.label, range(number, number + 1))
            message = Message("other.header", number=number, flags=_flag("header", rows))
            yield Advice(message, replace(hints, header=(rows,)))
    if not hints.shape and not first.sheet.roles:
        yield from (_shape(shape, hints) for shape in ("bare-lists", "ranks", "scores"))


def _holds_numbers(reading: Reading) -> bool:
    """Whether the rows could be lists of numbers, in which no name comes more than twice."""
    table = reading.tables[0]
    are_lists = reading.is_market or len(table.rows) <= max(2 * len(set(table.cells(0))), 3)
    is_open = not table.sheet.roles and (not table.header or is_number(table.title(1)))
    return is_open and are_lists and all(is_number(row.cells[-1]) for row in table.sample[:3])


def _shape(shape: str, hints: Hints) -> Advice:
    return Advice(Message(f"other.{shape}"), replace(hints, shape=shape))


def _nameless(reading: Reading, hints: Hints) -> Advice:
    shape = reading.shape if reading.tables[0].is_grid else hints.shape
    flags = f"--shape {shape} " * (shape != hints.shape) + "--column name=none"
    message = Message("other.nameless", flags=flags)
    return Advice(message, replace(hints, shape=shape, columns=(("name", "none"),)))


def _quotas(tables: Sequence[Table], proposers: Table, hints: Hints) -> Iterator[Advice]:
    """The receivers' numbers may be quotas or not, unless a title tells."""
    table = next((table for table in tables if "quota" in table.roles), tables[0])
    if table.sheet.roles or table.names:
        return
    if (column := table.column("quota")) is not None:
        if not hints_at_quota(table.title(column)):
            yield _column("choice", table, column, hints)
            yield from [_column("ignored", table, column, hints)] if table.header else ()
        return
    counts = [c for c in _counts(table) if not unkept(table.title(c))]
    yield from (_column("quota", table, c, hints) for c in counts[:_MOST_COLUMNS])
    for first in table.columns("choice")[:1] if not table.is_grid else ():
        is_complete = all(len(row.cells) - first == len(proposers.rows) for row in table.sample)
        is_open = not is_complete and not is_choice_title(table.title(first))
        if is_open and all(map(is_number, table.filled(first))):
            yield _column("quota", table, first, hints)


def _counts(table: Table) -> list[int]:
    return [c for c in table.ignored if all(map(is_number, table.filled(c)))]


def _column(role: str, table: Table, column: int, hints: Hints) -> Advice:
    """By its title, if that needs no quotes."""
    title = table.title(column)
    wanted = title if title.isalpha() and len(title) < 30 else column + 1
    message = Message(f"other.{role}", title=excerpt(title) or column + 1, column=wanted)
    return Advice(message, replace(hints, columns=(*hints.columns, (role, wanted))))


def _rows_of(table: Table) -> Rows:
    first = table.header or table.rows[0]
    return Rows(table.sheet.label, range(first.number, table.rows[-1].number + 1))


def _flag(name: str, rows: Rows) -> str:
    first, last = rows.numbers[0], rows.numbers[-1]
    value = ":".join(filter(None, [rows.sheet, f"{first}-{last}" if last > first else str(first)]))
    return f'--{name} "{value}"' if " " in value else f"--{name} {value}"
