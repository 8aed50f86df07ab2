"""All integral stable flows, from the top down."""

from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count
from numbers import Integral
from typing import NamedTuple, TypeAlias

from stableflow.lattices.covers import Covers, common_unit
from stableflow.messages import InputError, Message, excerpt
from stableflow.model.amounts import Amount, to_text
from stableflow.model.market import Problem, network_of
from stableflow.model.network import Flow, Network
from stableflow.reductions.quasi import extend
from stableflow.solving import solve

DEFAULT_LIMIT = 1000
# A flow is recognized by the edges on which it differs from the top.
_Offset: TypeAlias = frozenset[tuple[int, Amount]]


class _Waiting(NamedTuple):
    """A flow that is found and not yet listed: one `change` below `upper`."""

    depth: Amount
    ticket: int
    offset: _Offset
    upper: Covers
    change: dict[int, Amount]


@dataclass(frozen=True)
class Lattice:
    """A Hasse diagram. `covers` are (upper, lower) indices into `flows`, and upper < lower.

    Even if it is not `complete`, it holds every flow above one that it lists. There is one
    top; the rare network with several bottoms gets a note.
    """

    flows: list[Flow]
    covers: list[tuple[int, int]]
    complete: bool
    notes: tuple[Message, ...] = ()


def lattice(network: Problem, limit: int = DEFAULT_LIMIT) -> Lattice:
    """The integral stable flows, at most `limit` of them, with the sellers' best first.

    With fractional capacities, amounts are multiples of 1/d for their common denominator d. With β
    or γ, the flows are those of the extended network. The time follows the number of flows and
    covers found, whatever the capacities.

    Args:
        network: A network or a market.
        limit: The most flows to list, a whole number from 1 up.

    Raises:
        InputError: An argument is unusable.

    Example:
        >>> import stableflow
        >>> men, women = {"a": ["x", "y"], "b": ["y", "x"]}, {"x": ["b", "a"], "y": ["a", "b"]}
        >>> found = stableflow.lattice(stableflow.market(men, women))
        >>> [flow["a", "x"] for flow in found.flows], found.covers, found.complete
        ([1, 0], [(0, 1)], True)
    """
    network = network_of(network)
    if not isinstance(limit, Integral) or isinstance(limit, bool) or limit < 1:
        raise InputError("lattice.limit", value=excerpt(limit))
    extended = extend(network).network
    unit = common_unit(extended.capacities)
    found, covers, complete = _descend(extended, unit, limit)
    for amounts in found:
        del amounts[len(network.tails) :]
    notes = []
    if not complete:
        notes.append(Message("lattice.partial", count=len(found)))
    elif (bottoms := len(found) - len({upper for upper, _ in covers})) > 1:
        notes.append(Message("lattice.bottoms", count=bottoms))
    if unit != 1:
        notes.append(Message("lattice.fractional", unit=to_text(unit)))
    if extended is not network:
        notes.append(Message("lattice.extended"))
    return Lattice([Flow(network, amounts) for amounts in found], covers, complete, tuple(notes))


def _descend(
    network: Network, unit: Amount, limit: int
) -> tuple[list[list[Amount]], list[tuple[int, int]], bool]:
    """List flows by depth, the rotation that it takes to reach them, which any way down agrees on.

    So a flow's turn comes after all that are above it, and by then all its covers are known.
    """
    top = Covers(network, unit, solve(network).flow.amounts)
    flows: list[list[Amount]] = []
    covers: list[tuple[int, int]] = []
    tickets = count(1)
    waiting = [_Waiting(0, 0, frozenset(), top, {})]
    uppers: dict[_Offset, list[int]] = {frozenset(): []}
    while waiting and len(flows) < limit:
        depth, _, offset, upper, step = heappop(waiting)
        index, from_top, here = len(flows), dict(offset), upper.below(step)
        flows.append(here.amounts)
        covers += [(above, index) for above in uppers.pop(offset)]
        for change, rotated in here.lower_covers():
            moved = from_top | {e: from_top.get(e, 0) + amount for e, amount in change.items()}
            lower = frozenset(item for item in moved.items() if item[1])
            if lower not in uppers:
                heappush(waiting, _Waiting(depth + rotated, next(tickets), lower, here, change))
            uppers.setdefault(lower, []).append(index)
    return flows, sorted(covers), not waiting
