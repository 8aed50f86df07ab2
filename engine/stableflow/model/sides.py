"""The agents, rankings and quotas that a caller gives to `market`, read into vertices and amounts.

pandas and numpy are never imported: their objects are known by their attributes.
"""

import re
from array import array
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from numbers import Real
from operator import itemgetter
from struct import pack
from typing import Any

from stableflow.messages import InputError, Message, excerpt
from stableflow.model.amounts import Amount, Capacity, read_amount, read_capacity
from stableflow.model.building import read_name
from stableflow.model.keys import number_as_name
from stableflow.model.rows import Rows

# The names that a ranking may also give as a number.
_WHOLE_NUMBER = re.compile(r"0|-?[1-9][0-9]*")


@dataclass(frozen=True, eq=False)
class Side:
    """The agents of one side, and in `rows` their rankings of the `others`, as vertices.

    The others' vertices count from `first`. The `tied` agents wrote ties.
    """

    names: tuple[str, ...]
    rows: Rows
    others: tuple[str, ...]
    first: int
    tied: list[str]

    @cached_property
    def rankings(self) -> dict[str, Sequence[str]]:
        """The same by name. Solving needs none of it, and for a large market it takes longer."""
        name_of = dict(enumerate(self.others, self.first))
        return {
            name: tuple(map(name_of.__getitem__, row))
            for name, row in zip(self.names, self.rows.split(), strict=True)
        }

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Side) and self.rankings == other.rankings


def read_sides(proposers: Any, receivers: Any) -> tuple[Side, Side]:
    """The proposers' vertices come first."""
    sellers, buyers = _agents(proposers, "proposer"), _agents(receivers, "receiver")
    return (
        _side(proposers, sellers, tuple(buyers), "proposer", first=len(sellers)),
        _side(receivers, buyers, tuple(sellers), "receiver", first=0),
    )


def _agents(side: Any, role: str) -> dict[str, Any]:
    """Each agent's name, with its ranking as written."""
    place = Message(f"place.{role}s")
    rows = _labelled(side)
    if rows is None and hasattr(side, "itertuples"):
        rows = zip(side.index, side.to_numpy(dtype=object).tolist(), strict=True)
    if rows is None:
        if not _is_integer_table(side) and not isinstance(side := _as_python(side), list | tuple):
            raise InputError("market.not_a_side", place=place)
        return {str(number): ranking for number, ranking in enumerate(side)}
    agents = {}
    for key, ranking in rows:
        name = _agent_name(key, place)
        if name in agents:
            raise InputError("market.repeated_agent", place=place, name=name)
        agents[name] = ranking
    return agents


def _side(
    given: Any, agents: Mapping[str, Any], others: tuple[str, ...], role: str, first: int
) -> Side:
    tied: list[str] = []
    if _is_integer_table(given) and _counts_the_others(given, others):
        rows = Rows.of_table(given, first)
    else:
        rows = _named_rows(agents, dict(zip(others, count(first))), role, tied)
    if rows.may_repeat(len(others), first):
        for name, row in zip(agents, rows.split(), strict=True):
            if len(set(row)) < len(row):
                other = next(v for v, times in Counter(row).items() if times > 1)
                place = Message(f"place.{role}", name=name)
                raise InputError("market.repeated_choice", place=place, other=others[other - first])
    return Side(tuple(agents), rows, others, first, tied)


def _is_integer_table(given: Any) -> bool:
    """A plain array of numpy's. A masked one is not, since it hides some of its numbers."""
    return type(given).__name__ == "ndarray" and given.ndim == 2 and given.dtype.kind in "iu"


def _counts_the_others(table: Any, others: Sequence[str]) -> bool:
    """Whether every number in the table is both an agent's name and its place among the others."""
    are_numbered = all(name == str(number) for number, name in enumerate(others))
    return are_numbered and bool(table.size and table.min() >= 0 and table.max() < len(others))


def _named_rows(
    agents: Mapping[str, Any], vertex_of: Mapping[str, int], role: str, tied: list[str]
) -> Rows:
    """Adds to `tied` the agents that wrote ties."""
    name_of = {int(name): name for name in filter(_WHOLE_NUMBER.fullmatch, vertex_of)}
    rows = Rows(array("i"), [])
    for name, written in agents.items():
        ranking = written if isinstance(written, list) else list(_choices(written, role, name))
        if name_of and set(map(type, ranking)) <= {int, float}:
            ranking = list(map(name_of.get, ranking, ranking))
        try:
            rows.numbers.frombytes(_packed(ranking, vertex_of))
        except (KeyError, TypeError):
            ranking = list(map(_as_python, ranking))
            if any(isinstance(choice, list | tuple) and len(choice) > 1 for choice in ranking):
                tied.append(name)
            ranking = _spelled_out(ranking, vertex_of, Message(f"place.{role}", name=name))
            rows.numbers.frombytes(_packed(ranking, vertex_of))
        rows.lengths.append(len(ranking))
    return rows


def read_quotas(given: Any, agents: Collection[str], role: str) -> dict[str, Amount]:
    """Quotas by name, or in the agents' order, or one for all. They default to 1."""
    quotas: dict[str, Amount] = dict.fromkeys(agents, 1)
    if given is None:
        return quotas
    argument, named = Message(f"place.{role}_quotas"), set()
    if (rows := _labelled(given)) is None:
        given = _as_python(given)
        if isinstance(given, str) or not isinstance(given, Iterable):
            return dict.fromkeys(agents, read_amount(given, argument))
        if not isinstance(given, list | tuple | range):
            raise InputError("market.not_quotas", place=argument)
        if len(given) != len(agents):
            raise InputError(
                "market.quota_count", place=argument, count=len(given), agents=len(agents)
            )
        rows = zip(agents, given, strict=True)
    for key, quota in rows:
        name = _agent_name(key, argument)
        place = Message(f"place.{role}", name=name)
        if name not in quotas:
            raise InputError("market.quota_stranger", place=place)
        if name in named:
            raise InputError("market.repeated_agent", place=argument, name=name)
        named.add(name)
        quotas[name] = read_amount(quota, Message("place.quota", place=place))
    return quotas


def read_limits(
    given: Any, proposers: Collection[str], receivers: Collection[str]
) -> dict[tuple[str, str], Capacity]:
    rows = () if given is None else _labelled(given)
    if rows is None:
        raise InputError("market.not_limits")
    limits = {}
    for pair, capacity in rows:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise InputError("market.not_limits")
        proposer, receiver = (_agent_name(name, Message("place.limits")) for name in pair)
        place = Message("place.limit", proposer=proposer, receiver=receiver)
        if proposer not in proposers or receiver not in receivers:
            raise InputError("market.limit_stranger", place=place)
        limits[proposer, receiver] = read_capacity(capacity, place)
    return limits


def _labelled(given: Any) -> Iterable[tuple[Any, Any]] | None:
    """The items of a mapping or a Series."""
    if isinstance(given, Mapping):
        return given.items()
    if hasattr(given, "items") and getattr(given, "ndim", None) == 1:
        return zip(given.index, given.tolist(), strict=True)
    return None


def _as_python(given: Any) -> Any:
    """An array or a Series as a list, and one of numpy's scalars as Python's."""
    return given.tolist() if hasattr(given, "tolist") and not isinstance(given, type) else given


def _agent_name(key: Any, place: Message) -> str:
    return read_name(key if type(key) is str else number_as_name(key), place)


def _choices(written: Any, role: str, name: str) -> Iterable[Any]:
    """Whatever iterates in a definite order, and not over letters, keys or columns."""
    choices = _as_python(written)
    misleading = isinstance(choices, str | bytes | Mapping | set | frozenset)
    if isinstance(choices, Iterable) and not misleading and not hasattr(choices, "columns"):
        return choices
    raise InputError("market.not_a_ranking", place=Message(f"place.{role}", name=name))


def _packed(ranking: list[Any], vertex_of: Mapping[str, int]) -> bytes:
    """A ranking's vertices as the bytes of an array, with no loop in Python."""
    if len(ranking) < 2:
        return pack("i", vertex_of[ranking[0]]) if ranking else b""
    return pack(f"{len(ranking)}i", *itemgetter(*ranking)(vertex_of))


def _is_padding(cell: object) -> bool:
    """What fills up a short row: None, "", NaN, or pandas' NA."""
    if isinstance(cell, str):
        return not cell
    is_nan = isinstance(cell, Real) and cell != cell
    return is_nan or cell is None or type(cell).__name__ == "NAType"


def _spelled_out(ranking: list[Any], known: Collection[str], place: Message) -> list[str]:
    """The names in a ranking that has ties, padding, numbers or a stranger."""
    names = []
    for choice in ranking:
        for written in choice if isinstance(choice, list | tuple) else [choice]:
            if isinstance(written, str) and written in known:
                names.append(written)
            elif not _is_padding(written):
                if (name := _agent_name(written, place)) not in known:
                    raise InputError("market.stranger", place=place, other=excerpt(name))
                names.append(name)
    return names
