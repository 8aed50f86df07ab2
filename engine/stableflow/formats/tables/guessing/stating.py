"""Giving the columns of a reading the roles that the user has stated."""

from collections.abc import Sequence
from dataclasses import replace

from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.text.fields import listing
from stableflow.messages import Message, excerpt


def with_columns(reading: Reading, hints: Hints) -> Reading:
    """Refused if it has no such column. Names and sides have been seen to before."""
    tables = list(reading.tables)
    # The proposers come first, and the receivers' table of quotas last.
    order = sorted(range(len(tables)), key=lambda at: tables[at].side if at < 2 else at)
    choices = [wanted for role, wanted in hints.columns if role == "choice"]
    # One number only turns a quota back into a choice. Else the choices named are all there are.
    are_all = len(choices) > 1 or not all(str(wanted).isdecimal() for wanted in choices)
    for role, wanted in hints.columns:
        found = [(at, c) for at in order if (c := tables[at].find(wanted)) is not None]
        if not found and not (role == "name" and hints.is_nameless):
            return replace(reading, refusal=_no_such_column(role, wanted, tables))
        if role in ("name", "side"):
            continue
        at, column = found[0] if role == "priority" else found[-1]
        if role == "choice" and are_all:
            for c in set(tables[at].columns("choice")).difference(map(tables[at].find, choices)):
                tables[at] = tables[at].with_role(c, "ignored")
        tables[at] = tables[at].with_role(column, role)
    return replace(reading, tables=tuple(tables))


def _no_such_column(role: str, wanted: object, tables: Sequence[Table]) -> Message:
    titles = [title for table in tables if table.header for title in table.header.cells if title]
    return Message(
        "option.column_unknown",
        role=role,
        value=excerpt(wanted),
        width=max(table.width for table in tables),
        titles=listing(titles, 12) or "—",
    )


def with_corrections(reading: Reading, hints: Hints) -> Reading:
    """What the preview's user has changed in the reading that it showed."""
    tables = list(reading.tables)
    for (at, column), role in hints.roles.items():
        if at < len(tables) and column < tables[at].width:
            tables[at] = tables[at].with_role(column, role)
    if hints.swapped and len(tables) > 1:
        tables = [replace(table, side=1 - table.side) for table in tables]
    return replace(reading, tables=tuple(tables))
