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


def test_every_sample_plays_to_the_end_and_back_to_an_identical_first_step(app):
    for name in sample_paths():
        sample = stableflow.load(name)
        for algorithm in ("Basic", "Modified"):
            app.sample(name, algorithm)
            assert app.last + 1 == len(list(stableflow.trace(sample, algorithm.lower())))
            first = app.pixels()
            played = app.page.locator(".stableflow").evaluate(PLAY_THROUGH)
            assert played["faults"] == []
            value = stableflow.solve(sample).value
            assert re.search(f"is stable. (Its value is|Places filled:) {value}[;,]", played["end"])
            assert (app.position, app.pixels()) == (0, first)


def test_the_app_opens_on_a_sample_ready_to_play(app):
    expect(app.page.get_by_role("img", name="Network: 4 vertices, 5 edges")).to_be_visible()
    first = app.pixels()
    app.choose("Speed", "50×")
    app.press("Play")
    expect(app.narration).to_contain_text("the flow is stable")
    expect(app.button("Play")).to_be_visible()
    assert app.pixels() != first


def test_stepping_sends_nothing_to_the_server(visit, server):
    app, sent = visit("about:blank", ready=False), []
    app.page.on(
        "websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame))
    )
    app.page.goto(server)
    app.ready()
    assert sent
    sent.clear()
    app.press("Step forward", "Step forward", "Step back", "Last step", "First step")
    app.page.keyboard.press("r")
    app.page.keyboard.press("c")
    app.idle()
    assert sent == []
    expect(app.dialog).to_have_count(0)


def test_a_click_while_playing_is_obeyed_at_once(app):
    app.choose("Speed", "0.5×")
    app.button("Play").click()
    app.button("Step forward").click()
    app.button("Step forward").click()
    assert app.position == 3
    expect(app.button("Play")).to_be_visible()


@pytest.mark.parametrize("grain", ["operation", "iteration"])
def test_a_larger_step_lands_on_the_last_event_of_each_group(app, grain):
    events = list(stableflow.trace(stableflow.load("first-story"), "basic"))
    ends = list({getattr(event, grain): i for i, event in enumerate(events)}.values())
    app.choose("Step size", f"by {grain}")
    for end in ends[1:]:
        app.press("Step forward")
        assert app.position == end
    app.press("Step back")
    assert app.position == ends[-2]


def test_keys_and_a_presenters_remote_step_even_after_a_list_was_used(app):
    app.page.get_by_role("combobox", name="Network").focus()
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
    assert (app.position, app.last) == (1, 16)


def test_jumping_and_the_panels_follow_the_run(app):
    app.sample("tour")
    app.press("View", "Pseudocode", "View", "Invariants", "View", "Event log")
    app.choose("Jump to next…", value="rotation")
    expect(app.narration).to_contain_text("2 goes round it at once")
    expect(app.page.locator("[aria-current=step]")).to_have_text("rotate the cycle's bottleneck")
    expect(app.page.get_by_role("region", name="Invariants")).to_contain_text("(C3) ✓ holds")
    app.press("29. cycle found")
    assert app.position == 29
    app.seek(1)
    expect(app.page.get_by_role("region", name="Invariants")).to_contain_text("restored at a")


def test_the_run_stops_at_each_kind_of_breakpoint(app):
    app.press("View", "Breakpoints")
    for name, choice, position in [
        ("Vertex", "t", 2),
        ("Edge", "b→t", 4),
        ("Kind of event", "balancing", 9),
        ("Pseudocode line", "close ê(v) and the edges after it", 14),
    ]:
        app.choose(name, choice)
        app.press("Run to breakpoint")
        assert app.position == position
        app.choose(name, "—")
    app.choose("Kind of event", "closing")
    app.choose("Speed", "50×")
    app.press("First step", "Play")
    expect(app.timeline).to_have_value("8")
    expect(app.button("Play")).to_be_visible()


def test_a_clicked_vertex_has_its_row_stand_out(app):
    app.page.mouse.click(*app.spot(0.5, 0.86))
    expect(row(app, "b")).to_have_attribute("aria-current", "true")


def test_a_run_that_is_too_long_is_cut_and_still_shows_the_final_flow(app):
    app.upload("slow.json", json.dumps(stableflow.to_dict(slow_triangle(10**12))))
    app.press("Last step", "View", "State as a table")
    expect(app.narration).to_contain_text("cut here, after 50,000 events")
    expect(app.page.get_by_role("row", name=re.compile("^u→w 1000000000000 "))).to_be_visible()


def test_the_page_speaks_russian_and_remembers_it(app):
    app.press("View", "Русский")
    app.page.reload()
    app.ready().press("Шаг вперёд")
    expect(app.page.get_by_role("status", name="Пояснение")).to_contain_text("эксцесс 4")
    expect(app.page.get_by_role("combobox", name="Сеть")).to_contain_text("Первая история")


def test_presenting_enlarges_the_type(app):
    size = "element => parseFloat(getComputedStyle(element).fontSize)"
    before = app.narration.evaluate(size)
    app.press("View", "Present")
    assert app.narration.evaluate(size) > 1.2 * before
    assert app.page.evaluate("document.fullscreenElement !== null")


@pytest.mark.parametrize(("motion", "moves"), [("reduce", False), ("no-preference", True)])
def test_flow_travels_unless_motion_is_to_be_reduced(visit, address, motion, moves):
    app = visit(address, reduced_motion=motion)
    painted = app.page.locator(".stableflow").evaluate(
        """async root => {
            const canvas = root.querySelector(".stage > canvas");
            root.querySelector("[aria-label='Step forward']").click();
            for (let i = 0; i < 8; i++) {
                await new Promise(requestAnimationFrame);
                const { width, height } = canvas;
                if (canvas.getContext("2d").getImageData(0, 0, width, height).data.some(Boolean)) {
                    return true;
                }
            }
            return false;
        }"""
    )
    assert painted == moves


def test_a_tablet_can_step_and_pick_a_vertex_by_touch(visit, address):
    app = visit(address, viewport={"width": 768, "height": 1024}, has_touch=True, is_mobile=True)
    app.button("Step forward").tap()
    assert app.position == 1
    app.page.touchscreen.tap(*app.spot(0.5, 0.85))
    expect(row(app, "b")).to_have_attribute("aria-current", "true")
    assert app.page.locator(".stableflow").evaluate("e => e.scrollWidth <= e.clientWidth")
