"""What rankings leave open: ties, and the order of a side that ranks nobody."""

import random
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from stableflow.messages import Message
from stableflow.model.amounts import Amount

# A ranking's entry is a name, or a list of tied names.
Rankings: TypeAlias = Mapping[str, Sequence[Any]]


def settle(
    sides: Sequence[Rankings],
    seed: int | None,
    notes: list[Message],
    priorities: Sequence[Mapping[str, Amount]] = ({}, {}),
    *,
    may_accept: bool = True,
) -> list[Rankings]:
    """A side that ranks nobody accepts its applicants, and a seed's one draw breaks every tie.

    The applicants come by their `priorities`, lowest first; then by the draw, or else in the
    order written. Without a seed, ties are left to the market.
    """
    sides = list(sides)
    draw = None if seed is None else random.Random(seed)
    orders = [_drawn(side, draw) for side in sides]
    for own, role in enumerate(("proposers", "receivers")):
        other, order, priority = sides[1 - own], orders[1 - own], priorities[1 - own]
        side = Message(f"place.{role}")
        if may_accept and sides[own] and not any(sides[own].values()) and any(other.values()):
            queue = sorted(order, key=priority.__getitem__) if priority else order
            sides[own] = _applicants(sides[own], other, queue)
            way = "in_order" if seed is None else "by_lottery"
            way = f"by_priority_then_{way}" if priority else way
            notes.append(Message(f"market.accepts_{way}", side=side, seed=seed))
            continue
        if priority:
            notes.append(Message("market.priority_unused", side=side))
        if seed is not None and (tied := sum(map(_has_ties, sides[own].values()))):
            sides[own] = {name: _untied(ranking, order) for name, ranking in sides[own].items()}
            notes.append(Message("market.ties_by_lottery", side=side, count=tied, seed=seed))
    return sides


def _drawn(names: Iterable[str], draw: random.Random | None) -> dict[str, int]:
    """The draw depends on the names and the seed, and not on the order of the rows."""
    if draw:
        tickets = {name: draw.random() for name in sorted(names)}
        names = sorted(tickets, key=tickets.__getitem__)
    return {name: place for place, name in enumerate(names)}


def _applicants(side: Rankings, other: Rankings, order: Iterable[str]) -> Rankings:
    applicants: dict[str, list[str]] = {name: [] for name in side}
    for name in order:
        for choice in other[name]:
            for chosen in choice if isinstance(choice, list) else [choice]:
                applicants.get(str(chosen), []).append(name)
    return applicants


def _has_ties(ranking: Sequence[Any]) -> bool:
    return any(isinstance(choice, list) and len(choice) > 1 for choice in ranking)


def _untied(ranking: Sequence[Any], order: Mapping[str, int]) -> list[Any]:
    ties = (choice if isinstance(choice, list) else [choice] for choice in ranking)
    return [name for tie in ties for name in sorted(tie, key=lambda n: order.get(str(n), -1))]
