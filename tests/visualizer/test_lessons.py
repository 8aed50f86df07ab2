"""Each stop of a lesson shows what its words say, and each right answer is the engine's."""

import re
from itertools import pairwise

import pytest

import stableflow
from stableflow.generators import generate
from stableflow.messages import LANGUAGES
from stableflow_visualizer.service.course import lessons
from stableflow_visualizer.words import catalogues
from tests.networks import net
from tests.visualizer.service import ask, opened

LESSONS = {lesson["name"]: lesson for lesson in lessons()}
ENGLISH = catalogues()["en"]


class Stop:
    """The run as far as a stop, which is named like "closing.3"."""

    def __init__(self, name):
        lesson, number = name.split(".")
        stop = LESSONS[lesson]["stops"][int(number) - 1]
        problem = stableflow.load(stop["sample"])
        self.network = stableflow.traced_network(problem)
        self.events = list(stableflow.trace(problem, stop["algorithm"]))
        self.step, self.state = stop["place"]["step"], stableflow.State()
        for event in self.events[: self.step + 1]:
            self.state.apply(event)
        self.event = self.events[self.step]

    def name(self, e):
        return "".join(self.network.ends(e))

    def facts(self):
        event, state = self.event, self.state
        told = [event.kind, event.vertex, *map(self.name, event.edges), event.amount]
        return {
            "event": " ".join(str(part) for part in told if part),
            "new": " ".join(sorted(state.new, key=state.new.get)),
            "old": " ".join(state.old),
            "excess": state.excess,
            "closed": {*map(self.name, state.closed)},
            "tree": {*map(self.name, state.tree)},
            "graph": {self.name(e): side for e, side in state.gamma.items()},
            "changes_graph": bool(event.gamma),
        } | {self.name(e): state.flow.get(e, 0) for e in range(len(self.network.edges))}


CLAIMS = {
    "pushing.1": {"event": "start", "new": "a b"},
    "pushing.2": {"event": "push a ab 3"},
    "pushing.3": {"event": "active_shift a at"},
    "pushing.4": {"event": "push a at 1", "new": "b", "ab": 3, "bt": 0, "at": 1},
    "pushing.5": {"event": "stuck b", "bt": 3, "excess": {"b": 2}, "old": "b"},
    "pushing.6": {"event": "balance b ab 2", "excess": {"a": 2}, "closed": {"ab"}},
    "pushing.7": {"event": "done", "at": 2, "sa": 3},
    "pushing.8": {"event": "start", "excess": {"a": 5, "b": 2}},
    "closing.1": {"event": "stuck b", "excess": {"b": 2}},
    "closing.2": {"event": "critical_shift b ab"},
    "closing.3": {"event": "close b ab"},
    "closing.4": {"event": "balance b ab 2", "ab": 1},
    "closing.5": {"event": "push a at 1", "closed": {"ab"}},
    "closing.6": {"event": "close b sb cb", "cb": 0},
    "closing.7": {"excess": {}, "sb": 0, "bc": 0, "closed": {"sb", "bc"}},
    "closing.8": {"excess": {}, "closed": {"sb", "bc"}},
    "closing.9": {"excess": {}, "closed": {"sb", "bc"}, "ac": 3},
    "closing.10": {"event": "close b sb cb"},
    "gamma.1": {"event": "start", "graph": {"uv": 1, "vw": 1, "wt": 1}},
    "gamma.2": {"event": "active_shift u uw", "graph": {"uw": 1, "vw": 1, "wt": 1}},
    "gamma.3": {"event": "critical_shift w vw", "graph": {"uw": 1, "vw": -1}},
    "gamma.4": {"event": "balance v uv 1", "graph": {"uw": 1, "vw": -1, "uv": -1}},
    "gamma.5": {"event": "push u uw 1", "changes_graph": False, "uw": 1},
    "gamma.6": {"event": "push u uw 1"},
    "gamma.7": {"event": "push u uw 1", "changes_graph": False},
    "slow.1": {"event": "push u uw 1", "su": 7, "wt": 6},
    "slow.2": {"event": "balance w vw 1", "uw": 1},
    "slow.3": {"event": "balance v uv 1", "uw": 1},
    "slow.4": {"event": "push u uw 1", "uw": 2},
    "slow.5": {"event": "done", "vw": 0},
    "slow.7": {"event": "push u uw 1"},
    "rotations.1": {"event": "push u uw 1"},
    "rotations.2": {"event": "balance w vw 1"},
    "rotations.3": {"event": "cycle u uw vw uv", "uw": 1, "vw": 5, "uv": 5},
    "rotations.4": {"event": "rotation u uw vw uv 5", "changes_graph": True},
    "rotations.5": {"event": "balance u su 1", "excess": {}},
    "rotations.6": {"event": "balance d sd 2", "new": "e b"},
    "rotations.7": {
        "event": "cycle a ac cd bd ab",
        "excess": {"a": 1},
        "ac": 2,
        "cd": 2,
        "bd": 2,
        "ab": 2,
    },
    "trees.1": {"event": "start", "new": "a b c"},
    "trees.2": {"event": "tree_built t ad de et"},
    "trees.3": {"event": "tree_merge d bd"},
    "trees.4": {"event": "tree_merge e ce", "excess": {"d": 1, "e": 3}},
    "trees.5": {"event": "tree_elimination d de 1", "excess": {"e": 4}},
    "trees.6": {"event": "tree_elimination e et 4"},
    "trees.7": {
        "event": "tree_elimination d dt 3",
        "excess": {"d": 3},
        "tree": {"ac", "cd", "dt", "bd"},
    },
    "trees.8": {"excess": {"d": 3}, "tree": set(), "graph": {"ac": 1, "cd": 1, "bd": 1}},
    "trees.9": {"excess": {"d": 3}, "tree": set(), "dt": 4},
    "quasi.1": {"event": "start"},
    "quasi.2": {"event": "push a aγ 2"},
    "quasi.3": {"event": "push b bb″ 3"},
    "quasi.4": {"event": "balance b″ βb″ 1"},
    "quasi.5": {"event": "done", "aγ": 2, "bγ": 1, "βc": 2, "βb″": 0},
    "quasi.6": {"event": "done"},
}


def stops():
    return {
        f"{name}.{i}": stop
        for name, own in LESSONS.items()
        for i, stop in enumerate(own["stops"], 1)
    }


def right_choice(name):
    return ENGLISH[f"lesson.{name}.choice.{LESSONS[name]['right']}"]


def test_every_stop_has_its_words_every_lesson_its_question_and_no_words_are_left_over():
    choices = {
        f"{name}.{part}.{k}" for name in LESSONS for part in ("choice", "reply") for k in "123"
    }
    written = {key.removeprefix("lesson.") for key in ENGLISH if key.startswith("lesson.")}
    assert written == {*LESSONS, *stops(), *choices}
    assert all(
        ENGLISH[f"lesson.{n}.{len(own['stops'])}"].endswith("?") for n, own in LESSONS.items()
    )
    assert CLAIMS.keys() == {name for name, stop in stops().items() if "step" in stop["place"]}


@pytest.mark.parametrize("name", CLAIMS)
def test_a_stop_in_a_run_shows_what_it_speaks_of(name):
    facts = Stop(name).facts()
    assert {key: facts[key] for key in CLAIMS[name]} == CLAIMS[name]


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_edge_that_a_stop_names_is_on_screen(language):
    for name, stop in stops().items():
        network = stableflow.traced_network(stableflow.load(stop["sample"]))
        for walk in re.findall(r"\[([^]]+→[^]]+)\]", catalogues()[language][f"lesson.{name}"]):
            names = walk.split("→")
            assert set(pairwise(names)) <= network.edge_index.keys(), name


def test_the_first_lessons_flows_are_judged_as_it_says():
    shown = opened(sample="below-maximum")
    edges = ["".join(edge[:2]) for edge in stableflow.load("below-maximum").edges]
    judged = [
        ask("judge", document=shown["document"], amounts=stop["place"]["amounts"])
        for stop in LESSONS["stability"]["stops"]
    ]
    told = [(own["status"], own["value"], [edges[e] for e in own["walk"]]) for own in judged]
    assert told[0][:2] == ("blocked", "0")
    assert told[1:] == [("blocked", "6", ["ac"])] * 2 + [("stable", "3", [])] * 2
    assert (shown["scene"]["outcome"]["maximum"], right_choice("stability")) == ("6", "c prefers a")


def test_the_lattice_lessons_flows_are_the_ones_that_it_names():
    market = stableflow.load("ten-matchings")
    found = stableflow.lattice(market)
    places = [stop["place"] for stop in LESSONS["lattice"]["stops"]]

    def ranks(flow):
        """The proposers' ranks of their partners, and the receivers'."""
        pairs = market.allocation(found.flows[flow].amounts)
        return (
            [market.proposers[p].index(r) for p, r in pairs],
            [market.receivers[r].index(p) for p, r in pairs],
        )

    assert ranks(*places[0]["flows"]) == ([0] * 4, [3] * 4)
    assert tuple(places[1]["cover"]) in found.covers
    assert sum(map(bool, ranks(places[1]["cover"][1])[0])) == 2
    assert ranks(*places[2]["flows"]) == ([3] * 4, [0] * 4)
    f, g = (ranks(flow)[0] for flow in places[3]["flows"])
    assert {a - b for a, b in zip(f, g, strict=True)} == {-1, 1}
    assert places[-1]["flows"] == [4]
    worse = list(map(max, ranks(4)[0], ranks(5)[0]))
    assert ranks(int(right_choice("lattice").split()[1]) - 1)[0] == worse
    assert ranks(3)[0] == list(map(min, ranks(4)[0], ranks(5)[0]))


def test_the_lattice_lessons_rotations_and_bounds_are_the_ones_that_it_names():
    document = opened(sample="ten-matchings")["document"]
    fifth, turned, _, bound = (stop["place"] for stop in LESSONS["lattice"]["stops"][4:8])
    found = ask("lattice", document=document)
    amounts = [amount for amount, _ in found["lattice"]["flows"][fifth["flows"][0]]]
    assert ask("locate", document=document, amounts=amounts)["applied"] == turned["applied"]
    assert (turned["applied"], turned["rotation"]) == ([*"111000"], 3)
    assert found["fairest"]["reached"]["sums"] == {"sellers": "8", "buyers": "12", "total": "20"}
    edges = stableflow.load("ten-matchings").network.edge_index
    assert bound["required"] == [edges["A", "Z"]]
    both = [edges["A", "Z"], edges["B", "X"]]
    assert "conflict" in ask("fairest", document=document, required=both, forbidden=[])


def test_the_right_answers_are_what_the_engine_does():
    pushing = Stop("pushing.8")
    on_ac = next(e for e in pushing.events if e.kind == "push" and pushing.name(e.edges[0]) == "ac")
    assert (on_ac.amount, right_choice("pushing")) == (1, "Middle")
    closing = Stop("closing.10")
    later = closing.events[closing.step :]
    assert any(event.kind == "push" and event.vertex == "c" for event in later)
    assert "cb" not in {closing.name(e) for event in later for e, _, _ in event.flow}
    assert right_choice("closing") == "Nothing"
    wide = generate("slow-triangle", 606)
    laps = sum(e.kind == "balance" and e.vertex == "v" for e in stableflow.trace(wide, "basic"))
    assert (laps, right_choice("slow")) == (607, "600")
    cycle = Stop("rotations.7")
    rotation = cycle.events[cycle.step + 1]
    assert [(cycle.name(e), side) for e, side, _ in rotation.gamma] == [("bd", -1), ("ab", -1)]
    assert (rotation.amount, right_choice("rotations")) == (2, "The two backward")
    kept = stableflow.solve(net("sa:5 at:2", a={"gamma": 2})).flow["s", "a"]
    assert str(5 - kept) == right_choice("quasi")


@pytest.mark.parametrize("seed", range(5))
def test_the_graph_changes_at_most_4m_times_and_in_every_big_iteration_but_the_last(seed):
    network = generate("cyclic", 12, seed)
    events = list(stableflow.trace(network, "modified"))[1:]
    changed = [event.iteration for event in events if event.gamma]
    assert len(changed) <= 4 * len(network.edges)
    assert set(changed) >= set(range(1, events[-1].iteration))
