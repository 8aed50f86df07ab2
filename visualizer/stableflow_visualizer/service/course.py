"""The samples in teaching order, and the guided lessons through them."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from stableflow.formats.reading import load
from stableflow.samples import sample_paths
from stableflow.solving import trace, traced_network
from stableflow_visualizer.words import Json

# Each sample with the algorithm that shows what it is about, or None if either does.
SAMPLE_ORDER = {
    "first-story": "basic",
    "tour": "modified",
    "slow-triangle": None,
    "initial-cycle": None,
    "tree-to-sink": "modified",
    "tree-to-source": "modified",
    "several-terminals": None,
    "below-maximum": None,
    "quasi-flow": None,
    "marriage": None,
    "hospitals": None,
    "ten-matchings": None,
    "join-counterexample": None,
}
_RIGHT_CHOICE = {
    "stability": 3,
    "pushing": 2,
    "closing": 1,
    "gamma": 3,
    "slow": 2,
    "rotations": 2,
    "trees": 1,
    "quasi": 2,
    "lattice": 2,
}


def _run(sample: str, algorithm: str, *events: str, **place: object) -> list[Json]:
    """Stops in a run. "push a→b 2" is the second push on a→b, found in the trace."""
    problem = load(sample_paths()[sample])
    network = traced_network(problem)
    names = []
    for found in trace(problem, algorithm):
        where = "→".join(network.ends(found.edges[0])) if found.edges else found.vertex
        names.append(f"{found.kind} {where}" if where else found.kind)
    stops = []
    for event in events:
        name, _, nth = event.rpartition(" ") if event[-1].isdigit() else (event, "", "1")
        step = [step for step, own in enumerate(names) if own == name][int(nth) - 1]
        stops.append({**_screen(sample, "run", step=step, **place), "algorithm": algorithm})
    return stops


def _on_gamma(sample: str, algorithm: str, *events: str) -> list[Json]:
    """Stops with Γ on the stage."""
    return _run(sample, algorithm, *events, tab="gamma")


def _screen(sample: str, screen: str, **place: object) -> Json:
    """A `vertex` or an `edge` to select is given by name."""
    network = traced_network(load(sample_paths()[sample]))
    indices: dict[str, Mapping[Any, int]] = {
        "vertex": network.vertex_index,
        "edge": network.edge_index,
    }
    found = {key: indices[key][value] if key in indices else value for key, value in place.items()}
    return {"sample": sample, "place": {"screen": screen, **found}}


def _pair(proposer: str, receiver: str) -> int:
    """An edge of the sample "ten-matchings"."""
    return traced_network(load(sample_paths()["ten-matchings"])).edge_index[proposer, receiver]


def _trial(amounts: str, vertex: str) -> Json:
    return _screen("below-maximum", "trial", amounts=amounts.split(), vertex=vertex)


@cache
def lessons() -> list[Json]:
    """The words of a lesson's k-th stop are in the catalogues, under "lesson.NAME.k".

    The last stop asks a question. Its choices are "lesson.NAME.choice.k", each with a reply.
    """
    stops = {
        "stability": [
            _trial("0 0 0 0 0 0 0", "a"),
            _trial("3 3 0 3 3 3 3", "a"),
            _trial("3 3 0 3 3 3 3", "c"),
            _trial("3 0 3 0 0 3 0", "c"),
            _trial("3 0 3 0 0 3 0", "b"),
        ],
        "pushing": [
            *_run("first-story", "basic", "start", "push a→b", "active_shift a→t", "push a→t"),
            *_run("first-story", "basic", "stuck b", "balance a→b", "done"),
            *_run("tour", "basic", "start"),
        ],
        "closing": [
            *_run("first-story", "basic", "stuck b", "critical_shift a→b", "close a→b"),
            *_run("first-story", "basic", "balance a→b", edge=("a", "b")),
            *_run("first-story", "basic", "push a→t 2"),
            *_run("tour", "basic", "close s→b"),
            *_run("below-maximum", "basic", "balance s→b"),
            *_run("below-maximum", "basic", "balance s→b", vertex="b"),
            *_run("below-maximum", "basic", "balance s→b", edge=("b", "c")),
            *_run("tour", "basic", "close s→b"),
        ],
        "gamma": [
            *_on_gamma("slow-triangle", "basic", "start", "active_shift u→w", "critical_shift v→w"),
            *_on_gamma("slow-triangle", "basic", "balance u→v", "push u→w"),
            *_run("slow-triangle", "basic", "push u→w", tab="history"),
            *_on_gamma("slow-triangle", "basic", "push u→w"),
        ],
        "slow": [
            *_run("slow-triangle", "basic", "push u→w", "balance v→w 2", "balance u→v 2"),
            *_run("slow-triangle", "basic", "push u→w 2", "done"),
            _screen("slow-triangle", "race", move=1000),
            *_run("slow-triangle", "basic", "push u→w"),
        ],
        "rotations": [
            *_on_gamma("slow-triangle", "modified", "push u→w", "balance v→w 2", "cycle u→w"),
            *_on_gamma("slow-triangle", "modified", "rotation u→w"),
            *_run("slow-triangle", "modified", "balance s→u", tab="history"),
            *_run("tree-to-source", "modified", "balance s→d"),
            *_on_gamma("tour", "modified", "cycle a→c"),
        ],
        "trees": [
            *_on_gamma("tree-to-sink", "modified", "start", "tree_built a→d", "tree_merge b→d"),
            *_on_gamma("tree-to-sink", "modified", "tree_merge c→e", "tree_elimination d→e"),
            *_on_gamma("tree-to-sink", "modified", "tree_elimination e→t"),
            *_on_gamma("tour", "modified", "tree_elimination d→t", "stuck d", "stuck d"),
        ],
        "quasi": [
            *_run("quasi-flow", "basic", "start", "push a→γ", "push b→b″", "balance β→b″"),
            *_run("quasi-flow", "basic", "done", "done", original=True),
        ],
        "lattice": [
            _screen("ten-matchings", "lattice", flows=[0]),
            _screen("ten-matchings", "lattice", cover=[0, 1]),
            _screen("ten-matchings", "lattice", flows=[9]),
            _screen("ten-matchings", "lattice", flows=[1, 2]),
            _screen("ten-matchings", "lattice", flows=[4]),
            _screen("ten-matchings", "lattice", rotation=3, applied=[*"111000"]),
            _screen("ten-matchings", "lattice", goal="fairest"),
            _screen("ten-matchings", "lattice", goal="fairest", required=[_pair("A", "Z")]),
            _screen("ten-matchings", "lattice", flows=[4]),
        ],
    }
    return [
        {"name": name, "stops": own, "right": _RIGHT_CHOICE[name]} for name, own in stops.items()
    ]
