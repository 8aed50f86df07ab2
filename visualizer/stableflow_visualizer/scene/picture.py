"""The network as the player draws it, built as pyvis's node and edge model."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import groupby
from typing import TypeAlias

import pyvis.edge
import pyvis.node

from stableflow.model.amounts import Amount, Capacity, to_text
from stableflow.model.market import Market, Problem, network_of
from stableflow.model.network import INTERNAL, SINK, SOURCE, Network
from stableflow.reductions.quasi import extend
from stableflow_visualizer.scene.positions import positions
from stableflow_visualizer.words import Json

# An exact amount as text, and how full it makes its pipe: exactly 0 if free and 1 if saturated.
Cell: TypeAlias = tuple[str, float]

ROLE_NAMES = {INTERNAL: "internal", SOURCE: "source", SINK: "sink"}
_NARROWEST, _WIDEST = 5, 20
_NAMED_IN_A_GAP = 4


def picture(network: Network, problem: Problem, turned: bool = False) -> Json:
    """Whatever `network` has beyond the vertices and edges of `problem` is marked as added.

    `turned` says that its edges run the other way, as in the buyers' run.
    """
    original, notes = network_of(problem), _placing(network, problem)
    if isinstance(problem, Market):
        for v, choices, gaps in _gaps(problem):
            notes[v] |= {"gaps": gaps, "choices": choices}
    # A `pyvis.network.Network` would search its list of vertices at each addition.
    nodes = [
        pyvis.node.Node(
            v,
            "dot",
            name,
            role=ROLE_NAMES[network.roles[v]],
            added=v >= len(original.vertices),
            suppliers=list(network.in_edges[v]),
            customers=list(network.out_edges[v]),
            mayDraw=to_text(network.beta.get(v, 0)),
            mayKeep=to_text(network.gamma.get(v, 0)),
            **notes[v],
        ).options
        for v, name in enumerate(network.vertices)
    ]
    largest = max((c for c in network.capacities if not isinstance(c, float)), default=0)
    pipes = {c: (to_text(c), _width(c, largest)) for c in set(network.capacities)}
    is_market, roles, first_added = isinstance(problem, Market), network.roles, len(original.tails)
    edges = [
        pyvis.edge.Edge(
            tail,
            head,
            capacity=pipes[capacity][0],
            width=pipes[capacity][1],
            quiet=is_market and capacity == 1 and roles[tail] == roles[head] == INTERNAL,
            added=e >= first_added,
        ).options
        for e, (tail, head, capacity) in enumerate(
            zip(network.tails, network.heads, network.capacities, strict=True)
        )
    ]
    return {"nodes": nodes, "edges": edges, "reversed": turned}


def _width(capacity: Capacity, largest: Amount) -> float:
    share = 1.1 if isinstance(capacity, float) else float(Fraction(capacity) / max(largest, 3))
    return round(_NARROWEST + (_WIDEST - _NARROWEST) * share, 1)


def _placing(network: Network, problem: Problem) -> list[Json]:
    """For each vertex, what the page needs in order to place it."""
    notes: list[Json] = [{"stored": False} for _ in network.vertices]
    for v, (x, y) in positions(problem).items():
        notes[v] = {"stored": True, "x": x, "y": y}
    if isinstance(problem, Market):
        sides = ["proposer"] * len(problem.proposers) + ["receiver"] * len(problem.receivers)
        for note, side in zip(notes, sides, strict=False):
            note["side"] = side
    elif len(network.vertices) > len(problem.vertices):
        extension = extend(problem)
        for v, e in extension.split_edge.items():
            notes[extension.network.heads[e]]["halfOf"] = v
    return notes


def _gaps(market: Market) -> Iterator[tuple[int, list[int], list[Json]]]:
    """Each ranking with choices that are not mutual, and its stretches that so have no edges."""
    network = market.network
    for v, ranking in enumerate(market.ranked_vertices()):
        edges = [*network.in_edges[v], *network.out_edges[v]]
        partners = {ends[e] for e in edges for ends in (network.tails, network.heads)}
        gaps, before = [], 0
        for is_mutual, stretch in groupby(ranking, partners.__contains__):
            others = list(stretch)
            if is_mutual:
                before += len(others)
            else:
                gaps.append(
                    {"before": before, "count": len(others), "first": others[:_NAMED_IN_A_GAP]}
                )
        if gaps:
            yield v, list(ranking), gaps


@lru_cache(maxsize=4096)
def cell(amount: Amount, capacity: Capacity) -> Cell:
    if amount <= 0 or amount >= capacity:
        return to_text(amount), int(amount > 0)
    fill = 0.5 if isinstance(capacity, float) else float(amount / capacity)
    return to_text(amount), round(min(max(fill, 0.15), 0.8), 2)


def cells(network: Network, amounts: Sequence[Amount]) -> list[Cell]:
    return list(map(cell, amounts, network.capacities))
