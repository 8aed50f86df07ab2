import json
import re
from fractions import Fraction

import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import stableflow
from stableflow.checker.stability import offered_vertices
from stableflow.events import PARTS
from stableflow.generators import generate
from stableflow.samples import sample_paths
from stableflow_visualizer.hosts.exported import export_page
from stableflow_visualizer.scene.assembly import build_scene
from stableflow_visualizer.scene.narration import listed
from stableflow_visualizer.scene.outcome import maximum_value
from stableflow_visualizer.scene.picture import cell
from stableflow_visualizer.words import catalogues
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


def sentence(step):
    return next(said for said in step["say"] if ".aside." not in said[0])


@given(networks() | networks(quasi=True) | markets(), RUNS)
def test_every_step_can_be_said_and_the_patches_end_at_the_answer(problem, run):
    scene = build_scene(problem, *run)
    flow = {}
    for step in scene["steps"]:
        for key, values in step["say"]:
            assert set(re.findall(r"\{(\w+)\}", catalogues()["en"][key])) <= values.keys()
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


def test_a_tree_elimination_says_why_some_excess_stays():
    steps = build_scene(stableflow.load("tour"), "modified")["steps"]
    said = next(step["say"] for step in steps if step["kind"] == "tree_elimination")
    values = {"v": "d", "w": "t", "held": "6", "amount": "3"}
    assert said == [("say.push.part", values), ("say.aside.tree_elimination", {})]


@given(networks() | SAMPLES.filter(lambda sample: not isinstance(sample, stableflow.Market)))
def test_a_tree_step_names_the_ends_of_the_path_that_its_excess_took(problem):
    network = stableflow.traced_network(problem)
    steps = build_scene(problem, "modified")["steps"]
    for step in steps:
        if step["kind"] in ("tree_built", "tree_merge"):
            values = sentence(step)[1]
            at, is_returned = values["u"], False
            for tail, head in map(network.ends, step["edges"]):
                assert at in (tail, head)
                at, is_returned = (head, is_returned) if at == tail else (tail, True)
            assert at == values["v"] == network.vertices[step["vertex"]]
            if sentence(step)[0] == "say.tree_last":
                assert step is steps[-2]
            else:
                assert (("say.aside.returns", {}) in step["say"]) == is_returned


@given(networks(), st.sampled_from(["basic", "modified"]))
def test_a_supplier_is_called_the_least_liked_only_if_there_is_another(network, algorithm):
    flow = {}
    for step in build_scene(network, algorithm)["steps"]:
        flow |= {e: new[1] for e, _, new in step["patch"].get("flow", ())}
        if step["kind"] in ("critical_shift", "balance"):
            (e,), keys = step["edges"], [key for key, _ in step["say"]]
            others = [own for own in network.in_edges[step["vertex"]] if own != e and flow.get(own)]
            assert sentence(step)[0].endswith(".only") == (not others)
            assert ("say.emptied" in keys) == (not flow[e])


@given(networks() | markets(), RUNS)
def test_a_closing_names_the_critical_supplier_and_then_only_those_below_it(problem, run):
    network, critical = stableflow.traced_network(problem, optimal=run[1]), {}
    for step in build_scene(problem, *run)["steps"]:
        critical |= {v: e for v, _, e in step["patch"].get("critical", ())}
        if step["kind"] == "close":
            worst, *lower = (network.ends(e)[0] for e in step["edges"])
            assert sentence(step)[1]["w"] == worst == network.ends(critical[step["vertex"]])[0]
            named = [values["names"] for key, values in step["say"] if key.endswith(".lower")]
            assert named == [listed(lower, most=5)] * bool(lower)


@given(networks() | markets() | st.just(generate("cyclic", 20)), RUNS)
def test_every_turn_is_explained_and_truly(problem, run):
    network = stableflow.traced_network(problem, optimal=run[1])
    events = stableflow.trace(problem, run[0], optimal=run[1])
    state, last, sent, changed = stableflow.State(), None, None, set()
    for event, step in zip(events, build_scene(problem, *run)["steps"], strict=True):
        key, values = step["say"][0]
        reason = key.partition(".turn.")[2]
        is_own_act = event.kind in ("push", "stuck", "critical_shift", "balance")
        is_new_turn = is_own_act and event.operation > last.operation
        assert (reason not in ("", "again")) == is_new_turn
        queue = state.new if "new" in reason else state.old
        if reason == "again":
            assert (run[0], last.kind, last.vertex) == ("basic", "balance", event.vertex)
        elif reason == "follow":
            assert {values["u"], event.vertex} == set(network.ends(sent))
        elif reason == "circling":
            graph = networkx.DiGraph(next_moves(network, state))
            assert any(event.vertex in cycle for cycle in networkx.simple_cycles(graph))
        elif reason:
            assert values["v"] == event.vertex == min(queue, key=queue.get)
        if reason.startswith("restart"):
            assert values["u"] in changed
            assert reason.endswith("trees") == bool(state.tree) == bool(event.tree)
        if reason.endswith("new.both"):
            assert state.old
        if reason.startswith("wait"):
            assert values["u"] in state.excess
        if reason in ("old", "restart.old"):
            assert not state.new
        before = next_moves(network, state)
        state.apply(event)
        if said := dict(step["say"]).get("say.aside.rest_waits"):
            assert Fraction(said["rest"]) == state.excess[event.vertex]
        last, sent = event, event.edges[0] if event.kind in ("push", "balance") else sent
        changed = set() if is_new_turn else changed
        changed |= {v for v, _ in before ^ next_moves(network, state)}


@given(networks() | st.just(generate("cyclic", 20)))
def test_a_return_says_that_it_is_not_followed_only_as_its_big_iteration_ends(network):
    events = list(stableflow.trace(network, "modified"))
    steps = build_scene(network, "modified")["steps"]
    for at, step in enumerate(steps):
        if "say.aside.changed" in dict(step["say"]):
            assert network.ends(step["edges"][0])[0] not in network.sources
            later = (e for e in events[at:] if e.operation > events[at].operation)
            assert all(e.kind == "done" or e.iteration > events[at].iteration for e in later)


def test_a_run_says_what_a_next_move_is_once_and_why_a_return_is_not_followed():
    steps = build_scene(generate("cyclic", 20), "modified")["steps"]
    keys = [key for step in steps for key, _ in step["say"]]
    assert keys.count("say.aside.next_move") == 1
    assert not [key for key in keys[: keys.index("say.aside.next_move")] if ".restart." in key]
    assert "say.aside.changed" in keys


@pytest.mark.parametrize(("wanted", "ending"), [(3, "for"), (1, "for.part")])
def test_a_proposer_is_called_free_again_only_if_all_of_it_is_rejected(wanted, ending):
    market = stableflow.market(
        {"a": ["X"], "b": ["X"]},
        {"X": ["a", "b"]},
        proposer_quotas={"a": wanted, "b": 3},
        receiver_quotas=3,
        pair_capacity=3,
    )
    keys = [sentence(step)[0] for step in build_scene(market, "basic")["steps"]]
    assert [key for key in keys if ".receiver.balance" in key] == [
        f"say.market.receiver.balance.{ending}"
    ]


def test_the_basic_algorithm_is_said_to_circle_on_the_slow_triangle_and_not_on_the_comb():
    def laps(network):
        steps = build_scene(network, "basic")["steps"]
        return sum(step["say"][0][0].endswith("circling") for step in steps)

    assert laps(slow_triangle(20)) > 20
    assert laps(generate("comb", 6)) == 0


def next_moves(network, state):
    return {network.ends(e)[::way] for e, way in state.gamma.items()}


@given(networks(), RUNS)
def test_at_the_end_every_edge_that_its_seller_would_rather_use_is_closed(network, run):
    """The last step says so."""
    traced, state = stableflow.traced_network(network, optimal=run[1]), stableflow.State()
    for event in stableflow.trace(network, run[0], optimal=run[1]):
        state.apply(event)
    for v, ranking in enumerate(traced.out_edges):
        for place, e in enumerate(ranking):
            is_wanted = v in traced.sources or any(
                own in state.flow for own in ranking[place + 1 :]
            )
            if is_wanted and state.flow.get(e, 0) < traced.capacities[e]:
                assert e in state.closed


def test_a_rotation_says_which_edges_it_filled_and_which_it_emptied():
    def limits(network):
        steps = build_scene(network, "modified")["steps"]
        return next(step["say"] for step in steps if step["kind"] == "rotation")[0]

    key, values = limits(stableflow.load("tour"))
    assert (key, values["emptied"]) == ("say.rotation.emptied", "b→d, a→b")
    loop = net("sa:1 ab:5 ba:3 bt:1", b={"out": "at"})
    assert limits(loop) == ("say.rotation.filled", {"v": "a", "amount": "2", "filled": "b→a"})


@given(networks(), st.sampled_from(["basic", "modified"]))
def test_a_stuck_vertex_is_told_what_bars_the_way_to_each_customer(network, algorithm):
    closed, fill = set(), {}
    for step in build_scene(network, algorithm)["steps"]:
        closed |= {change[0] for change in step["patch"].get("closed", ())}
        fill |= {e: new[1] for e, _, new in step["patch"].get("flow", ())}
        if step["kind"] == "stuck":
            values, edges = sentence(step)[1], network.out_edges[step["vertex"]]
            full = [e for e in edges if e not in closed and fill.get(e, 1) == 1]
            for bar, own in (("closed", [e for e in edges if e in closed]), ("saturated", full)):
                assert values.get(bar, "") == listed((network.ends(e)[1] for e in own), most=4)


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


@given(markets(), RUNS)
def test_a_receiver_is_said_to_have_room_only_if_all_its_proposals_fit(market, run):
    network, flow = stableflow.traced_network(market, optimal=run[1]), {}
    for step in build_scene(market, *run)["steps"]:
        flow |= {e: int(new[0]) for e, _, new in step["patch"].get("flow", ())}
        for key, values in step["say"]:
            if re.search(r"receiver\.(push|full)", key):
                v = step["vertex"]
                held = [flow[e] for e in network.in_edges[v] if flow.get(e)]
                quota = network.capacities[network.out_edges[v][0]]
                assert key.endswith(".over") == (sum(held) > quota)
                assert (values["total"], values["quota"]) == (str(sum(held)), str(quota))
                assert values["names"]
                assert len(values["names"].split(", ")) == len(held)


def test_a_rejection_names_those_whom_the_receiver_prefers():
    proposers = dict.fromkeys("abc", ("X",))
    market = stableflow.market(proposers, {"X": ["c", "a", "b"]}, receiver_quotas={"X": 2})
    steps = build_scene(market, "basic")["steps"]
    key, values = next(sentence(step) for step in steps if step["kind"] == "balance")
    assert catalogues()["en"][key].format(**values).startswith("X rejects b, as it prefers c, a.")
