"""The order of rotations, which describes all stable flows at once.

One descent from the sellers' best flow meets every rotation. Each stable flow is the sellers' best
plus a *closed set* of them: one that holds, whole, all that precedes any of its members. These are
the rotations of Irving and Leather, which lead from one stable flow to another, and not those of
section 4.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from stableflow.checker.stability import last_used, offered_vertices
from stableflow.lattices.covers import changed
from stableflow.lattices.descent import Cycle, Descent, Signs, signs_of
from stableflow.model.amounts import Amount, simplest
from stableflow.model.market import Problem, network_of
from stableflow.model.network import INTERNAL, Flow, Network
from stableflow.reductions.quasi import extend
from stableflow.solving import solve

_NOTHING: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Rotation:
    """A cycle that up to `multiplicity` can go round, once the rotations it `needs` are complete.

    `changes` gives +1 for each (tail, head) that gains that amount and -1 for each that loses it,
    in their order round the cycle. `signs` is the same by the edges' indices.
    """

    changes: dict[tuple[str, str], int]
    multiplicity: Amount
    signs: Signs = field(repr=False)
    needs: frozenset[int] = field(repr=False)


@dataclass(frozen=True, eq=False)
class Ranges(Mapping[tuple[str, str], tuple[Amount, Amount]]):
    """Each edge's least and most over all stable flows, under the same keys as a flow."""

    least: Flow
    most: Flow

    def __getitem__(self, ends: tuple[Any, Any]) -> tuple[Amount, Amount]:
        return self.least[ends], self.most[ends]

    def __iter__(self) -> Iterator[tuple[str, str]]:
        return iter(self.least)

    def __len__(self) -> int:
        return len(self.least)


@dataclass(frozen=True)
class RotationOrder:
    """The `rotations` in an order in which they can be applied to `top`, the sellers' best flow."""

    rotations: list[Rotation]
    top: Flow = field(repr=False)

    @property
    def unique(self) -> bool:
        """Whether there is just one stable flow."""
        return not self.rotations

    @cached_property
    def covers(self) -> list[tuple[int, int]]:
        """(earlier, later) for each rotation that must precede another, with none between them."""
        return sorted(_covers([rotation.needs for rotation in self.rotations]))

    @cached_property
    def ranges(self) -> Ranges:
        """(least, most) by (tail, head). The descent passes through both."""
        amounts, least, most = (list(self.top.amounts) for _ in range(3))
        for rotation in self.rotations:
            for e, sign in rotation.signs.items():
                amounts[e] += sign * rotation.multiplicity
                least[e], most[e] = min(least[e], amounts[e]), max(most[e], amounts[e])
        return Ranges(Flow(self.top.network, least), Flow(self.top.network, most))

    @cached_property
    def rotations_through(self) -> dict[int, list[int]]:
        """For each edge whose flow varies, the rotations that change it. Each needs the last."""
        through: dict[int, list[int]] = {}
        for index, rotation in enumerate(self.rotations):
            for e in rotation.signs:
                through.setdefault(e, []).append(index)
        return dict(sorted(through.items()))

    def flow_after(self, applied: Mapping[int, Amount]) -> Flow:
        """The flow of a closed set, given as the amount that went round each of its rotations."""
        change: dict[int, Amount] = {}
        for index, amount in applied.items():
            for e, sign in self.rotations[index].signs.items():
                change[e] = change.get(e, 0) + sign * amount
        return Flow(self.top.network, changed(self.top.amounts, change))


def rotations(problem: Problem) -> RotationOrder:
    """The rotations that lead from the sellers' best stable flow to all the others.

    There are at most 2m + n, found in O(nm) whatever the capacities. With β or γ, the flows are
    those of the extended network.

    Args:
        problem: A network or a market.

    Raises:
        InputError: The argument is neither.

    Example:
        >>> import stableflow
        >>> men, women = {"a": ["x", "y"], "b": ["y", "x"]}, {"x": ["b", "a"], "y": ["a", "b"]}
        >>> order = stableflow.rotations(stableflow.market(men, women))
        >>> order.rotations[0].changes
        {('b', 'y'): -1, ('b', 'x'): 1, ('a', 'x'): -1, ('a', 'y'): 1}
        >>> order.ranges["a", "x"], order.covers, order.unique
        ((0, 1), [], False)
    """
    network = network_of(problem)
    extended, edges = extend(network).network, len(network.tails)
    top = solve(extended).flow.amounts
    found = []
    for extended_signs, multiplicity, needs in _descend(extended, top):
        signs = {e: sign for e, sign in extended_signs.items() if e < edges}
        changes = {network.ends(e): sign for e, sign in signs.items()}
        found.append(Rotation(changes, simplest(multiplicity), signs, needs))
    return RotationOrder(_by_depth(found), Flow(network, top[:edges]))


def _descend(
    network: Network, top: Sequence[Amount]
) -> Iterator[tuple[Signs, Amount, frozenset[int]]]:
    """Apply every cycle whole as it comes. A switch stands for the rotations that it needs."""
    worst = [last_used(ranking, top) for ranking in network.in_edges]
    descent = Descent(network, top, offered_vertices(network, top), worst, [0] * len(worst))
    precedence = _Precedence(network, descent)
    count = 0
    for cycle in descent.exposed(network.with_role(INTERNAL)):
        needs = precedence.needs(cycle)
        multiplicity = descent.apply(cycle)
        if signs := signs_of(cycle):
            yield signs, multiplicity, needs
            precedence.record(cycle, frozenset([count]))
            count += 1
        else:
            precedence.record(cycle, needs)


def _by_depth(found: Sequence[Rotation]) -> list[Rotation]:
    """Those that can start at once come first, so that a drawing numbers them row by row."""
    depths: list[int] = []
    for rotation in found:
        depths.append(max((depths[earlier] + 1 for earlier in rotation.needs), default=0))
    ordered = sorted(range(len(found)), key=depths.__getitem__)
    new_index = {old: new for new, old in enumerate(ordered)}
    return [
        replace(found[old], needs=frozenset(new_index[earlier] for earlier in found[old].needs))
        for old in ordered
    ]


class _Precedence:
    """What a descent has done so far to each seller, each buyer and each edge."""

    def __init__(self, network: Network, descent: Descent) -> None:
        self._network, self._descent = network, descent
        everyone = range(len(network.vertices))
        self._last_sale = [_NOTHING for _ in everyone]
        self._last_purchase = [_NOTHING for _ in everyone]
        self._refused_after: dict[int, frozenset[int]] = {}
        # As they were after the vertex's last cycle.
        self._tried = [0 for _ in everyone]
        self._wanted = [descent.wanted_edges(v) for v in everyone]

    def needs(self, cycle: Cycle) -> frozenset[int]:
        """The last cycle through each seller and each buyer, and those that made a seller skip.

        A seller skips an edge with room only because its buyer has stopped wanting it.
        """
        needed: set[int] = set()
        for buyer, _, seller, _, _ in cycle:
            needed |= self._last_sale[seller] | self._last_purchase[buyer]
            ranking = self._network.out_edges[seller]
            for skipped in ranking[self._tried[seller] : self._descent.tried[seller]]:
                if skipped in self._refused_after and self._descent.room(skipped):
                    needed |= self._refused_after[skipped]
        return frozenset(needed)

    def record(self, cycle: Cycle, done: frozenset[int]) -> None:
        """The cycle has just been applied. Whatever waits for it must wait for `done`."""
        for buyer, _, seller, _, _ in cycle:
            self._last_sale[seller] = self._last_purchase[buyer] = done
            self._tried[seller] = self._descent.tried[seller]
            wanted = self._descent.wanted_edges(buyer)
            if done:
                refused = self._network.in_edges[buyer][wanted : self._wanted[buyer]]
                self._refused_after |= dict.fromkeys(refused, done)
            self._wanted[buyer] = wanted


def _covers(needs: Sequence[frozenset[int]]) -> Iterator[tuple[int, int]]:
    """Drop each need that follows from a later one. A set of rotations is the bits of an int."""
    last_needed_by = {earlier: later for later, own in enumerate(needs) for earlier in own}
    preceding: dict[int, int] = {}
    for later, own in enumerate(needs):
        implied = 0
        for earlier in sorted(own, reverse=True):
            if not implied >> earlier & 1:
                yield earlier, later
                implied |= preceding[earlier] | 1 << earlier
            # Keeping them all would take memory quadratic in the number of rotations.
            if last_needed_by[earlier] == later:
                del preceding[earlier]
        if later in last_needed_by:
            preceding[later] = implied
