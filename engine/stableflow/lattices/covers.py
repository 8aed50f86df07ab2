"""The stable flows just below a given one.

Two kinds of cycle lead to an allocation that is not the highest of its flow, so the search applies
them and goes on: a switch, and a rotation that takes flow off a cycle that nobody is offered.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from fractions import Fraction
from typing import NamedTuple

from stableflow.checker.stability import last_used, offered_vertices
from stableflow.lattices.descent import Cycle, Descent, Signs, signs_of
from stableflow.model.amounts import Amount, Capacity, simplest
from stableflow.model.network import INTERNAL, Network


class Cover(NamedTuple):
    """The way to a flow just below: what to add, and the amount of all the rotations in it."""

    change: dict[int, Amount]
    rotated: Amount


def common_unit(numbers: Iterable[Capacity]) -> Amount:
    """1/d for the common denominator d of the finite numbers."""
    denominators = {n.denominator for n in numbers if type(n) is Fraction}
    return simplest(Fraction(1, math.lcm(*denominators)))


def changed(amounts: Sequence[Amount], change: Mapping[int, Amount]) -> list[Amount]:
    result = list(amounts)
    for e, amount in change.items():
        result[e] += amount
    return result


class Covers:
    """The flows just below one stable flow of a plain network, in multiples of `unit`.

    On the way down, offers stay and buyers only get choosier. So `below` keeps what is known, and
    in a dense market a flow costs little more than copying its amounts.
    """

    def __init__(self, network: Network, unit: Amount, amounts: Sequence[Amount]) -> None:
        self._network, self._unit, self.amounts = network, unit, list(amounts)
        everyone = range(len(network.vertices))
        self._offered: set[int] = set()
        self._worst, self._tried = [-1 for _ in everyone], [0 for _ in everyone]
        self._update(everyone, everyone)

    def below(self, change: Mapping[int, Amount]) -> "Covers":
        """The same for the flow that a cover's change leads to."""
        lower, network = copy(self), self._network
        lower.amounts, lower._worst = changed(self.amounts, change), self._worst.copy()
        lower._update({network.tails[e] for e in change}, {network.heads[e] for e in change})
        return lower

    def _update(self, sellers: Iterable[int], buyers: Iterable[int]) -> None:
        """Catch up with the amounts, which have changed at these vertices."""
        network, amounts = self._network, self.amounts
        self._offered = offered_vertices(network, amounts, known=self._offered, sellers=sellers)
        for v in buyers:
            self._worst[v] = last_used(network.in_edges[v], amounts)
        descent = self._descent()
        for v in network.with_role(INTERNAL):
            descent.best_taker(v)
        self._tried = descent.tried

    def lower_covers(self) -> Iterator[Cover]:
        """One search, and one more for each rotation if some cycle can be emptied."""
        descent = self._descent()
        for cycle in _exposed_rotations(descent, self._network.with_role(INTERNAL)):
            buyer, rotation = cycle[0].buyer, signs_of(cycle)
            # Other cycles may have been emptied by now, but a cover takes only those it needs.
            needed = self._descent_to(buyer, rotation) if descent.rotated else descent
            change = dict(needed.change)
            for e, sign in rotation.items():
                change[e] = change.get(e, 0) + sign * self._unit
            if max(rotation.values()) > 0 or self._stays_offered(buyer, change):
                yield Cover(change, needed.rotated + self._unit)
            else:
                descent.apply(cycle)

    def _descent(self) -> Descent:
        return Descent(self._network, self.amounts, self._offered, self._worst, self._tried)

    def _descent_to(self, buyer: int, rotation: Signs) -> Descent:
        """The moves from a buyer of a rotation run only into rotations that must precede it."""
        descent = self._descent()
        for earlier in _exposed_rotations(descent, [buyer]):
            if signs_of(earlier) != rotation:
                descent.apply(earlier)
        return descent

    def _stays_offered(self, v: int, decrease: Mapping[int, Amount]) -> bool:
        """Taking flow off edges can withdraw only the offers that this flow caused."""
        if v in self._offered and not any(map(self._causes_offer, decrease)):
            return True
        return v in offered_vertices(self._network, changed(self.amounts, decrease))

    def _causes_offer(self, edge: int) -> bool:
        network = self._network
        ranking = network.out_edges[network.tails[edge]]
        better = ranking[: ranking.index(edge)]
        return any(self.amounts[e] < network.capacities[e] for e in better)


def _exposed_rotations(descent: Descent, buyers: Iterable[int]) -> Iterator[Cycle]:
    """Switches are made on the way."""
    for cycle in descent.exposed(buyers):
        if signs_of(cycle):
            yield cycle
        else:
            descent.apply(cycle)
