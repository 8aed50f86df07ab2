"""The closed sets of rotations whose flows keep within bounds on edges, and the lightest of them.

On the way down, an edge breaks its bound over some stretches. A flow that enters such a stretch
must also leave it. So the rotations are cut into pieces where a stretch begins or ends, and every
bound becomes implications among pieces, like those of the order itself.

networkx is imported on use, as it would double the time that a command takes to start.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from stableflow.lattices.rotations import RotationOrder
from stableflow.model.amounts import Amount

AT_LEAST, AT_MOST = -1, +1


class Bound(NamedTuple):
    """`side` is AT_LEAST or AT_MOST: the direction in which the edge must not pass `limit`."""

    edge: int
    side: int
    limit: Amount


class Piece(NamedTuple):
    """The part of a rotation from the amount `start` to the amount `end`."""

    rotation: int
    start: Amount
    end: Amount


# Every flow has the first of these, and no flow has the second.
ALWAYS, NEVER = Piece(-1, 0, 0), Piece(-2, 0, 0)


class Implied(NamedTuple):
    """A link in a chain of implications. With no `bound`, it follows from the order."""

    piece: Piece
    bound: Bound | None


class _Point(NamedTuple):
    """The moment at which `amount` has gone round a rotation."""

    rotation: int
    amount: Amount


class Closures:
    """A graph of pieces, in which an arc says that its tail implies its head."""

    def __init__(self, order: RotationOrder, bounds: Iterable[Bound]) -> None:
        import networkx as nx

        self._order = order
        stretches = [(bound, *ends) for bound in bounds for ends in _stretches(order, bound)]
        pieces = _cut(order, (point for _, *ends in stretches for point in ends if point))
        self._pieces = [piece for own in pieces for piece in own]
        starting = {_Point(piece.rotation, piece.start): piece for piece in self._pieces}
        ending = {_Point(piece.rotation, piece.end): piece for piece in self._pieces}

        self._graph: nx.DiGraph[Piece] = nx.DiGraph()
        self._graph.add_nodes_from([ALWAYS, NEVER, *self._pieces])
        for bound, entered, left in stretches:
            cause = starting[entered] if entered else ALWAYS
            effect = ending[left] if left else NEVER
            self._graph.add_edge(cause, effect, bound=bound)
        # Where the order implies the same as a bound, that bound is no part of a conflict.
        waits = [(pieces[later][0], pieces[earlier][-1]) for earlier, later in order.covers]
        waits += [arc for own in pieces for arc in pairwise(reversed(own))]
        self._graph.add_edges_from(waits, bound=None)

    def exist(self) -> bool:
        import networkx as nx

        return not nx.has_path(self._graph, ALWAYS, NEVER)

    def lightest(self, weights: Sequence[Amount]) -> dict[int, Amount]:
        """The amount to send round each rotation, given the weight of a unit, by one minimum cut.

        Of several lightest sets this is the smallest, which is the sellers' best.
        """
        import networkx as nx

        # networkx makes the sink's side as small as it can, so that side is the set. An arc
        # without a capacity is never cut.
        arcs: nx.DiGraph[Piece] = self._graph.reverse()
        for piece in self._pieces:
            weight = weights[piece.rotation] * (piece.end - piece.start)
            arc = (NEVER, piece) if weight > 0 else (piece, ALWAYS)
            if weight and not arcs.has_edge(*arc):
                arcs.add_edge(*arc, capacity=abs(weight))
        _, (_, taken) = nx.minimum_cut(arcs, NEVER, ALWAYS)
        return {piece.rotation: piece.end for piece in self._pieces if piece in taken}

    def contradiction(self) -> list[Implied]:
        """If no closed set exists, the chain from ALWAYS to NEVER that takes the fewest bounds."""
        import networkx as nx

        def length(_: Piece, __: Piece, arc: Mapping[str, Bound | None]) -> int:
            return len(self._graph) if arc["bound"] else 1

        path = nx.dijkstra_path(self._graph, ALWAYS, NEVER, length)
        return [Implied(to, self._graph[cause][to]["bound"]) for cause, to in pairwise(path)]


def rotations_to(order: RotationOrder, amounts: Sequence[Amount]) -> dict[int, Amount]:
    """The smallest closed set that gives a stable flow."""
    sides = AT_LEAST, AT_MOST
    pinned = (Bound(e, side, amounts[e]) for e in order.rotations_through for side in sides)
    return Closures(order, pinned).lightest([0] * len(order.rotations))


def _stretches(order: RotationOrder, bound: Bound) -> Iterator[tuple[_Point | None, _Point | None]]:
    """Where the descent starts and stops breaking the bound. None is the top, or the bottom."""
    edge, side, limit = bound
    beyond = side * (order.top.amounts[edge] - limit)
    entered = None
    for index in order.rotations_through.get(edge, ()):
        rotation, before = order.rotations[index], beyond
        beyond += side * rotation.signs[edge] * rotation.multiplicity
        if before <= 0 < beyond:
            entered = _Point(index, -before)
        elif beyond <= 0 < before:
            yield entered, _Point(index, before)
    if beyond > 0:
        yield entered, None


def _cut(order: RotationOrder, points: Iterable[_Point]) -> list[list[Piece]]:
    """Each rotation's pieces, from the first."""
    cuts: list[set[Amount]] = [{0, rotation.multiplicity} for rotation in order.rotations]
    for index, amount in points:
        cuts[index].add(amount)
    return [
        [Piece(index, start, end) for start, end in pairwise(sorted(amounts))]
        for index, amounts in enumerate(cuts)
    ]
