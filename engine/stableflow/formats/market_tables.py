"""Markets as tables: a name, an optional quota, then choices, best first."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from stableflow.amounts import Amount, read_amount
from stableflow.building import read_name
from stableflow.formats.fields import keyword, listing
from stableflow.formats.local_numbers import plain_numbers
from stableflow.formats.sheets import HEADER_DEPTH, Cell, Row, Sheet, find_header
from stableflow.messages import InputError, Message, excerpt
from stableflow.reductions.markets import Market, market

SIDE_WORDS = ("side", "role", "group", "type", "сторона", "роль")
NAME_WORDS = ("name", "agent", "id", "имя", "агент", "участник", "название")
QUOTA_WORDS = ("quota", "capacity", "places", "seats", "квота", "вместимость", "мест", "места")
NUMBER = re.compile(r"[+-]?\d[\d.,/]*(?:e[+-]?\d+)?|inf", re.IGNORECASE)
_CHOICE = re.compile(
    r"(?:\d+\w{0,2}|first|second|third)?"
    r"(?:choices?|pref(?:erence)?s?|rank(?:ing)?s?|выбор|предпочтени[ея])\d*|\d+(?:st|nd|rd|th)"
)
_PROPOSERS = re.compile(
    "proposers?|residents?|students?|suitors?|applicants?|sellers?|m[ae]n|doctors?|workers?"
    "|предлагающи[ей]|студенты?|продав(?:ец|цы)|мужчин[аы]"
)
_RECEIVERS = re.compile(
    "receivers?|hospitals?|schools?|colleges?|reviewers?|projects?|buyers?|wom[ae]n|firms?"
    "|принимающи[ей]|больниц[аы]|покупател[ьи]|женщин[аы]"
)


class Agent(NamedTuple):
    """One row. With `quota` None nothing says whether the first choice is really a quota."""

    place: Message
    name: str
    quota: str | None
    choices: list[str]
    delimiter: str = ","


def is_header(cells: Sequence[str]) -> bool:
    """A row of titles, such as "student, 1st choice, 2nd choice" or "name, quota"."""
    first, *words = [keyword(cell) for cell in cells[:1000] if cell] or [""]
    if any(word in QUOTA_WORDS or _CHOICE.fullmatch(word) for word in words):
        return True
    return first in NAME_WORDS and words == [str(i + 1) for i in range(len(words))] and bool(words)


def read_block(sheet: Sheet, rows: Sequence[Row]) -> list[Agent]:
    """One side's rows. A header, with any titles above it, says where the quota is."""
    at = next((i for i, row in enumerate(rows[:HEADER_DEPTH]) if is_header(row.cells)), None)
    if at is None:
        indent = min((_indent(row) for row in rows), default=0)
        return [
            Agent(sheet.place(r), r.cells[indent], None, r.cells[indent + 1 :], sheet.delimiter)
            for r in rows
        ]
    return [_agent(sheet, rows[at], row, _indent(rows[at])) for row in rows[at + 1 :]]


def _indent(row: Row) -> int:
    return next(c for c, cell in enumerate(row.cells) if cell)


def _agent(sheet: Sheet, header: Row, row: Row, name: int, side: int | None = None) -> Agent:
    titles = header.cells[: len(row.cells)]
    quota = next((c for c, title in enumerate(titles) if keyword(title) in QUOTA_WORDS), None)
    choices = [cell for c, cell in enumerate(row.cells) if c > name and c not in (quota, side)]
    return Agent(sheet.place(row), row.cell(name), row.cell(quota), choices, sheet.delimiter)


def find_sides(sheets: Sequence[Sheet]) -> tuple[list[Agent], list[Agent]] | None:
    """The proposers and the receivers, from a side column, two sheets or two blocks of rows."""
    for sheet in sheets:
        if header := find_header(sheet, SIDE_WORDS, NAME_WORDS):
            return _by_side_column(sheet, header.at, *header.columns)
    if len(sheets) == 2:
        sides = [(sheet.name, read_block(sheet, sheet.rows)) for sheet in sheets]
    elif len(sheets) == 1 and len(blocks := _blocks(sheets[0])) == 2:
        sides = [(label, read_block(sheets[0], rows)) for label, rows in blocks]
    else:
        return None
    return _proposers_first(sides)


def _by_side_column(sheet: Sheet, at: int, side: int, name: int) -> tuple[list[Agent], list[Agent]]:
    header = sheet.rows[at]
    sides: dict[str, list[Agent]] = {}
    for row in sheet.rows[at + 1 :]:
        if row.cells == header.cells or (len(row.cells) == 1 and row.cells[0].startswith("#")):
            continue
        label = row.cell(side).casefold()
        if not label or (label not in sides and len(sides) == 2):
            found = listing([*sides, label or '""'])
            raise InputError("lists.sides", place=sheet.place(row), found=found)
        sides.setdefault(label, []).append(_agent(sheet, header, row, name, side))
    return _proposers_first([*sides.items(), ("", []), ("", [])][:2])


def _blocks(sheet: Sheet) -> list[tuple[str, list[Row]]]:
    """Runs of rows between blank rows, each with the word that labels it, if any."""
    starts = [i for i, (a, b) in enumerate(pairwise(sheet.rows), 1) if b.number > a.number + 1]
    if not starts:
        starts = [i for i, row in enumerate(sheet.rows) if _is_label(row) or is_header(row.cells)]
    runs = [sheet.rows[i:j] for i, j in pairwise([0, *starts, len(sheet.rows)]) if i < j]
    blocks: list[tuple[str, list[Row]]] = []
    label = ""
    for i, run in enumerate(runs):
        is_title = i == 0 and len(runs) > 2 and all(len(row.cells) == 1 for row in run)
        if _is_label(run[0]):
            label, run = run[0].cells[0], run[1:]
        if run and not is_title:
            blocks.append((label or (run[0].cells[0] if is_header(run[0].cells) else ""), run))
            label = ""
    return blocks


def _is_label(row: Row) -> bool:
    word = keyword(row.cells[0]) if len(row.cells) == 1 else ""
    return bool(_PROPOSERS.fullmatch(word) or _RECEIVERS.fullmatch(word))


def _proposers_first(sides: list[tuple[str, list[Agent]]]) -> tuple[list[Agent], list[Agent]]:
    (label, first), (other, second) = sides
    words = keyword(label), keyword(other)
    against = bool(_RECEIVERS.fullmatch(words[0])) + bool(_PROPOSERS.fullmatch(words[1]))
    in_favour = bool(_PROPOSERS.fullmatch(words[0])) + bool(_RECEIVERS.fullmatch(words[1]))
    return (second, first) if against > in_favour else (first, second)


def build_market(proposers: list[Agent], receivers: list[Agent]) -> Market:
    sellers, buyers = _names(proposers), _names(receivers)
    notes: list[Message] = []
    proposers = _settle_quotas(proposers, buyers, notes)
    receivers = _settle_quotas(receivers, sellers, notes)
    built = market(
        {agent.name: _ranking(agent, buyers) for agent in proposers},
        {agent.name: _ranking(agent, sellers) for agent in receivers},
        proposer_quotas=_quotas(proposers),
        receiver_quotas=_quotas(receivers),
    )
    return replace(built, notes=(*notes, *built.notes))


def _names(agents: list[Agent]) -> set[str]:
    names: set[str] = set()
    for agent in agents:
        if read_name(agent.name, agent.place) in names:
            raise InputError("market.repeated_agent", place=agent.place, name=agent.name)
        names.add(agent.name)
    return names


def _settle_quotas(agents: list[Agent], others: set[str], notes: list[Message]) -> list[Agent]:
    """A leading number is a quota if it cannot be a choice. A side may not need it both ways."""
    quotas, choices = set(), []
    for agent in agents:
        if agent.quota is None and agent.choices and NUMBER.fullmatch(first := agent.choices[0]):
            if first not in others or first in agent.choices[1:]:
                quotas.add(agent.name)
            else:
                choices.append(agent)
    if choices:
        doubt = {"place": choices[0].place, "name": choices[0].name, "value": choices[0].choices[0]}
        if quotas:
            raise InputError("lists.quota_or_choice", **doubt)
        notes.append(Message("lists.number_is_choice", **doubt))
    return [
        a._replace(quota=a.choices[0], choices=a.choices[1:]) if a.name in quotas else a
        for a in agents
    ]


def _quotas(agents: list[Agent]) -> dict[str, Amount]:
    given = [agent for agent in agents if agent.quota]
    places = [Message("place.quota", place=agent.place) for agent in given]
    delimiter = given[0].delimiter if given else ""
    plain = plain_numbers([agent.quota or "" for agent in given], delimiter, places.__getitem__)
    return {a.name: read_amount(q, at) for a, q, at in zip(given, plain, places, strict=True)}


def _ranking(agent: Agent, others: set[str]) -> Sequence[str | list[str]]:
    cells = list(filter(None, agent.choices))
    if len(others.intersection(cells)) == len(cells):
        return cells
    place = Message("place.agent", place=agent.place, name=agent.name)
    ranking = [tie for cell in cells for tie in _ties(cell, others, place)]
    seen: set[str] = set()
    for name in (name for tie in ranking for name in tie):
        if name in seen:
            raise InputError("market.repeated_choice", place=place, other=name)
        seen.add(name)
    return ranking


def _ties(cell: str, others: Collection[str], place: Message) -> list[list[str]]:
    """A cell is a name if anyone has it; else names tied by "=", or a whole list of them."""
    if cell in others:
        return [[cell]]
    for between, within in (("\n", " = "), ("\n", "="), (";", "="), (",", "=")):
        ties = [[name.strip() for name in part.split(within)] for part in cell.split(between)]
        if all(name in others for tie in ties for name in tie):
            return ties
    stranger = next(name for name in map(str.strip, cell.split(" = ")) if name not in others)
    raise InputError("market.stranger", place=place, other=excerpt(stranger))


def market_rows(problem: Market) -> list[list[Cell]]:
    rows: list[list[Cell]] = [
        [side, name, quotas[name], *ranking]
        for side, rankings, quotas in (
            ("proposer", problem.proposers, problem.proposer_quotas),
            ("receiver", problem.receivers, problem.receiver_quotas),
        )
        for name, ranking in rankings.items()
    ]
    width = max(map(len, rows), default=3)
    return [["side", "name", "quota", *(f"choice {i + 1}" for i in range(width - 3))], *rows]
