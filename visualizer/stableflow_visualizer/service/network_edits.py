"""The edits of a network.

An edit changes a draft, and `build_network` judges the result, so no edit can make an invalid
network: it raises InputError instead.
"""

import math
from collections.abc import Mapping
from dataclasses import replace

from stableflow.formats.text.fields import listing
from stableflow.messages import InputError, Message
from stableflow.model.amounts import read_amount, read_capacity
from stableflow.model.building import Vertex, build_network, describe_vertices
from stableflow.model.heading import Heading
from stableflow.model.market import Problem, network_of
from stableflow.model.network import Network
from stableflow_visualizer.scene.picture import ROLE_NAMES
from stableflow_visualizer.scene.positions import Point, positions
from stableflow_visualizer.service.edge_lines import read_edge_lines
from stableflow_visualizer.service.naming import HERE, new_name, reranked

_FARTHEST = 10**6


class NetworkDraft:
    """A network taken apart by name. Each public method but `build` is an edit."""

    def __init__(self, problem: Problem, shown: Mapping[str, Point]) -> None:
        """`shown` says where the page has put the vertices that the file does not place."""
        network = network_of(problem)
        self._heading = Heading(
            title=network.title, description=network.description, captions=network.captions
        )
        self._edges = {(tail, head): capacity for tail, head, capacity in network.edges}
        self._roles = {
            name: ROLE_NAMES[network.roles[v]] for v, name in enumerate(network.vertices)
        }
        stored, self._shown = positions(problem), shown
        self._vertices = {
            name: replace(vertex, position=stored.get(v))
            for v, (name, vertex) in enumerate(describe_vertices(network).items())
        }
        self._store_shown()
        self._notes: list[Message] = []
        # The line that each pasted edge came from.
        self._places: dict[tuple[str, str], Message] = {}

    def add_vertex(self, x: float, y: float, name: str | None = None) -> None:
        self.move(self._add(name), x, y)

    def move(self, name: str, x: float, y: float) -> None:
        if not all(math.isfinite(c) and abs(c) <= _FARTHEST for c in (x, y)):
            raise InputError("edit.too_far", name=name)
        self._change(name, position=(round(x), round(y)))

    def rename(self, name: str, to: str) -> None:
        self._vertex(name)
        if to.strip() == name:
            return
        renamed = {old: old for old in self._vertices} | {name: new_name(to, self._vertices)}
        self._edges = {(renamed[u], renamed[v]): c for (u, v), c in self._edges.items()}
        self._roles = {renamed[old]: role for old, role in self._roles.items()}
        self._vertices = {
            renamed[old]: replace(
                vertex,
                customers=[renamed[other] for other in vertex.customers or ()],
                suppliers=[renamed[other] for other in vertex.suppliers or ()],
            )
            for old, vertex in self._vertices.items()
        }

    def delete_vertex(self, name: str) -> None:
        self._vertex(name)
        for tail, head in [ends for ends in self._edges if name in ends]:
            self.delete_edge(tail, head)
        del self._vertices[name], self._roles[name]

    def set_role(self, name: str, role: str) -> None:
        vertex = self._vertex(name)
        if role == "source" and vertex.suppliers:
            raise InputError("edit.source_buys", name=name, other=vertex.suppliers[0])
        if role == "sink" and vertex.customers:
            raise InputError("edit.sink_sells", name=name, other=vertex.customers[0])
        self._roles[name] = role

    def set_stock(self, name: str, which: str, amount: str) -> None:
        place = Message("edit.stock", name=name, symbol="β" if which == "beta" else "γ")
        self._change(name, **{which: read_amount(amount.strip() or 0, place)})

    def rank(
        self, name: str, side: str, other: str, before: str | None = None, place: int | None = None
    ) -> None:
        """Move `other` among `name`'s customers or suppliers, as `reranked` does."""
        ranking = getattr(self._vertex(name), side)
        self._change(name, **{side: reranked(name, ranking, other, before, place)})

    def add_edge(self, tail: str, head: str, capacity: str = "1") -> None:
        if (tail, head) in self._edges:
            raise InputError("edit.edge_exists", tail=tail, head=head)
        self._change(tail, customers=[*(self._vertex(tail).customers or ()), head])
        self._change(head, suppliers=[*(self._vertex(head).suppliers or ()), tail])
        self._edges[tail, head] = 0
        self.set_capacity(tail, head, capacity)

    def set_capacity(self, tail: str, head: str, capacity: str) -> None:
        place = Message("edit.capacity", tail=tail, head=head)
        self._edges[self._edge(tail, head)] = read_capacity(capacity, place)

    def delete_edge(self, tail: str, head: str) -> None:
        del self._edges[self._edge(tail, head)]
        self._change(tail, customers=[n for n in self._vertex(tail).customers or () if n != head])
        self._change(head, suppliers=[n for n in self._vertex(head).suppliers or () if n != tail])

    def reverse_edge(self, tail: str, head: str) -> None:
        capacity = self._edges[self._edge(tail, head)]
        self.delete_edge(tail, head)
        self.add_edge(head, tail, str(capacity))

    def paste(self, text: str) -> None:
        """Add the lines' edges and their vertices. An edge that exists takes the capacity."""
        known = set(self._vertices)
        for tail, head, capacity, place in read_edge_lines(text, known):
            for name in (tail, head):
                if name not in self._vertices:
                    self._add(name)
            if (tail, head) not in self._edges:
                self.add_edge(tail, head)
            if capacity is not None:
                self._edges[tail, head] = capacity
            self._places[tail, head] = place
        self._supply_terminals([name for name in self._vertices if name not in known])

    def tidy(self) -> None:
        """Forget every position, and take those that came with this edit."""
        for name in self._vertices:
            self._change(name, position=None)
        self._store_shown()

    def detach(self) -> None:
        """Change nothing: a market becomes its network."""

    def _add(self, wanted: str | None) -> str:
        name = new_name(wanted, self._vertices)
        self._vertices[name], self._roles[name] = Vertex([], []), "internal"
        return name

    def _supply_terminals(self, names: list[str]) -> None:
        """With no source, those of `names` that buy from nobody become sources. Sinks likewise."""
        for role, side in (("source", "suppliers"), ("sink", "customers")):
            ends = [name for name in names if not getattr(self._vertices[name], side)]
            if ends and role not in self._roles.values():
                self._roles |= dict.fromkeys(ends, role)
                self._notes.append(Message(f"paste.{role}s", names=listing(ends)))

    def _store_shown(self) -> None:
        """Write automatic positions down, so that the edit moves no other vertex."""
        for name, point in self._shown.items():
            if name in self._vertices and self._vertices[name].position is None:
                self.move(name, *point)

    def _vertex(self, name: str) -> Vertex:
        if name not in self._vertices:
            raise InputError("edit.no_vertex", name=name)
        return self._vertices[name]

    def _edge(self, tail: str, head: str) -> tuple[str, str]:
        if (tail, head) not in self._edges:
            raise InputError("edit.no_edge", tail=tail, head=head)
        return tail, head

    def _change(self, name: str, **fields: object) -> None:
        self._vertices[name] = replace(self._vertex(name), **fields)  # type: ignore[arg-type]

    def build(self) -> Network:
        edges = [(tail, head, capacity) for (tail, head), capacity in self._edges.items()]
        sources, sinks = (
            [name for name, role in self._roles.items() if role == wanted]
            for wanted in ("source", "sink")
        )
        heading = replace(self._heading, notes=tuple(self._notes))

        def place(e: int) -> Message:
            return self._places.get(edges[e][:2], HERE)

        return build_network(edges, sources, sinks, self._vertices, heading, place)
