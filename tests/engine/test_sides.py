"""The forms in which `market` takes its sides and quotas."""

import io
import math

import numpy as np
import pandas as pd
import pytest

import stableflow

NAMED = {"Ada": ["North", "South"], "Ben": ["South"], "Cy": []}
SCHOOLS = {"North": ["Ben", "Ada"], "South": ["Ada", "Ben", "Cy"]}
NUMBERED = {0: [1, 0], 1: [0], 2: []}
PADDED = [[1, 0], [0, math.nan], [math.nan, math.nan]]
CSV = "name,first,second\nAda,North,South\nBen,South,\nCy,,\n"


@pytest.mark.parametrize(
    "side",
    [
        pd.read_csv(io.StringIO(CSV), index_col=0),
        pd.read_csv(io.StringIO(CSV), index_col=0).convert_dtypes(),
        pd.read_csv(io.StringIO(CSV), index_col=0, dtype={"first": "category"}),
        pd.DataFrame([["North", "South"], ["South", None], [None, None]], index=list(NAMED)),
        pd.Series(NAMED),
        {name: pd.Series(own, dtype=object) for name, own in NAMED.items()},
        {name: np.array(own) for name, own in NAMED.items()},
        {name: iter([*own, math.nan, None, ""]) for name, own in NAMED.items()},
    ],
)
def test_named_agents_read_alike_in_every_form(side):
    assert stableflow.market(side, SCHOOLS) == stableflow.market(NAMED, SCHOOLS)


@pytest.mark.parametrize(
    "side",
    [
        [[1, 0], [0], []],
        PADDED,
        np.array(PADDED),
        np.array(PADDED, dtype=np.float32),
        [list(row) for row in np.array(PADDED, dtype=np.float32)],
        np.ma.masked_less([[1, 0], [0, -1], [-1, -1]], 0),
        pd.DataFrame(PADDED),
        pd.DataFrame(PADDED, index=[0.0, 1.0, 2.0]).astype("Int64"),
        {np.int64(name): list(np.array(own)) for name, own in NUMBERED.items()},
    ],
)
def test_numbered_agents_read_alike_in_every_form(side):
    others = np.array([[2, 1, 0], [0, 1, 2]])
    assert stableflow.market(side, others) == stableflow.market(NUMBERED, others.tolist())


@pytest.mark.parametrize("kind", ["int8", "uint8", ">i4", "int64", "uint64"])
@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("others", [[[199, 0], [1], []], {2: [0], 0: [1], 1: [0, 1]}])
def test_an_integer_array_reads_as_its_lists_do(kind, order, others):
    lists = [[2, 0], [0, 1]] * 100
    table = np.array(lists, dtype=kind, order=order)
    market, expected = stableflow.market(table, others), stableflow.market(lists, others)
    table[:] = 0
    assert market.network == expected.network
    assert market.proposers == {str(i): tuple(map(str, own)) for i, own in enumerate(lists)}


@pytest.mark.parametrize(
    ("row", "words"),
    [([0, 2], '"2"'), ([0, -1], '"-1"'), ([0, 2**32 + 1], '"4294967297"'), ([1, 1], '"1" twice')],
)
def test_a_wrong_number_in_an_array_is_named(row, words):
    with pytest.raises(stableflow.InputError, match=f'receiver "1" ranks {words}'):
        stableflow.market(np.array([[0, 1], [1, 0]]), np.array([[0, 1], row]))


def test_solving_from_arrays_spells_out_no_ranking():
    market = stableflow.market(np.array([[0, 1], [0, 1]]), np.array([[1, 0], [0, 1]]))
    assert stableflow.solve(market).allocation == {("0", "1"): 1, ("1", "0"): 1}
    assert "rankings" not in vars(market.proposing) | vars(market.receiving)


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (pd.Series({"South": 3, "North": 2}), [2, 3]),
        (pd.Series({"South": 3.0}), [1, 3]),
        ([2, 3], [2, 3]),
        (np.array([2, 3]), [2, 3]),
        (4, [4, 4]),
        (np.int64(4), [4, 4]),
        (0, [0, 0]),
        ({}, [1, 1]),
    ],
)
def test_quotas_come_by_name_in_order_or_as_one_number(given, expected):
    quotas = stableflow.market(NAMED, SCHOOLS, receiver_quotas=given).receiver_quotas
    assert [(type(quota), quota) for quota in quotas.values()] == [(int, q) for q in expected]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"receiver_quotas": [1, 2, 3]}, "quotas is 3, but that of agents is 2"),
        ({"receiver_quotas": pd.Series([1, 2])}, 'receiver "0" has a quota but no ranking'),
        ({"receiver_quotas": pd.Series({"North": math.nan})}, '"North": quota "nan" is not'),
        ({"receiver_quotas": pd.Series([1, 2], ["North", "North"])}, '"North" appears twice'),
        ({"receiver_quotas": {1, 2}}, "receiver_quotas must be quotas by name"),
        ({"proposers": pd.DataFrame([["North"]] * 2, ["Ada", "Ada"])}, '"Ada" appears twice'),
        ({"proposers": NAMED | {"Cy": pd.DataFrame(columns=["North"])}}, "must be a list"),
        ({"proposers": np.array([1, 2])}, 'proposer "0": a ranking must be a list'),
        ({"limits": {"AN": 1}}, "limits must map"),
    ],
)
def test_what_could_be_misread_is_refused_with_its_place(arguments, words):
    with pytest.raises(stableflow.InputError, match=words):
        stableflow.market(**{"proposers": NAMED, "receivers": SCHOOLS} | arguments)
