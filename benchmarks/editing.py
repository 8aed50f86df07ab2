"""From a change of a ranking to its new flow on screen, on the server and on the static site."""

import json
import re
import time
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Page, expect, sync_playwright

import stableflow
from benchmarks.network import random_network
from benchmarks.table import Row, judge, require
from stableflow.model.market import Problem, network_of
from stableflow.model.network import INTERNAL
from stableflow.samples import sample_paths
from stableflow_visualizer.hosts.site.building import build_site
from stableflow_visualizer.service.edits import apply_edit
from tests import chromium

STOPWATCH = (Path(__file__).parent / "reply_stopwatch.js").read_text().strip().removesuffix(";")
VERTICES, EDGES = 500, 2000
ON_A_SAMPLE, ON_THE_LARGE = 3, 11
TARGETS = {"samples": 60, "large": 150}
# Ends with the first frame in which a selector matches.
_UNTIL = """(root, selector) => new Promise((resolve) => {
    const look = () => root.querySelector(selector)
        ? setTimeout(resolve)
        : requestAnimationFrame(look);
    requestAnimationFrame(look);
})"""


def measure() -> Iterator[Row]:
    with chromium.running_app() as (address, _):
        yield from measure_at(address, "On the server", TARGETS)
    with TemporaryDirectory() as folder:
        build_site(Path(folder))
        with chromium.serving(Path(folder)) as address:
            yield from measure_at(address, "On the static site", {})


def measure_at(address: str, host: str, targets: dict[str, int]) -> Iterator[Row]:
    expect.set_options(timeout=120_000)
    with sync_playwright() as playwright, chromium.launch(playwright) as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.goto(address)
        laps = []
        for name in sample_paths():
            page.get_by_role("combobox", name="Network").select_option(f"sample:{name}")
            laps += _edit(page, islice(_swaps(stableflow.load(name), _events), ON_A_SAMPLE))
        # The site's very first edit waits for Python, and has its own row in site.py.
        yield _row(
            f"{host}, an edit to its new flow, on the samples", laps[1:], targets.get("samples")
        )

        large = random_network(VERTICES, EDGES)
        picture, whole = _open(page, large)
        laps = _edit(page, islice(_swaps(large, _final_flow), ON_THE_LARGE))
        size = f"{VERTICES} vertices and {EDGES:,} edges"
        yield _row(f"… at {size}", laps, targets.get("large"))
        yield Row(
            "… opening that network",
            f"its picture in {picture:,.0f} ms, all its steps in {whole:,.0f} ms",
        )


def _events(problem: Problem) -> object:
    return [(event.kind, event.edges) for event in stableflow.trace(problem, "basic")]


def _final_flow(problem: Problem) -> object:
    return dict(stableflow.solve(problem).flow)


def _swaps(problem: Problem, outcome: Callable[[Problem], object]) -> Iterator[tuple[str, str]]:
    """Sellers with their first customers, whose moving down in turn changes `outcome` each time.

    No seller comes twice, so no reply can come from the cache.
    """
    network, before = network_of(problem), outcome(problem)
    for v, name in enumerate(network.vertices):
        customers = [network.ends(e)[1] for e in network.out_edges[v]]
        if network.roles[v] == INTERNAL and len(customers) > 1:
            edit = {"op": "rank", "name": name, "side": "customers", "other": customers[0]}
            changed = apply_edit(problem, {**edit, "place": 1})
            if (after := outcome(changed)) != before:
                problem, before = changed, after
                yield name, customers[0]


def _edit(page: Page, swaps: Iterator[tuple[str, str]]) -> list[float]:
    root, laps = page.locator(".stableflow"), []
    _settle(page)
    page.get_by_role("button", name="Edit", exact=True).click()
    for name, other in list(swaps):
        page.get_by_role("combobox", name="Selected vertex").select_option(label=name)
        row = page.locator(".ranking[aria-current] .customers")
        row.get_by_role("gridcell", name=re.compile(rf" 1: {re.escape(other)}(,|$)")).click()
        _settle(page)
        root.evaluate(STOPWATCH)
        page.keyboard.press("Shift+ArrowRight")
        laps.append(float(root.evaluate("root => root.lap")))
        require(page.get_by_role("alert").count() == 0, "an edit was refused")
        require(page.get_by_label("Dismiss the comparison").count() == 1, "an edit was lost")
    page.get_by_role("button", name="Done", exact=True).click()
    _settle(page)
    return laps


def _open(page: Page, network: stableflow.Network) -> tuple[float, float]:
    """The times from the choice of its file. They include laying it out, as it has no positions."""
    for name in ("Basic", "File", "Open a file…"):
        page.get_by_role("button", name=name, exact=True).click()
        _settle(page)
    content = json.dumps(stableflow.to_dict(network)).encode()
    events = sum(1 for _ in stableflow.trace(network, "basic"))
    began = time.perf_counter()
    page.get_by_label("Choose a file").set_input_files(
        {"name": "network.json", "mimeType": "application/json", "buffer": content}
    )
    times = []
    for shown in (
        f'[aria-label^="Network: {VERTICES} vertices"]',
        f'.timeline [max="{events - 1}"]',
    ):
        page.locator(".stableflow").evaluate(_UNTIL, shown)
        times.append(1000 * (time.perf_counter() - began))
    return times[0], times[1]


def _settle(page: Page) -> None:
    page.wait_for_timeout(150)
    expect(page.locator(".stableflow")).to_have_attribute("aria-busy", "false")
    page.wait_for_timeout(150)


def _row(work: str, laps: list[float], target: int | None) -> Row:
    measured = f"median {median(laps):,.0f} ms, slowest {max(laps):,.0f} ms"
    if target is None:
        return Row(work, measured)
    return Row(work, measured, f"median at most {target} ms", judge(median(laps) <= target))
