"""Why no stable flow keeps within some bounds, in words. Rotations are numbered from 1 there."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from stableflow.lattices.closures import AT_MOST, NEVER, Bound, Implied
from stableflow.lattices.rotations import RotationOrder
from stableflow.messages import Message, NoStableFlowError
from stableflow.model.amounts import to_text
from stableflow.model.network import Network

_MOST_CLAUSES = 20


def conflict(order: RotationOrder, chain: Sequence[Implied]) -> NoStableFlowError:
    """`chain` leads from what every flow has to what none has."""
    network = order.top.network
    bounds = list(dict.fromkeys(link.bound for link in chain if link.bound))
    edges = list(dict.fromkeys(bound.edge for bound in bounds))
    demands = [_demand(network, bound) for bound in bounds]
    if len(bounds) == 1:
        least, most = order.ranges.least.amounts[edges[0]], order.ranges.most.amounts[edges[0]]
        key = "conflict.fixed" if least == most else "conflict.range"
        error = NoStableFlowError(key, demand=demands[0], least=to_text(least), most=to_text(most))
    elif len(edges) == 1:
        error = NoStableFlowError("conflict.opposite", demands=_joined(demands))
    else:
        numbered = _joined(
            Message("conflict.numbered", number=number, demand=demand)
            for number, demand in enumerate(demands, 1)
        )
        reason = _joined(_clauses(chain, bounds))
        error = NoStableFlowError("conflict.chain", demands=numbered, reason=reason)
    error.edges = tuple(map(network.ends, edges))
    return error


def _demand(network: Network, bound: Bound) -> Message:
    if bound.side == AT_MOST:
        key = "demand.at_most" if bound.limit else "demand.empty"
    else:
        key = "demand.full" if bound.limit == network.capacities[bound.edge] else "demand.at_least"
    tail, head = network.ends(bound.edge)
    return Message(key, tail=tail, head=head, limit=to_text(bound.limit))


def _clauses(chain: Sequence[Implied], bounds: Sequence[Bound]) -> Iterator[Message]:
    """Of several links in a row that follow from the order, only the last is told."""
    reached = chain[0].piece.rotation
    yield Message("conflict.needs", rotation=reached + 1)
    for bound, links in groupby(chain[1:], key=lambda link: link.bound):
        piece = list(links)[-1].piece
        if bound:
            key = "conflict.for_good" if piece == NEVER else "conflict.until"
            yield Message(key, number=bounds.index(bound) + 1, rotation=piece.rotation + 1)
        elif piece.rotation != reached:
            yield Message("conflict.after", rotation=piece.rotation + 1)
        reached = piece.rotation


def _joined(clauses: Iterable[Message]) -> Message:
    """A very long list loses its middle."""
    joined, *rest = clauses
    shown = rest if len(rest) < _MOST_CLAUSES else [*rest[: _MOST_CLAUSES - 2], "…", rest[-1]]
    for clause in shown:
        joined = Message("conflict.list", first=joined, last=clause)
    return joined
