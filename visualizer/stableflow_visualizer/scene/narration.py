"""What happened in an event and why, as phrases with this step's names and numbers.

A step's sentence must do by itself. Terms and bookkeeping are asides, which get smaller type.
"""

from collections.abc import Iterable, Sequence

from stableflow.events import Event, Kind, State
from stableflow.model.amounts import to_text
from stableflow.model.network import INTERNAL, SOURCE, Network
from stableflow.reductions.quasi import Extension
from stableflow_visualizer.words import Json, Phrase, phrase

Sentence = tuple[str, Json]

_OWN_ACTS = {
    Kind.PUSH,
    Kind.ACTIVE_SHIFT,
    Kind.STUCK,
    Kind.CRITICAL_SHIFT,
    Kind.CLOSE,
    Kind.BALANCE,
    Kind.TREE_ELIMINATION,
}
_WALKS = {Kind.CYCLE, Kind.TREE_BUILT, Kind.TREE_MERGE}
_HAVE_ASIDES = {*_WALKS, Kind.CLOSE, Kind.ROTATION, Kind.TREE_ELIMINATION}


def listed(items: Iterable[str], most: int = 8) -> str:
    """A long list keeps its beginning only: "m1, m5, …, m8" would be read as a range."""
    items = list(items)
    return ", ".join(items if len(items) <= most else [*items[: most - 1], "…"])


def _grouped(items: Iterable[tuple[str, str]]) -> dict[str, str]:
    """The items of each group as one text, with the groups in alphabetical order."""
    groups: dict[str, list[str]] = {}
    for group, item in items:
        groups.setdefault(group, []).append(item)
    return {group: listed(groups[group], most=4) for group in sorted(groups)}


def tight_edges(network: Network, event: Event) -> list[int]:
    """The edges that an event saturates or frees."""
    return [e for e, _, new in event.flow if new in (0, network.finite_capacities[e])]


class Narrator:
    """Speaks of traders who buy and sell. `state` is the state after the event."""

    def __init__(self, network: Network, state: State, extension: Extension | None = None) -> None:
        self.network, self.state = network, state
        self._keep_edges = set(extension.keep_edge.values()) if extension else set()
        self._draw_edges = set(extension.draw_edge.values()) if extension else set()

    def tell(self, event: Event) -> list[Phrase]:
        if event.kind in (Kind.TREE_BUILT, Kind.TREE_MERGE) and not self.state.excess:
            return [phrase("say.tree_last", **self._path(event))]
        told: list[Phrase] = [self.sentence(event)]
        if event.kind is Kind.CLOSE:
            told += self._closed_too(event, "say.close.lower")
        if event.kind in (Kind.BALANCE, Kind.TREE_ELIMINATION) and not event.flow[0][2]:
            told.append(phrase("say.emptied"))
        if (
            event.kind is Kind.PUSH
            and (w := self.network.ends(event.edges[0])[1]) in self.state.old
        ):
            told.append(phrase("say.aside.stuck_buyer", w=w))
        if event.kind in _HAVE_ASIDES:
            told.append(phrase(f"say.aside.{event.kind}"))
        if event.kind in _WALKS and any(self.state.gamma.get(e) == -1 for e in event.edges):
            told.append(phrase("say.aside.returns"))
        return told

    def _closed_too(self, event: Event, key: str) -> list[Phrase]:
        """Those who rank below the critical edge's supplier, and were still open."""
        names = [self.network.ends(e)[0] for e in event.edges[1:]]
        return [phrase(key, names=listed(names, most=5))] if names else []

    def sentence(self, event: Event) -> Sentence:
        v = event.vertex or ""
        match event.kind:
            case Kind.START:
                return self._start()
            case Kind.PUSH | Kind.BALANCE | Kind.TREE_ELIMINATION:
                return self._move(event, v)
            case Kind.ACTIVE_SHIFT:
                return self._active_shift(event, v)
            case Kind.STUCK:
                return self._stuck(v)
            case Kind.CRITICAL_SHIFT:
                key = (
                    "say.critical" if self._other_suppliers(event.edges[0]) else "say.critical.only"
                )
                return phrase(key, v=v, w=self._other(event, v), held=self._held(v))
            case Kind.CLOSE:
                key = "say.close" if self._other_suppliers(event.edges[0]) else "say.close.only"
                return phrase(key, v=v, w=self._other(event, v))
            case Kind.CYCLE:
                return phrase("say.cycle", v=v, cycle=listed(self._walk(v, event.edges)[1:-1]))
            case Kind.ROTATION:
                return self._rotation(event)
            case Kind.TREE_BUILT:
                return phrase(f"say.tree_built.{self._terminal_kind(v)}", **self._path(event))
            case Kind.TREE_MERGE:
                root = self.state.tree[event.edges[0]]
                return phrase(
                    "say.tree_merge.root" if root == v else "say.tree_merge",
                    root=root,
                    **self._path(event),
                )
            case Kind.DONE | Kind.LIMIT:
                return phrase(f"say.{event.kind}")

    def _start(self) -> Sentence:
        if not self.state.new:
            return phrase("say.start.idle")
        holders = listed((f"{v} ({self._held(v)})" for v in self.state.new), most=5)
        return phrase("say.start", holders=holders)

    def _move(self, event: Event, v: str) -> Sentence:
        ((e, old, new),) = event.flow
        held = next(before for name, before, _ in event.excess if name == v)
        if new > old:
            full = new == self.network.finite_capacities[e]
            key = "push.part" if v in self.state.excess else "push.fills" if full else "push"
            key = "keep" if e in self._keep_edges else key
        else:
            key = "balance" if self._other_suppliers(e) else "balance.only"
            key = "undraw" if e in self._draw_edges else key
        return phrase(
            f"say.{key}",
            v=v,
            w=self._other(event, v),
            held=to_text(held),
            amount=to_text(event.amount or 0),
        )

    def _active_shift(self, event: Event, v: str) -> Sentence:
        ((_, old, new),) = event.active
        assert old is not None
        cause = "closed" if old in self.state.closed else "saturated"
        was = self.network.ends(old)[1]
        if new is None:
            return phrase(f"say.active.{cause}.none", v=v, was=was)
        return phrase(f"say.active.{cause}", v=v, was=was, w=self._other(event, v))

    def _stuck(self, v: str) -> Sentence:
        customers = _grouped(
            ("closed" if e in self.state.closed else "saturated", self.network.ends(e)[1])
            for e in self.network.out_edges[self.network.vertex_index[v]]
        )
        key = ".".join(["stuck", *customers]) if customers else "dead_end"
        return phrase(f"say.{key}", v=v, held=self._held(v), **customers)

    def _rotation(self, event: Event) -> Sentence:
        limits = _grouped(
            ("filled" if e in self.state.flow else "emptied", "→".join(self.network.ends(e)))
            for e in tight_edges(self.network, event)
        )
        key = ".".join(["say.rotation", *limits])
        return phrase(key, v=event.vertex, amount=to_text(event.amount or 0), **limits)

    def _terminal_kind(self, name: str) -> str:
        return "source" if self.network.roles[self.network.vertex_index[name]] == SOURCE else "sink"

    def _held(self, v: str) -> str:
        return to_text(self.state.excess.get(v, 0))

    def _other(self, event: Event, v: str) -> str:
        tail, head = self.network.ends(event.edges[0])
        return head if tail == v else tail

    def _path(self, event: Event) -> Json:
        """The ends of the path that joins a tree: `u`, whose excess took it, and `v`."""
        walk = self._walk(event.vertex or "", event.edges[::-1])
        return {"u": walk[-1], "v": walk[0]}

    def _other_suppliers(self, edge: int) -> list[str]:
        """From whom else the edge's head buys now, best first."""
        ranking = self.network.in_edges[self.network.heads[edge]]
        return [self.network.ends(e)[0] for e in ranking if e != edge and e in self.state.flow]

    def _walk(self, v: str, edges: Sequence[int]) -> list[str]:
        names = [v]
        for e in edges:
            tail, head = self.network.ends(e)
            names.append(head if tail == names[-1] else tail)
        return names


class MarketNarrator(Narrator):
    """Speaks of proposals and rejections, and never of the source or the sink."""

    def tell(self, event: Event) -> list[Phrase]:
        key, values = self.sentence(event)
        topic = key.removeprefix("say.")
        if event.kind in _OWN_ACTS:
            topic = self._act(event, topic, values)
        elif "path" in values and values["path"] == values["w"]:
            topic = f"tree_built.{self._terminal_kind(values['v'])}.alone"
        told: list[Phrase] = [phrase(f"say.market.{topic}", **values)]
        if event.kind is Kind.CLOSE:
            told += self._closed_too(event, "say.market.close.lower")
        is_counted = event.kind is Kind.ROTATION or topic.startswith("receiver.push")
        if event.amount not in (None, 1) and not is_counted:
            told.append(phrase("say.market.amount", amount=values["amount"]))
        if event.kind is Kind.TREE_ELIMINATION:
            told.append(phrase("say.market.aside.tree_elimination"))
        elif topic.startswith("tree"):
            told.append(phrase("say.market.aside.tree"))
        elif topic in ("proposer.critical", "proposer.close"):
            told.append(phrase("say.market.aside.giving_up"))
        return told

    def _act(self, event: Event, topic: str, values: Json) -> str:
        """The topic of what one agent does, which depends on its side. May add to `values`."""
        if not topic.startswith("active"):
            topic = topic.split(".")[0].replace("dead_end", "stuck")
        if self._proposes(values["v"]):
            is_unmatched = topic == "balance" and not event.flow[0][2]
            return f"proposer.{topic}{'.unmatched' * is_unmatched}"
        # It rejects the worst, so it prefers all the others whom it holds.
        if topic in ("close", "balance") and (kept := self._other_suppliers(event.edges[0])):
            values["names"] = listed(kept, most=4)
            is_partial = topic == "balance" and bool(event.flow[0][2])
            return f"receiver.{topic}.for{'.part' * is_partial}"
        if topic.startswith("active"):
            topic = "full"
        if topic in ("push", "full", "stuck"):
            values |= self._proposals(values["v"])
        is_over = topic in ("push", "full") and values["v"] in self.state.excess
        return f"receiver.{topic}.over" if is_over else f"receiver.{topic}"

    def _proposals(self, v: str) -> Json:
        """Who stands with a receiver now, best first, and how that compares with its quota."""
        network, flow = self.network, self.state.flow
        at = network.vertex_index[v]
        held = [(network.ends(e)[0], flow[e]) for e in network.in_edges[at] if flow.get(e)]
        names = (name if amount == 1 else f"{name} ({to_text(amount)})" for name, amount in held)
        return {
            "names": listed(names, most=5),
            "total": to_text(sum(amount for _, amount in held)),
            "quota": to_text(network.capacities[network.out_edges[at][0]]),
            "over": self._held(v),
        }

    def _path(self, event: Event) -> Json:
        network = self.network
        walk = self._walk(event.vertex or "", event.edges[::-1])[::-1]
        names = [name for name in walk if network.roles[network.vertex_index[name]] == INTERNAL]
        return {"v": walk[-1], "w": names[-1], "path": listed(names, most=6)}

    def _start(self) -> Sentence:
        return phrase("say.start")

    def _rotation(self, event: Event) -> Sentence:
        pairs = ("–".join(self.network.ends(e)) for e in tight_edges(self.network, event))
        return "rotation", {"amount": to_text(event.amount or 0), "edges": listed(pairs, most=4)}

    def _proposes(self, name: str) -> bool:
        network = self.network
        suppliers = network.in_edges[network.vertex_index[name]]
        return bool(suppliers) and network.roles[network.tails[suppliers[0]]] != INTERNAL
