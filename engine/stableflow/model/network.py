"""The network of section 2. Vertices and edges are indices into flat sequences."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from stableflow.messages import InputError, Message, excerpt
from stableflow.model.amounts import Amount, Capacity, simplest
from stableflow.model.heading import Heading
from stableflow.model.keys import number_as_name

INTERNAL, SOURCE, SINK = 0, 1, 2
_MOST_SHOWN = 1000


@dataclass(frozen=True, kw_only=True, repr=False)
class Network(Heading):
    """An immutable, valid network. Get one from `load`, `from_dict` or `from_networkx`.

    `out_edges[v]` and `in_edges[v]` are v's rankings, best first. `beta`, `gamma` and `positions`
    hold only the vertices that have one. `node_names` gives the name of each node of the graph that
    the network was made from, and `receiver_names` that of each receiver of its market.
    """

    vertices: tuple[str, ...]
    roles: bytes
    tails: Sequence[int] = field(hash=False)
    heads: Sequence[int] = field(hash=False)
    capacities: tuple[Capacity, ...]
    out_edges: tuple[Sequence[int], ...]
    in_edges: tuple[Sequence[int], ...] = field(hash=False)
    beta: Mapping[int, Amount] = field(default_factory=dict, hash=False)
    gamma: Mapping[int, Amount] = field(default_factory=dict, hash=False)
    positions: Mapping[int, tuple[float, float]] = field(default_factory=dict, hash=False)
    node_names: Mapping[Hashable, str] = field(default_factory=dict, compare=False)
    receiver_names: Mapping[str, str] = field(default_factory=dict, compare=False)

    def __repr__(self) -> str:
        vertices = Message("count.vertex", count=len(self.vertices))
        edges = Message("count.edge", count=len(self.tails))
        return f"<Network {self.title!r}: {vertices}, {edges}>"

    @property
    def sources(self) -> tuple[str, ...]:
        return tuple(self.vertices[v] for v in self.with_role(SOURCE))

    @property
    def sinks(self) -> tuple[str, ...]:
        return tuple(self.vertices[v] for v in self.with_role(SINK))

    @cached_property
    def edges(self) -> tuple[tuple[str, str, Capacity], ...]:
        """(tail, head, capacity) of every edge, in the order in which traces count them."""
        return tuple((*self.ends(e), capacity) for e, capacity in enumerate(self.capacities))

    @cached_property
    def vertex_index(self) -> Mapping[str, int]:
        return {name: v for v, name in enumerate(self.vertices)}

    @cached_property
    def edge_index(self) -> Mapping[tuple[str, str], int]:
        return {self.ends(e): e for e in range(len(self.tails))}

    @cached_property
    def in_rank(self) -> Sequence[int]:
        """Each edge's place in its head's ranking, from 0."""
        ranks = [0] * len(self.heads)
        for ranking in self.in_edges:
            for rank, e in enumerate(ranking):
                ranks[e] = rank
        return ranks

    @cached_property
    def finite_capacities(self) -> Sequence[Amount]:
        """The capacities, with a stand-in for each unbounded one.

        No path or cycle is wholly unbounded, so no flow puts more than the sum of the finite
        capacities on an edge. A source offers one more than that sum, and the other unbounded
        edges are wider than all that the sources offer, so no preflow saturates them.
        """
        if float not in set(map(type, self.capacities)):
            return self.capacities  # type: ignore[return-value]
        offer = sum(c for c in self.capacities if not isinstance(c, float)) + 1
        wide = offer * (1 + len(self.source_edges))
        return tuple(
            (offer if self.roles[tail] == SOURCE else wide) if isinstance(c, float) else c
            for tail, c in zip(self.tails, self.capacities, strict=True)
        )

    @cached_property
    def source_edges(self) -> Sequence[int]:
        return sorted(e for s in self.with_role(SOURCE) for e in self.out_edges[s])

    def name_of(self, node: Hashable) -> Any:
        """The name that a graph's node or a whole number stands for. Anything else stays."""
        if isinstance(node, str):
            return node
        return self.node_names.get(node) or number_as_name(node)

    def find_vertices(self, names: Any) -> list[int]:
        """The vertices that a caller's list of names or nodes stands for."""
        try:
            return [self.vertex_index[name] for name in map(self.name_of, names)]
        except KeyError as error:
            raise InputError("argument.vertex", name=excerpt(error.args[0])) from None
        except TypeError:
            raise InputError("argument.not_vertices", type=type(names).__name__) from None

    def with_role(self, role: int) -> list[int]:
        return [v for v, own in enumerate(self.roles) if own == role]

    def ends(self, edge: int) -> tuple[str, str]:
        return self.vertices[self.tails[edge]], self.vertices[self.heads[edge]]

    def value(self, amounts: Sequence[Amount]) -> Amount:
        """What the sinks receive."""
        return simplest(sum(amounts[e] for t in self.with_role(SINK) for e in self.in_edges[t]))


class Flow(Mapping[tuple[str, str], Amount]):
    """Amounts by (tail, head), in edge order: a read-only view that makes no object per edge.

    A key may also hold the nodes of the graph that the network was made from, or a market's
    pair as an allocation names it.
    """

    def __init__(self, network: Network, amounts: Sequence[Amount]) -> None:
        self.network = network
        self.amounts = amounts

    def __getitem__(self, ends: tuple[Any, Any]) -> Amount:
        index: Mapping[Any, int] = self.network.edge_index
        edge = index.get(ends)
        if edge is None and isinstance(ends, tuple) and len(ends) == 2:
            tail, head = map(self.network.name_of, ends)
            edge = index.get((tail, head))
            if edge is None:
                edge = index.get((tail, self.network.receiver_names.get(head)))
        if edge is None:
            raise KeyError(ends)
        return simplest(self.amounts[edge])

    def __iter__(self) -> Iterator[tuple[str, str]]:
        return map(self.network.ends, range(len(self.amounts)))

    def __len__(self) -> int:
        return len(self.amounts)

    def __repr__(self) -> str:
        edges = range(min(len(self), _MOST_SHOWN))
        shown = repr({self.network.ends(e): simplest(self.amounts[e]) for e in edges})
        return shown if len(self) <= _MOST_SHOWN else f"{shown[:-1]}, …}}"
