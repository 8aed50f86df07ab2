"""A result as the sheets of a workbook, for people who will never see the program."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from stableflow.formats.text.spreadsheets import Cell
from stableflow.messages import Message
from stableflow.model.amounts import Amount, to_text
from stableflow.model.market import Market
from stableflow.model.profiles import Profile
from stableflow.results import Result

_Row: TypeAlias = Sequence[Cell | Message]


class _Partner(NamedTuple):
    name: str
    choice: int
    amount: Amount


@dataclass(frozen=True)
class _Sheet:
    name: str
    columns: Sequence[str]
    rows: Iterable[_Row]


def result_sheets(
    result: Result, notes: Sequence[Message | str], language: str
) -> dict[str, list[list[Cell]]]:
    """The rows of each sheet, by its title. The first sheet can be read back as a flow."""

    def said(row: _Row) -> list[Cell]:
        return [cell.render(language) if isinstance(cell, Message) else cell for cell in row]

    sheets = _of_market(result, result.market) if result.market else _of_network(result)
    rows = {sheet.name: [_header(*sheet.columns), *sheet.rows] for sheet in sheets}
    rows["summary"] = list(_summary(result, notes))
    return {Message(f"sheet.{name}").render(language): list(map(said, rows[name])) for name in rows}


def _header(*columns: str) -> _Row:
    return [Message(f"column.{column}") for column in columns]


def _of_network(result: Result) -> Iterator[_Sheet]:
    edges = zip(result.flow.network.edges, result.flow.amounts, strict=True)
    yield _Sheet("edges", ("from", "to", "capacity", "flow"), [(*edge, x) for edge, x in edges])
    kept, drawn = result.kept, result.drawn
    if stock := [(name, kept.get(name, 0), drawn.get(name, 0)) for name in {**kept, **drawn}]:
        yield _Sheet("stock", ("vertex", "kept", "drawn"), stock)


def _of_market(result: Result, market: Market) -> Iterator[_Sheet]:
    pairs: Mapping[tuple[str, str], Amount] = result.allocation or {}
    turned = {(receiver, proposer): amount for (proposer, receiver), amount in pairs.items()}
    unfilled, empty = market.unfilled(pairs)
    yield _Sheet(
        "proposers",
        ("proposer", "receiver", "choice", "amount", "remark"),
        _proposers(market, _partners(market.proposers, pairs), unfilled),
    )
    yield _Sheet(
        "receivers",
        ("receiver", "proposer", "choice", "amount", "places", "empty_places"),
        _receivers(market, _partners(market.receivers, turned), empty),
    )


def _partners(
    rankings: Mapping[str, Sequence[str]], pairs: Mapping[tuple[str, str], Amount]
) -> dict[str, list[_Partner]]:
    """The partners of each agent that has some, best first."""
    amounts: dict[str, dict[str, Amount]] = defaultdict(dict)
    for (agent, partner), amount in pairs.items():
        amounts[agent][partner] = amount
    return {
        agent: [
            _Partner(other, choice, own[other])
            for choice, other in enumerate(rankings[agent], 1)
            if other in own
        ]
        for agent, own in amounts.items()
    }


def _proposers(
    market: Market, partners: Mapping[str, list[_Partner]], unfilled: Mapping[str, Amount]
) -> Iterator[_Row]:
    for name in market.proposers:
        if name not in partners:
            yield name, "", "", "", _why_nothing(market, name)
            continue
        first, *others = partners[name]
        remark = Message("sheet.unfilled", left=to_text(unfilled[name])) if name in unfilled else ""
        yield name, *first, remark
        yield from ((name, *partner) for partner in others)


def _why_nothing(market: Market, name: str) -> Message:
    """The last reason needs no test: in a stable allocation it holds whenever the others fail."""
    network = market.network
    mutual = network.out_edges[network.vertex_index[name]]
    possible = (
        network.capacities[e] and network.capacities[network.out_edges[network.heads[e]][0]]
        for e in mutual
    )
    if not market.proposer_quotas[name]:
        return Message("sheet.nothing.no_quota")
    if not market.proposers[name]:
        return Message("sheet.nothing.chose_nothing")
    if not mutual:
        return Message("sheet.nothing.unranked")
    return Message("sheet.nothing.outranked" if any(possible) else "sheet.nothing.no_places")


def _receivers(
    market: Market, partners: Mapping[str, list[_Partner]], empty: Mapping[str, Amount]
) -> Iterator[_Row]:
    """Places stand in a receiver's first row alone, so that their columns can be summed."""
    for name, quota in market.receiver_quotas.items():
        rows: Sequence[_Row] = partners.get(name, [])
        first, *others = rows or [("", "", "")]
        yield name, *first, quota, empty.get(name, 0)
        yield from ((name, *partner) for partner in others)


def _summary(result: Result, notes: Sequence[Message | str]) -> Iterator[_Row]:
    title = result.flow.network.title
    yield title or Message("sheet.summary"), "", ""
    yield Message("sheet.value"), result.value
    if result.profiles:
        yield ()
        yield from _profile(*result.profiles)
    if notes:
        yield ()
        yield (Message("sheet.notes"),)
        yield from ((note,) for note in notes)


def _profile(*sides: Profile) -> Iterator[_Row]:
    yield _header("choice", "proposers", "receivers")
    for choice in sorted({choice for side in sides for choice in side.choices}):
        yield choice, *(side.choices.get(choice, 0) for side in sides)
    yield Message("command.nothing"), *(len(side.unmatched) for side in sides)
    yield (Message("sheet.profile"),)
