"""A document: the text of a network or market file, which the page holds and never reads."""

import json
from hashlib import sha256

from stableflow.formats.native.documents import from_dict, to_dict
from stableflow.formats.text.json_text import parse_json
from stableflow.model.market import Market, Problem, network_of
from stableflow_visualizer.words import Phrase, in_every_language

MAX_NOTES = 20


def parse(document: str) -> Problem:
    """Not held to the size of a file: a terse format's network is several times larger as ours."""
    return from_dict(parse_json(document))


def text_of(problem: Problem) -> str:
    return json.dumps(to_dict(problem), ensure_ascii=False, separators=(",", ":"))


def notes_of(problem: Problem) -> list[Phrase]:
    return [in_every_language(note) for note in problem.notes[:MAX_NOTES]]


def fingerprint(problem: Problem) -> str:
    """The same for networks that differ only in their titles, captions and positions."""
    network = network_of(problem)
    rankings = [list(own) for own in (*network.out_edges, *network.in_edges)]
    stocks = sorted(network.beta.items()), sorted(network.gamma.items())
    facts = isinstance(problem, Market), network.vertices, network.roles, network.edges
    return sha256(repr((facts, rankings, stocks)).encode()).hexdigest()[:16]
