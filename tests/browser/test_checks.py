"""The checks that expect to find nothing are able to find something."""

import ast
import re
from pathlib import Path

from stableflow_visualizer.hosts.bundle import WEB
from tests.browser.pages import in_sight
from tests.browser.test_fitting import misfits
from tests.browser.test_teaching import serious_faults

# A string of selectors, as against a sentence, a file's name or a pattern.
SELECTORS = re.compile(r"(?:\w+ )?\.[a-z][-\w\s.,>:()\[\]=*]*")
FILE_ENDING = re.compile(r"\.(js|json|html|csv|txt|py|xlsx|bin|zip|svg|git|venv)")


def classes_of_the_page():
    found = set()
    for path in WEB.rglob("*.css"):
        found.update(re.findall(r"\.([a-z][-\w]*)", path.read_text(encoding="utf-8")))
    for path in WEB.rglob("*.js"):
        given = r'\bh\(\s*"\w+\.([-\w.]+)"|\bclass(?:Name)?(?::| =) [^"\n]*"([-\w ]+)"'
        for names in re.findall(given, path.read_text(encoding="utf-8")):
            found.update(re.findall(r"[-\w]+", " ".join(names)))
    return found


def classes_named_in(path):
    nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    # In f"{screen}.title", what follows a value is the end of a key.
    ends = {part for node in nodes if isinstance(node, ast.JoinedStr) for part in node.values[1:]}
    for node in nodes:
        text = node.value if isinstance(node, ast.Constant) and node not in ends else None
        if isinstance(text, str) and SELECTORS.fullmatch(text) and not FILE_ENDING.fullmatch(text):
            yield from re.findall(r"\.([a-z][-\w]*)", text)


def test_every_class_that_a_test_looks_for_is_one_that_the_page_has():
    paths = Path(__file__).parent.glob("*.py")
    named = {(path.name, name) for path in paths for name in classes_named_in(path)}
    assert ("driver.py", "stage") in named
    known = classes_of_the_page()
    assert sorted((file, name) for file, name in named if name not in known) == []


def test_the_probes_find_a_planted_fault(app):
    assert (misfits(app), in_sight(app.narration)) == ([], True)
    app.narration.evaluate("""narration => {
        narration.style = "position: fixed; top: -9px; width: 40px; height: 20px; overflow: hidden";
        narration.append(document.createElement("button"));
    }""")
    assert any("px outside" in fault for fault in misfits(app))
    assert not in_sight(app.narration)
    assert "button-name" in dict(serious_faults(app))
