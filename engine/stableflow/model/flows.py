"""What a caller gives by (tail, head): a flow or a market's allocation, costs, and bounds."""

from collections.abc import Iterator, Mapping
from typing import Any, Literal, TypeAlias

from stableflow.messages import InputError, Message
from stableflow.model.amounts import Amount, read_amount, require_common_denominator
from stableflow.model.building import read_name
from stableflow.model.market import Market, Problem, network_of
from stableflow.model.network import SINK, SOURCE, Flow

Amounts: TypeAlias = Mapping[tuple[Any, Any], object]


def read_flow(problem: Problem, given: Amounts, *, preflow: bool = False) -> Flow:
    """Read amounts by (tail, head). A missing edge carries 0; the checker judges the bounds.

    In a market, amounts that name neither the source nor the sink are an allocation, which
    settles the edges at both. As a `preflow`, it leaves each agent holding what it has not placed
    or has no room for.
    """
    network = network_of(problem)
    if isinstance(given, Flow) and given.network is network:
        return given
    amounts: list[Amount] = [0] * len(network.tails)
    named = set()
    for edge, amount, place in by_edge(problem, given, "flow"):
        named.add(edge)
        amounts[edge] = read_amount(amount, place, signed=True)
    require_common_denominator([*amounts, *network.capacities])
    if isinstance(problem, Market) and named and all(e in problem.pair_edges for e in named):
        _settle_terminals(problem, amounts, preflow)
    return Flow(network, amounts)


def by_edge(
    problem: Problem, given: Amounts, subject: Literal["flow", "costs", "bounds"]
) -> Iterator[tuple[int, object, Message]]:
    """Each edge that a caller's mapping names, its value, and its place for an error about that."""
    network, named = network_of(problem), set()
    if not isinstance(given, Mapping):
        raise InputError(f"{subject}.not_a_mapping")
    whole = Message(f"place.{subject}")
    for ends, value in given.items():
        if not isinstance(ends, tuple) or len(ends) != 2:
            raise InputError(f"{subject}.not_a_mapping")
        tail, head = (read_name(network.name_of(end), whole) for end in ends)
        if (edge := _edge(problem, tail, head, subject)) in named:
            raise InputError(f"{subject}.repeated_edge", tail=tail, head=head)
        named.add(edge)
        yield edge, value, Message(f"place.{subject}_on", tail=tail, head=head)


def _edge(problem: Problem, tail: str, head: str, subject: str) -> int:
    key, ends = f"{subject}.unknown_edge", (tail, head)
    if isinstance(problem, Market) and tail in problem.proposers and head in problem.receivers:
        key, ends = f"{subject}.unacceptable_pair", (tail, problem.network.receiver_names[head])
    if (edge := network_of(problem).edge_index.get(ends)) is None:
        raise InputError(key, tail=tail, head=head)
    return edge


def _settle_terminals(market: Market, amounts: list[Amount], preflow: bool) -> None:
    network = market.network
    (source,), (sink,) = network.with_role(SOURCE), network.with_role(SINK)
    quota = network.finite_capacities
    for e in network.out_edges[source]:
        sold = sum(amounts[pair] for pair in network.out_edges[network.heads[e]])
        amounts[e] = max(sold, quota[e]) if preflow else sold
    for e in network.in_edges[sink]:
        bought = sum(amounts[pair] for pair in network.in_edges[network.tails[e]])
        amounts[e] = min(bought, quota[e]) if preflow else bought
