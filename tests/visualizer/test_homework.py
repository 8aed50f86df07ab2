"""The service at homework: its links, the files that come back, and networks found to order."""

import base64
import io
import json
import os
import re
import shutil
import subprocess
import textwrap
from pathlib import Path
from zipfile import ZIP_BZIP2, ZipFile

import pytest

import stableflow
from stableflow.generators import generate
from stableflow_visualizer.service import hand_ins, links
from stableflow_visualizer.service.documents import parse, text_of
from stableflow_visualizer.service.practice import practice_network
from stableflow_visualizer.service.visit import Visit
from tests.visualizer.service import ask, opened
from tests.visualizer.students import handed_in, zipped

GOOD = handed_in("Ann", "tour")
SET = {"topics": ["close", "push"], "algorithm": "basic", "document": None, "seed": None}


def read(files, visit=None):
    """The names of the files that can be marked, and the cause for each of the others."""
    uploads = []
    for name, content in files.items():
        data = content if isinstance(content, bytes) else json.dumps(content).encode()
        uploads.append({"name": name, "data": base64.b64encode(data).decode()})
    batch = ask("answers", visit, files=uploads)
    causes = {own["file"]: own["cause"]["en"] for own in batch["refused"]}
    return [paper["file"] for paper in batch["papers"]], causes


@pytest.mark.parametrize(
    ("choice", "network", "seed"),
    [
        ({}, practice_network(55, SET["topics"]), "55"),
        ({"seed": "7"}, practice_network(7, SET["topics"]), "7"),
        ({"document": text_of(stableflow.load("tour"))}, stableflow.load("tour"), None),
    ],
    ids=["one for each", "one for all", "the lecturer's own"],
)
def test_a_link_opens_the_network_and_topics_that_were_set(choice, network, seed):
    shown = opened(homework=ask("homeworkLink", **SET | choice)["link"], seed="55")
    assert parse(shown["document"]) == network
    assert shown["place"] == {"topics": ["push", "close"], "seed": seed}


@pytest.mark.parametrize(
    "change", [{"topics": []}, {"topics": 3}, {"algorithm": "x"}, {"seed": 7}, {"document": []}]
)
def test_a_link_that_was_tampered_with_is_called_damaged(change):
    with pytest.raises(stableflow.InputError, match="damaged"):
        opened(homework=links.packed(SET | change), seed="1")


def test_the_lecturer_hears_of_a_bad_seed_and_of_a_network_too_large():
    with pytest.raises(stableflow.InputError, match="not a number"):
        ask("homeworkLink", **SET | {"seed": "x"})
    with pytest.raises(stableflow.InputError, match="Export"):
        ask("homeworkLink", **SET | {"document": text_of(generate("cyclic", 900))})


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7\x00\x01", "not a file of answers"),
        (GOOD["network"], "not a file of answers"),
        (zipped({"[Content_Types].xml": b""}), "not a file of answers"),
        (json.dumps(GOOD).encode()[:300], "line 1"),
        (GOOD | {"version": 2}, "version 2"),
        (GOOD | {"algorithm": ["basic"]}, '"algorithm"'),
        (GOOD | {"topics": [["push"]]}, "no topic"),
        (GOOD | {"name": 5}, '"name"'),
        (GOOD | {"network": None}, '"network"'),
        (GOOD | {"network": {"edges": []}}, '"sources"'),
        (GOOD | {"answers": [{"step": 1, "topic": "push", "given": "a"}]}, '"given"'),
        (GOOD | {"network": stableflow.to_dict(generate("cyclic", 1001))}, "1,000 vertices"),
        (zipped({"a.json": GOOD})[:-30], "damaged"),
        (zipped({}), "no files"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_faulty_file_is_named_with_its_cause_and_stops_nothing(content, cause):
    marked, causes = read({"first": GOOD, "faulty": content, "last": GOOD})
    assert marked == ["first", "last"]
    assert cause in causes["faulty"]


def test_a_platforms_zip_is_read_through_its_folders():
    files = {
        "Анна_17_assignsubmission_file/answers.json": GOOD,
        "Bo_18_assignsubmission_file/": b"",
        "Bo_18_assignsubmission_file/answers.txt": json.dumps(GOOD).encode("utf-16"),
        "__MACOSX/._answers.json": b"\x00",
        "Cy/work.zip": zipped({"answers.json": GOOD}),
    }
    buffer = io.BytesIO(zipped(files))
    with ZipFile(buffer, "a") as archive:
        archive.writestr("Di.json", json.dumps(GOOD), ZIP_BZIP2)
    reports = []
    marked, causes = read({"all.zip": buffer.getvalue()}, Visit(str, lambda *r: reports.append(r)))
    assert marked == [*files][0:3:2]
    assert [*causes] == ["Cy/work.zip", "Di.json"]
    assert str(reports[0][1]) == "Marking file 1 of 4"


def test_a_zip_past_a_limit_is_refused_with_nothing_unpacked(monkeypatch):
    large = zipped({"a.json": bytes(hand_ins.MAX_BYTES + 1)})
    many = zipped({str(number): b"" for number in range(hand_ins.MAX_ENTRIES + 1)})
    unpacked = []
    monkeypatch.setattr(ZipFile, "open", lambda *what: unpacked.append(what))
    marked, causes = read({"large.zip": large, "many.zip": many, "good": GOOD})
    assert (marked, unpacked) == (["good"], [])
    assert all("5,000 entries" in causes[name] for name in ("large.zip", "many.zip"))


def test_a_command_that_is_given_answers_says_where_they_go():
    with pytest.raises(stableflow.InputError, match="Mark answers"):
        stableflow.from_dict(GOOD)


@pytest.mark.parametrize("kind", ["cyclic", pytest.param("layered", marks=pytest.mark.slow)])
def test_generate_finds_the_events_asked_for_and_names_a_plain_seed(kind):
    events, found = ["rotation", "tree_elimination"], set()
    for seed in "012":
        network = parse(opened(generator=kind, size="", seed=seed, events=events)["document"])
        assert {event.kind for event in stableflow.trace(network, "modified")} >= set(events)
        assert network == generate(kind, None, int(network.title.split()[-1]))
        found.add(network.title)
    assert len(found) == 3
    plain = opened(generator=kind, size="", seed="1", events=[])
    assert parse(plain["document"]) == generate(kind, None, 1)


def test_generate_says_so_when_it_finds_none(monkeypatch):
    monkeypatch.setattr("stableflow_visualizer.service.search._MAX_TRIES", 40)
    with pytest.raises(stableflow.InputError, match="tried: 40"):
        opened(generator="layered", size="1", seed="0", events=["rotation"])


@pytest.mark.skipif(os.name == "nt" or not shutil.which("bash"), reason="the workflow needs bash")
def test_the_pages_workflow_passes_over_what_is_no_network(tmp_path):
    workflow = (Path(__file__).parents[2] / ".github/workflows/pages.yml").read_text("utf-8")
    script = textwrap.dedent(re.search(r"run: \|\n((?: {10}.*\n)+)", workflow)[1])

    def samples():
        command = [
            "bash",
            "-eo",
            "pipefail",
            "-c",
            f'python() {{ printf "%s\\n" "$@"; }}\n{script}',
        ]
        return subprocess.check_output(command, cwd=tmp_path, text=True).splitlines()[3:]

    assert samples() == []
    (tmp_path / "course/figures").mkdir(parents=True)
    for name in ("README.md", "Readme.txt", "README", "LICENSE", "notes.md", "week 1.json"):
        (tmp_path / "course" / name).touch()
    assert samples() == ["course/week 1.json"]
