"""A check that something is absent cannot fail if it names a class that the page never has."""

import ast
import re
from pathlib import Path

from stableflow_visualizer.hosts.bundle import WEB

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
