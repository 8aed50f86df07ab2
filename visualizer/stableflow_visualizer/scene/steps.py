"""Events as steps: a reversible patch of texts and indices, from which the page tells the run."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from stableflow.checker.invariants import Breach, check_invariants
from stableflow.checker.offers import Offers
from stableflow.events import Event, Kind, State
from stableflow.model.amounts import to_text
from stableflow.model.network import Network
from stableflow_visualizer.scene.picture import cell
from stableflow_visualizer.scene.pseudocode import line_of
from stableflow_visualizer.words import Json

_PHASES = {
    Kind.START: "start",
    Kind.PUSH: "pushing",
    Kind.STUCK: "pushing",
    Kind.CRITICAL_SHIFT: "balancing",
    Kind.BALANCE: "balancing",
    Kind.CYCLE: "rotation",
    Kind.TREE_BUILT: "trees",
    Kind.TREE_MERGE: "trees",
    Kind.TREE_ELIMINATION: "trees",
    Kind.DONE: "done",
    Kind.LIMIT: "limit",
}


@dataclass
class Counters:
    """The events of section 3.4: an edge saturated (S), an edge freed (F), Γ changed (M)."""

    saturated: int = 0
    freed: int = 0
    gamma_changes: int = 0

    def count(self, network: Network, event: Event) -> None:
        if event.kind is not Kind.START:
            for e, _, new in event.flow:
                self.saturated += new == network.finite_capacities[e]
                self.freed += not new
            self.gamma_changes += bool(event.gamma)


def steps(events: Iterable[Event], network: Network) -> Iterator[Json]:
    """One step an event. Keys that would be empty are left out: a scene may hold 50,000 steps."""
    state, index = State(), network.vertex_index
    counters, offers, phase = Counters(), Offers(network), "start"
    breaches: list[Breach] = []
    for event in events:
        state.apply(event)
        counters.count(network, event)
        phase = _PHASES.get(event.kind, phase)
        # A rule can only change its verdict at a vertex that the event touched.
        touched = _touched(network, event)
        breaches = [breach for breach in breaches if breach.vertex not in touched]
        breaches += check_invariants(network, state, touched)
        step: Json = {
            "kind": event.kind.value,
            "iteration": event.iteration,
            "operation": event.operation,
            "phase": phase,
            "line": line_of(event, state),
            "edges": event.edges,
            "counts": (counters.saturated, counters.freed, counters.gamma_changes),
            "patch": _patch(network, event),
        }
        if event.flow and (offered := offers.update({e: new for e, _, new in event.flow})):
            step["patch"]["offer"] = offered
        if event.vertex is not None:
            step["vertex"] = index[event.vertex]
        if event.amount is not None:
            step["amount"] = to_text(event.amount)
            step["rises"] = [new > old for _, old, new in event.flow]
        if event.kind is Kind.ROTATION:
            step["tight"] = [
                e for e, _, new in event.flow if new in (0, network.finite_capacities[e])
            ]
        if breaches:
            step["breaches"] = [(b.rule, index[b.vertex], b.pending) for b in breaches]
        yield step


def _touched(network: Network, event: Event) -> dict[str, None]:
    names = [name for change in (*event.flow, *event.closed) for name in network.ends(change[0])]
    names += [change[0] for change in (*event.active, *event.critical, *event.new)]
    return dict.fromkeys(names)


def _patch(network: Network, event: Event) -> Json:
    index, capacity = network.vertex_index, network.capacities
    patch: Json = {}
    if event.flow:
        patch["flow"] = [(e, cell(a, capacity[e]), cell(b, capacity[e])) for e, a, b in event.flow]
    if event.excess:
        patch["excess"] = [(index[v], to_text(a), to_text(b)) for v, a, b in event.excess]
    for part in ("active", "critical", "new", "old"):
        if changes := getattr(event, part):
            patch[part] = [(index[v], a, b) for v, a, b in changes]
    for part in ("closed", "gamma", "path"):
        if changes := getattr(event, part):
            patch[part] = changes
    if event.tree:
        patch["tree"] = [(e, a is not None, b is not None) for e, a, b in event.tree]
    return patch
