import json
import re
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import stableflow
from stableflow.checker.stability import offered_vertices
from stableflow.events import PARTS
from stableflow.samples import sample_paths
from stableflow_visualizer.hosts.exported import export_page
from stableflow_visualizer.scene.assembly import build_scene
from stableflow_visualizer.scene.outcome import maximum_value
from stableflow_visualizer.scene.picture import cell
from tests.networks import net, networks, slow_triangle

RUNS = st.tuples(st.sampled_from(["basic", "modified"]), st.sampled_from(["sellers", "buyers"]))
SAMPLES = st.sampled_from(list(sample_paths())).map(stableflow.load)


@st.composite
def markets(draw):
    left, right = list("ABC"), list("AYZ")
    sides = [
        {name: draw(st.lists(st.sampled_from(others), unique=True)) for name in own}
        for own, others in ((left, right), (right, left))
    ]
    quotas = [{name: draw(st.integers(0, 3)) for name in own} for own in (left, right)]
    return stableflow.market(*sides, proposer_quotas=quotas[0], receiver_quotas=quotas[1])


@given(networks() | networks(quasi=True) | markets(), RUNS)
def test_every_step_has_its_line_of_code_and_the_patches_end_at_the_answer(problem, run):
    scene = build_scene(problem, *run)
    flow = {}
    for step in scene["steps"]:
        assert step["line"] in dict(scene["code"])
        flow |= {e: new for e, _, new in step["patch"].get("flow", ())}
    answer = scene["outcome"]["flow"]
    assert [flow.get(e, ("0", 0)) for e in range(len(answer))] == answer


def as_state(network, shown):
    """What the patches have built, in the terms of `State`."""
    blank = {"flow": "0", "excess": "0", "closed": False, "gamma": 0, "path": False, "tree": False}
    state = {part: {} for part in PARTS}
    for (part, at), value in shown.items():
        value = value[0] if part == "flow" else value
        if part != "offer" and value != blank.get(part):
            by_name = part in ("excess", "active", "critical", "new", "old")
            is_amount = part in ("flow", "excess")
            state[part][network.vertices[at] if by_name else at] = (
                Fraction(value) if is_amount else value
            )
    return state


@given(networks() | networks(quasi=True) | markets() | SAMPLES, RUNS)
def test_every_part_of_every_patch_agrees_with_the_state_forward_and_back(problem, run):
    algorithm, optimal = run
    network = stableflow.traced_network(problem, optimal=optimal)
    events = stableflow.trace(problem, algorithm, optimal=optimal)
    pairs = list(zip(events, build_scene(problem, *run)["steps"], strict=True))
    state, shown = stableflow.State(), {}
    for side, move, order in ((2, state.apply, pairs), (1, state.revert, pairs[::-1])):
        for event, step in order:
            move(event)
            for part, changes in step["patch"].items():
                shown |= {(part, change[0]): change[side] for change in changes}
            amounts = [state.flow.get(e, 0) for e in range(len(network.tails))]
            offered = {v for (part, v), e in shown.items() if part == "offer" and e is not None}
            if state.flow:
                assert offered == offered_vertices(network, amounts)
            expected = vars(state) | {"tree": dict.fromkeys(state.tree, True)}
            assert as_state(network, shown) == expected


@given(networks(), st.sampled_from(["basic", "modified"]))
def test_the_invariants_on_screen_are_those_of_a_full_check(network, algorithm):
    state = stableflow.State()
    steps = build_scene(network, algorithm)["steps"]
    for event, step in zip(stableflow.trace(network, algorithm), steps, strict=True):
        state.apply(event)
        shown = {(rule, network.vertices[v], soon) for rule, v, soon in step.get("breaches", ())}
        assert shown == set(stableflow.check_invariants(network, state))


@pytest.mark.parametrize("optimal", ["sellers", "buyers"])
def test_a_cut_run_carries_the_final_flow(optimal):
    scene = build_scene(slow_triangle(10**12), "basic", optimal, max_events=2)
    assert [step["kind"] for step in scene["steps"]][2:] == ["limit"]
    assert [int(text) for text, _ in scene["final"]] == [10**12, 0, 0, 10**12, 10**12]


def test_a_pipe_looks_free_or_saturated_only_when_it_is():
    fills = [cell(amount, 10**30)[1] for amount in (0, 1, 10**30 - 1, 10**30)]
    assert fills[0] == 0 < fills[1] < fills[2] < 1 == fills[3]


def test_the_maximum_flow_is_exact_with_fractions_and_unbounded_edges():
    assert maximum_value(net("sa:0.1 sb:0.2 ac:inf bc:inf ct:inf")) == Fraction(3, 10)
    assert maximum_value(net(f"sa:inf at:{10**350}")) == 10**350
    assert maximum_value(net("sa:1 at:5", a={"beta": 2})) == 3


@pytest.mark.parametrize("name", sample_paths())
def test_every_sample_exports_to_one_small_page(name):
    page = export_page(stableflow.load(name), "basic", "ru")
    assert len(page.encode()) < 1_500_000
    data = json.loads(re.search(r'id="data">(.*?)</script>', page, re.DOTALL)[1])
    assert data["scene"]["outcome"]["stable"]


@given(networks(), RUNS)
def test_at_the_end_every_edge_that_its_seller_would_rather_use_is_closed(network, run):
    """The last step says so."""
    traced, state = stableflow.traced_network(network, optimal=run[1]), stableflow.State()
    for event in stableflow.trace(network, run[0], optimal=run[1]):
        state.apply(event)
    for v, ranking in enumerate(traced.out_edges):
        for place, e in enumerate(ranking):
            is_wanted = traced.vertices[v] in traced.sources or any(
                own in state.flow for own in ranking[place + 1 :]
            )
            if is_wanted and state.flow.get(e, 0) < traced.capacities[e]:
                assert e in state.closed


@given(markets(), RUNS)
def test_an_agents_edges_and_gaps_together_are_its_ranking_as_written(market, run):
    picture = build_scene(market, *run)["picture"]
    agents = [*market.proposers, *market.receivers]
    rankings = [*market.proposers.values(), *market.receivers.values()]
    for node, ranking in zip(picture["nodes"], rankings, strict=False):
        edges = [picture["edges"][e] for e in node["suppliers"] + node["customers"]]
        others = [edge["from"] + edge["to"] - node["id"] for edge in edges]
        others = [v for v in others if v < len(agents)]
        for gap in reversed(node.get("gaps", [])):
            assert gap["count"] == len(gap["first"])
            others[gap["before"] : gap["before"]] = gap["first"]
        assert [agents[v] for v in others] == list(ranking)
