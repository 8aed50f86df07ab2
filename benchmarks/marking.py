"""Marking a class on the static site, from choosing a zip of its files to the table of marks."""

import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, sync_playwright

from benchmarks.table import Row, judge, require, seconds
from stableflow_visualizer.hosts.site.building import build_site
from tests import chromium
from tests.visualizer.students import handed_in, zipped

FILES, VISITS, TARGET_SECONDS = 300, 3, 10


def measure() -> Iterator[Row]:
    classes = {"one network for all": [7] * FILES, "a network for each": list(range(FILES))}
    with TemporaryDirectory() as temporary:
        build_site(Path(temporary))
        with chromium.serving(Path(temporary)) as address, sync_playwright() as playwright:
            for name, seeds in classes.items():
                files = {
                    f"{number}/answers.json": handed_in(f"Student {number}", seed, [0, 1, 0, 2])
                    for number, seed in enumerate(seeds)
                }
                laps = [
                    _mark(chromium.launch(playwright), address, zipped(files))
                    for _ in range(VISITS)
                ]
                yield Row(
                    f"Marking {FILES} files on the static site, {name}",
                    f"median {seconds(median(laps))}, slowest {seconds(max(laps))}",
                    f"under {TARGET_SECONDS} s",
                    judge(median(laps) < TARGET_SECONDS),
                )


def _mark(browser: Browser, address: str, archive: bytes) -> float:
    """The clock starts once Python has loaded, which refusing an empty file shows."""
    with browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(120_000)
        page.goto(address)
        for name in ("Teach", "Mark answers…"):
            page.get_by_role("button", name=name, exact=True).click()
        field = page.get_by_label("Choose answer files")
        field.set_input_files({"name": "empty", "mimeType": "text/plain", "buffer": b""})
        page.get_by_text("The file is empty").wait_for()
        start = time.perf_counter()
        field.set_input_files({"name": "all.zip", "mimeType": "application/zip", "buffer": archive})
        page.locator("table[aria-label=Marks]").wait_for()
        lap = time.perf_counter() - start
        summary = page.get_by_role("dialog").get_by_role("status").inner_text()
        require(summary.startswith(f"{FILES} marked, 0 with remarks"), summary)
        return lap
