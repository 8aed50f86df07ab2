"""A lecturer and students at their homework, and a course platform that frames the app."""

import csv
import io
import json
from contextlib import contextmanager
from html import escape
from itertools import cycle
from pathlib import Path

from playwright.sync_api import expect

import stableflow
from tests import chromium
from tests.browser.driver import Driver
from tests.visualizer.questions import expected_questions

# As docs/hosting.md gives it.
SANDBOX = (
    "allow-scripts allow-same-origin allow-downloads allow-modals"
    " allow-popups allow-popups-to-escape-sandbox"
)
BLOCK_STORAGE = """if (window.top !== window)
    for (const name of ["localStorage", "sessionStorage", "indexedDB"])
        Object.defineProperty(window, name, {
            get() { throw new DOMException("Access is denied", "SecurityError"); },
        });"""


@contextmanager
def platform(folder):
    """Gives a function that opens an address in a frame of another origin."""

    def framed(visit, address, sandbox=SANDBOX, storage=True, ready=True, **options):
        (folder / "index.html").write_text(
            '<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">'
            f'<body style="margin: 0"><iframe src="{escape(address)}" sandbox="{sandbox}"'
            ' style="display: block; border: 0; width: 100vw; height: 100vh"></iframe>'
        )
        page = visit("about:blank", ready=False, **options).page
        if not storage:
            page.add_init_script(BLOCK_STORAGE)
        page.goto(course)
        app = Driver(page, page.frame_locator("iframe"))
        return app.ready() if ready else app

    with chromium.serving(folder) as course:
        yield framed


def set_homework(app, kind, without=(), seed=None):
    app.press("Teach", "Set homework…")
    app.choose("Questions on", value=kind)
    for topic in without:
        app.scope.get_by_role("checkbox", name=topic).uncheck()
    if seed:
        app.field("Seed").fill(seed)
    app.press("Make the link")
    link = app.field("Link").input_value()
    app.press("Close")
    return link


def questions_for(app, topics, algorithm="modified"):
    network = stableflow.from_dict(app.document())
    return [own for own in expected_questions(network, algorithm) if own.topic in topics]


def answer(app, questions, misses):
    """Gives how many were right at the first try."""
    right = 0
    for question, missed in zip(questions, cycle(misses)):
        if app.button("Next question").count():
            app.press("Next question")
        for typed in [*[question.wrong] * missed, question.right][:2]:
            app.type("Your answer", typed)
        if missed == 2:
            app.press("Continue")
        right += not missed
    return right


def hand_in(app, name):
    """Gives the file, as Playwright uploads it."""
    app.press("Hand in…")
    app.field("Your name").fill(name)
    with app.page.expect_download() as download:
        app.button("Download answers").click()
    content = Path(download.value.path()).read_bytes()
    return upload(download.value.suggested_filename, content)


def upload(name, content):
    data = content if isinstance(content, bytes) else json.dumps(content).encode()
    return {"name": name, "mimeType": "application/octet-stream", "buffer": data}


def mark(app, files):
    """Gives the rows of the gradebook."""
    app.press("Teach", "Mark answers…")
    app.scope.get_by_label("Choose answer files").set_input_files(files)
    expect(app.scope.get_by_role("table", name="Marks")).to_be_visible(timeout=120_000)
    return list(csv.DictReader(io.StringIO(app.download("Download marks").decode("utf-8-sig"))))
