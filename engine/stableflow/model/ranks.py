"""Which choice an edge is for its seller and for its buyer."""

from collections.abc import Collection, Iterable, Sequence
from itertools import compress, count
from typing import NamedTuple

from stableflow.model.amounts import Amount, simplest
from stableflow.model.market import Market, Problem
from stableflow.model.network import INTERNAL


class Ranks(NamedTuple):
    """From 1. A terminal ranks nothing, so its own is 0."""

    seller: int
    buyer: int


class RankSums(NamedTuple):
    """Each side's ranks, added up over every unit of a flow, and the worst rank in use."""

    sellers: Amount
    buyers: Amount
    worst: int


def rank_sums(problem: Problem, amounts: Sequence[Amount]) -> RankSums:
    used = ranks(problem, list(compress(count(), amounts)))
    return RankSums(
        sellers=simplest(sum(amounts[e] * rank.seller for e, rank in used.items())),
        buyers=simplest(sum(amounts[e] * rank.buyer for e, rank in used.items())),
        worst=max(map(max, used.values()), default=0),
    )


def ranks(problem: Problem, edges: Collection[int]) -> dict[int, Ranks]:
    """In a market only pairs have ranks, which count in the whole rankings, as in a profile."""
    if isinstance(problem, Market):
        return _market_ranks(problem, edges)
    sellers = _places(problem.out_edges, ((problem.tails[e], e) for e in edges))
    return {
        e: Ranks(
            sellers[problem.tails[e], e] if problem.roles[problem.tails[e]] == INTERNAL else 0,
            problem.in_rank[e] + 1 if problem.roles[problem.heads[e]] == INTERNAL else 0,
        )
        for e in edges
    }


def _market_ranks(market: Market, edges: Collection[int]) -> dict[int, Ranks]:
    network, pair_edges = market.network, market.pair_edges
    pairs = {e: (network.tails[e], network.heads[e]) for e in edges if e in pair_edges}
    both_ways = [*pairs.values(), *((v, u) for u, v in pairs.values())]
    place = _places(market.ranked_vertices(), both_ways)
    of_pairs = {e: Ranks(place[u, v], place[v, u]) for e, (u, v) in pairs.items()}
    return dict.fromkeys(edges, Ranks(0, 0)) | of_pairs


def _places(
    rankings: Sequence[Sequence[int]], wanted: Iterable[tuple[int, int]]
) -> dict[tuple[int, int], int]:
    """The place of each wanted (owner, entry), with one pass over each owner's ranking."""
    entries_of: dict[int, list[int]] = {}
    for owner, entry in wanted:
        entries_of.setdefault(owner, []).append(entry)
    places: dict[tuple[int, int], int] = {}
    for owner, entries in entries_of.items():
        place_of = dict(zip(rankings[owner], count(1)))
        places |= {(owner, entry): place_of[entry] for entry in entries}
    return places
