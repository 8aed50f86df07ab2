"""A visitor in any of the three browsers, who goes by accessible names."""

import base64
import re
import time
from pathlib import Path

SCRIPT = (Path(__file__).parent / "visitor.js").read_text().strip().removesuffix(";")
PICTURE = '[role="img"][aria-label^="Network:"]'


class Visitor:
    def __init__(self, browser):
        self.browser = browser

    def wait(self, selector, name, action, *given, until=bool):
        deadline = time.monotonic() + 90
        while True:
            found = self.browser.run(SCRIPT, selector, name, action, *given)
            if found is not None and until(found):
                return found
            assert time.monotonic() < deadline, f"{selector} {name}: {action} gave {found!r}"
            time.sleep(0.1)

    def spot(self, selector, name="", across=0.5, down=0.5):
        x, y, width, height = self.wait(selector, name, "box")
        return x + across * width, y + down * height

    def press(self, *names):
        for name in names:
            point = self.spot("button", name)
            self.browser.drag(point, point)

    def choose(self, name, value):
        self.wait("select", name, "choose", value)

    def give_file(self, path):
        content = base64.b64encode(path.read_bytes()).decode()
        self.wait('input[type="file"]', "Choose a file", "give", path.name, content)

    def reads(self, name, words):
        """Waits until the element of that name holds the words, and gives its text."""
        return self.wait("[aria-label]", name, "text", until=lambda text: words in text)

    def sees(self, vertices, edges):
        """Waits until a network of that size is painted."""
        size = [str(vertices), str(edges)]
        self.wait(PICTURE, "", "name", until=lambda name: re.findall(r"\d+", name) == size)
        self.wait(PICTURE, "", "colours", until=lambda count: count > 20)
