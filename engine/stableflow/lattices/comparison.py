"""Two stable flows side by side: the components of their difference, their join and meet."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from typing import Literal, NamedTuple

from stableflow.checker.stability import check, objection, offered_vertices
from stableflow.lattices.covers import Covers, changed, common_unit
from stableflow.messages import InputError, Message
from stableflow.model.amounts import Amount, simplest
from stableflow.model.flows import Amounts, read_flow
from stableflow.model.market import Problem, network_of
from stableflow.model.network import Flow, Network
from stableflow.reductions.quasi import Extension, extend


class Cycle(NamedTuple):
    """`steps` go round a simple cycle: (edge, +1) forward where f > g, (edge, -1) backward."""

    amount: Amount
    steps: list[tuple[int, int]]


@dataclass(frozen=True)
class Component:
    """A connected set of edges on which f and g differ; f − g is the sum of its `cycles` there.

    In type A, f is larger throughout, and in type B, g is; `offered` says whether the vertices are
    offered under the smaller flow. In type L the buyers prefer f and the sellers g, in type R the
    reverse, and `offered` is None.
    """

    type: Literal["A", "B", "L", "R"]
    edges: list[int]
    offered: bool | None
    join_takes: Literal["f", "g"]
    cycles: list[Cycle]


@dataclass(frozen=True)
class Comparison:
    """`join` takes on each component the flow that `join_takes` names, and `meet` the other.

    Both are stable. They are the least upper and the greatest lower bound unless `notes` says
    otherwise, which takes a cycle that is offered under f or g and no longer under the result.
    """

    components: list[Component]
    join: Flow
    meet: Flow
    notes: tuple[Message, ...] = ()


class _Stable(NamedTuple):
    """A stable flow of the extended network, and the vertices that are offered under it."""

    amounts: Sequence[Amount]
    offered: set[int]


def compare(network: Problem, f: Amounts, g: Amounts) -> Comparison:
    """Split f − g into components (6.5, 6.6), and find the join and the meet.

    In the join each seller takes the better of what it sells under f and under g, and in the meet
    the worse. That is rule (6.7), except that on types A and B the join takes the larger flow only
    where the vertices are offered under the smaller one.

    Args:
        network: A network or a market.
        f: A stable flow, or a market's allocation. Where the network has β or γ, it must be stable
            in the extended network, as those of `solve` and `lattice` are.
        g: Another.

    Raises:
        InputError: A flow is unusable or not stable. The message gives the blocking walk.

    Example:
        >>> import stableflow
        >>> men, women = {"a": ["x", "y"], "b": ["y", "x"]}, {"x": ["b", "a"], "y": ["a", "b"]}
        >>> market = stableflow.market(men, women)
        >>> his, hers = {("a", "x"): 1, ("b", "y"): 1}, {("a", "y"): 1, ("b", "x"): 1}
        >>> both = stableflow.compare(market, his, hers)
        >>> [(component.type, component.join_takes) for component in both.components]
        [('R', 'f')]
        >>> both.join["a", "x"], both.meet["a", "x"]
        (1, 0)
    """
    problem, network = network, network_of(network)
    extension = extend(network)
    first = _require_stable(extension, read_flow(problem, f), "f")
    second = _require_stable(extension, read_flow(problem, g), "g")
    difference = _difference(network, first, second)
    better = _sellers_choices(extension.network, first, second, difference)
    join, meet = (list(first.amounts[: len(network.tails)]) for _ in range(2))
    for e in difference:
        (join if better[e] == "g" else meet)[e] = second.amounts[e]
    components = [
        _component(network, first, second, {e: difference[e] for e in edges}, better[edges[0]])
        for edges in _connected(network, difference)
    ]
    notes = []
    if not _is_least(extension, extension.embed(join), first, second):
        notes.append(Message("compare.not_least"))
    if (first.offered | second.offered) - offered_vertices(
        extension.network, extension.embed(meet)
    ):
        notes.append(Message("compare.not_below"))
    return Comparison(components, Flow(network, join), Flow(network, meet), tuple(notes))


def _require_stable(extension: Extension, given: Flow, name: str) -> _Stable:
    which = Message(f"compare.{name}")
    if cause := objection(check(extension.original, given)):
        raise InputError("compare.unstable", which=which, cause=cause)
    amounts = extension.embed(given.amounts)
    if cause := extension.objection(amounts):
        raise InputError("compare.unstable_extended", which=which, cause=cause)
    return _Stable(amounts, offered_vertices(extension.network, amounts))


def _difference(network: Network, f: _Stable, g: _Stable) -> dict[int, Amount]:
    """By (6.2), f and g keep and draw alike, so f − g circulates in the original network."""
    pairs = zip(range(len(network.tails)), f.amounts, g.amounts, strict=False)
    return {e: in_f - in_g for e, in_f, in_g in pairs if in_f != in_g}


def _sellers_choices(
    network: Network, f: _Stable, g: _Stable, edges: Collection[int]
) -> dict[int, Literal["f", "g"]]:
    """For each edge, the flow under which its seller is better off."""
    choice: dict[int, Literal["f", "g"]] = {
        v: "f" if _bundle(network, f, v) > _bundle(network, g, v) else "g"
        for v in {network.tails[e] for e in edges}
    }
    return {e: choice[network.tails[e]] for e in edges}


def _bundle(network: Network, flow: _Stable, v: int) -> list[Amount]:
    """What v sells in the flow's highest allocation, best edge first: the greater list is better.

    In Fleiner's reduction v has a large quota, and sells what is left of it to itself: on its
    worst edge if it is offered, and else on its best. So that best edge carries 0 or else the
    quota less the real sales, and the first two items order these amounts for any large quota.
    """
    sales = [flow.amounts[e] for e in network.out_edges[v]]
    return [0, 0, *sales] if v in flow.offered else [1, -sum(sales), *sales]


def _component(
    network: Network,
    f: _Stable,
    g: _Stable,
    part: Mapping[int, Amount],
    join_takes: Literal["f", "g"],
) -> Component:
    """All sellers of a component choose alike. Where f − g has both signs, that is its type."""
    edges, cycles = list(part), list(_cycles(network, part))
    if min(part.values()) < 0 < max(part.values()):
        return Component("R" if join_takes == "f" else "L", edges, None, join_takes, cycles)
    f_larger = part[edges[0]] > 0
    offered = network.heads[edges[0]] in (g if f_larger else f).offered
    return Component("A" if f_larger else "B", edges, offered, join_takes, cycles)


def _connected(network: Network, difference: Mapping[int, Amount]) -> Iterator[list[int]]:
    seen: set[int] = set()
    for first in difference:
        if (start := network.tails[first]) in seen:
            continue
        seen.add(start)
        waiting, edges = [start], set()
        while waiting:
            v = waiting.pop()
            for e in chain(network.out_edges[v], network.in_edges[v]):
                if e in difference:
                    edges.add(e)
                    fresh = {network.tails[e], network.heads[e]} - seen
                    seen |= fresh
                    waiting += fresh
        yield sorted(edges)


def _cycles(network: Network, part: Mapping[int, Amount]) -> Iterator[Cycle]:
    """Walk along what is left of the circulation, and take off each cycle as it closes."""
    left = {e: max(amount, -amount) for e, amount in part.items()}
    leaving: dict[int, list[tuple[int, int, int]]] = {}
    for e in reversed(list(part)):
        u, v = network.tails[e], network.heads[e]
        if part[e] > 0:
            leaving.setdefault(u, []).append((e, +1, v))
        else:
            leaving.setdefault(v, []).append((e, -1, u))
    for v in reversed(leaving):
        path: dict[int, tuple[int, int]] = {}
        while leaving[v]:
            e, sign, onward = leaving[v][-1]
            path[v], v = (e, sign), onward
            popped = []
            while v in path:
                popped.append(path.popitem())
            if popped:
                amount = min(left[e] for _, (e, _) in popped)
                for u, (e, _) in popped:
                    left[e] -= amount
                    if not left[e]:
                        leaving[u].pop()
                yield Cycle(simplest(amount), [step for _, step in reversed(popped)])


def _is_least(extension: Extension, join: Sequence[Amount], f: _Stable, g: _Stable) -> bool:
    """Whether no stable flow lies below the join and still above f and g.

    One can only if f and g make different offers to the same vertex, and the join drops both.
    """
    network = extension.network
    if offered_vertices(network, join) >= f.offered & g.offered:
        return True
    # Half a unit, so that a flow between two neighbouring multiples counts too.
    unit = Fraction(common_unit(chain(network.capacities, f.amounts, g.amounts)), 2)
    for cover in Covers(network, unit, join).lower_covers():
        amounts = changed(join, cover.change)
        lower = _Stable(amounts, offered_vertices(network, amounts))
        if _is_above(network, lower, f) and _is_above(network, lower, g):
            return False
    return True


def _is_above(network: Network, f: _Stable, g: _Stable) -> bool:
    return "g" not in _sellers_choices(network, f, g, _difference(network, f, g)).values()
