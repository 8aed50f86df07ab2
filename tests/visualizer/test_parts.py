"""A long run comes in parts, and an edit that leaves the run brings none."""

import json

import pytest

from stableflow.generators import generate
from stableflow_visualizer.scene.assembly import build_scene
from stableflow_visualizer.service import showing
from stableflow_visualizer.service.documents import text_of
from tests.visualizer.service import PLAIN, ask, opened

LONG = generate("slow-triangle", 300)


@pytest.mark.parametrize("restarts", [False, True])
@pytest.mark.parametrize("optimal", ["sellers", "buyers"])
def test_the_parts_make_the_whole_scene_even_if_the_server_restarts(restarts, optimal, monkeypatch):
    monkeypatch.setattr(showing, "IN_A_PART", 7)
    problem, view = generate("cyclic", 8, 1), PLAIN | {"optimal": optimal}
    whole = json.loads(json.dumps(build_scene(problem, "basic", optimal)))
    first = json.loads(json.dumps(showing.show(None, problem, view, at_once=1)["scene"]))
    assert (first["coming"], first["outcome"]["flow"]) == (True, whole["outcome"]["flow"])
    steps, part = first["steps"][:-1], {}
    while "ending" not in part:
        if restarts:
            showing._paused.clear()
        part = ask("steps", document=text_of(problem), view=view, first=len(steps))
        steps += part["steps"]
    assert len(steps) > 3 * 7
    assert whole.items() <= {**first, **part["ending"], "steps": steps}.items()


def test_only_a_long_run_is_left_to_come():
    scene = opened(document=text_of(LONG))["scene"]
    assert (scene["coming"], len(scene["steps"])) == (True, showing.AT_ONCE + 1)
    assert "coming" not in opened(sample="tour")["scene"]


@pytest.mark.parametrize(
    ("edit", "makes_a_run"),
    [
        ({"op": "move", "name": "a", "x": 5, "y": 5}, False),
        ({"op": "tidy"}, False),
        ({"op": "describe", "title": "Mine"}, False),
        ({"op": "delete_vertex", "name": "nobody"}, False),
        ({"op": "rename", "name": "a", "to": "mill"}, True),
        ({"op": "rank", "name": "a", "side": "customers", "other": "t", "before": "b"}, True),
        ({"op": "set_stock", "name": "a", "which": "gamma", "amount": "1"}, True),
        ({"op": "caption", "algorithm": "basic", "step": 1, "text": "Look."}, True),
    ],
    ids=lambda value: value["op"] if isinstance(value, dict) else "",
)
def test_a_run_is_made_only_if_the_one_that_the_page_has_will_not_do(edit, makes_a_run):
    shown = opened(sample="first-story")
    held = shown["scene"]["runKey"]
    reply = ask("edit", document=shown["document"], edits=[edit], view=PLAIN, held=held)
    assert ("scene" in reply, "setting" in reply) == (makes_a_run, not makes_a_run)
