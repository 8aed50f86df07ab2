"""A preflow that turns each of its operations into an event."""

from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any

from stableflow.algorithms.preflow import NONE, Preflow
from stableflow.amounts import Amount, simplest
from stableflow.events import PARTS, Event, Kind
from stableflow.network import Network

_EDGE_PARTS = ("flow", "closed", "gamma", "path", "tree")
_VERTEX_PARTS = ("excess", "active", "critical", "new", "old")
_BLANK_EDGE = tuple(PARTS[part] for part in _EDGE_PARTS)
_BLANK_VERTEX = tuple(PARTS[part] for part in _VERTEX_PARTS)


class Recorder(Preflow):
    """Runs the operations of `Preflow` unchanged, and reports how what they touched now differs."""

    def __init__(self, network: Network, *, follows_paths: bool) -> None:
        super().__init__(network)
        self._follows_paths = follows_paths
        self._events: list[Event] = []
        self._iteration = self._operation = 0
        self._eliminating = False
        self._path: dict[int, None] = {}
        self._tree: dict[int, str] = {}
        self._rooted: set[str] = set()
        # Edges whose path or tree mark was dropped; the next event reports them.
        self._unmarked: list[int] = []
        self._tickets = count(1)
        self._told_edges: list[tuple[Any, ...]] = [_BLANK_EDGE] * len(network.tails)
        self._told_vertices: list[tuple[Any, ...]] = [_BLANK_VERTEX] * len(network.vertices)

    def drain(self) -> list[Event]:
        """The events since the last call, which make one operation."""
        events, self._events = self._events, []
        self._operation += 1
        return events

    def start(self, amounts: Sequence[Amount] | None = None, refused: Sequence[int] = ()) -> None:
        super().start(amounts, refused)
        vertices = [*self.new, *range(len(self.excess))]
        self._record(Kind.START, None, (), vertices, touched=range(len(self.flow)))

    def push(self, v: int) -> bool:
        saturates = super().push(v)
        self._record_move(Kind.PUSH, v, self.active[v], self.heads)
        return saturates

    def give_back(self, v: int) -> bool:
        frees = super().give_back(v)
        self._record_move(Kind.BALANCE, v, self.critical[v], self.tails)
        return frees

    def shift_active(self, v: int) -> None:
        before = self.active[v]
        super().shift_active(v)
        self._record_shift(Kind.ACTIVE_SHIFT, v, before, self.active[v])

    def shift_critical(self, v: int) -> None:
        before = self.critical[v]
        super().shift_critical(v)
        self._record_shift(Kind.CRITICAL_SHIFT, v, before, self.critical[v])

    def mark_stuck(self, v: int) -> None:
        super().mark_stuck(v)
        self._record(Kind.STUCK, v, (), [v])

    def close(self, v: int) -> Sequence[int]:
        edges = super().close(v)
        self._record(Kind.CLOSE, v, edges)
        return edges

    def rotate(self, cycle: Sequence[int]) -> None:
        first, before = cycle[0], self.flow[cycle[0]]
        super().rotate(cycle)
        v = self.heads[first] if self.closed[first] else self.tails[first]
        amount = max(self.flow[first] - before, before - self.flow[first])
        self._record(Kind.ROTATION, v, cycle, amount=amount)

    def begin_iteration(self) -> None:
        self._iteration += 1
        self._unmark()

    def begin_elimination(self) -> None:
        self._eliminating = True

    def found_cycle(self, v: int, cycle: Sequence[int]) -> None:
        self._unmarked += self._path
        self._path = dict.fromkeys(cycle)
        self._record(Kind.CYCLE, v, cycle)

    def joined_tree(self, v: int, terminal: int) -> None:
        name, path = self.network.vertices[terminal], list(self._path)
        is_new = v == terminal and name not in self._rooted
        self._rooted.add(name)
        self._tree |= dict.fromkeys(path, name)
        self._path = {}
        self._record(Kind.TREE_BUILT if is_new else Kind.TREE_MERGE, v, path)

    def finish(self, kind: Kind) -> None:
        """The last event: `done`, or `limit` if the run was cut."""
        self._unmark()
        self._record(kind, None, ())

    def _unmark(self) -> None:
        self._unmarked += [*self._path, *self._tree]
        self._path, self._tree, self._eliminating = {}, {}, False
        self._rooted.clear()

    def _record_move(self, kind: Kind, v: int, e: int, far_end: Sequence[int]) -> None:
        if self._eliminating:
            kind = Kind.TREE_ELIMINATION
        elif self._follows_paths:
            self._path[e] = None
        amount = abs(self.flow[e] - self._told_edges[e][0])
        self._record(kind, v, [e], [v, far_end[e]], amount=amount)

    def _record_shift(self, kind: Kind, v: int, before: int, after: int) -> None:
        edges = [] if after == NONE else [after]
        self._record(kind, v, edges, [v], touched=[] if before == NONE else [before])

    def _record(
        self,
        kind: Kind,
        v: int | None,
        edges: Sequence[int],
        vertices: Iterable[int] = (),
        touched: Iterable[int] = (),
        amount: Amount | None = None,
    ) -> None:
        names = self.network.vertices
        changes: dict[str, list[Any]] = {}
        for e in (*edges, *touched, *self._unmarked):
            now = self._edge_now(e)
            _compare(changes, _EDGE_PARTS, e, self._told_edges[e], now)
            self._told_edges[e] = now
        for u in vertices:
            now = self._vertex_now(u)
            _compare(changes, _VERTEX_PARTS, names[u], self._told_vertices[u], now)
            self._told_vertices[u] = now
        self._unmarked.clear()
        event = Event(
            kind,
            self._iteration,
            self._operation,
            None if v is None else names[v],
            tuple(edges),
            None if amount is None else simplest(amount),
        )
        for part, changed in changes.items():
            setattr(event, part, tuple(changed))
        self._events.append(event)

    def _edge_now(self, e: int) -> tuple[Any, ...]:
        if self.critical[self.heads[e]] == e:
            side = -1 if self.flow[e] else 0
        else:
            side = int(self.active[self.tails[e]] == e)
        return (
            simplest(self.flow[e]),
            bool(self.closed[e]),
            side,
            e in self._path,
            self._tree.get(e),
        )

    def _vertex_now(self, v: int) -> tuple[Any, ...]:
        *_, in_new, in_old = self._told_vertices[v]
        return (
            simplest(self.excess[v]),
            None if self.active[v] == NONE else self.active[v],
            None if self.critical[v] == NONE else self.critical[v],
            (in_new or next(self._tickets)) if v in self.new else None,
            (in_old or next(self._tickets)) if v in self.old else None,
        )


def _compare(
    changes: dict[str, list[Any]],
    parts: Sequence[str],
    where: int | str,
    before: tuple[Any, ...],
    after: tuple[Any, ...],
) -> None:
    for part, old, new in zip(parts, before, after, strict=True):
        if old != new:
            changes.setdefault(part, []).append((where, old, new))
