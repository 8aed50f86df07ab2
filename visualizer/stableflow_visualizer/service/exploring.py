"""Data for the screens beside the run: a trial flow, two flows compared, and the race."""

from collections.abc import Sequence
from itertools import pairwise

from stableflow.checker.stability import check, excesses
from stableflow.generators import generate
from stableflow.lattices.comparison import Comparison, compare
from stableflow.messages import InputError
from stableflow.model.amounts import to_text
from stableflow.model.flows import read_flow
from stableflow.model.market import Market, Problem, network_of
from stableflow.model.network import INTERNAL, SINK, Flow, Network
from stableflow.solving import TRACEABLE, solve, trace
from stableflow_visualizer.scene.assembly import build_scene
from stableflow_visualizer.scene.outcome import who_gets_whom
from stableflow_visualizer.scene.picture import cells
from stableflow_visualizer.words import Json, in_every_language

_GROWTH = (5, 10, 20, 40, 60, 80, 100)


def typed_flow(problem: Problem, amounts: Sequence[str]) -> Flow:
    """One text an edge, as the user typed them. An empty one is 0."""
    network = network_of(problem)
    if len(amounts) != len(network.tails):
        raise InputError("app.flow_length")
    return read_flow(network, {network.ends(e): a.strip() or 0 for e, a in enumerate(amounts)})


def judge(problem: Problem, amounts: Sequence[str]) -> Json:
    """The verdict on a user's own flow. One that only holds excess is judged as a preflow."""
    network, flow = network_of(problem), typed_flow(problem, amounts)
    verdict, as_preflow = check(network, flow), check(network, flow, preflow=True)
    is_preflow = bool(verdict.violations) and not as_preflow.violations
    walk = (as_preflow if is_preflow else verdict).blocking_walk or []
    reasons = (as_preflow if is_preflow else verdict).reasons
    if as_preflow.violations:
        status, walk, reasons = "broken", [], []
    else:
        status = "blocked" if walk else "preflow" if is_preflow else "stable"
    excess = excesses(network, flow.amounts)
    return {
        "status": status,
        "flow": cells(network, flow.amounts),
        "value": to_text(network.value(flow.amounts)),
        "excess": [(v, to_text(excess[v])) for v in network.with_role(INTERNAL) if excess[v]],
        "violations": [
            {"text": in_every_language(v.message), "edge": v.edge, "vertex": v.vertex}
            for v in verdict.violations
        ],
        "walk": [network.edge_index[ends] for ends in pairwise(walk)],
        "reasons": [in_every_language(reason) for reason in reasons],
    }


def comparison(problem: Problem, first: Sequence[str] | None, second: Sequence[str] | None) -> Json:
    """Two stable flows side by side. By default they are the sellers' and the buyers' best."""
    f = solve(problem).flow if first is None else typed_flow(problem, first)
    g = solve(problem, optimal="buyers").flow if second is None else typed_flow(problem, second)
    compared = compare(problem, f, g)
    flows = {"f": f, "g": g, "join": compared.join, "meet": compared.meet}
    return {
        "flows": {name: shown_flow(problem, flow) for name, flow in flows.items()},
        "components": _components(compared, len(f)),
        "notes": [in_every_language(note) for note in compared.notes],
    }


def _components(compared: Comparison, edges: int) -> list[Json]:
    return [
        {
            "type": component.type,
            "offered": component.offered,
            "joinTakes": component.join_takes,
            "cycles": [
                {
                    "amount": to_text(cycle.amount),
                    "steps": [(e, sign > 0) for e, sign in cycle.steps if e < edges],
                }
                for cycle in component.cycles
            ],
        }
        for component in compared.components
    ]


def shown_flow(problem: Problem, flow: Flow) -> Json:
    shown: Json = {"flow": cells(flow.network, flow.amounts)}
    if isinstance(problem, Market):
        shown["market"] = who_gets_whom(problem, flow.amounts)
    return shown


def race(problem: Problem) -> Json:
    """Both algorithms' runs. For a slow triangle, also their changes of flow as C grows."""
    scenes = [build_scene(problem, algorithm) for algorithm in TRACEABLE]
    if not _is_slow_triangle(network_of(problem)):
        return {"scenes": scenes, "growth": None}
    triangles = [generate("slow-triangle", c) for c in _GROWTH]
    changes = {
        algorithm: [sum(len(event.flow) for event in trace(t, algorithm)) for t in triangles]
        for algorithm in TRACEABLE
    }
    return {"scenes": scenes, "growth": {"capacities": _GROWTH, **changes}}


def _is_slow_triangle(network: Network) -> bool:
    """Whatever its C, its names and the order of its edges."""
    if len(network.tails) != 5 or len(network.source_edges) != 1 or network.beta or network.gamma:
        return False
    (su,), tails, heads = network.source_edges, network.tails, network.heads
    match [*network.out_edges[heads[su]]]:
        case [uv, uw] if len(network.in_edges[heads[uw]]) == 2 and network.out_edges[heads[uw]]:
            (first, vw), wt = network.in_edges[heads[uw]], network.out_edges[heads[uw]][0]
            wide = {network.capacities[e] for e in (su, uv, vw, uw)}
            is_triangle = (
                first == uw and tails[vw] == heads[uv] and network.roles[heads[wt]] == SINK
            )
            return is_triangle and wide == {network.capacities[wt] + 1}
    return False
