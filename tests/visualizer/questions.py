"""What predict mode should ask, told from the engine alone."""

from typing import NamedTuple

import stableflow
from stableflow_visualizer.words import catalogues
from tests.visualizer.for_node import problem_of


class Expected(NamedTuple):
    """`right` and `wrong` are as a student would type them."""

    step: int
    topic: str
    vertex: str
    right: str
    wrong: str


def expected_questions(network, algorithm="modified"):
    chosen_in = None
    for step, event in enumerate(stableflow.trace(network, algorithm)):
        v = event.vertex
        suppliers = [tail for tail, head, _ in network.edges if head == v]
        customers = [head for tail, head, _ in network.edges if tail == v]
        named = [end for e in event.edges for end in network.ends(e) if end != v]
        topic, neighbours = {
            "push": ("push", customers),
            "critical_shift": ("return", suppliers),
            "balance": ("return", [] if chosen_in == event.operation else suppliers),
            "close": ("close", suppliers),
        }.get(event.kind, (None, []))
        if event.kind == "critical_shift":
            chosen_in = event.operation
        if len(neighbours) > 1:
            wrong = next((n for n in neighbours if n not in named), named[0])
            yield Expected(step, topic, v, ", ".join(named), wrong)
        if event.amount:
            topic = "bottleneck" if event.kind == "rotation" else "amount"
            yield Expected(step, topic, v, f"{2 * event.amount}/2", str(event.amount + 1))


def expected_answers(network, algorithm="modified"):
    """(the topic's title, right answer, a wrong one) for each question."""
    for question in expected_questions(network, algorithm):
        yield catalogues()["en"][f"topic.{question.topic}"], question.right, question.wrong


def answers_to(given):
    return list(expected_answers(problem_of(given)))
