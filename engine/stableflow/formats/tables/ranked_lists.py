"""A market as two typed texts, one agent a line: `ann: north, south` or `north (2): bo, ann`."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from stableflow.formats.tables.advice import doubts_of
from stableflow.formats.tables.describing import reading_line, understood
from stableflow.formats.tables.guessing.one_side import as_one_side
from stableflow.formats.tables.guessing.rating import NEARLY_ALL, rate
from stableflow.formats.tables.guessing.search import Guess, best_guess, respelled
from stableflow.formats.tables.guessing.sides import as_sides
from stableflow.formats.tables.guessing.spans import table_of
from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.readers.agents import read_agents
from stableflow.formats.tables.readers.following import require_usable
from stableflow.formats.tables.readers.markets import read_market
from stableflow.formats.tables.reading import Reading
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sources import sheets_of_files
from stableflow.formats.tables.sheets.typed_lists import is_heading, read_typed_lists
from stableflow.formats.text.limits import MAX_MARKUP_BYTES, require_size
from stableflow.messages import InputError, Message
from stableflow.model.amounts import Amount, to_text
from stableflow.model.building import read_name
from stableflow.model.market import Market

_SPECIAL = re.compile(r'[",;:()\[\]]|^\s|\s$| #| //')


def read_ranked_lists(proposers: str, receivers: str, lottery: int | None = None) -> Market:
    """Raises InputError, naming the side and the line."""
    require_size(max(len(proposers), len(receivers)), MAX_MARKUP_BYTES, "file.markup_size")
    texts = {"proposers": proposers, "receivers": receivers}
    first, second = (
        replace(table_of(read_typed_lists(text, [], side)), noun="") for side, text in texts.items()
    )
    best = max(as_sides(first, second, Hints("lists")), key=rate)
    reading = Reading(tuple(replace(table, side=side) for side, table in enumerate(best.tables)))
    built = read_market(reading, lottery)
    notes = [*best.notes, *built.notes]
    # A comma after the name is no guess, unless a number follows that may be a choice.
    is_headed = any(table.header and not table.is_plain for table in reading.tables)
    is_numbered = any(map(is_number, reading.tables[0].agents))
    if is_headed or (is_numbered and any(doubts_of(reading, Hints("lists")))):
        notes.insert(0, reading_line(reading, built, [Message("other.typed")]))
    return replace(built, notes=tuple(notes))


def write_ranked_lists(market: Market) -> tuple[str, str]:
    """The two texts that `read_ranked_lists` reads back, but for the limits on pairs."""
    return (
        _write_text(market.proposers, market.proposer_quotas),
        _write_text(market.receivers, market.receiver_quotas),
    )


def _write_text(rankings: Mapping[str, Sequence[str]], quotas: Mapping[str, Amount]) -> str:
    return "\n".join(_line(name, to_text(quotas[name]), r) for name, r in rankings.items())


def _line(name: str, quota: str | None, choices: Iterable[str]) -> str:
    listed = ", ".join(_quote(choice) for choice in choices if choice)
    if quota is None and is_number(listed.partition(", ")[0].strip('"')):
        # Only the other side's names can tell whether this number is a quota.
        return f"{_quote(name)}, {listed}"
    head = _quote(name, always=not listed and is_heading(name))
    head += "" if quota in (None, "", "1") else f" ({quota})"
    return f"{head}: {listed}" if listed else f"{head}:"


def _quote(name: str, *, always: bool = False) -> str:
    needed = (
        always or _SPECIAL.search(name) or name.startswith(("\ufeff", "#", "/", "%", "---", "==="))
    )
    return '"' + name.replace('"', '""') + '"' if needed else name


def read_side(data: bytes, name: str) -> tuple[str, list[Message]]:
    """One side's file (lists, a grid or quotas) as typed lists, with notes on how it was read."""
    notes: list[Message] = []
    sheets = sheets_of_files([(data, name)], None, Hints(), notes)
    guess = best_guess(sheets, Hints())
    if len(sheets) != 1 or (guess and _is_whole(guess)):
        raise InputError("lists.not_a_side")
    table = as_one_side(table_of(respelled(sheets, Hints())[0]), Hints())
    require_usable([table])
    is_told = table.header or table.sheet.roles
    lines = []
    for agent in read_agents(table):
        choices = [*agent.cells, *map(" = ".join, agent.ties)]
        parted = [part for cell in choices for part in cell.split("\n")]
        quota = agent.quota if agent.quota or is_told else None
        lines.append(_line(read_name(agent.name, agent.place), quota, parted))
    if not table.is_plain:
        notes.append(Message("reading.one_side", understood=understood(Reading((table,)))))
    return "\n".join(lines), notes


def _is_whole(guess: Guess) -> bool:
    reading = guess.reading
    if not reading.is_market:
        return not reading.is_guess
    return guess.rating.sound >= NEARLY_ALL and all(table.has_choices for table in reading.sides)
