"""What predict mode should ask, told from the engine alone."""

import stableflow
from tests.visualizer.for_node import problem_of


def expected_answers(network, algorithm="modified"):
    """(topic, right answer, a wrong one) for each question, worked out from the engine's trace."""
    chosen_in = None
    for event in stableflow.trace(network, algorithm="modified"):
        v = event.vertex
        suppliers = [tail for tail, head, _ in network.edges if head == v]
        customers = [head for tail, head, _ in network.edges if tail == v]
        named = [end for e in event.edges for end in network.ends(e) if end != v]
        topic, neighbours = {
            "push": ("Where to push", customers),
            "critical_shift": ("Where to return", suppliers),
            "balance": ("Where to return", [] if chosen_in == event.operation else suppliers),
            "close": ("What closes", suppliers),
        }.get(event.kind, (None, []))
        if event.kind == "critical_shift":
            chosen_in = event.operation
        if len(neighbours) > 1:
            wrong = next((n for n in neighbours if n not in named), named[0])
            yield topic, ", ".join(named), wrong
        if event.amount:
            topic = "Bottleneck" if event.kind == "rotation" else "How much"
            yield topic, f"{2 * event.amount}/2", str(event.amount + 1)


def answers_to(given):
    return list(expected_answers(problem_of(given)))
