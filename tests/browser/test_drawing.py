import json
import math
from collections import defaultdict
from functools import cache
from itertools import combinations
from pathlib import Path

import pytest

import stableflow
from stableflow.generators import generate
from stableflow_visualizer.hosts.bundle import bundle
from stableflow_visualizer.scene.assembly import build_scene
from stableflow_visualizer.words import catalogues
from tests.browser.pages import intake
from tests.pictures import module_page

PROBE = Path(__file__).with_name("drawing_probe.js").read_text().strip().removesuffix(";")
LAPTOP, PHONE = (780, 520), (390, 280)
PROBLEMS = {
    "tour": lambda: stableflow.load("tour"),
    "cyclic 20": lambda: generate("cyclic", 20),
    "layered 30": lambda: generate("layered", 30),
    "marriage 10": lambda: generate("marriage", 10),
}
OTHERS = {
    "cyclic 12": lambda: generate("cyclic", 12, seed=3),
    "intake": intake,
    "hospitals": lambda: stableflow.load("hospitals"),
}
INK = "#16202b"
everywhere = pytest.mark.parametrize(
    ("name", "size"), [(name, size) for name in PROBLEMS for size in (LAPTOP, PHONE)]
)


@pytest.fixture(scope="module")
def painted(browser):
    """Gives a run's picture, and each step with what is seen of it."""
    with module_page(browser) as page:

        @cache
        def paint(name, size):
            scene = build_scene((PROBLEMS | OTHERS)[name](), "modified")
            stage = {"width": size[0], "height": size[1]}
            seen = page.evaluate(PROBE, [json.dumps(scene), stage, catalogues()["en"]])
            return scene["picture"], list(zip(scene["steps"], seen, strict=True))

        yield paint


def acting(picture, steps):
    for step, seen in steps:
        if "vertex" in step and picture["nodes"][step["vertex"]]["role"] == "internal":
            yield picture["nodes"][step["vertex"]], step, seen


@everywhere
def test_no_note_covers_another(painted, name, size):
    for _, seen in painted(name, size)[1]:
        for (x, y, w, h), (p, q, a, b) in combinations([n["box"] for n in seen["notes"]], 2):
            assert abs(x - p) >= w + a - 0.01 or abs(y - q) >= h + b - 0.01


@everywhere
def test_the_acting_vertex_is_in_sight_and_can_be_read(painted, name, size):
    for vertex, _, seen in acting(*painted(name, size)):
        x, y, w, h = seen["vertices"][vertex["id"]]
        assert w <= x <= size[0] - w
        assert h <= y <= size[1] - h
        assert seen["texts"][vertex["label"]]["pixels"] >= 9
        assert seen["texts"][vertex["label"]]["colour"] == INK


@pytest.mark.parametrize("name", ["tour", "cyclic 20", "layered 30"])
@pytest.mark.parametrize("size", [LAPTOP, PHONE])
def test_every_edge_that_changes_says_by_how_much_and_which_way(painted, name, size):
    for step, seen in painted(name, size)[1]:
        tags = {n["edge"]: n["kind"] for n in seen["notes"] if n["kind"] in ("rises", "falls")}
        changes = zip(step["edges"], step.get("rises", []), strict=False)
        assert tags == {e: "rises" if rises else "falls" for e, rises in changes}


@pytest.mark.parametrize("name", ["cyclic 20", "layered 30"])
@pytest.mark.parametrize("size", [LAPTOP, PHONE])
def test_a_label_of_the_step_seldom_lies_on_the_flow_of_another_edge_alone(painted, name, size):
    notes = [n for _, seen in painted(name, size)[1] for n in seen["notes"] if n["kind"] == "now"]
    assert sum(bool(note["covers"]) for note in notes) < len(notes) / 25


@pytest.mark.parametrize("name", ["tour", "cyclic 20"])
def test_a_stuck_vertex_shows_what_bars_each_of_its_edges(painted, name):
    closed, seen_words = set(), set()
    for vertex, step, seen in acting(*painted(name, LAPTOP)):
        closed |= {change[0] for change in step["patch"].get("closed", ())}
        if step["kind"] == "stuck" and len(vertex["customers"]) <= 4:
            words = {n["edge"]: n["text"] for n in seen["notes"] if n["text"] in ("closed", "full")}
            assert words == {e: "closed" if e in closed else "full" for e in vertex["customers"]}
            seen_words |= {*words.values()}
    assert seen_words == {"closed", "full"}


def test_a_market_names_the_next_choice_and_who_is_ruled_out(painted):
    words = defaultdict(set)
    for step, seen in painted("marriage 10", LAPTOP)[1]:
        words[step["kind"]] |= {n["text"] for n in seen["notes"] if n["kind"] in ("now", "lit")}
    assert words["active_shift"] == {"next", "ruled out"}
    assert words["close"] == {"ruled out"}
    assert not words["push"] | words["balance"]


def test_a_proposer_that_gives_up_with_nothing_is_marked_from_then_on(painted):
    steps = painted("hospitals", LAPTOP)[1]
    marked = [at for at, (_, seen) in enumerate(steps) if "none" in seen["texts"]]
    assert marked == [len(steps) - 2, len(steps) - 1]


def test_a_rotation_marks_its_bottleneck(painted):
    rotations = [own for own in painted("tour", LAPTOP)[1] if own[0]["kind"] == "rotation"]
    assert rotations
    for step, seen in rotations:
        marked = {n["edge"] for n in seen["notes"] if n["text"].endswith(("full", "empty"))}
        assert marked == set(step["tight"])


@everywhere
def test_a_rank_is_true_and_stands_by_its_owner(painted, name, size):
    picture, steps = painted(name, size)
    ranks = [(n, seen) for _, seen in steps for n in seen["notes"] if n["text"].isdigit()]
    assert ranks
    for note, seen in ranks:
        edge = picture["edges"][note["edge"]]
        owner, other = (edge["from"], edge["to"])[:: 1 if note["kind"] == "customer" else -1]
        assert picture["nodes"][owner][note["kind"] + "s"][int(note["text"]) - 1] == note["edge"]
        near, far = (math.dist(note["box"][:2], seen["vertices"][v][:2]) for v in (owner, other))
        assert near < far


@pytest.mark.parametrize("name", ["cyclic 20", "layered 30"])
def test_ranks_are_shown_only_for_the_ranking_that_decides_the_step(painted, name):
    shown = defaultdict(set)
    for step, seen in painted(name, LAPTOP)[1]:
        shown[step["kind"]] |= {n["kind"] for n in seen["notes"] if n["text"].isdigit()}
    for kind in ("push", "active_shift"):
        assert shown[kind] == {"customer"}
    for kind in ("critical_shift", "close", "balance"):
        assert shown[kind] == {"supplier"}
    assert not shown["stuck"] | shown["cycle"] | shown["rotation"] | shown["tree_built"]


def test_a_market_shows_ranks_only_for_a_lone_pair(painted):
    kinds = defaultdict(set)
    for step, seen in painted("marriage 10", LAPTOP)[1]:
        kinds[step["kind"]].add(tuple(n["kind"] for n in seen["notes"] if n["text"].isdigit()))
    assert kinds["balance"] == {("customer", "supplier")}
    assert kinds["stuck"] == {()}


@pytest.mark.parametrize("name", ["cyclic 12", "layered 30"])
def test_a_label_stands_beside_a_short_edge_of_the_step_and_is_tied_to_it(painted, name):
    picture, steps = painted(name, LAPTOP)
    ties = []
    for step, seen in steps:
        for note in seen["notes"]:
            if note["kind"] == "now" and "rises" in step:
                edge = picture["edges"][note["edge"]]
                ends = (seen["vertices"][edge[end]][:2] for end in ("from", "to"))
                ties += [note["isTied"]] * (math.dist(*ends) < 140)
    assert ties
    assert all(ties)


@pytest.mark.parametrize("size", [LAPTOP, PHONE])
def test_a_shift_of_the_active_edge_shows_the_edge_that_caused_it(painted, size):
    shifts = [own for own in painted("cyclic 20", size)[1] if own[0]["kind"] == "active_shift"]
    assert shifts
    for step, seen in shifts:
        ((_, old, new),) = step["patch"]["active"]
        assert {n["edge"] for n in seen["notes"] if n["kind"] == "now"} == {old, new} - {None}


def test_the_end_of_a_run_shows_amounts_on_a_phone(painted):
    notes = painted("cyclic 20", (390, 340))[1][-1][1]["notes"]
    assert sum(note["kind"] == "label" for note in notes) >= 5


def test_the_rest_recedes_and_more_so_in_a_larger_network(painted):
    def palest_name(name):
        picture, steps = painted(name, LAPTOP)
        _, _, seen = next(acting(picture, steps))
        names = [n["label"] for n in picture["nodes"] if n["role"] == "internal"]
        return max(seen["texts"][label]["colour"] for label in names if label in seen["texts"])

    assert INK < palest_name("tour") < palest_name("cyclic 20")


def test_the_camera_follows_only_where_the_whole_is_too_small(painted):
    def follows(name, size):
        return any(seen["follows"] for _, seen in painted(name, size)[1])

    assert follows("cyclic 20", PHONE)
    assert follows("layered 30", LAPTOP)
    assert not follows("tour", PHONE)
    assert not follows("marriage 10", LAPTOP)


def test_the_camera_comes_closer_on_a_phone_even_where_the_names_could_be_read(painted):
    assert any(seen["follows"] for _, seen in painted("cyclic 12", (390, 340))[1])


def test_the_end_of_a_large_run_keeps_its_names_on_a_phone(painted):
    picture, steps = painted("layered 30", (390, 340))
    assert {node["label"] for node in picture["nodes"]} <= set(steps[-1][1]["texts"])


def test_a_long_side_keeps_its_names_at_the_end_and_round_an_agent_with_many_partners(painted):
    picture, steps = painted("intake", (600, 520))
    assert {node["label"] for node in picture["nodes"] if "side" in node} <= set(
        steps[-1][1]["texts"]
    )
    fans = [seen for step, seen in painted("intake", PHONE)[1] if step["kind"] == "stuck"]
    assert fans
    assert all(sum(text.startswith("Applicant") for text in seen["texts"]) >= 6 for seen in fans)


def test_a_market_shows_its_two_sides_alone(painted):
    texts = {text for _, seen in painted("marriage 10", LAPTOP)[1] for text in seen["texts"]}
    assert {"m1", "w10"} <= texts
    assert not {"s", "t"} & texts
    assert not any(sign in text for text in texts for sign in ("ẽ", "ê", "0/1", "1/1"))


STAGE = """async (text) => {
    const [{ Stage }, { Run }, { runLook }, words] = await Promise.all(
        ["player/drawing/stage", "player/run", "player/looks", "ui/words"].map(
            (name) => import(`/${name}.js`)));
    words.loadCatalogues({ en: { "stage.name": "" } });
    const [stage, run] = [new Stage(), new Run(JSON.parse(text))];
    stage.element.style = "position: fixed; left: 0; top: 0; width: 390px; height: 280px";
    document.body.replaceChildren(stage.element);
    const settled = () => new Promise((done) => setTimeout(done, 60));
    const go = (position) => {
        run.seek(position);
        stage.show(run.scene.picture, runLook(run), "light");
    };
    while (!stage.size.width) await settled();
    Object.assign(window, { stage, run, go });
}"""


@pytest.fixture
def phone(browser):
    """A page with a phone's stage on it, as `stage`, and `go(position)` in a run of cyclic 20."""
    with module_page(browser) as page:
        page.add_script_tag(content=bundle("hosts/exported.js")["vis"])
        page.evaluate(STAGE, json.dumps(build_scene(generate("cyclic", 20), "modified")))
        yield page


def test_the_camera_glides_to_the_action_until_the_user_takes_it(phone):
    whole = phone.evaluate("go(0), stage.scale")
    assert phone.evaluate("go(20), stage.scale") == whole
    phone.wait_for_function("whole => stage.scale > 1.1 * whole", arg=whole)
    phone.emulate_media(reduced_motion="reduce")
    phone.mouse.move(200, 100)
    phone.mouse.wheel(0, -100)
    phone.wait_for_function("stage.canFollow")
    taken = phone.evaluate("stage.sight")
    assert phone.evaluate("go(60), stage.sight") == taken
    assert phone.evaluate("stage.follow(), stage.sight") not in (taken, None)


def test_a_finger_may_miss_an_edge_by_more_than_a_mouse(phone):
    beside = """([pixels, byTouch]) => {
        const nodes = [0, 300].map((x) => ({ ...run.scene.picture.nodes[1], x, y: 0 }));
        const edges = [{ ...run.scene.picture.edges[0], from: 0, to: 1 }];
        stage.show({ nodes, edges }, { flow: [["0", 0]] }, "light");
        return stage.hit({ x: 100, y: pixels / stage.scale }, byTouch).edge;
    }"""
    hits = [
        phone.evaluate(beside, aim) for aim in ((8, False), (18, False), (18, True), (30, True))
    ]
    assert hits == [0, None, 0, None]
