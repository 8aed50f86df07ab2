import json
import math
from dataclasses import replace
from itertools import combinations
from statistics import fmean

import pytest

import stableflow
from stableflow.generators import generate
from stableflow.model.building import build_network
from stableflow_visualizer.scene.assembly import build_scene
from stableflow_visualizer.service.edits import apply_edit
from tests.pictures import families, module_page, placed, tangles


@pytest.fixture(scope="module")
def page(browser):
    with module_page(browser) as opened:
        yield opened


def closest(points):
    return min(math.dist(p, q) for p, q in combinations(points, 2))


def stored(document):
    return {name: (vertex["x"], vertex["y"]) for name, vertex in document["vertices"].items()}


@pytest.mark.parametrize(("name", "most"), [("random 8", 1.5), ("cyclic 12", 8), ("cyclic 20", 31)])
def test_few_edges_cross_and_none_runs_through_a_vertex(page, name, most):
    counts = [tangles(network, placed(page, network)[0]) for network in families()[name]]
    assert fmean(crossings for crossings, _ in counts) <= most
    assert not any(near for _, near in counts)


@pytest.mark.parametrize(
    "network",
    [
        *(generate(kind) for kind in ("layered", "cyclic", "slow-triangle", "comb")),
        generate("layered", 200),
        build_network([("s", "t", 1), ("a", "b", 1), ("b", "a", 1)], ["s"], ["t"]),
    ],
)
def test_a_layout_runs_from_sources_to_sinks_and_keeps_vertices_apart(page, network):
    points, _ = placed(page, network)
    assert closest(points) > 40
    x = {name: point[0] for name, point in zip(network.vertices, points, strict=True)}
    assert (x["s"], x["t"]) == (min(x.values()), max(x.values()))


def test_the_same_network_gets_the_same_picture_in_every_run(page):
    network = replace(stableflow.load("quasi-flow"), positions={})
    layouts = []
    for algorithm, optimal in (("basic", "sellers"), ("modified", "buyers")):
        page.reload()
        scene = build_scene(network, algorithm, optimal)
        layouts.append([placed(page, network, scene[part])[0] for part in ("picture", "original")])
    assert layouts[0] == layouts[1]
    assert closest(layouts[0][0]) > 100


def test_given_positions_stay_and_the_other_vertices_find_room(page):
    given = {0: (0, 0), 3: (400, 90), 5: (130, 300)}
    points, _ = placed(page, replace(generate("cyclic", 8), positions=given))
    assert {v: points[v] for v in given} == given
    assert closest(points) > 100


@pytest.mark.parametrize("spot", [lambda v: (5, 5), lambda v: (math.cos(v), math.sin(v))])
def test_positions_that_coincide_or_are_tiny_are_spread(page, spot):
    network = replace(generate("cyclic", 4), positions={v: spot(v) for v in range(6)})
    assert closest(placed(page, network)[0]) > 100


def test_a_tidy_edit_without_positions_gives_the_automatic_layout():
    assert not apply_edit(stableflow.load("tour"), {"op": "tidy"}).positions


@pytest.mark.slow
def test_an_edit_moves_no_other_vertex_and_tidying_stores_what_a_bare_file_shows(app, page):
    network = generate("cyclic", 8)
    shown = dict(zip(network.vertices, placed(page, network)[0], strict=True))
    app.upload("ring.json", json.dumps(stableflow.to_dict(network)))
    app.press("Edit", "Tidy the layout")
    assert stored(app.document()) == shown
    app.press("Undo", "Add vertex")
    after = stored(app.document())
    assert len(after) == len(shown) + 1
    assert shown.items() <= after.items()
