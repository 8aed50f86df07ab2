"""A reading in words: what came out, which column was what, and how to ask for another."""

from collections.abc import Sequence

from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.words import leaning
from stableflow.formats.text.faults import joined
from stableflow.formats.text.fields import listing
from stableflow.messages import Message, excerpt
from stableflow.model.amounts import to_text
from stableflow.model.market import Market, Problem

_ROLES = ("from", "to", "capacity", "side", "name", "quota", "priority", "choice", "ignored")


def reading_line(reading: Reading, problem: Problem, others: Sequence[Message]) -> Message:
    parts = _tables(reading)
    ends = () if isinstance(problem, Market) else (problem.sources, problem.sinks)
    if reading.sources and ends == (reading.sources, reading.sinks):
        source, sink = listing(reading.sources), listing(reading.sinks)
        parts.append(Message("reading.terminals", source=source, sink=sink))
    return Message(
        "reading.line",
        shape=_shapes(reading),
        outcome=outcome(reading, problem),
        columns=joined("join.semicolons", parts),
        others=joined("join.semicolons", others or [Message("other.any")]),
    )


def understood(reading: Reading) -> Message:
    """The shape and the columns alone, for a reading that gave no whole market or network."""
    columns = joined("join.semicolons", _tables(reading))
    return Message("reading.understood", shape=_shapes(reading), columns=columns)


def outcome(reading: Reading, problem: Problem) -> Message:
    """Such as "20 students, 28 projects, 31 places"."""
    if isinstance(problem, Market):
        proposers, receivers = map(noun_of, reading.sides)
        places = to_text(sum(problem.receiver_quotas.values()))
        counts = [
            (proposers, len(problem.proposers)),
            (receivers, len(problem.receivers)),
            ("place", places),
        ]
    else:
        counts = [("vertex", len(problem.vertices)), ("edge", len(problem.tails))]
    return joined("join.commas", [Message(f"count.{noun}", count=count) for noun, count in counts])


def noun_of(table: Table) -> str:
    is_told = leaning(table.noun) and table.noun not in ("proposer", "receiver")
    return table.noun if is_told else ("proposer", "receiver")[table.side]


def _shapes(reading: Reading) -> Message:
    ranking = [table for table in reading.sides if table.has_choices] or reading.sides
    shapes = dict.fromkeys(table.shape for table in ranking)
    return joined("join.and", [Message(f"shape.{shape}") for shape in shapes])


def _tables(reading: Reading) -> list[Message]:
    if len(reading.tables) == 1 or reading.is_one_side:
        return [_columns(reading.tables[0])]
    return [
        Message("reading.side", side=Message(f"noun.{noun_of(table)}"), columns=_columns(table))
        for table in (*reading.sides, *reading.tables[2:])
    ]


def _columns(table: Table) -> Message:
    if table.names and table.roles == ("quota",):
        return Message("reading.bare_quotas", place=table.place)
    parts = [Message("reading.turned")] if table.is_turned else []
    if table.names and "name" not in table.roles:
        parts.append(Message("reading.numbered", names=listing(table.names, 2)))
    for role in _ROLES:
        if columns := table.columns(role):
            is_numbers = role == "choice" and (table.is_grid or table.shape == "matrix")
            key = table.shape if is_numbers else "sides" if role == "side" else role
            parts.append(Message(f"reading.{key}", columns=_span(table, columns)))
    return joined("join.commas", parts or [Message("reading.nothing")])


def _span(table: Table, columns: list[int]) -> Message:
    is_titled = table.header is not None and all(map(table.title, columns))
    labels = [f'"{excerpt(table.title(c), 24)}"' if is_titled else str(c + 1) for c in columns]
    is_run = len(columns) > 2 and columns[-1] - columns[0] == len(columns) - 1
    text = f"{labels[0]}–{labels[-1]}" if is_run else listing(labels)
    if is_titled:
        return Message("reading.titles", titles=text)
    return Message("reading.column" if len(columns) == 1 else "reading.columns", numbers=text)
