import json
import re

import pytest
from playwright.sync_api import expect

import stableflow
from stableflow.samples import sample_paths
from tests.browser.pages import row
from tests.networks import slow_triangle

PLAY_THROUGH = """root => {
    const button = name => root.querySelector(`button[aria-label="${name}"]`);
    const last = Number(root.querySelector("input[type=range]").max);
    const told = [], faults = [];
    const look = () => {
        for (const part of [root, root.querySelector(".narration")]) {
            if (part.scrollHeight > part.clientHeight || part.scrollWidth > part.clientWidth) {
                faults.push(`clipped: ${root.querySelector(".narration").textContent}`);
            }
        }
        return [".narration", ".side"].map(part => root.querySelector(part).textContent).join();
    };
    for (let i = 0; i < last; i++) { told.push(look()); button("Step forward").click(); }
    const end = look();
    for (let i = last; i--; ) {
        button("Step back").click();
        if (look() !== told[i]) faults.push(`step ${i} differs on the way back`);
    }
    return { end, faults: [...faults, ...told.filter(text => /undefined|[{}]/.test(text))] };
}"""


@pytest.mark.parametrize(
    "samples",
    [["tour"], pytest.param(list(sample_paths()), marks=pytest.mark.slow)],
    ids=["the tour", "every sample"],
)
def test_a_run_plays_to_the_end_and_back_to_an_identical_first_step(app, samples):
    for name in samples:
        sample = stableflow.load(name)
        for algorithm in ("Basic", "Modified"):
            app.sample(name, algorithm)
            assert app.last + 1 == len(list(stableflow.trace(sample, algorithm.lower())))
            first = app.by_event().pixels()
            played = app.page.locator(".stableflow").evaluate(PLAY_THROUGH)
            assert played["faults"] == []
            value = stableflow.solve(sample).value
            assert re.search(f"is stable. (Its value is|Places filled:) {value}[;,]", played["end"])
            assert (app.position, app.pixels()) == (0, first)


def test_the_app_opens_on_a_sample_ready_to_play(visit, address):
    app = visit(address, reduced_motion="no-preference")
    expect(app.page.get_by_role("img", name="Network: 4 vertices, 5 edges")).to_be_visible()
    first = app.pixels()
    app.choose("Speed", "50×")
    app.press("Play")
    expect(app.narration).to_contain_text("the flow is stable")
    expect(app.button("Play")).to_be_visible()
    assert app.pixels() != first


def test_keys_and_a_remote_step_even_after_a_list_was_used_and_ask_nothing_of_the_host(app):
    asked = []
    app.page.on("request", lambda request: asked.append(request.url))
    app.by_event().page.get_by_role("combobox", name="Network").focus()
    for key, position in [
        ("PageDown", 1),
        ("ArrowRight", 2),
        ("PageUp", 1),
        ("End", 16),
        ("Home", 0),
    ]:
        app.page.keyboard.press(key)
        assert app.position == position
    app.timeline.focus()
    app.page.keyboard.press("PageDown")
    assert (app.idle().position, app.last, asked) == (1, 16, [])


def test_the_panels_follow_the_run_and_lead_through_it(app):
    app.sample("tour")
    app.press("View", "Pseudocode", "View", "Breakpoints", "View", "Event log")
    app.choose("Kind of event", "rotation ◆")
    app.press("Run to breakpoint")
    expect(app.page.locator(".code [aria-current]")).to_have_text("rotate the cycle's bottleneck")
    app.press("29. cycle found")
    assert app.position == 29
    app.sample("slow-triangle")
    expect(app.page.get_by_role("combobox", name="Kind of event")).to_have_value("")


@pytest.mark.slow
def test_a_run_that_is_too_long_is_cut_and_still_shows_the_final_flow(app):
    app.upload("slow.json", json.dumps(stableflow.to_dict(slow_triangle(10**12))))
    app.press("Last step", "View", "State as a table")
    expect(app.narration).to_contain_text("cut here, after 50,000 events")
    expect(app.page.get_by_role("row", name=re.compile("^u→w 1000000000000 "))).to_be_visible()


def test_the_page_speaks_russian_and_remembers_it(app):
    app.press("View", "Русский")
    app.page.reload()
    app.ready().press("Шаг вперёд")
    expect(app.page.get_by_role("status", name="Пояснение")).to_contain_text("передаёт")
    expect(app.page.get_by_role("combobox", name="Сеть")).to_contain_text("Первая история")


def test_a_tablet_can_step_and_pick_a_vertex_by_touch(visit, address):
    app = visit(address, viewport={"width": 768, "height": 1024}, has_touch=True, is_mobile=True)
    app.button("Step forward").tap()
    assert app.position > 0
    app.page.touchscreen.tap(*app.spot(0.5, 0.85))
    expect(row(app, "b")).to_have_attribute("aria-current", "true")
    assert app.page.locator(".stableflow").evaluate("e => e.scrollWidth <= e.clientWidth")


def test_the_200_residents_open_from_their_three_files_and_play_to_the_published_matching(
    app, shared_data
):
    folder = shared_data / "hr200"
    files = [folder / f"{name}.json" for name in ("residents", "hospitals", "capacities")]
    app.press("File", "Open a file…")
    app.page.get_by_label("Choose a file").set_input_files(files)
    expect(app.dialog.get_by_role("status")).to_contain_text("200 residents, 7 hospitals")
    app.press("Open", "Step forward")
    expect(row(app, "000")).to_have_attribute("aria-current", "true")
    app.seek(app.last - 20)
    app.choose("Speed", "50×")
    app.press("Play")
    expect(app.narration).to_contain_text("the matching is stable")
    published = json.loads((folder / "resident_solution.json").read_text(encoding="utf-8"))
    pairs = [f"{name} – {hospital}" for hospital, names in published.items() for name in names]
    matched = app.page.get_by_role("group", name="Matched", exact=True).locator(".chip")
    assert sorted(matched.all_text_contents()) == sorted(pairs)
