"""The app in Chromium: a click to the next frame, motion, seeking, and History."""

import json
import random
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, expect, sync_playwright

import stableflow
from benchmarks.network import random_network
from benchmarks.table import Row, judge, require
from stableflow.generators import generate
from stableflow.samples import sample_paths
from tests import chromium

STOPWATCH = (Path(__file__).parent / "stopwatch.js").read_text().strip().removesuffix(";")
# Every operation of the basic algorithm moves flow, and so is in motion for at least this long.
MOTION_MS = 900
FRAME_COUNTER = (Path(__file__).parent / "frame_counter.js").read_text().strip().removesuffix(";")
_rng = random.Random(0)


def measure() -> Iterator[Row]:
    with chromium.running_app() as (address, _), sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.goto(address)
        clicks = []
        for name in sample_paths():
            page.get_by_role("combobox", name="Network").select_option(f"sample:{name}")
            _settle(page)
            clicks += _clicks(page, 7)
        yield _row(f"Click to next frame on the samples, Chromium {browser.version}", clicks, 20)
        for vertices, edges, target in ((100, 300, 25), (500, 2000, 35)):
            _open(page, random_network(vertices, edges))
            work = f"Click to next frame, {vertices} vertices and {edges:,} edges"
            yield _row(work, _clicks(page, 40), target)
            for tab in ("Γ", "Network"):
                page.get_by_role("tab", name=tab).click()
                yield _motion(page, f"Motion with {tab} on the stage, {vertices} vertices")
        _open(page, generate("slow-triangle", 10**12))
        yield _seeking(page, "5 edges")
        yield from _history(page, "5 edges")
        _open(page, generate("comb", 300))
        yield _seeking(page, "604 vertices")
        yield from _history(page, "604 vertices")


def _row(work: str, laps: list[float], target: int) -> Row:
    measured = f"median {median(laps):.0f} ms, slowest {max(laps):.0f} ms"
    return Row(work, measured, f"median at most {target} ms", judge(median(laps) <= target))


def _lap(page: Page, act: Callable[[], object]) -> float:
    root = page.locator(".stableflow")
    root.evaluate(STOPWATCH, False)
    # People do not act in step with the display's frames.
    page.wait_for_timeout(30 + 17 * _rng.random())
    act()
    return float(root.evaluate("root => root.lap"))


def _press(page: Page, name: str) -> Callable[[], None]:
    box = page.get_by_role("button", name=name, exact=True).bounding_box()
    assert box
    return partial(page.mouse.click, box["x"] + 10, box["y"] + 10)


def _clicks(page: Page, count: int) -> list[float]:
    timeline, press = page.get_by_role("slider", name="Timeline"), _press(page, "Step forward")
    first = (int(timeline.get_attribute("max") or 0) - count) // 2
    timeline.fill(str(max(first, 0)))
    laps = [_lap(page, press) for _ in range(count)]
    require(int(timeline.input_value()) >= first + count, "a click did not step")
    return laps


def _motion(page: Page, work: str) -> Row:
    press, rates = _press(page, "Step forward"), []
    for _ in range(15):
        press()
        rates.append(page.evaluate(FRAME_COUNTER, MOTION_MS) * 1000 / MOTION_MS)
    measured = f"median {median(rates):.0f} frames a second, slowest step {min(rates):.0f}"
    return Row(work, measured, "median at least 50", judge(median(rates) >= 50))


def _seeking(page: Page, size: str) -> Row:
    timeline = page.get_by_role("slider", name="Timeline")
    require(timeline.get_attribute("max") == "50000", "the trace is not 50,000 events long")
    targets = [50_000, 0, *_rng.sample(range(1, 50_000), 28)]
    laps = [_lap(page, partial(timeline.fill, str(target))) for target in targets]
    measured = f"median {median(laps):.0f} ms, slowest {max(laps):.0f} ms"
    work = f"Seeking in 50,000 events, {size}"
    return Row(work, measured, "at most 100 ms", judge(max(laps) <= 100))


def _history(page: Page, size: str) -> Iterator[Row]:
    opening = _lap(page, page.get_by_role("tab", name="History").click)
    work = f"Opening History at 50,000 events, {size}"
    yield Row(work, f"{opening:.0f} ms", "at most 250 ms", judge(opening <= 250))
    box = page.get_by_role("img", name="History").bounding_box()
    assert box
    timeline, laps, reached = page.get_by_role("slider", name="Timeline"), [], set()
    for _ in range(20):
        x = box["x"] + _rng.uniform(0.25, 0.75) * box["width"]
        laps.append(_lap(page, partial(page.mouse.click, x, box["y"] + box["height"] / 3)))
        reached.add(timeline.input_value())
    require(len(reached) > 10, "a click in History did not seek")
    yield _row(f"A click in that History to the next frame, {size}", laps, 50)
    page.get_by_role("tab", name="Network").click()


def _open(page: Page, problem: stableflow.Network | stableflow.Market) -> None:
    for name in ("Basic", "File", "Open a file…"):
        _press(page, name)()
        _settle(page)
    content = json.dumps(stableflow.to_dict(problem)).encode()
    page.get_by_label("Choose a file").set_input_files(
        {"name": "network.json", "mimeType": "application/json", "buffer": content}
    )
    expect(page.locator("dialog")).to_have_count(0, timeout=120_000)
    _settle(page)


def _settle(page: Page) -> None:
    page.wait_for_timeout(200)
    expect(page.locator(".stableflow")).to_have_attribute("aria-busy", "false", timeout=120_000)
    page.wait_for_timeout(200)
