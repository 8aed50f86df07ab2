"""Thirty browser sessions on one server, one of which asks for a run of 10¹² steps."""

import asyncio
import json
import random
from collections.abc import Iterator
from statistics import median, quantiles

import psutil
from playwright.async_api import Page, async_playwright, expect
from playwright.sync_api import sync_playwright

import stableflow
from benchmarks.page import STOPWATCH
from benchmarks.table import Row, judge, megabytes, require
from stableflow.generators import generate
from tests import chromium

SESSIONS, EDITS = 30, 6
# Each student acts this many seconds apart, at random.
PAUSE = (5, 15)
SAMPLES = ("first-story", "tour", "slow-triangle", "several-terminals", "below-maximum")


def measure() -> Iterator[Row]:
    with sync_playwright() as playwright:
        executable = chromium.find(playwright)
    with chromium.running_app() as (address, pid):
        laps, memory = asyncio.run(_hold_class(address, executable, psutil.Process(pid)))
    p95 = quantiles(laps, n=20)[-1]
    yield Row(
        f"An edit in a class of {SESSIONS}, browsers on the server's machine",
        f"median {median(laps):.0f} ms, 95th percentile {p95:.0f} ms, slowest {max(laps):,.0f} ms",
        "95th percentile under 400 ms; no session fails or sees another's network",
        judge(p95 < 400 and len(laps) == (SESSIONS - 1) * EDITS),
    )
    yield Row("The server's peak memory in that class", megabytes(memory))


async def _hold_class(
    address: str, executable: str | None, server: psutil.Process
) -> tuple[list[float], int]:
    expect.set_options(timeout=120_000)
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=executable)
        pages = []
        for _ in range(SESSIONS):
            # Thirty screens' animations would measure this machine's cores, not the server.
            page = await browser.new_page(reduced_motion="reduce")
            page.set_default_timeout(120_000)
            await page.goto(address)
            await page.get_by_role("button", name="Play").wait_for()
            pages.append(page)
        students = asyncio.gather(*(_study(page, n) for n, page in enumerate(pages[1:])))
        everyone = asyncio.gather(students, _ask_too_much(pages[0]))
        memory = 0
        while not everyone.done():
            family = [server, *server.children(recursive=True)]
            memory = max(memory, sum(process.memory_info().rss for process in family))
            await asyncio.sleep(0.1)
        await everyone
        return [lap for laps in students.result() for lap in laps], memory


async def _study(page: Page, number: int) -> list[float]:
    rng, sample = random.Random(number), SAMPLES[number % len(SAMPLES)]
    root, title = page.locator(".stableflow"), page.get_by_role("textbox", name="Title")
    await asyncio.sleep(rng.uniform(0, PAUSE[1]))
    await page.get_by_role("combobox", name="Network").select_option(f"sample:{sample}")
    await page.get_by_role("button", name="Edit").click()
    await expect(title).to_have_value(stableflow.load(sample).title)
    # With a title of its own, no student's edit can be answered from another's cached reply.
    await title.fill(f"Student {number}.")
    await title.press("Enter")
    laps = []
    # These are Add vertex and Step back. Finding them by role would cost more than the edit does.
    for _ in range(EDITS):
        await asyncio.sleep(rng.uniform(*PAUSE))
        await root.evaluate(STOPWATCH, True)
        await page.locator(".top button").first.dispatch_event("click")
        laps.append(float(await root.evaluate("root => root.lap")))
        await page.locator("[aria-label='Step back']").dispatch_event("click")
    vertices = len(stableflow.traced_network(stableflow.load(sample)).vertices) + EDITS
    name = await page.locator(".stage").get_attribute("aria-label") or ""
    listed = await page.get_by_role("combobox", name="Network").inner_text()
    require(name.startswith(f"Network: {vertices} vertices"), "a student's edit was lost")
    is_own = listed.count("Student") == 1 and f"Student {number}." in listed
    require(is_own, "a student saw another's network")
    return laps


async def _ask_too_much(page: Page) -> None:
    """Three times, with capacities that differ so that none is answered from the cache."""
    for attempt in range(3):
        await asyncio.sleep(PAUSE[1])
        triangle = stableflow.to_dict(generate("slow-triangle", 10**12 + attempt))
        await page.get_by_role("button", name="File", exact=True).click()
        await page.get_by_role("button", name="Open a file…").click()
        await page.get_by_label("Choose a file").set_input_files(
            {"name": "slow.json", "mimeType": "text/plain", "buffer": json.dumps(triangle).encode()}
        )
        chosen = page.get_by_role("combobox", name="Network").locator(":checked")
        await expect(chosen).to_contain_text(triangle["title"])
        await expect(page.get_by_role("slider", name="Timeline")).to_have_attribute("max", "50000")
