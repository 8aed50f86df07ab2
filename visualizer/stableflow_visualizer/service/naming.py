"""What the edits of a network and of a market share: new names, and moves within a ranking."""

from collections.abc import Container, Sequence
from itertools import chain, count
from string import ascii_lowercase

from stableflow.messages import InputError, Message
from stableflow.model.building import read_name

HERE = Message("edit.place")


def new_name(wanted: str | None, taken: Container[str]) -> str:
    """`wanted` if it is a name and free, or for None the first free letter."""
    if wanted is None:
        letters = (letter for letter in ascii_lowercase if letter not in "st")
        return next(n for n in chain(letters, (f"v{i}" for i in count(1))) if n not in taken)
    name = read_name(wanted.strip(), HERE)
    if name in taken:
        raise InputError("edit.name_taken", name=name)
    return name


def reranked(
    owner: str, ranking: Sequence[str], moved: str, before: str | None, place: int | None
) -> list[str]:
    """`ranking` with `moved` just before another name, or at a place from 0, or else last."""
    for name in (moved, before):
        if name is not None and name not in ranking:
            raise InputError("edit.not_ranked", name=owner, other=name)
    rest = [name for name in ranking if name != moved]
    if before is not None:
        place = [name for name in ranking if name != moved or name == before].index(before)
    rest.insert(len(rest) if place is None else max(place, 0), moved)
    return rest
