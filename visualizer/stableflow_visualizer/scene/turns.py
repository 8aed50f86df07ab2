"""Why a vertex has its turn: the order in which each algorithm serves New and Old."""

from stableflow.events import Event, Kind, State
from stableflow_visualizer.words import Phrase, phrase

# An operation that begins with any other kind is no vertex's turn, or its step says why it is.
_OPENINGS = {Kind.PUSH, Kind.STUCK, Kind.CRITICAL_SHIFT, Kind.BALANCE}
_PATH_ENDS = {Kind.START, Kind.TREE_BUILT, Kind.TREE_MERGE}


class Turns:
    """Is shown every event of a run, each with the state before it."""

    def __init__(self, algorithm: str, is_market: bool) -> None:
        self._algorithm, self._is_market = algorithm, is_market
        self._aside = "say.market.aside" if is_market else "say.aside"
        self._last: Event | None = None
        self._last_actor: str | None = None

    def explain(self, event: Event, before: State) -> list[Phrase]:
        last, self._last = self._last, event
        told: list[Phrase] = []
        if event.kind is Kind.STUCK:
            told.append(phrase(f"{self._aside}.stuck.{self._algorithm}"))
        if last and event.operation > last.operation and event.kind in _OPENINGS:
            told.append(self._turn(event, last, before))
            self._last_actor = event.vertex
        return told

    def _turn(self, event: Event, last: Event, before: State) -> Phrase:
        queue = "new" if event.vertex in before.new else "old"
        if self._algorithm == "modified" and last.kind not in _PATH_ENDS:
            if event.iteration == last.iteration:
                return phrase(f"{self._aside}.turn.follow", u=self._last_actor)
            # In a market nearly every proposal changes Γ, so saying it would be noise.
            if not self._is_market:
                return phrase(f"say.aside.turn.restart.{queue}{'.trees' * bool(before.tree)}")
        others = before.old if queue == "new" else before.new
        return phrase(f"say.aside.turn.{queue}{'.both' * bool(others)}", v=event.vertex)
