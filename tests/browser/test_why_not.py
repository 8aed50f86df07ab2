import re

import pytest
from playwright.sync_api import expect

import stableflow
from stableflow.checker.stability import search
from stableflow.generators import generate
from stableflow_visualizer.hosts import exported
from stableflow_visualizer.scene.assembly import build_scene
from tests.browser.pages import cell, play, row
from tests.networks import net, slow_triangle

ASK_EVERYTHING = """root => {
    const last = Number(root.querySelector("input[type=range]").max);
    const edges = new Set([...root.querySelectorAll(".board .choice")].map(c => c.dataset.edge));
    return Array.from({ length: last + 1 }, () => {
        const answers = [...edges].map(e => {
            root.querySelector(`.choice[data-edge="${e}"]`).click();
            return [Number(e), root.querySelector(".narration").textContent];
        });
        root.querySelector('button[aria-label="Step forward"]').click();
        return answers;
    });
}"""
OFFERED = "would rather|would always sell|An offer from|has a place unfilled"
UNWANTED = "does not want more from|has no worse supplier|is full|buys nothing"


@pytest.mark.parametrize(
    "problem",
    [stableflow.load("tour"), stableflow.load("hospitals"), generate("cyclic", 6, seed=2)],
    ids=["tour", "hospitals", "cyclic"],
)
def test_every_answer_at_every_step_agrees_with_the_checkers_search(visit, problem):
    network, state = stableflow.traced_network(problem), stableflow.State()
    asked = play(visit, problem, "modified").page.locator(".stableflow").evaluate(ASK_EVERYTHING)
    offers = 0
    for event, answers in zip(stableflow.trace(problem, "modified"), asked, strict=True):
        state.apply(event)
        amounts = [state.flow.get(e, 0) for e in range(len(network.tails))]
        travelled = search(network, amounts).travelled
        for e, answer in answers:
            is_full = amounts[e] == network.capacities[e]
            assert bool(re.search("is saturated|are together|still holds", answer)) == is_full, (
                answer
            )
            assert bool(re.search(OFFERED, answer)) == (e in travelled), answer
            if e in travelled:
                offers += 1
                assert re.search(UNWANTED, answer), answer
    assert offers


def test_a_market_says_why_someone_did_not_get_their_first_choice(visit):
    page = play(visit, "hospitals")
    page.press("Last step")
    cell(page, "B", "Lake").click()
    expect(page.narration).to_have_text(
        "Why not B with Lake? B would rather have Lake than City. Lake is full, and prefers D to B."
    )
    expect(cell(page, "Lake", "D")).to_have_accessible_name("choice 1: D, held, the reason")
    cell(page, "D", "City").click()
    expect(page.narration).to_contain_text("D does not want City: it prefers Lake.")
    page.press("Back to the step")
    expect(page.narration).to_contain_text("the matching is stable")


def test_an_edge_that_no_offer_reaches_is_asked_about_on_the_picture(visit):
    page = play(visit, "first-story")
    page.page.mouse.click(*page.spot(0.5, 0.5))
    expect(page.narration).to_contain_text(re.compile("Why not a→b.*No offer reaches"))


def test_an_unbounded_source_edge_is_not_said_to_be_refused_before_it_is(visit):
    page = play(visit, net("sa:inf at:2"))
    cell(page, "a", "s").click()
    expect(page.narration).to_contain_text("already offers more")
    page.press("Last step")
    cell(page, "a", "s").click()
    expect(page.narration).to_contain_text("The source s would always sell more.")


def test_the_end_of_a_cut_run_is_explained_by_its_final_flow(visit, monkeypatch):
    monkeypatch.setattr(exported, "build_scene", lambda *run: build_scene(*run, max_events=2))
    page = play(visit, slow_triangle(100))
    page.press("Last step")
    cell(page, "v", "w").click()
    expect(page.narration).to_contain_text(re.compile("An offer from u reaches v.*it prefers u"))


def test_an_offer_that_could_only_be_sold_on_names_who_turns_it_down(visit):
    page = play(visit, "below-maximum")
    page.press("Last step")
    cell(page, "b", "s").click()
    expect(page.narration).to_contain_text("b buys nothing")
    expect(page.narration).to_contain_text("c does not want more from b: it prefers a.")
    expect(cell(page, "c", "a")).to_have_accessible_name(re.compile("the reason"))


def test_nobody_asks_why_not_of_a_pair_that_is_together(visit):
    page = play(visit, "hospitals")
    page.press("Last step")
    cell(page, "D", "Lake").click()
    expect(page.narration).to_have_text("D and Lake are together: Lake holds the proposal.")


def test_a_proposal_that_is_ruled_out_but_still_held_is_not_called_a_pair(visit):
    page = play(visit, "hospitals")
    page.choose("Jump to next…", value="close")
    page.page.locator(".board [aria-current] .full.closed").click()
    expect(page.narration).to_contain_text("is about to reject it")


def test_a_choice_that_is_not_mutual_keeps_its_place_and_says_so(visit):
    students = {"Ada": ["North", "South", "East", "West", "Park"], "Ben": ["North"]}
    schools = {"North": ["Ben"], "South": ["Ada"], "East": [], "West": [], "Park": ["Ada"]}
    page = play(visit, stableflow.market(students, schools))
    page.press("Last step")
    cells = row(page, "Ada").get_by_role("gridcell")
    assert [own.get_attribute("aria-label") for own in cells.all()] == [
        "choice 1: North, not mutual",
        "choice 2: South, held",
        "choice 3: 2 others, not mutual",
        "choice 5: Park",
    ]
    expect(page.page.get_by_role("list", name="Legend")).to_contain_text("not mutual")
    cells.first.click()
    expect(page.narration).to_contain_text("Ada lists North, but North does not list Ada.")
    cells.nth(2).click()
    expect(page.narration).to_contain_text("Ada lists East, West, but none of them lists Ada.")
    page.page.keyboard.press("Escape")
    expect(page.narration).to_contain_text("the matching is stable")
