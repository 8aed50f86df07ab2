"""Small networks to practise on. A seed and a choice of topics always give the same one."""

import random
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import islice, permutations

from stableflow.events import Event, Kind
from stableflow.messages import InputError, Message, excerpt
from stableflow.model.amounts import read_amount
from stableflow.model.building import build_network
from stableflow.model.market import Problem
from stableflow.model.network import Network
from stableflow_visualizer.service.documents import fingerprint
from stableflow_visualizer.service.search import suitable

# Predict mode's, as in web/player/predict/questions.js.
TOPICS = ("push", "return", "amount", "close", "bottleneck")
MAX_EVENTS = 45
_TRADERS = "abcd"
_PAIRS_OF_TRADERS = list(permutations(_TRADERS, 2))
_EDGES_BETWEEN_TRADERS = 5
# One network in thirty suits all the topics, so a search never gets this far.
_LONGEST_SEARCH = 1000


def practice_network(seed: int, topics: Collection[str]) -> Network:
    """The first network drawn from `seed` whose runs are short and ask about every topic."""
    network = next(_asking(_draws(seed), read_topics(topics)))
    return replace(network, title=f"Practice {seed}")


def is_practice(problem: Problem, seed: str, topics: Collection[str]) -> bool:
    """Whether the seed draws this network, and it asks about every topic.

    The draws before it are not traced: for a whole class, that would take too long.
    """
    if not isinstance(problem, Network) or not problem.vertex_index.keys() <= {*_TRADERS, "s", "t"}:
        return False
    try:
        draws = islice(_draws(whole_number(seed)), _LONGEST_SEARCH)
    except InputError:
        return False
    alike = (own for own in draws if own.capacities == problem.capacities)
    same = (own for own in alike if fingerprint(own) == fingerprint(problem))
    return any(_asking(islice(same, 1), topics))


def read_topics(topics: Collection[object]) -> list[str]:
    """In their usual order."""
    for topic in topics:
        if topic not in TOPICS:
            raise InputError("practice.no_topic", value=excerpt(topic), choices=", ".join(TOPICS))
    if not topics:
        raise InputError("practice.topics")
    return [topic for topic in TOPICS if topic in topics]


def whole_number(text: str) -> int:
    """A seed or a size, as it was typed."""
    number = read_amount(text, Message("app.generator"))
    if not isinstance(number, int):
        raise InputError("app.not_whole", value=text)
    return number


def _draws(seed: int) -> Iterator[Network]:
    rng = random.Random(seed)
    while True:
        shape = _shape(frozenset(rng.sample(_PAIRS_OF_TRADERS, _EDGES_BETWEEN_TRADERS)))
        if shape:
            yield replace(
                shape,
                capacities=tuple(rng.randint(2, 9) for _ in shape.capacities),
                out_edges=tuple(tuple(rng.sample(own, len(own))) for own in shape.out_edges),
                in_edges=tuple(tuple(rng.sample(own, len(own))) for own in shape.in_edges),
            )


@cache
def _shape(inner: frozenset[tuple[str, str]]) -> Network | None:
    """None if a trader cannot both buy and sell, or two edges join one pair."""
    pairs = [("s", "a"), ("s", "b"), *sorted(inner), ("c", "t"), ("d", "t")]
    trade = all(set(_TRADERS) <= set(ends) for ends in zip(*pairs, strict=True))
    if not trade or any((v, u) in inner for u, v in inner):
        return None
    return build_network([(u, v, 1) for u, v in pairs], ["s"], ["t"])


def _asking(networks: Iterable[Network], topics: Collection[str]) -> Iterator[Network]:
    """Only the modified algorithm rotates, so with "bottleneck" only its run is looked at."""

    def asks_all(network: Network, events: list[Event]) -> bool:
        asked = Counter(topic for event in events for topic in _topics_of(network, event))
        return all(asked[topic] >= (1 if topic == "bottleneck" else 2) for topic in topics)

    algorithms = ["modified"] if "bottleneck" in topics else ["basic", "modified"]
    return suitable(networks, algorithms, MAX_EVENTS, asks_all)


def _topics_of(network: Network, event: Event) -> Iterator[str]:
    """Topics that predict mode is sure to ask about at an event: one option is no question."""
    if event.vertex is None:
        return
    v = network.vertex_index[event.vertex]
    if event.kind is Kind.ROTATION:
        yield "bottleneck"
    if event.kind in (Kind.PUSH, Kind.BALANCE):
        yield "amount"
    if event.kind is Kind.PUSH and len(network.out_edges[v]) > 1:
        yield "push"
    if event.kind in (Kind.CRITICAL_SHIFT, Kind.CLOSE) and len(network.in_edges[v]) > 1:
        yield "close" if event.kind is Kind.CLOSE else "return"
