"""The page as a user meets it: by accessible names, the mouse and the keyboard."""

import json
from pathlib import Path

from playwright.sync_api import expect

ROOT = ".stableflow"
BUSY_AFTER_A_FRAME = """root => new Promise(
    resolve => requestAnimationFrame(() => setTimeout(() => resolve(root.ariaBusy))))"""


class Driver:
    def __init__(self, page, frame=None):
        self.page, self.scope = page, frame or page
        self.narration = self.scope.get_by_role("status", name="Narration")
        self.timeline = self.scope.get_by_role("slider", name="Timeline")
        self.stage = self.scope.locator(".stage").first
        self.alert = self.scope.get_by_role("alert")
        self.dialog = self.scope.get_by_role("dialog")
        self.side = self.scope.locator(".side")

    def ready(self):
        expect(self.scope.locator(f"{ROOT} main")).to_be_visible(timeout=60_000)
        return self.idle()

    def idle(self):
        """Wait until no request is on its way, and the canvas has had a frame to take its size."""
        root = self.scope.locator(ROOT)
        while root.evaluate(BUSY_AFTER_A_FRAME) == "true":
            expect(root).not_to_have_attribute("aria-busy", "true", timeout=120_000)
        return self

    def button(self, name):
        return self.scope.get_by_role("button", name=name, exact=True)

    def press(self, *names):
        for name in names:
            self.button(name).last.click()
            self.idle()

    def field(self, name):
        return self.scope.get_by_role("textbox", name=name, exact=True)

    def type(self, name, text):
        self.field(name).fill(text)
        self.field(name).press("Enter")
        self.idle()

    def choose(self, name, label=None, value=None):
        box = self.scope.get_by_role("combobox", name=name, exact=True)
        box.select_option(label=label, value=value)
        self.idle()

    def sample(self, name, algorithm=None):
        self.choose("Network", value=f"sample:{name}")
        if algorithm:
            self.press(algorithm)

    def by_event(self):
        """From now on a step is one event."""
        self.choose("Step size", "by event")
        return self

    @property
    def position(self):
        return int(self.timeline.input_value())

    @property
    def last(self):
        return int(self.timeline.get_attribute("max"))

    def seek(self, position):
        self.timeline.fill(str(position))

    def pixels(self):
        return self.stage.locator("canvas").first.evaluate("canvas => canvas.toDataURL()")

    def upload(self, name, content):
        self.press("File", "Open a file…")
        self.give_file("Choose a file", name, content)

    def give_file(self, label, name, content):
        content = content if isinstance(content, bytes) else content.encode()
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.scope.get_by_label(label).set_input_files(file)
        self.page.wait_for_timeout(150)
        self.idle()

    def download(self, name):
        with self.page.expect_download(timeout=120_000) as download:
            self.button(name).last.click()
        return Path(download.value.path()).read_bytes()

    def document(self):
        """The network on screen, as the file that it downloads as."""
        self.press("File", "Download…")
        document = json.loads(self.download("JSON"))
        self.press("Close")
        return document

    def spot(self, x, y):
        """A point of the page, by its share of the stage's width and height."""
        box = self.stage.bounding_box()
        return box["x"] + x * box["width"], box["y"] + y * box["height"]

    def add_two_vertices(self):
        """By double clicks in the editor. Gives their places, the left one first."""
        spots = self.spot(0.3, 0.5), self.spot(0.7, 0.5)
        for spot in spots:
            self.page.mouse.dblclick(*spot)
            self.idle()
        return spots

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.page.mouse.up()
