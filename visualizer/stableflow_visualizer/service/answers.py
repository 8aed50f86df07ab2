"""Reading answers files, and tracing their networks. The page marks them, as it asks the questions.

A file's score, results and right answers are never read: anyone can edit them.
"""

import base64
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any

from stableflow.formats.native.documents import from_dict, require_version
from stableflow.formats.text.decoding import decode
from stableflow.formats.text.fields import (
    CONTROL,
    FILE,
    item_place,
    key_place,
    read_list,
    read_object,
    read_text,
)
from stableflow.formats.text.json_text import parse_json
from stableflow.formats.text.spreadsheets import write_text_table
from stableflow.messages import InputError, Message, StableflowError, excerpt
from stableflow.model.market import Problem
from stableflow.solving import SIDES, TRACEABLE
from stableflow_visualizer.scene.assembly import build_scene
from stableflow_visualizer.service.documents import fingerprint, text_of
from stableflow_visualizer.service.hand_ins import hand_ins
from stableflow_visualizer.service.practice import TOPICS, is_practice, read_topics
from stableflow_visualizer.service.visit import Visit
from stableflow_visualizer.words import Json, in_every_language

FORMAT = "stableflow-answers"
# Of all the different runs together, which the page must hold at once.
MAX_STEPS = 200_000
_MAX_NAME = 200
_FILES_A_REPORT = 10


def read_answers(visit: Visit, files: list[Json]) -> Json:
    """The shape of the result is `Batch` in web/app/homework/marks.js."""
    handed, runs = hand_ins(files), _Runs()
    papers, refused = [], []
    for number, (file, content) in enumerate(handed):
        if number % _FILES_A_REPORT == 0:
            report = Message("answers.progress", number=number + 1, count=len(handed))
            visit.progress(number / len(handed), report)
        try:
            outcome = _paper(content, runs) if isinstance(content, bytes) else content
        except StableflowError as error:
            outcome = error.message
        if isinstance(outcome, Message):
            refused.append({"file": _one_line(file), "cause": in_every_language(outcome)})
        else:
            papers.append({"file": _one_line(file), **outcome})
    return {"papers": papers, "refused": refused, "runs": runs.found}


def marks_file(visit: Visit, rows: list[list[str | int]]) -> Json:
    """Our one writer of tables keeps a spreadsheet from running a name as a formula."""
    return {"data": base64.b64encode(write_text_table(rows)).decode()}


@dataclass
class _Runs:
    """Each run is traced once, however many files answer it."""

    found: dict[str, Json] = field(default_factory=dict)
    steps: int = 0

    def add(self, key: str, problem: Problem, algorithm: str, optimal: str) -> None:
        if key in self.found:
            return
        if self.steps > MAX_STEPS:
            raise InputError("answers.too_many_steps", limit=f"{MAX_STEPS:,}")
        scene = build_scene(problem, algorithm, optimal)
        self.steps += len(scene["steps"])
        self.found[key] = {"document": text_of(problem), "scene": scene}


def _paper(data: bytes, runs: _Runs) -> Json:
    content = _parsed(data)
    algorithm = _one_of(content["algorithm"], TRACEABLE, key_place("algorithm"))
    optimal = _one_of(content.get("optimal", "sellers"), SIDES, key_place("optimal"))
    listed = content.get("topics")
    topics = read_topics(TOPICS if listed is None else read_list(listed, key_place("topics")))
    name, seed = (_one_line(read_text(content.get(k), key_place(k))) for k in ("name", "seed"))
    given = _given(content["answers"])
    problem = from_dict(read_object(content["network"], key_place("network")))
    network = fingerprint(problem)
    run = f"{network} {algorithm} {optimal}"
    runs.add(run, problem, algorithm, optimal)
    return {
        "name": name[:_MAX_NAME],
        "seed": seed,
        "task": {"network": network, "algorithm": algorithm, "optimal": optimal, "topics": topics},
        "run": run,
        "isPractice": is_practice(problem, seed, topics),
        "given": given,
        "digest": sha256(repr((name, run, topics, given)).encode()).hexdigest()[:16],
    }


def _parsed(data: bytes) -> Mapping[str, Any]:
    try:
        text = decode(data, None, [])
    except InputError:
        text = ""
    content = parse_json(text) if FORMAT in text else None
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise InputError("answers.foreign" if data else "file.empty")
    require_version(content.get("version", 1))
    return read_object(content, FILE, ("algorithm", "answers", "network"))


def _given(answers: object) -> dict[str, list[str]]:
    """What was answered, try by try, under the ids of web/player/predict/questions.js."""
    given, owner = {}, key_place("answers")
    for number, answer in enumerate(read_list(answers, owner)):
        place = item_place(owner, number)
        read_object(answer, place, ("step", "topic", "given"))
        topic = _one_of(answer["topic"], TOPICS, key_place("topic", place))
        tries = key_place("given", place)
        texts = [read_text(own, tries) for own in read_list(answer["given"], tries)]
        given[f"{excerpt(answer['step'])} {topic}"] = texts
    return given


def _one_of(value: object, choices: Collection[str], place: Message) -> str:
    if not isinstance(value, str) or value not in choices:
        listed = ", ".join(choices)
        raise InputError("answers.choice", place=place, value=excerpt(value), choices=listed)
    return value


def _one_line(text: str) -> str:
    return " ".join(CONTROL.sub(" ", text).split())
