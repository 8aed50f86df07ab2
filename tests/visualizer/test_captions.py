import base64
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import stableflow
from stableflow_visualizer.scene.assembly import build_scene
from stableflow_visualizer.service.edits import apply_edit
from tests.networks import networks
from tests.visualizer.service import PLAIN, ask, edited, opened

RETURN = 9  # In first-story, b returns 2 to a.
# Now a fills a→b with all that it has, and has nothing for t: b's return comes a step earlier.
SOONER = {"op": "set_capacity", "tail": "s", "head": "a", "capacity": "3"}
NO_RETURN = {"op": "set_capacity", "tail": "b", "head": "t", "capacity": "9"}


def caption(step, text, **more):
    return {"op": "caption", "algorithm": "basic", "step": step, "text": text, **more}


def story():
    return edited(opened(sample="first-story"), caption(RETURN, "back"))


def from_release_1(*steps):
    document = stableflow.to_dict(stableflow.load("first-story"))
    captions = [{"algorithm": "basic", "step": step, "text": f"at {step}"} for step in steps]
    return opened(document=json.dumps(document | {"captions": captions}))


def listed(shown):
    return ask("captions", document=shown["document"])["captions"]


def changed(shown, **change):
    return edited(
        shown, {"op": "change_caption", "caption": listed(shown)[0]["caption"], "change": change}
    )


def test_a_caption_follows_its_event_and_its_file_says_the_new_step():
    shown = edited(story(), SOONER, {"op": "rename", "name": "b", "to": " shop "})
    assert (shown["scene"]["captions"], shown["notes"]) == ([[RETURN - 1, "back"]], [])
    assert shown["scene"]["steps"][RETURN - 1]["kind"] == "balance"
    assert json.loads(shown["document"])["captions"][0]["step"] == RETURN - 1


def test_a_caption_whose_event_is_gone_waits_unshown_until_it_is_back():
    shown = edited(story(), NO_RETURN)
    assert (shown["scene"]["captions"], shown["notes"]) == ([], [["captions.left", {"count": 1}]])
    assert [(entry["caption"]["text"], entry["step"]) for entry in listed(shown)] == [
        ("back", None)
    ]
    back = edited(shown, {"op": "rename", "name": "a", "to": "x"}, NO_RETURN | {"capacity": "3"})
    assert back["scene"]["captions"] == [[RETURN, "back"]]


def test_another_amount_is_another_event_and_the_list_offers_it():
    shown = edited(story(), NO_RETURN | {"capacity": "4"})
    assert (shown["scene"]["captions"], listed(shown)[0]["like"]) == ([], RETURN)


def test_a_waiting_caption_is_edited_moved_and_deleted():
    shown = changed(edited(story(), NO_RETURN), text="new")
    assert (shown["scene"]["captions"], listed(shown)[0]["caption"]["text"]) == ([], "new")
    assert changed(shown, step=2)["scene"]["captions"] == [[2, "new"]]
    assert listed(changed(shown, text="")) == []
    stale = {
        "op": "change_caption",
        "caption": listed(story())[0]["caption"],
        "change": {"text": ""},
    }
    assert "meanwhile" in edited(shown, stale)["outcomes"][0]["refusal"]["en"]


def test_a_new_caption_replaces_only_what_its_step_showed():
    shown = edited(story(), NO_RETURN, caption(2, "one"), caption(2, "two"), caption(RETURN, ""))
    assert [entry["caption"]["text"] for entry in listed(shown)] == ["two", "back"]


def test_release_1s_captions_keep_their_steps_and_then_their_events():
    shown = from_release_1(RETURN, 17)
    assert shown["scene"]["captions"] == [[RETURN, "at 9"]]
    assert edited(shown, SOONER)["scene"]["captions"] == [[RETURN - 1, "at 9"]]
    longer = edited(shown, NO_RETURN | {"capacity": "1"})
    assert len(longer["scene"]["steps"]) > 17
    assert (longer["scene"]["captions"], len(listed(longer))) == ([], 2)


def test_release_1s_waiting_edit_of_the_last_step_takes_in_those_past_the_end():
    shown = edited(from_release_1(1, 500), caption(16, "at 500, reworded", last=True))
    assert [entry["step"] for entry in listed(shown)] == [1, 16]


def test_a_retyped_market_keeps_its_captions_with_their_events():
    market = opened(lists=["A: X\nB: Y", "X: A\nY: B"], before="")
    shown = edited(market, caption(1, "A proposes"))
    retyped = opened(lists=["B: Y\nA: X", "X: A\nY: B"], before=shown["document"])
    ((step, _),) = retyped["scene"]["captions"]
    assert step > 1
    event, nodes = retyped["scene"]["steps"][step], retyped["scene"]["picture"]["nodes"]
    assert (event["kind"], nodes[event["vertex"]]["label"]) == ("push", "A")


@pytest.mark.parametrize("way", ["json", "graphml", "link"])
def test_files_and_links_keep_shown_and_waiting_captions(way, tmp_path):
    document = edited(story(), caption(1, "first"), NO_RETURN)["document"]
    if way == "link":
        again = opened(**ask("link", document=document, view=PLAIN, place={}))["document"]
        problem = stableflow.from_dict(json.loads(again))
    else:
        data = ask("download", document=document, what=way, view=PLAIN, language="en")["data"]
        (tmp_path / f"n.{way}").write_bytes(base64.b64decode(data))
        problem = stableflow.load(tmp_path / f"n.{way}")
    assert problem.captions == stableflow.from_dict(json.loads(document)).captions
    assert (len(problem.captions), build_scene(problem, "basic")["captions"]) == (2, [(1, "first")])


@pytest.mark.parametrize(
    ("event", "cause"),
    [
        ({}, 'no "kind"'),
        ({"kind": "push", "edges": ["ab"]}, "two names"),
        ({"kind": "push", "occurrence": 0}, "from 1 up"),
    ],
)
def test_a_bad_event_in_a_file_is_refused_with_its_place(event, cause):
    document = json.loads(story()["document"])
    document["captions"][0]["event"] = event
    with pytest.raises(stableflow.InputError, match=f"entry 1.*{cause}"):
        stableflow.from_dict(document)


@settings(max_examples=40)
@given(networks(quasi=True), st.data())
def test_no_edit_leaves_a_caption_on_another_event(network, data):
    def facts(problem):
        traced = stableflow.traced_network(problem)
        events = stableflow.trace(problem, "basic")
        return [
            repr((e.kind, e.vertex, [*map(traced.ends, e.edges)], str(e.amount))) for e in events
        ]

    for step, text in list(enumerate(facts(network)))[:12]:
        network = apply_edit(network, caption(step, text))
    name = data.draw(st.sampled_from(network.vertices))
    after = apply_edit(network, {"op": "delete_vertex", "name": name})
    now, shown = facts(after), build_scene(after, "basic")["captions"]
    assert len(after.captions) == len(network.captions)
    assert all(now[step] == text for step, text in shown)
    assert {text for _, text in shown} == {c.text for c in network.captions} & set(now)
