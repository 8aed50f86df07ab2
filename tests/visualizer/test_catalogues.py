import json
import re
from collections import Counter
from pathlib import Path

import pytest

import stableflow
from stableflow.messages import LANGUAGES, catalogue
from stableflow.samples import sample_paths
from stableflow_visualizer.hosts.bundle import WEB
from stableflow_visualizer.service.course import SAMPLE_ORDER
from stableflow_visualizer.words import catalogues

ENGINE = Path(stableflow.__file__).parent
BOOKS = {
    "engine": {language: catalogue(language) for language in LANGUAGES},
    "player": catalogues(),
}


def placeholders(templates):
    return {key: set(re.findall(r"\{(\w+)[|}]", text)) for key, text in templates.items()}


@pytest.mark.parametrize("book", BOOKS)
def test_both_languages_have_the_same_keys_and_placeholders(book):
    assert placeholders(BOOKS[book]["en"]) == placeholders(BOOKS[book]["ru"])


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("root", [ENGINE, WEB.parent], ids=["engine", "player"])
def test_no_key_is_defined_twice(root, language):
    # As pairs, since a dict would hide a key that one file repeats.
    keys = Counter(
        key
        for path in root.glob(f"catalogues/{language}/*.json")
        for key, _ in json.loads(path.read_text(encoding="utf-8"), object_pairs_hook=list)
    )
    assert keys
    assert [key for key, count in keys.items() if count > 1] == []


@pytest.mark.parametrize(
    ("book", "pattern", "files"),
    [
        ("player", r'\bt\(\s*"([\w.]+)"[,)]', [*WEB.rglob("*.js")]),
        ("player", r'\bphrase\(\s*"([\w.]+)"', [*WEB.parent.rglob("*.py")]),
        (
            "engine",
            r'\b(?:InputError|Message)\(\s*"([\w.]+)"',
            [*ENGINE.rglob("*.py"), *WEB.parent.rglob("*.py")],
        ),
    ],
)
def test_every_key_that_the_source_spells_out_exists(book, pattern, files):
    used = {key for path in files for key in re.findall(pattern, path.read_text(encoding="utf-8"))}
    assert used
    assert used - BOOKS[book]["en"].keys() == set()


def test_the_app_lists_every_sample():
    assert SAMPLE_ORDER.keys() == sample_paths().keys()
