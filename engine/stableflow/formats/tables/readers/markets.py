"""From the agents that tables list to a market."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from stableflow.formats.tables.choices import Names
from stableflow.formats.tables.readers.agents import Agent, read_agents
from stableflow.formats.tables.readers.lottery import Rankings, settle
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.numbers import plain_numbers
from stableflow.formats.text.faults import Faults
from stableflow.formats.text.fields import FILE, listing
from stableflow.messages import InputError, Message, excerpt
from stableflow.model.amounts import Amount, read_amount
from stableflow.model.building import read_name
from stableflow.model.market import Market, market


def read_market(reading: Reading, seed: int | None) -> Market:
    """Raises all the faults at once."""
    faults, notes = Faults(), list[Message]()
    sides = list(map(read_agents, reading.sides))
    names = [_names(side, faults) for side in sides]
    rankings = [_rankings(sides[own], names[1 - own], faults, notes) for own in (0, 1)]
    quotas = []
    for own, side in enumerate(sides):
        apart = (row for t in reading.tables[2:] if t.side == own for row in read_agents(t))
        quotas.append(_quotas([*side, *apart], names[own], faults))
    priorities = [
        _priorities(table, side, faults) for table, side in zip(reading.sides, sides, strict=True)
    ]
    faults.settle()
    if respelled := [*names[0].respelled, *names[1].respelled]:
        notes.append(Message("market.look_alikes", names=listing(respelled)))
    if padding := names[0].padding | names[1].padding:
        notes.append(Message("market.padding", values=listing(padding)))
    notes += _missing_quotas(reading, sides, quotas)
    may_accept = not _is_ours(reading) or seed is not None or any(priorities)
    built = market(
        *settle(rankings, seed, notes, priorities, may_accept=may_accept),
        proposer_quotas=quotas[0],
        receiver_quotas=quotas[1],
    )
    return replace(built, notes=(*notes, *built.notes))


def _is_ours(reading: Reading) -> bool:
    """In the table that we write, empty rankings are meant."""
    labels = {row.cell(table.column("side")) for table in reading.sides for row in table.rows[:1]}
    return labels <= {"proposer", "receiver"} and reading.tables[0].title(2) == "quota"


def _names(agents: Iterable[Agent], faults: Faults) -> Names:
    names: set[str] = set()
    for agent in agents:
        try:
            read_name(agent.name, FILE)
        except InputError:
            with faults:
                read_name(agent.name, agent.place)
            continue
        if agent.name in names:
            faults.add(Message("market.repeated_row", place=agent.place, name=agent.name))
        names.add(agent.name)
    return Names(names)


def _rankings(
    agents: Iterable[Agent], others: Names, faults: Faults, notes: list[Message]
) -> Rankings:
    rankings: dict[str, Sequence[Any]] = {}
    repeats = []
    for agent in agents:
        cells = list(filter(None, agent.cells))
        if not agent.ties and len(others.known.intersection(cells)) == len(cells):
            rankings[agent.name] = cells
            continue
        if agent.ties:
            ties = [[others.find(title) or title for title in tie] for tie in agent.ties]
            strangers = [name for tie in ties for name in tie if name not in others.known]
        else:
            ties, strangers, repeated = others.ranking(cells)
            repeats += [(agent, name) for name in repeated[:1]]
        if strangers:
            place = Message("place.agent", place=agent.place, name=excerpt(agent.name))
            key = "market.stranger" if len(strangers) == 1 else "market.strangers"
            if near := len(strangers) == 1 and others.nearest(strangers[0]):
                key = "market.misspelt"
            faults.add(Message(key, place=place, other=listing(strangers, 3), near=near))
        rankings[agent.name] = [tie[0] if len(tie) == 1 else tie for tie in ties]
    if repeats:
        agent, other = repeats[0]
        values = {"place": agent.place, "name": agent.name, "other": other}
        notes.append(Message("market.repeats", count=len(repeats), **values))
    return rankings


def _quotas(agents: Iterable[Agent], names: Names, faults: Faults) -> dict[str, Amount]:
    given = [agent for agent in agents if agent.quota]
    quotas: dict[str, Amount] = {}
    for agent, quota in _amounts(given, [agent.quota for agent in given], "quota", faults):
        name = names.find(agent.name)
        if name is None or quotas.setdefault(name, quota) != quota:
            owner = Message("place.agent", place=agent.place, name=excerpt(agent.name))
            key = "market.quota_stranger" if name is None else "market.two_quotas"
            faults.add(Message(key, place=owner))
    return quotas


def _missing_quotas(
    reading: Reading, sides: Sequence[Sequence[Agent]], quotas: Sequence[dict[str, Amount]]
) -> Iterator[Message]:
    """Typed lists leave out a quota of 1 on purpose, and so do proposers who all leave it out."""
    for own, (side, given) in enumerate(zip(sides, quotas, strict=True)):
        tables = [t for t in reading.tables if t.side == own and "quota" in t.roles]
        is_expected = any(t.sheet.unit != "line" or not t.has_choices for t in tables)
        missing = [agent.name for agent in side if agent.name not in given]
        if missing and is_expected and (given or own == 1):
            yield Message("market.no_quota", count=len(missing), names=listing(missing))


def _priorities(table: Table, agents: Sequence[Agent], faults: Faults) -> dict[str, Amount]:
    if "priority" not in table.roles:
        return {}
    cells = table.cells(table.column("priority"))
    return {agent.name: n for agent, n in _amounts(agents, cells, "priority", faults)}


def _amounts(
    agents: Sequence[Agent], cells: Sequence[str], role: str, faults: Faults
) -> Iterator[tuple[Agent, Amount]]:
    """Each agent with the number in its cell."""

    def place(i: int) -> Message:
        return Message(f"place.{role}", place=agents[i].place)

    delimiter = agents[0].sheet.delimiter if agents else ""
    for i, cell in enumerate(plain_numbers(cells, delimiter, place)):
        if cell.isascii() and cell.isdigit() and len(cell) < 10:
            yield agents[i], int(cell)
        else:
            with faults:
                yield agents[i], read_amount(cell, place(i), signed=role == "priority")
