"""Markets in JSON that is read by its keys: our own, and the `matching` package's dictionaries."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from stableflow.formats.native.documents import from_dict, read_agents
from stableflow.formats.tables.readers.lottery import Rankings, settle
from stableflow.formats.text.fields import FILE, key_place, listing, read_object
from stableflow.messages import Message
from stableflow.model.market import Market, Problem, market

# The arguments of the `matching` package's games, and the names that its tutorials give them.
_MATCHING_SIDES = (
    ("resident_prefs", "hospital_prefs"),
    ("suitor_prefs", "reviewer_prefs"),
    ("resident_preferences", "hospital_preferences"),
    ("suitor_preferences", "reviewer_preferences"),
    ("residents", "hospitals"),
    ("suitors", "reviewers"),
)
_MATCHING_QUOTAS = ("capacities", "hospital_capacities")


def read_own(document: Mapping[str, Any], lottery: int | None) -> Problem:
    problem = from_dict(document)
    if lottery is None or not isinstance(problem, Market):
        return problem
    sides = [read_agents(document[f"{role}s"], role, [])[0] for role in ("proposer", "receiver")]
    return _by_lottery(problem, sides, lottery)


def read_matching(document: Mapping[str, Any], lottery: int | None) -> Market | None:
    """None unless the document has both of the package's dictionaries of lists."""
    keys = next((pair for pair in _MATCHING_SIDES if document.keys() >= set(pair)), ())
    sides = [document[key] for key in keys]
    if not keys or not all(map(_holds_lists, sides)):
        return None
    key = next((key for key in _MATCHING_QUOTAS if key in document), _MATCHING_QUOTAS[0])
    unknown = [k for k in document if k not in (*keys, key)]
    if key not in document and any(isinstance(document[k], dict) for k in unknown):
        # These may be the quotas under another name.
        return None
    built = market(*sides, receiver_quotas=read_object(document.get(key, {}), key_place(key)))
    if unknown:
        note = Message("document.unknown_keys", place=FILE, keys=listing(unknown))
        built = replace(built, notes=(note, *built.notes))
    return built if lottery is None else _by_lottery(built, sides, lottery)


def _holds_lists(side: object) -> bool:
    return isinstance(side, dict) and all(isinstance(ranking, list) for ranking in side.values())


def _by_lottery(built: Market, written: Sequence[Rankings], seed: int) -> Market:
    """`built` shows that the `written` rankings, which still have their ties, are valid."""
    notes = [note for note in built.notes if note.key != "market.ties"]
    drawn = market(*settle(written, seed, notes))
    return replace(built, proposing=drawn.proposing, receiving=drawn.receiving, notes=tuple(notes))
