"""Files of answers, written from the engine's trace with none of the page's code.

A student's `misses` says how many wrong tries come before the right one, question by question, and
repeats. Every file claims a score of 999, which marking must ignore.
"""

import io
import json
from itertools import cycle
from zipfile import ZIP_DEFLATED, ZipFile

import stableflow
from stableflow_visualizer.service.practice import TOPICS, practice_network
from tests.visualizer.for_node import problem_of
from tests.visualizer.questions import expected_questions


def handed_in(name: str, source, misses=(0,), topics=TOPICS, algorithm="modified"):
    """`source` is a seed of Practice, or a network as `problem_of` takes it."""
    is_seed = isinstance(source, int)
    network = practice_network(source, topics) if is_seed else problem_of(source)
    asked = [own for own in expected_questions(network, algorithm) if own.topic in topics]
    answers = [
        {"step": own.step, "topic": own.topic, "given": _tries(own, missed), "result": "first try"}
        for own, missed in zip(asked, cycle(misses))
    ]
    return {
        "format": "stableflow-answers",
        "version": 1,
        **({"name": name} if name else {}),
        "seed": str(source) if is_seed else None,
        "topics": list(topics),
        "algorithm": algorithm,
        "optimal": "sellers",
        "score": {"first_try": 999, "answered": 999, "questions": 999},
        "answers": answers,
        "network": stableflow.to_dict(network),
    }


def _tries(question, missed):
    def recorded(typed):
        if question.topic in ("amount", "bottleneck"):
            return typed
        pattern = "{v}→{w}" if question.topic == "push" else "{w}→{v}"
        return ", ".join(pattern.format(v=question.vertex, w=w) for w in typed.split(", "))

    return [recorded(typed) for typed in [*[question.wrong] * missed, question.right][:2]]


def zipped(files) -> bytes:
    """`files` maps each name to its bytes, or to JSON."""
    buffer = io.BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            is_bytes = isinstance(content, bytes)
            archive.writestr(name, content if is_bytes else json.dumps(content, indent=2))
    return buffer.getvalue()
