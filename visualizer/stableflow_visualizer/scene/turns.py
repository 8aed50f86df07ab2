"""Why a vertex has its turn: the order in which each algorithm serves New and Old."""

from stableflow.events import Event, Kind, State
from stableflow.model.amounts import to_text
from stableflow.model.network import INTERNAL, Network
from stableflow_visualizer.words import Phrase, phrase

# An operation that begins with any other kind is no vertex's turn, or its step says why it is.
_OPENINGS = {Kind.PUSH, Kind.STUCK, Kind.CRITICAL_SHIFT, Kind.BALANCE}
_CHANGES = {Kind.ACTIVE_SHIFT, Kind.CRITICAL_SHIFT, Kind.BALANCE}
_PATH_ENDS = {Kind.START, Kind.TREE_BUILT, Kind.TREE_MERGE}
# A run first speaks of next moves in one of these.
_OF_NEXT_MOVES = {"say.aside.changes", "say.aside.turn.follow"}


class Turns:
    """Is shown every event of a run, each with the state before it."""

    def __init__(self, network: Network, algorithm: str, is_market: bool) -> None:
        self._network, self._algorithm, self._is_market = network, algorithm, is_market
        self._aside = "say.market.aside" if is_market else "say.aside"
        self._last: Event | None = None
        self._has_defined = False
        # Who has moved, and whose next move has changed, in the operation at hand.
        self._actor: str | None = None
        self._changed: list[str] = []
        # Since Γ last changed: who has had a turn, and whether a vertex is on a cycle of Γ.
        self._served: set[str | None] = set()
        self._on_cycle: dict[str | None, bool] = {}

    def explain(self, event: Event, before: State) -> tuple[list[Phrase], list[Phrase]]:
        """What to say before the event's own sentence, and what after it."""
        last, self._last = self._last, event
        opening: list[Phrase] = []
        if last and event.operation > last.operation:
            opening = [self._turn(event, last, before)] if event.kind in _OPENINGS else []
            self._actor, self._changed = event.vertex, []
            self._served.add(event.vertex)
        elif last and last.kind is Kind.BALANCE and event.kind in _OPENINGS:
            opening = [phrase("say.aside.turn.again", v=event.vertex)]
        self._changed += [self._network.ends(e)[(new or old) < 0] for e, old, new in event.gamma]
        if event.gamma:
            self._served, self._on_cycle = set(), {}
        closing = self._closing(event)
        keys = {told[0] for told in opening + closing if isinstance(told, tuple)}
        if not self._has_defined and keys & _OF_NEXT_MOVES:
            self._has_defined = True
            closing.append(phrase("say.aside.next_move"))
        return opening, closing

    def _closing(self, event: Event) -> list[Phrase]:
        if event.kind is Kind.STUCK:
            return [phrase(f"{self._aside}.stuck.{self._algorithm}")]
        if self._algorithm == "basic" or self._is_market:
            return []
        told: list[Phrase] = []
        if event.gamma and event.kind in _CHANGES:
            told.append(phrase("say.aside.changes"))
        elif self._changed and event.kind is Kind.BALANCE and self._has_trader_at_tail(event):
            told.append(phrase("say.aside.changed", u=self._who_changed()))
        rest = next((new for v, _, new in event.excess if v == event.vertex), 0)
        if event.kind is Kind.BALANCE and rest:
            told.append(phrase("say.aside.rest_waits", rest=to_text(rest)))
        return told

    def _turn(self, event: Event, last: Event, before: State) -> Phrase:
        v = event.vertex
        queue = "new" if v in before.new else "old"
        if self._algorithm == "modified" and last.kind not in _PATH_ENDS:
            if event.iteration == last.iteration:
                return phrase(f"{self._aside}.turn.follow", u=self._actor)
            # In a market nearly every proposal changes Γ, so saying it would be noise.
            if not self._is_market:
                detail = ".trees" if before.tree else ".both" * bool(queue == "new" and before.old)
                return phrase(f"say.aside.turn.restart.{queue}{detail}", u=self._who_changed(), v=v)
            if self._actor != v and self._actor in before.excess:
                return phrase(f"say.market.aside.turn.wait.{queue}", u=self._actor, v=v)
        if self._algorithm == "basic" and v in self._served and self._is_on_cycle(v, before):
            return phrase("say.aside.turn.circling")
        others = before.old if queue == "new" else before.new
        return phrase(f"say.aside.turn.{queue}{'.both' * bool(others)}", v=v)

    def _has_trader_at_tail(self, event: Event) -> bool:
        return self._network.roles[self._network.tails[event.edges[0]]] == INTERNAL

    def _who_changed(self) -> str | None:
        return self._actor if self._actor in self._changed else self._changed[0]

    def _is_on_cycle(self, v: str | None, state: State) -> bool:
        path: dict[str, int] = {}
        at = v
        while at is not None and at not in self._on_cycle and at not in path:
            path[at] = len(path)
            e = state.active.get(at, state.critical.get(at, -1))
            at = self._network.ends(e)[state.gamma[e] > 0] if e in state.gamma else None
        first = path.get(at or "", len(path))
        self._on_cycle |= {name: place >= first for name, place in path.items()}
        return self._on_cycle[v]
