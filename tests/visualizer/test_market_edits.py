import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import stableflow
from stableflow_visualizer.scene.assembly import build_scene
from stableflow_visualizer.service.documents import parse, text_of
from stableflow_visualizer.service.edits import MARKET_EDITS, apply_edit

NAMES = st.sampled_from(["A", "B", "X", "X′", "Y", "Z", "s", ""])
AMOUNTS = st.sampled_from(["0", "2", "1/3", "inf", "x", ""])
CHOICE, ENDS = {"name": NAMES, "other": NAMES}, {"tail": NAMES, "head": NAMES}
ARGUMENTS = {
    "add_agent": {"side": st.sampled_from(["proposer", "receiver"]), "name": NAMES},
    "rename": {"name": NAMES, "to": NAMES},
    "delete_vertex": {"name": NAMES},
    "set_quota": {"name": NAMES, "quota": AMOUNTS},
    "rank": {**CHOICE, "side": st.just("customers"), "before": st.none() | NAMES},
    "add_choice": CHOICE,
    "drop_choice": CHOICE,
    "add_edge": ENDS,
    "delete_edge": ENDS,
    "set_capacity": {**ENDS, "capacity": AMOUNTS},
    "paste": {"text": st.builds("{} -> {} {}".format, NAMES, NAMES, AMOUNTS)},
}
ANY_EDIT = st.one_of(
    st.fixed_dictionaries({"op": st.just(op), **arguments}) for op, arguments in ARGUMENTS.items()
)


def start():
    """X is on both sides, so the receiver goes by X′."""
    return stableflow.market(
        {"A": ["X", "Y"], "B": ["Y"], "X": ["Y", "X"]},
        {"X": ["B", "A", "X"], "Y": ["X", "A", "B"]},
        receiver_quotas={"Y": 2},
        limits={("A", "X"): "1/2"},
    )


def after(*edits):
    market = start()
    for op, arguments in edits:
        market = apply_edit(market, {"op": op, **arguments})
    return stableflow.to_dict(market)


@settings(max_examples=40)
@given(st.lists(ANY_EDIT, min_size=15, max_size=30))
def test_any_edits_leave_a_market_that_reads_back_the_same(edits):
    assert ARGUMENTS.keys() == MARKET_EDITS
    market = start()
    for edit in edits:
        before = text_of(market)
        try:
            changed = apply_edit(market, edit)
        except stableflow.InputError:
            changed = market
        assert text_of(market) == before
        market = changed
    assert isinstance(market, stableflow.Market)
    assert parse(text_of(market)).network == market.network
    assert build_scene(market, "basic")["outcome"]["stable"]


def test_a_choice_that_is_not_mutual_is_ranked_like_any_other():
    move = {"name": "X′", "side": "suppliers", "other": "X", "before": "B"}
    assert after(("rank", move))["receivers"]["X"] == ["X", "B", "A"]


def test_adding_and_dropping_a_choice_leave_the_other_sides_ranking_alone():
    edited = after(
        ("add_choice", {"name": "B", "other": "X′"}), ("drop_choice", {"name": "A", "other": "Y"})
    )
    assert edited["proposers"] == {"A": ["X"], "B": ["Y", "X"], "X": ["Y", "X"]}
    assert edited["receivers"] == after()["receivers"]


def test_a_renamed_agent_keeps_its_rankings_quota_and_limits_and_its_namesake_stays():
    edited = after(
        ("set_quota", {"name": "X′", "quota": "3"}), ("rename", {"name": "X′", "to": "Lake"})
    )
    assert edited["proposers"] == {"A": ["Lake", "Y"], "B": ["Y"], "X": ["Y", "Lake"]}
    assert edited["receivers"]["Lake"] == {"ranking": ["B", "A", "X"], "quota": 3}
    assert edited["limits"] == [{"proposer": "A", "receiver": "Lake", "capacity": "1/2"}]


def test_a_removed_agent_leaves_every_ranking_and_limit():
    edited = after(("delete_vertex", {"name": "A"}))
    assert (edited["receivers"]["X"], "limits" in edited) == (["B", "X"], False)


def test_an_agent_cannot_choose_its_own_side():
    with pytest.raises(stableflow.InputError, match="A and B are on the same side"):
        after(("add_choice", {"name": "A", "other": "B"}))


def test_only_detaching_makes_a_market_a_network_and_then_a_markets_edit_is_refused():
    assert after(("detach", {}))["format"] == "stableflow"
    with pytest.raises(stableflow.InputError, match="only to a market"):
        after(("detach", {}), ("set_quota", {"name": "A", "quota": "2"}))
