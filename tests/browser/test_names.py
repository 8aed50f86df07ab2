"""Long names, and what is said beside a name."""

import pytest
from playwright.sync_api import expect

import stableflow
from stableflow.generators import generate
from tests.browser.pages import UPRIGHT, cell, play, row
from tests.networks import net

PROJECTS = [
    "Machine learning for protein folding",
    "Machine learning for protein binding",
    "Machine learning for traffic",
    "Departmentofmathematics1building",
    "Departmentofmathematics2building",
]


@pytest.mark.parametrize("screen", [{}, UPRIGHT], ids=["laptop", "phone"])
def test_names_that_begin_and_end_alike_stay_different(visit, screen):
    market = stableflow.market({"Ann": PROJECTS}, {name: ["Ann"] for name in PROJECTS})
    shown = row(play(visit, market, **screen), "Ann").get_by_role("gridcell").all_inner_texts()
    assert len(set(shown)) == len(PROJECTS)
    assert "traffic" in shown[2]


def test_a_long_name_is_whole_where_there_is_room(visit):
    page = play(visit, stableflow.market({"Ann": PROJECTS[:1]}, {PROJECTS[0]: ["Ann"]}))
    expect(cell(page, "Ann", PROJECTS[0])).to_have_text(PROJECTS[0])


def test_a_waiting_receiver_shows_its_proposals_over_its_places(visit):
    page = play(visit, "hospitals")
    page.seek(9)
    expect(page.narration).to_contain_text("it holds C, A for now. Places taken: 2 of 2.")
    expect(page.scope.get_by_role("group", name="New")).to_contain_text("Lake 2/1")


def test_a_tree_step_frames_both_ends_of_the_path_that_it_names(visit):
    page = play(visit, generate("cyclic", 20, seed=3), "modified")
    page.seek(62)
    expect(page.narration).to_contain_text("came by v8, v11 to a known route: the tree of t")
    expect(page.scope.locator(".ranking[aria-current] .agent b")).to_have_text(["v8", "v11"])


def test_the_original_network_is_told_without_its_second_halves(visit):
    page = play(visit, net("sb:3 bt:1", b={"beta": 1, "gamma": 1}))
    told = {}
    for form in ("Extended", "Original"):
        page.scope.get_by_role("button", name=form).click()
        told[form] = ""
        for position in range(page.last):
            page.seek(position)
            told[form] += page.narration.inner_text()
        cell(page, "b", "s").click()
        told[form] += page.narration.inner_text()
    assert "b″" in told["Extended"]
    assert "″" not in told["Original"]
    assert "b (selling side)" in told["Original"]
