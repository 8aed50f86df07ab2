"""Long names, and what is said beside a name."""

import json

import pytest
from playwright.sync_api import expect

import stableflow
from stableflow.generators import generate
from tests.browser.pages import SIDEWAYS, UPRIGHT, board, cell, in_sight, play, row
from tests.networks import net
from tests.sweeps import sweep

PROJECTS = [
    "Machine learning for protein folding",
    "Machine learning for protein binding",
    "Machine learning for traffic",
    "Departmentofmathematics1building",
    "Departmentofmathematics2building",
]
MILL, TRADER = "مطحنة الشرق الكبرى للحبوب", "北海道穀物流通協同組合連合会"
BAKERY, SHOPS = "Panadería y Confitería La Espiga S.A.", "Продовольственные магазины Поволжья"
SCREENS = {
    "upright": UPRIGHT,
    "sideways": SIDEWAYS,
    "laptop": {},
    "projector": {"viewport": {"width": 1024, "height": 768}},
}
# The elements whose text is cut off by a box round them, other than by scrolling a table.
CUT_OFF = """elements => elements.filter(element => {
    const box = element.getBoundingClientRect();
    const holder = element.closest(".queue, .rankings, .narration, .scroller");
    const frame = holder.getBoundingClientRect();
    const isCutBelow = element.matches(".narration > *") && box.bottom > frame.bottom + 1;
    return box.right > frame.right + 1 || isCutBelow;
}).map(element => element.textContent)"""


def grain():
    edges = [
        ("Farms", MILL, 1499500),
        ("Farms", TRADER, "850.25"),
        (MILL, TRADER, 300),
        (MILL, BAKERY, 700),
        (TRADER, BAKERY, "400.25"),
        (TRADER, SHOPS, 500),
        (BAKERY, SHOPS, "520.75"),
    ]
    listed = [{"from": u, "to": v, "capacity": capacity} for u, v, capacity in edges]
    return stableflow.from_dict({"sources": ["Farms"], "sinks": [SHOPS], "edges": listed})


@sweep("screen", SCREENS)
def test_long_names_cut_off_no_cell_amount_or_sentence(visit, screen):
    page = play(visit, grain(), "modified", **screen)
    badges = ".members .badge"
    expect(page.page.locator(badges)).not_to_have_count(0)
    parts = page.page.locator(f".board .choice, .narration > span, {badges}")
    for at in range(page.last + 1):
        page.seek(at)
        page.idle()
        assert parts.evaluate_all(CUT_OFF) == []
    cell(page, TRADER, MILL).click()
    expect(page.narration).to_contain_text("Why not")
    page.idle()
    assert parts.evaluate_all(CUT_OFF) == []
    assert in_sight(page.page.locator(".deck"))


@pytest.mark.slow
def test_the_amounts_of_your_own_flow_are_whole_beside_long_names(app):
    app.upload("grain.json", json.dumps(stableflow.to_dict(grain())))
    app.press("Explore", "Try your own flow")
    capacities = app.page.locator(".amounts td:last-child")
    assert capacities.evaluate_all(CUT_OFF) == []
    lines = """cell => {
        const text = new Range();
        text.selectNodeContents(cell);
        return text.getClientRects().length;
    }"""
    assert capacities.get_by_text("1499500").evaluate(lines) == 1


@sweep("phone", {"upright": UPRIGHT, "sideways": SIDEWAYS})
def test_a_long_ranking_of_long_names_is_whole_when_its_owner_acts(visit, phone):
    students = [
        f"{name} Montgomery" for name in ("Ada", "Ben", "Cy", "Di", "Eve", "Flo", "Gus", "Hal")
    ]
    market = stableflow.market(dict.fromkeys(students, PROJECTS[:1]), {PROJECTS[0]: students})
    page = play(visit, market, **phone)
    page.choose("Jump to next…", value="balance")
    assert in_sight(board(page).locator("[aria-current]"))


@pytest.mark.slow
def test_an_edge_from_a_name_in_arabic_reads_from_left_to_right(visit):
    page = play(visit, net("sس:1 سt:2"))
    cell(page, "س", "t").click()
    places = page.narration.locator("bdi").first.evaluate("""edge => ["س", "→", "t"].map(letter => {
        const [range, text] = [new Range(), edge.firstChild];
        range.setStart(text, text.data.indexOf(letter));
        range.setEnd(text, text.data.indexOf(letter) + 1);
        return range.getBoundingClientRect().left;
    })""")
    assert places == sorted(places)


@pytest.mark.slow
@pytest.mark.parametrize("screen", [{}, UPRIGHT], ids=["laptop", "phone"])
def test_names_that_begin_and_end_alike_stay_different(visit, screen):
    market = stableflow.market({"Ann": PROJECTS}, {name: ["Ann"] for name in PROJECTS})
    shown = row(play(visit, market, **screen), "Ann").get_by_role("gridcell").all_inner_texts()
    assert len(set(shown)) == len(PROJECTS)
    assert "traffic" in shown[2]


def test_a_long_name_is_whole_where_there_is_room(visit):
    page = play(visit, stableflow.market({"Ann": PROJECTS[:1]}, {PROJECTS[0]: ["Ann"]}))
    expect(cell(page, "Ann", PROJECTS[0])).to_have_text(PROJECTS[0])


def test_a_tree_step_frames_the_vertex_at_which_the_excess_waits(visit):
    page = play(visit, generate("cyclic", 20, seed=3), "modified")
    page.seek(62)
    expect(page.narration).to_contain_text("v8→v11 has met a proper tree")
    expect(page.scope.locator(".ranking[aria-current] .agent b")).to_have_text(["v11"])
