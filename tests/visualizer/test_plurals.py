"""A word after a number agrees with it, in the commands and the page alike."""

import json
import re
import subprocess

import pytest
from networkx import DiGraph

from stableflow import from_networkx, market
from stableflow.messages import LANGUAGES, Message, catalogue
from stableflow_visualizer.hosts.bundle import WEB
from stableflow_visualizer.words import catalogues
from tests.visualizer.conftest import node

COUNTS = [*range(130), 1000, 1001, 1011, 1022, "1,001", "2.5", "1/3"]
# Placeholders that stand for a number of things.
NUMBER = r"count|limit|vertices|edges|steps|events|promised|found|shown|most_\w+"
BARE_NOUN = {
    "en": rf"\{{({NUMBER})\}} (?!is|has|as|its)[a-z]+s\b",
    "ru": rf"\{{({NUMBER})\}} [а-яё]+(ов|ев|ей|ин|ер|ок|ифр|айт)\b",
}


@pytest.mark.parametrize(
    ("count", "english", "russian"),
    [
        (0, "edges", "рёбер"),
        (1, "edge", "ребро"),
        (2, "edges", "ребра"),
        (5, "edges", "рёбер"),
        (11, "edges", "рёбер"),
        (21, "edges", "ребро"),
        (112, "edges", "рёбер"),
        ("1,001", "edges", "ребро"),
        ("2.5", "edges", "ребра"),
        ("1/3", "edges", "ребра"),
    ],
)
def test_a_noun_agrees_with_its_number(count, english, russian):
    edges = Message("count.edge", count=count)
    assert (edges.render("en"), edges.render("ru")) == (f"{count} {english}", f"{count} {russian}")


def test_one_of_a_thing_is_shown_in_the_singular():
    network = from_networkx(DiGraph([("s", "t")]), capacity=1)
    assert repr(network).endswith(": 2 vertices, 1 edge>")
    assert repr(market({"a": ["x"]}, {"x": ["a"]})).endswith(": 1 proposer, 1 receiver>")


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_page_and_the_engine_choose_the_same_forms(language, tmp_path):
    """The page follows the rules of Unicode's CLDR, so it is also a check on the engine's."""
    for name in ("words.js", "dom.js"):
        (tmp_path / name).write_bytes((WEB / "ui" / name).read_bytes())
    (tmp_path / "package.json").write_text('{"type": "module"}')
    books = {language: {"edges": catalogue(language)["count.edge"]}}
    script = f"""
        import {{ loadCatalogues, setLanguage, t }} from "./words.js";
        loadCatalogues({json.dumps(books)});
        setLanguage("{language}");
        for (const count of {json.dumps(COUNTS)}) console.log(t("edges", {{ count }}));
    """
    command = [node(), "--input-type=module"]
    said = subprocess.check_output(command, input=script, cwd=tmp_path, encoding="utf-8")
    expected = [Message("count.edge", count=count).render(language) for count in COUNTS]
    assert [line.split()[-1] for line in said.splitlines()] == [e.split()[-1] for e in expected]


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_counted_noun_in_the_catalogues_has_all_its_forms(language):
    for templates in (catalogue(language), catalogues()[language]):
        assert [
            key for key, text in templates.items() if re.search(BARE_NOUN[language], text)
        ] == []
        for key, text in templates.items():
            for forms in re.findall(r"\{\w+\|([^{}]*)\}", text):
                assert len(forms.split("|")) == {"en": 2, "ru": 3}[language], key
