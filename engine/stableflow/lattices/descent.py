"""The moves that lead down from a stable flow, and the cycles that they run into.

Fleiner's reduction makes each vertex a seller and a buyer in a stable allocation problem. In a
stable allocation a vertex either accepts whatever comes and sells it on, or is *refusing*: it takes
only what it likes better than its worst purchase, which it returns. A flow has several allocations,
which differ in who refuses. In the highest of them just the offered vertices do, and flows are
ordered as their highest allocations are.

Each buyer has at most one move. A cycle of moves is a *rotation*, or else a *switch*: one vertex
starts to refuse, and no edge changes.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from stableflow.model.amounts import Amount
from stableflow.model.network import INTERNAL, Network


class Move(NamedTuple):
    """`buyer` returns one edge to `seller`, which turns to another; `onward` must make room next.

    A buyer that is not refusing returns nothing, and is itself the seller. A seller that nobody
    takes from must buy less, and is itself the next buyer.
    """

    buyer: int
    returned: int | None
    seller: int
    taken: int | None
    onward: int


Cycle: TypeAlias = list[Move]
# Edges that gain (+1) or lose (-1) flow together, in their order round a cycle.
Signs: TypeAlias = dict[int, int]


def signs_of(cycle: Cycle) -> Signs:
    """Empty for a switch."""
    signs = {}
    for move in cycle:
        if move.returned is not None:
            signs[move.returned] = -1
        if move.taken is not None:
            signs[move.taken] = +1
    return signs


class Descent:
    """An allocation on its way down from the highest one of a flow.

    `worst[v]` is the rank of v's worst purchase, or -1, and no buyer takes an edge that v ranks
    above `tried[v]`. `tried` only rises, and `worst` only falls once v refuses, so each ranking is
    scanned once in all. `change` is what has been added to the amounts, and `rotated` the sum of
    the amounts that went round.
    """

    def __init__(
        self,
        network: Network,
        amounts: Sequence[Amount],
        offered: set[int],
        worst: list[int],
        tried: list[int],
    ) -> None:
        self.change: dict[int, Amount] = {}
        self.rotated: Amount = 0
        self._network, self._amounts, self._refusing = network, amounts, set(offered)
        self._worst, self.tried = worst.copy(), tried.copy()
        self._cycles_applied = 0

    def exposed(self, buyers: Iterable[int]) -> Iterator[Cycle]:
        """Each cycle that the moves from `buyers` run into.

        If the caller applies a cycle, the search goes on to those that it was hiding.
        """
        settled: set[int] = set()
        for start in buyers:
            path: dict[int, Move] = {}
            v = start
            while v not in settled and (move := self._move(v)):
                path[v] = move
                if (v := move.onward) not in path:
                    continue
                before = self._cycles_applied
                yield _cut_cycle(path, v)
                if self._cycles_applied == before:
                    break
                v = path.popitem()[0] if path else start
            # The rest of a cycle that stays leads to v, so it is not reported again.
            settled.update(path, [v])

    def apply(self, cycle: Cycle) -> Amount:
        """Make a switch, or move a rotation's whole bottleneck. Returns the amount moved."""
        self._cycles_applied += 1
        if not (signs := signs_of(cycle)):
            self._refusing.add(cycle[0].buyer)
            return 0
        amount = min(self.room(e) if sign > 0 else self._amount(e) for e, sign in signs.items())
        self.rotated += amount
        for e, sign in signs.items():
            self.change[e] = self.change.get(e, 0) + sign * amount
        for e in signs:
            self._renew_worst(e)
        return amount

    def wanted_edges(self, buyer: int) -> int:
        """How many edges, from the head of its ranking, the buyer would take more on."""
        if buyer in self._refusing:
            return max(self._worst[buyer], 0)
        return len(self._network.in_edges[buyer])

    def room(self, e: int) -> Amount:
        return self._network.finite_capacities[e] - self._amount(e)

    def best_taker(self, seller: int) -> int | None:
        """The seller's best edge that has room, and whose buyer wants it."""
        network, refusing, worst = self._network, self._refusing, self._worst
        ranking, heads, in_rank = network.out_edges[seller], network.heads, network.in_rank
        for rank in range(self.tried[seller], len(ranking)):
            buyer = heads[e := ranking[rank]]
            wanted = in_rank[e] < worst[buyer] or buyer not in refusing
            if wanted and self._amount(e) < network.capacities[e]:
                self.tried[seller] = rank
                return e
        self.tried[seller] = len(ranking)
        return None

    def _amount(self, e: int) -> Amount:
        return self._amounts[e] + self.change.get(e, 0)

    def _renew_worst(self, changed: int) -> None:
        buyer = self._network.heads[changed]
        ranking = self._network.in_edges[buyer]
        rank = max(self._worst[buyer], self._network.in_rank[changed])
        while rank >= 0 and not self._amount(ranking[rank]):
            rank -= 1
        self._worst[buyer] = rank

    def _move(self, v: int) -> Move | None:
        """How v makes room for one more unit. None if only a terminal could, which (6.2) bars."""
        network = self._network
        if network.roles[v] != INTERNAL:
            return None
        returned, seller = None, v
        if v in self._refusing:
            if (rank := self._worst[v]) < 0:
                return None
            returned = network.in_edges[v][rank]
            seller = network.tails[returned]
            if network.roles[seller] != INTERNAL:
                return None
        taken = self.best_taker(seller)
        return Move(v, returned, seller, taken, seller if taken is None else network.heads[taken])


def _cut_cycle(path: dict[int, Move], first: int) -> Cycle:
    """Cut the path back to before `first`."""
    cycle = []
    while first in path:
        cycle.append(path.popitem()[1])
    return cycle[::-1]
