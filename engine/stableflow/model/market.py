"""Two-sided markets (marriage, hospital/residents, allocation) as networks.

A source feeds each proposer its quota, each receiver passes its quota to a sink, and the pairs in
which each lists the other are the edges between.
"""

import math
from array import array
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import starmap
from typing import TypeAlias

from stableflow.messages import InputError, Message
from stableflow.model.amounts import (
    Amount,
    Capacity,
    read_capacity,
    require_common_denominator,
    simplest,
)
from stableflow.model.building import fresh_name
from stableflow.model.heading import Heading
from stableflow.model.keys import ByName
from stableflow.model.network import INTERNAL, SINK, SOURCE, Network
from stableflow.model.pairs import mutual_pairs
from stableflow.model.rows import Numbers, Rows
from stableflow.model.sides import Side, read_limits, read_quotas, read_sides

# Positive amounts by (proposer, receiver).
Allocation: TypeAlias = ByName[tuple[str, str]]


@dataclass(frozen=True, kw_only=True, repr=False)
class Market(Heading):
    """An immutable, valid market. Get one from `market` or `load`.

    In `network`, the proposers come first, then the receivers, the source and the sink. A
    receiver that shares a proposer's name gets a prime there.
    """

    proposing: Side
    receiving: Side
    proposer_quotas: Mapping[str, Amount]
    receiver_quotas: Mapping[str, Amount]
    limits: Mapping[tuple[str, str], Capacity] = field(default_factory=dict)
    pair_capacity: Capacity | None = None

    def __repr__(self) -> str:
        proposers = Message("count.proposer", count=len(self.proposing.names))
        receivers = Message("count.receiver", count=len(self.receiving.names))
        return f"<Market {self.title!r}: {proposers}, {receivers}>"

    @property
    def proposers(self) -> dict[str, Sequence[str]]:
        """Each proposer's ranking, by name."""
        return self.proposing.rankings

    @property
    def receivers(self) -> dict[str, Sequence[str]]:
        """Each receiver's ranking, by name."""
        return self.receiving.rankings

    @cached_property
    def network(self) -> Network:
        return _reduce(self)

    @property
    def pair_edges(self) -> range:
        """The edges of `network` that join a proposer to a receiver."""
        return range(len(self.proposing.names), len(self.network.tails) - len(self.receiving.names))

    def ranked_vertices(self) -> list[Numbers]:
        """Each agent's whole ranking as vertices, with those who do not rank it in turn."""
        return [*self.proposing.rows.split(), *self.receiving.rows.split()]

    def allocation(self, amounts: Sequence[Amount]) -> Allocation:
        """The positive amounts of a flow of `network`, by (proposer, receiver)."""
        network, allocation = self.network, Allocation()
        agents = [*self.proposing.names, *self.receiving.names]
        for v, proposer in enumerate(self.proposing.names):
            # Edge v brings all that v sells, so the rest of a long ranking need not be read.
            unplaced = amounts[v]
            for e in filter(amounts.__getitem__, network.out_edges[v]):
                allocation[proposer, agents[network.heads[e]]] = simplest(amounts[e])
                if not (unplaced := unplaced - amounts[e]):
                    break
        return allocation

    def unfilled(
        self, allocation: Mapping[tuple[str, str], Amount]
    ) -> tuple[dict[str, Amount], dict[str, Amount]]:
        """What is left of each proposer's and each receiver's quota, where something is."""
        sides = dict(self.proposer_quotas), dict(self.receiver_quotas)
        for pair, amount in allocation.items():
            for side, name in zip(sides, pair, strict=True):
                side[name] -= amount
        proposers, receivers = ({n: simplest(q) for n, q in side.items() if q} for side in sides)
        return proposers, receivers


Problem: TypeAlias = Network | Market


def network_of(problem: Problem) -> Network:
    if isinstance(problem, Market):
        return problem.network
    if not isinstance(problem, Network):
        raise InputError("argument.not_a_problem", type=type(problem).__name__)
    return problem


def market(
    proposers: object,
    receivers: object,
    *,
    proposer_quotas: object = None,
    receiver_quotas: object = None,
    limits: object = None,
    pair_capacity: object = None,
) -> Market:
    """A market from each agent's ranking of the other side, best first.

    A name is text, or a whole number, which stands for its digits. A list inside a ranking is a
    tie, broken in favour of whoever is written first. None, "" and NaN are skipped.

    Args:
        proposers: The side that sells, and whose best allocation `solve` finds. A mapping or a
            Series from names to rankings; a DataFrame with a row for each agent, named by the
            index; or a 2-D array or list of lists, whose agents are named 0, 1, …
        receivers: The side that buys, in any of the same forms.
        proposer_quotas: How much each proposer can take: a mapping or a Series by name, a
            sequence in the agents' order, or one number for all. A quota not given is 1.
        receiver_quotas: The same for the receivers.
        limits: The most that a pair can trade, by (proposer, receiver).
        pair_capacity: The limit of every other pair. By default it is the smaller quota.

    Raises:
        InputError: An argument has none of these forms, or a ranking names a stranger or
            repeats a name.

    Example:
        >>> import stableflow
        >>> students = {"Ada": ["North", "South"], "Ben": ["North"], "Cy": ["North"]}
        >>> schools = {"North": ["Cy", "Ben", "Ada"], "South": ["Ada"]}
        >>> market = stableflow.market(students, schools, receiver_quotas={"North": 2})
        >>> stableflow.solve(market).allocation
        {('Ada', 'South'): 1, ('Ben', 'North'): 1, ('Cy', 'North'): 1}
    """
    proposing, receiving = read_sides(proposers, receivers)
    sellers, buyers = dict.fromkeys(proposing.names), dict.fromkeys(receiving.names)
    tied = proposing.tied + receiving.tied
    built = Market(
        proposing=proposing,
        receiving=receiving,
        proposer_quotas=read_quotas(proposer_quotas, sellers, "proposer"),
        receiver_quotas=read_quotas(receiver_quotas, buyers, "receiver"),
        limits=read_limits(limits, sellers, buyers),
        pair_capacity=None
        if pair_capacity is None
        else read_capacity(pair_capacity, Message("place.pair_capacity")),
        notes=(Message("market.ties", count=len(tied), name=tied[0]),) if tied else (),
    )
    quotas = [*built.proposer_quotas.values(), *built.receiver_quotas.values()]
    require_common_denominator([*quotas, *built.limits.values(), built.pair_capacity or 0])
    return built


def _reduce(market: Market) -> Network:
    """The edges are the source's, then the pairs proposer by proposer, then the sink's."""
    sellers, buyers = market.proposer_quotas, market.receiver_quotas
    p, r = len(sellers), len(buyers)
    source, sink = p + r, p + r + 1
    pairs = mutual_pairs(market.proposing.rows, market.receiving.rows)
    source_edges, sink_edges = range(p), range(p + len(pairs.in_rank), p + len(pairs.in_rank) + r)
    pair_tails = (array("i", [v]) * length for v, length in enumerate(pairs.heads.lengths))
    taken = {*sellers, *buyers}
    receivers = [fresh_name(n, taken) if n in sellers else n for n in buyers]
    network = Network(
        vertices=(*sellers, *receivers, fresh_name("s", taken), fresh_name("t", taken)),
        roles=bytes([INTERNAL] * (p + r) + [SOURCE, SINK]),
        tails=_joined([source] * p, *pair_tails, range(p, p + r)),
        heads=_joined(range(p), pairs.heads.numbers, [sink] * r),
        capacities=_capacities(market, pairs.heads),
        out_edges=(*starmap(range, pairs.heads.spans(p)), *zip(sink_edges), source_edges, ()),
        in_edges=(*zip(source_edges), *pairs.in_edges.split(), (), sink_edges),
        receiver_names=dict(zip(buyers, receivers, strict=True)),
        title=market.title,
        description=market.description,
        captions=market.captions,
        notes=market.notes,
    )
    # These cached properties are known already, and each would take a pass over all the edges.
    vars(network)["in_rank"] = _joined([0] * p, pairs.in_rank, range(r))
    if math.inf not in (market.pair_capacity, *market.limits.values()):
        vars(network)["finite_capacities"] = network.capacities
    return network


def _joined(*parts: Iterable[int]) -> Sequence[int]:
    numbers = array("i")
    for part in parts:
        numbers.extend(part)
    return numbers


def _capacities(market: Market, heads: Rows) -> tuple[Capacity, ...]:
    agents = [*market.proposing.names, *market.receiving.names]
    quotas = [*market.proposer_quotas.values(), *market.receiver_quotas.values()]
    if not market.limits and len({*quotas, market.pair_capacity} - {None}) == 1:
        return tuple(quotas[:1]) * (len(quotas) + len(heads.numbers))
    least = min(market.receiver_quotas.values(), default=0)
    limited = {proposer for proposer, _ in market.limits}
    capacities: list[Capacity] = list(market.proposer_quotas.values())
    for (name, quota), (begin, end) in zip(
        market.proposer_quotas.items(), heads.spans(), strict=True
    ):
        row: Iterable[Capacity]
        if market.pair_capacity is not None:
            row = [market.pair_capacity] * (end - begin)
        elif quota <= least:
            row = [quota] * (end - begin)
        else:
            row = [quotas[v] if quotas[v] < quota else quota for v in heads.numbers[begin:end]]
        if name in limited:
            pairs = ((name, agents[v]) for v in heads.numbers[begin:end])
            row = map(market.limits.get, pairs, row)
        capacities += row
    capacities += market.receiver_quotas.values()
    return tuple(capacities)
