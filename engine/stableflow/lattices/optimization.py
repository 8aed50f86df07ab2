"""The fairest or the cheapest stable flow, within bounds on edges."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping
from itertools import compress, count

from stableflow.lattices.closures import AT_LEAST, AT_MOST, Bound, Closures
from stableflow.lattices.conflicts import conflict
from stableflow.lattices.rotations import RotationOrder, rotations
from stableflow.messages import InputError
from stableflow.model.amounts import (
    Amount,
    read_amount,
    read_capacity,
    require_common_denominator,
)
from stableflow.model.flows import Amounts, by_edge
from stableflow.model.market import Market, Problem, network_of
from stableflow.model.ranks import ranks
from stableflow.results import Result
from stableflow.solving import require_choice

CRITERIA = ("ranks", "regret")


def optimize(
    problem: Problem,
    *,
    costs: str | Amounts = "ranks",
    at_least: Amounts | None = None,
    at_most: Amounts | None = None,
) -> Result:
    """Find the cheapest stable flow. Of several, it is the one that is best for the sellers.

    Ranks count from 1, and in a market as they do in the result's profile. The result's `steps`
    is the number of rotations that lead to it from the sellers' best flow.

    Args:
        problem: A network or a market.
        costs: "ranks" for the egalitarian flow, in which a unit costs its seller's rank of the
            edge plus its buyer's. "regret" for the flow whose worst rank in use is the best. Each
            of the two settles the other's ties. Or the cost of a unit by (tail, head), which may be
            negative, and is 0 where none is given.
        at_least: The least flow, by (tail, head). 1 requires a pair of a marriage.
        at_most: The most flow, by (tail, head). 0 forbids an edge, which can still block.

    Raises:
        InputError: An argument is unusable, or names an edge or a pair that does not exist.
        NoStableFlowError: No stable flow keeps within the bounds.

    Example:
        >>> import stableflow
        >>> men = {"a": ["x", "y", "z"], "b": ["y", "z", "x"], "c": ["z", "x", "y"]}
        >>> women = {"x": ["b", "c", "a"], "y": ["c", "a", "b"], "z": ["a", "b", "c"]}
        >>> market = stableflow.market(men, women)
        >>> stableflow.optimize(market).allocation
        {('a', 'y'): 1, ('b', 'z'): 1, ('c', 'x'): 1}
        >>> stableflow.optimize(market, at_least={("a", "z"): 1}).allocation
        {('a', 'z'): 1, ('b', 'x'): 1, ('c', 'y'): 1}
    """
    network = network_of(problem)
    prices: Mapping[int, Amount] = {}
    if isinstance(costs, str):
        require_choice("costs", costs, CRITERIA)
    else:
        prices = _read_costs(problem, costs)
    bounds = _read_bounds(problem, at_least, at_most)

    order = rotations(problem)
    closures = Closures(order, bounds)
    if not closures.exist():
        raise conflict(order, closures.contradiction())
    if isinstance(costs, str):
        applied = _fairest(problem, order, bounds, regret_first=costs == "regret")
    else:
        applied = closures.lightest(_weights(order, prices))
    flow = order.flow_after(applied)
    market = problem if isinstance(problem, Market) else None
    return Result(network.value(flow.amounts), flow, len(applied), market)


def in_full(problem: Problem, edges: Iterable[tuple[str, str]]) -> dict[tuple[str, str], Amount]:
    """The lower bounds that require these edges to be full. A pair is full at either's quota."""
    network, bounds = network_of(problem), {}
    for e, _, _ in by_edge(problem, dict.fromkeys(edges), "bounds"):
        tail, head = network.ends(e)
        limits = [e]
        if isinstance(problem, Market) and e in problem.pair_edges:
            limits += [*network.in_edges[network.tails[e]], *network.out_edges[network.heads[e]]]
        if isinstance(full := min(network.capacities[limit] for limit in limits), float):
            raise InputError("bounds.never_full", tail=tail, head=head)
        bounds[tail, head] = full
    return bounds


def _weights(order: RotationOrder, costs: Mapping[int, Amount]) -> list[Amount]:
    """What a unit round each rotation adds to the cost."""
    return [
        sum(sign * costs.get(e, 0) for e, sign in rotation.signs.items())
        for rotation in order.rotations
    ]


def _fairest(
    problem: Problem, order: RotationOrder, bounds: list[Bound], *, regret_first: bool
) -> dict[int, Amount]:
    """The least sum of ranks and the least regret: one of them first, and the other among its ties.

    Bisection finds the best rank beyond which all edges can be forbidden.
    """
    ranks_of = ranks(problem, {*compress(count(), order.top.amounts), *order.rotations_through})
    regret = {e: max(both) for e, both in ranks_of.items()}
    weights = _weights(order, {e: sum(both) for e, both in ranks_of.items()})

    def within(rank: int) -> Closures:
        beyond = (Bound(e, AT_MOST, 0) for e in regret if regret[e] > rank)
        return Closures(order, [*bounds, *beyond])

    def weight(applied: Mapping[int, Amount]) -> Amount:
        return sum(weights[index] * amount for index, amount in applied.items())

    def suffices(rank: int) -> bool:
        if not (closures := within(rank)).exist():
            return False
        return regret_first or weight(closures.lightest(weights)) == weight(egalitarian)

    egalitarian = Closures(order, bounds).lightest(weights)
    amounts = order.flow_after(egalitarian).amounts
    worst = max((rank for e, rank in regret.items() if amounts[e]), default=0)
    better = sorted(rank for rank in {0, *regret.values()} if rank < worst)
    # Most often no better rank will do, which one trial shows.
    if not better or not suffices(better[-1]):
        return egalitarian
    return within(better[bisect_left(better, True, key=suffices)]).lightest(weights)


def _read_costs(problem: Problem, given: Amounts) -> Mapping[int, Amount]:
    entries = by_edge(problem, given, "costs")
    costs = {e: read_amount(cost, place, signed=True) for e, cost, place in entries}
    require_common_denominator(costs.values())
    return costs


def _read_bounds(
    problem: Problem, at_least: Amounts | None, at_most: Amounts | None
) -> list[Bound]:
    bounds = []
    for e, limit, place in by_edge(problem, {} if at_least is None else at_least, "bounds"):
        bounds.append(Bound(e, AT_LEAST, read_amount(limit, place)))
    for e, limit, place in by_edge(problem, {} if at_most is None else at_most, "bounds"):
        if not isinstance(most := read_capacity(limit, place), float):
            bounds.append(Bound(e, AT_MOST, most))
    require_common_denominator(bound.limit for bound in bounds)
    return bounds
