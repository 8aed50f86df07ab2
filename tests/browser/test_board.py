import re

from playwright.sync_api import expect

import stableflow
from stableflow.generators import generate
from tests.browser.pages import UPRIGHT, board, cell, in_sight, named_marriage, play, row
from tests.networks import net
from tests.sweeps import sweep

EVERY_STEP = """(root, read) => {
    const last = Number(root.querySelector("input[type=range]").max);
    return Array.from({ length: last + 1 }, () => {
        const seen = [...root.querySelectorAll(read)].map(e => e.ariaLabel ?? e.textContent);
        root.querySelector('button[aria-label="Step forward"]').click();
        return seen;
    });
}"""


def at_every_step(page, selector):
    return page.by_event().page.locator(".stableflow").evaluate(EVERY_STEP, selector)


def test_the_acting_row_stays_in_view_in_a_long_board(visit):
    network = generate("layered", 80, seed=1)
    page, events = play(visit, network), list(stableflow.trace(network, "basic"))
    expect(board(page).get_by_role("rowheader")).to_have_count(80)
    for at in range(1, len(events) - 1, len(events) // 6):
        page.seek(at)
        expect(row(page, events[at].vertex)).to_have_attribute("aria-current", "true")
        assert in_sight(row(page, events[at].vertex))


@sweep("problem", [("cyclic", 20), ("marriage", 8), ("marriage", 10)])
def test_a_phones_board_shows_whole_rows(visit, problem):
    page = play(visit, problem, **UPRIGHT)
    cut = """grids => grids.flatMap(grid => {
        const { top, bottom } = grid.getBoundingClientRect();
        const boxes = [...grid.children].map(row => row.getBoundingClientRect());
        return boxes.filter(row => [top, bottom].some(y => row.top + 2 < y && y < row.bottom - 2));
    }).length"""
    for at in range(5, 40, 7):
        page.seek(at)
        assert board(page.idle()).get_by_role("grid").evaluate_all(cut) == 0


def test_a_long_board_names_everybody_and_fills_in_the_rows_that_are_scrolled_to(visit):
    page = play(visit, ("cyclic", 150))
    expect(board(page).get_by_role("rowheader")).to_have_count(150)
    assert board(page).get_by_role("gridcell").count() < 300
    row(page, "v140").scroll_into_view_if_needed()
    expect(row(page, "v140").get_by_role("gridcell").first).to_be_visible()
    page.press("Step forward")
    assert in_sight(board(page).locator("[aria-current]"))


def test_a_pointer_slides_to_its_next_cell(visit):
    page = play(visit, "first-story", reduced_motion="no-preference").by_event()
    events = list(stableflow.trace(stableflow.load("first-story"), "basic"))
    shift = next(i for i, e in enumerate(events) if e.kind == "active_shift" and e.active[0][2])
    page.seek(shift - 1)
    slides = page.button("Step forward").evaluate("""button => new Promise(done => {
        button.click();
        const look = () => {
            const pointer = button.getRootNode().querySelector("[aria-current] .pointer.active");
            const slides = pointer?.getAnimations() ?? [];
            if (slides.length) done(slides.map(own => own.effect.getKeyframes()[0].transform));
            else requestAnimationFrame(look);
        };
        look();
        setTimeout(() => done([]), 20_000);
    })""")
    assert [slide.startswith("translate(-") for slide in slides] == [True]


def test_pointing_lights_an_edge_and_its_cells_both_ways(visit):
    page = play(visit, "first-story")
    plain = page.stage.screenshot()
    cell(page, "a", "b").hover()
    assert page.stage.screenshot() != plain
    page.page.mouse.move(*page.spot(0.02, 0.02))
    expect(board(page).locator("[data-pointed]")).to_have_count(0)
    page.page.mouse.move(*page.spot(0.5, 0.5))
    for owner, other in ("ab", "ba"):
        expect(cell(page, owner, other)).to_have_attribute("data-pointed", "")


def test_the_arrows_walk_the_board_only_when_it_was_reached_by_keyboard(visit):
    page = play(visit, "first-story").by_event()
    cell(page, "a", "b").click()
    page.page.keyboard.press("ArrowRight")
    assert page.position == 1
    board(page).get_by_role("grid").focus()
    for key in ("ArrowDown", "ArrowDown", "Home", "ArrowRight"):
        page.page.keyboard.press(key)
    expect(cell(page, "b", "a")).to_be_focused()
    page.page.keyboard.press("Enter")
    expect(page.narration).to_contain_text("a blocking walk needs room")
    page.page.keyboard.press("Escape")
    expect(page.narration).not_to_contain_text("a blocking walk needs room")
    assert page.position == 1


def test_in_predict_mode_the_board_hides_the_pointers_and_takes_the_answer(visit):
    page = play(visit, "marriage")
    first = next(
        e for e in stableflow.trace(stableflow.load("marriage"), "basic") if e.kind == "push"
    )
    v, w = stableflow.traced_network(stableflow.load("marriage")).ends(first.edges[0])
    expect(board(page).locator(".pointer")).not_to_have_count(0)
    page.press("Predict mode", "Step forward")
    expect(page.narration).to_have_text(f"To whom does {v} propose now?")
    expect(board(page).locator(".pointer, .now")).to_have_count(0)
    row(page, v).get_by_role("gridcell").last.click()
    expect(page.narration).to_contain_text(f"{v} likes someone better than")
    cell(page, v, w).click()
    expect(page.narration).to_contain_text(f"✓ Right. {v} proposes to {w}")


@sweep("market", {"short": ("marriage", 8), "long": named_marriage()})
def test_all_sixteen_rankings_of_a_marriage_are_in_sight_on_a_laptop(visit, market):
    page = play(visit, market)
    for at in (0, page.last):
        page.seek(at)
        rows = board(page.idle()).get_by_role("row").all()
        assert [in_sight(own) for own in rows] == [True] * 16
    assert board(page).bounding_box()["x"] < page.stage.bounding_box()["x"]


@sweep("optimal", ["sellers", "buyers"])
@sweep("algorithm", ["basic", "modified"])
def test_a_market_is_told_without_a_word_of_its_network(visit, algorithm, optimal):
    page = play(visit, "hospitals", algorithm, optimal=optimal)
    said = at_every_step(page, ".narration span, .legend li, .queue h2, .board [role], .where")
    words = r"\b(s|t|buys?|sells?|source|sink|edge|excess|flow|pushing|ẽ|ê)\b|\b0/1|→"
    assert [text for texts in said for text in texts if re.search(words, text)] == []
    page.press("Reduced network")
    expect(board(page)).to_contain_text("buys from")


def test_a_blank_page_says_how_to_begin_and_gives_no_verdict(visit):
    page = play(visit, net("", sources="", sinks=""))
    page.press("Last step")
    expect(page.narration).to_contain_text("To begin")
    expect(page.page.locator("main")).not_to_contain_text(re.compile("stable", re.IGNORECASE))
