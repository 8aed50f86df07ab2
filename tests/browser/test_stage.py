"""The stage by itself: its camera, and what the pointer is on."""

import json

import pytest

from stableflow.generators import generate
from stableflow_visualizer.hosts.bundle import bundle
from stableflow_visualizer.scene.assembly import build_scene
from tests.pictures import module_page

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
        page.add_style_tag(content=bundle("hosts/exported.js")["style"])
        page.evaluate(STAGE, json.dumps(build_scene(generate("cyclic", 20), "modified")))
        yield page


def test_the_camera_glides_to_the_action_until_the_user_takes_it(phone):
    whole = phone.evaluate("go(0), stage.scale")
    closer, glides = phone.evaluate("go(20), [stage.scale, document.getAnimations().length]")
    assert closer > 1.1 * whole
    assert glides
    phone.emulate_media(reduced_motion="reduce")
    phone.mouse.move(200, 100)
    phone.mouse.wheel(0, -100)
    phone.wait_for_function("stage.canFollow")
    taken = phone.evaluate("stage.sight")
    assert taken["w"] < 390 / 2 / closer
    phone.mouse.down()
    phone.mouse.move(100, 100, steps=5)
    phone.mouse.up()
    dragged = phone.evaluate("stage.sight")
    assert dragged["x"] > taken["x"]
    assert dragged["w"] == pytest.approx(taken["w"])
    assert phone.evaluate("go(60), stage.sight") == dragged
    assert phone.evaluate("stage.follow(), stage.sight") not in (dragged, None)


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
