import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import stableflow
from stableflow_visualizer.scene.assembly import build_scene
from stableflow_visualizer.service.edits import NETWORK_EDITS, apply_edit
from tests.networks import net
from tests.sweeps import portion

NAMES = st.sampled_from(["s", "t", "a", "b", "c", "", " ", "<b>", "a\x00", "γ"])
AMOUNTS = st.sampled_from(["0", "1", "3", "1/3", "inf", "-1", "x", "", "1e999999999"])
COORDINATES = st.integers(-500, 500) | st.floats()
ENDS = {"tail": NAMES, "head": NAMES}
LINES = st.builds("{} -> {} {}".format, NAMES, NAMES, AMOUNTS)
ARGUMENTS = {
    "add_vertex": {"x": COORDINATES, "y": COORDINATES, "name": st.none() | NAMES},
    "move": {"name": NAMES, "x": COORDINATES, "y": COORDINATES},
    "rename": {"name": NAMES, "to": NAMES},
    "delete_vertex": {"name": NAMES},
    "set_role": {"name": NAMES, "role": st.sampled_from(["source", "internal", "sink"])},
    "set_stock": {"name": NAMES, "which": st.sampled_from(["beta", "gamma"]), "amount": AMOUNTS},
    "rank": {
        "name": NAMES,
        "side": st.sampled_from(["customers", "suppliers"]),
        "other": NAMES,
        "place": st.integers(-1, 4),
    },
    "add_edge": {**ENDS, "capacity": AMOUNTS},
    "set_capacity": {**ENDS, "capacity": AMOUNTS},
    "delete_edge": ENDS,
    "reverse_edge": ENDS,
    "paste": {"text": st.lists(LINES, max_size=3).map("\n".join)},
    "tidy": {},
    "detach": {},
}
ANY_EDIT = st.one_of(
    st.fixed_dictionaries({"op": st.just(op), **arguments}) for op, arguments in ARGUMENTS.items()
)


def start():
    return net("sa:4 sb:2 ab:inf ba:1 ac:inf cb:1 at:2 bt:3", a={"out": "tcb"})


def test_the_property_below_draws_every_kind_of_edit():
    assert ARGUMENTS.keys() == NETWORK_EDITS


@settings(max_examples=portion(300))
@given(st.lists(ANY_EDIT, min_size=15, max_size=40))
def test_no_sequence_of_edits_gives_an_invalid_network(edits):
    network = start()
    for edit in edits:
        before = stableflow.to_dict(network)
        try:
            changed = apply_edit(network, edit)
        except stableflow.InputError:
            changed = network
        assert stableflow.to_dict(network) == before
        network = changed
    saved = json.dumps(stableflow.to_dict(network), allow_nan=False)
    assert stableflow.from_dict(json.loads(saved)) == network
    assert len({edge[:2] for edge in network.edges}) == len(network.edges)
    for tail, head, capacity in network.edges:
        assert tail != head
        assert capacity >= 0
        assert head not in network.sources
        assert tail not in network.sinks
    assert build_scene(network, "modified")["outcome"]["stable"]


def test_renaming_keeps_edges_rankings_and_positions():
    placed = apply_edit(start(), {"op": "tidy"})
    renamed = apply_edit(placed, {"op": "rename", "name": "c", "to": "x"})
    assert stableflow.to_dict(renamed)["vertices"]["a"]["out"] == ["t", "x", "b"]
    assert (renamed.tails, renamed.positions) == (placed.tails, placed.positions)


def test_an_edit_that_closes_an_unbounded_cycle_is_refused_and_names_it():
    with pytest.raises(stableflow.InputError, match=r"cycle (a → b → a|b → a → b)"):
        apply_edit(start(), {"op": "set_capacity", "tail": "b", "head": "a", "capacity": "inf"})
