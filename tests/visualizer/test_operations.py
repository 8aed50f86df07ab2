import base64
import json
import subprocess
import sys

import pytest

import stableflow
from stableflow.formats.reading import read
from stableflow.generators import generate
from stableflow.samples import sample_paths
from stableflow_visualizer.service.visit import Visit
from tests.visualizer.service import PLAIN, ask, edited, opened


def problem_of(shown):
    return read(shown["document"].encode())


def downloaded(shown, what, view=PLAIN):
    reply = ask("download", document=shown["document"], what=what, view=view, language="en")
    return base64.b64decode(reply["data"])


def test_the_service_imports_no_host():
    hosts = "('streamlit', 'stableflow_visualizer.hosts')"
    code = (
        "import sys, stableflow_visualizer.service.operations\n"
        f"sys.exit(any(name.startswith({hosts}) for name in sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_boot_brings_the_start_up_file_and_a_courses_samples():
    tour = sample_paths()["tour"]
    visit = Visit(str, file=str(tour), course={"week:1": tour})
    boot = ask("boot", visit)
    assert problem_of(boot["file"]) == stableflow.load(tour)
    assert boot["course"] == [["week:1", stableflow.load(tour).title]]
    shown = ask("open", visit, source={"sample": "week:1"}, view=PLAIN)
    assert shown["document"] == boot["file"]["document"]


def test_each_source_opens_its_own_network():
    assert problem_of(opened(sample="marriage")) == stableflow.load("marriage")
    assert problem_of(opened(generator="cyclic", size="7", seed="3")) == generate("cyclic", 7, 3)
    assert problem_of(opened(blank=True)).vertices == ()
    lists = opened(lists=["A: X", "X (2): A"], before="")
    assert (lists["isMarket"], problem_of(lists).receiver_quotas) == (True, {"X": 2})


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ({"sample": "withdrawn"}, 'no sample "withdrawn"'),
        ({"generator": "cyclic", "size": "2.5", "seed": ""}, "whole numbers"),
        ({"link": "1.cut"}, "damaged"),
    ],
)
def test_a_source_that_cannot_open_says_why(source, cause):
    with pytest.raises(stableflow.InputError, match=cause):
        opened(**source)


@pytest.mark.parametrize("optimal", ["sellers", "buyers"])
@pytest.mark.parametrize("algorithm", ["basic", "modified"])
def test_a_view_chooses_the_run_and_the_result(algorithm, optimal):
    view = PLAIN | {"algorithm": algorithm, "optimal": optimal}
    shown, market = opened(view, sample="ten-matchings"), stableflow.load("ten-matchings")
    events = stableflow.trace(market, algorithm, optimal=optimal)
    assert [step["kind"] for step in shown["scene"]["steps"]] == [event.kind for event in events]
    pairs = json.loads(downloaded(shown, "result.json", view))["flow"]
    best = stableflow.solve(market, optimal=optimal).flow
    assert {(pair["from"], pair["to"]): pair["flow"] for pair in pairs} == dict(best)


def test_the_original_network_turns_with_the_buyers_run():
    scene = opened(PLAIN | {"optimal": "buyers"}, sample="quasi-flow")["scene"]
    names = [node["label"] for node in scene["picture"]["nodes"]]
    assert [(names[half], names[v]) for half, v in scene["halves"]] == [("b″", "b")]
    arrows = [names[edge["from"]] + names[edge["to"]] for edge in scene["original"]["edges"]]
    assert arrows == ["as", "ba", "cb", "tc"]


def test_a_batch_goes_in_order_and_passes_over_a_refused_edit():
    shown = edited(
        opened(sample="first-story"),
        {"op": "rename", "name": "a", "to": "mill"},
        {"op": "delete_vertex", "name": "a"},
        {"op": "set_capacity", "tail": "s", "head": "mill", "capacity": "1"},
    )
    first, second, third = shown["outcomes"]
    assert problem_of(first).edges[0] == ("s", "mill", 4)
    assert 'no vertex "a"' in second["refusal"]["en"]
    assert (third, problem_of(shown).edges[0]) == ({}, ("s", "mill", 1))
    assert shown["scene"]["outcome"]["value"] == "3"


def test_a_run_keeps_its_id_until_its_events_change():
    shown = opened(sample="first-story")
    same = edited(
        shown, {"op": "rename", "name": "a", "to": "x"}, {"op": "move", "name": "b", "x": 1, "y": 2}
    )
    others = [
        edited(shown, {"op": "set_capacity", "tail": "a", "head": "b", "capacity": "1"}),
        edited(shown, {"op": "rank", "name": "a", "side": "customers", "other": "t", "place": 0}),
        opened(PLAIN | {"algorithm": "modified"}, sample="first-story"),
        opened(PLAIN | {"optimal": "buyers"}, sample="first-story"),
        opened(PLAIN | {"start": list("42113")}, sample="first-story"),
    ]
    assert same["scene"]["id"] == shown["scene"]["id"]
    assert len({own["scene"]["id"] for own in [shown, *others]}) == 6


def test_a_link_brings_its_own_view_and_place():
    view, place = PLAIN | {"algorithm": "modified"}, {"screen": "lattice", "flows": [2], "step": 4}
    document = opened(sample="ten-matchings")["document"]
    shown = opened(**ask("link", document=document, view=view, place=place))
    assert (shown["document"], shown["view"], shown["place"]) == (document, view, place)


@pytest.mark.parametrize("ending", ["json", "graphml"])
def test_a_download_reads_back_as_the_same_network(ending):
    file = downloaded(opened(sample="quasi-flow"), ending)
    assert read(file, f"saved.{ending}") == stableflow.load("quasi-flow")


def test_a_network_too_large_to_animate_is_summarized_and_not_explored():
    edges = [{"from": "s", "to": f"t{i}", "capacity": 2} for i in range(1001)]
    document = json.dumps({"sources": ["s"], "sinks": [e["to"] for e in edges], "edges": edges})
    shown = opened(document=document)
    assert ("scene" in shown, shown["summary"]["outcome"]["value"]) == (False, "2002")
    with pytest.raises(stableflow.InputError, match="too large to animate"):
        ask("lattice", document=document)


def test_the_chart_of_growth_comes_only_with_a_slow_triangle():
    charted = [
        n for n in sample_paths() if ask("race", document=opened(sample=n)["document"])["growth"]
    ]
    assert charted == ["slow-triangle"]
    generated = opened(generator="slow-triangle", size="3", seed="")
    assert set(ask("race", document=generated["document"])["growth"]["modified"]) == {15}
    reranked = edited(
        generated, {"op": "rank", "name": "w", "side": "suppliers", "other": "v", "place": 0}
    )
    assert ask("race", document=reranked["document"])["growth"] is None
