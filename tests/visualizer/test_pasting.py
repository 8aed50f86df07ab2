import math
import re
from fractions import Fraction

import pytest

import stableflow
from stableflow.model.building import build_network
from stableflow_visualizer.service.edits import apply_edit

BLANK = build_network([], [], [])
CHAIN = (("Hill Farm", "Mill", 5), ("Mill", "Shop", Fraction(5, 2)))


def pasted(text, onto=BLANK):
    return apply_edit(onto, {"op": "paste", "text": text})


@pytest.mark.parametrize(
    "text",
    [
        "Hill Farm -> Mill 5\nMill -> Shop 2.5",
        "\n Hill Farm→Mill: 5\r\n\r\nMill-->Shop, 5/2\r\n",
        "Hill Farm\tMill\t5\nMill\tShop\t2.5\n",
        "\tHill Farm\tMill\t5\t\n\tMill\tShop\t2.5\t\n",
        "Capacity\tTo\tFrom\n5\tMill\tHill Farm\n2.5\tShop\tMill",
        'from,to,capacity\n"Hill Farm",Mill,5\nMill,Shop,2.5',
        "Hill Farm;Mill;5\nMill;Shop;5/2",
    ],
)
def test_typed_lines_and_cells_give_the_same_network_with_its_terminals(text):
    network = pasted(text)
    assert (network.edges, network.sources, network.sinks) == (CHAIN, ("Hill Farm",), ("Shop",))
    assert [note.key for note in network.notes] == ["paste.sources", "paste.sinks"]


def test_a_paste_adds_edges_last_and_leaves_the_terminals_and_the_other_capacities():
    network = pasted(
        "Mill -> Market\nMill -> Shop", pasted("Hill Farm -> Mill 5\nMill -> Shop 2.5")
    )
    assert network.edges == (*CHAIN, ("Mill", "Market", 1))
    assert (network.sinks, network.notes) == (("Shop",), ())
    assert pasted("Mill -> Shop inf", network).edges[1] == ("Mill", "Shop", math.inf)


def test_a_name_that_ends_in_a_number_is_known_by_its_other_lines():
    assert pasted("Farm -> Mill 2\nMill 2 -> Shop").edges[0] == ("Farm", "Mill 2", 1)
    assert pasted("Farm -> Mill 2 7").edges == (("Farm", "Mill 2", 7),)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("Mill -> Shop 1O", '"1O" is not a number'),
        ("Mill -> Shop -2", "negative"),
        ("Mill -> Shop five", "no capacity"),
        ("Mill Shop 5", "not one edge"),
        ("Mill -> Bakery -> Shop 5", "not one edge"),
        ("Mill\tShop\t5\t6", "not one edge"),
        ("Mill\tShop\tmany", '"many" is not a number'),
        (" -> Shop 5", "empty"),
        ("Mill -> Mill 1", "loop"),
        ("Mill -> s 1", "enters the source"),
        ("Farm -> Mill 6", "an earlier line"),
        ("Mill -> a 1\na 1 -> t 1", 'to "a 1" or to "a"'),
    ],
)
def test_a_bad_line_is_named_with_its_cause(line, cause):
    with pytest.raises(stableflow.InputError, match=f"line 3, .*{re.escape(cause)}"):
        pasted(f"Farm -> Mill 5\n\n{line}", stableflow.load("first-story"))


def test_a_market_takes_pairs_and_new_agents_but_not_a_pair_the_wrong_way_round():
    hospitals = stableflow.load("hospitals")
    market = pasted("C -> Lake\nE -> Hill", hospitals)
    assert [list(market.proposers[name]) for name in "CE"] == [["City", "Lake"], ["Hill"]]
    assert list(market.receivers["Lake"]) == ["D", "A", "B", "C"]
    with pytest.raises(stableflow.InputError, match=r"line 1, .*Lake is a receiver"):
        pasted("Lake -> C", hospitals)
