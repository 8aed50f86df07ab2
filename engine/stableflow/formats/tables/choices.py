"""Which agents a cell names: one, several, a tie, or nobody."""

import re
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from functools import cached_property
from typing import NamedTuple

from stableflow.formats.text.fields import look

_PADDING = {"na", "n/a", "#n/a", "nan", "<na>", "none", "null", "-", "--", "–", "—", ".", "нет"}
# These pad only the end of a list: elsewhere they show that the agents are numbered otherwise.
_END_PADDING = ("", "0", "-1")
# How alike a misspelling is at least, and among how many names a refusal can afford to look.
_NEAR, _MOST_COMPARED = 0.8, 2000
_WHOLE = re.compile(r"(\d+)\.0+")
_WITH_EXPONENT = re.compile(r"(\d)(?:\.(\d+))?[eE]\+(\d\d)")
# As in "C(trie)", which is no tie.
_OWN_BRACKETS = re.compile(r"[^()\[\]{}]++(?:\([^()]*+\)|\[[^\[\]]*+\])")
# The surest come first, since a name may hold the later ones.
_SEPARATORS = [
    re.compile(f"({pattern})")
    for pattern in ("\n", " = ", "->|[;>≻|→]", ",", "[=~:]", r"[()\[\]{}]", r"\s+")
]
_OPENS, _CLOSES, _TIES = "([{", ")]}", "=~:"


class _Piece(NamedTuple):
    """A "name", a "stranger", a "padding" or a "mark" between them."""

    kind: str
    text: str


class Ranking(NamedTuple):
    """Ties, best first, with each name once, and whatever else the cells held."""

    ties: list[list[str]]
    strangers: list[str]
    repeats: list[str]


def is_padding(cell: str) -> bool:
    return cell.casefold() in _PADDING


def whole(name: str) -> str:
    """The id 12 for a spreadsheet's `12.0` or `1.20E+01`. `1.2E+09` has lost digits, and stays."""
    if "+" in name and (match := _WITH_EXPONENT.fullmatch(name)):
        digits, length = match[1] + (match[2] or ""), int(match[3]) + 1
        return digits[:length] if len(digits.rstrip("0")) <= length <= len(digits) else name
    return match[1] if "." in name and (match := _WHOLE.fullmatch(name)) else name


def _key(name: str) -> str:
    return whole(look(name).strip("'\"").casefold())


def words(cell: str) -> list[str]:
    """The names that a cell seems to hold, where nobody is known yet."""
    parts = (part.strip("' ") for part in re.split("[\n;>,=|]", cell))
    bare = (part if _OWN_BRACKETS.fullmatch(part) else part.strip("()[]{}' ") for part in parts)
    return list(filter(None, bare))


class Names:
    """The agents of one side, as the other side's cells refer to them."""

    def __init__(self, names: Iterable[str]) -> None:
        self.known = set(names) - {""}
        # The agents that were found under another spelling, and the words that stood for nobody.
        self.respelled: dict[str, None] = {}
        self.padding: dict[str, None] = {}
        self._pieces: dict[str, list[_Piece]] = {}

    def __contains__(self, name: object) -> bool:
        return name in self.known

    def __len__(self) -> int:
        return len(self.known)

    @cached_property
    def _alike(self) -> dict[str, str | None]:
        alike: dict[str, str | None] = {}
        for name in self.known:
            key = _key(name)
            alike[key] = None if key in alike else name
        return alike

    def find(self, text: str) -> str | None:
        if text in self.known:
            return text
        name = self._alike.get(_key(text))
        if name and whole(text.strip("'\"")) != whole(name.strip("'")):
            if is_padding(text):
                return None
            self.respelled[name] = None
        return name

    def nearest(self, text: str) -> str | None:
        """The name that a stranger is likely a misspelling of."""
        if len(self.known) > _MOST_COMPARED:
            return None
        return next(iter(get_close_matches(text[:200], sorted(self.known), 1, _NEAR)), None)

    def are_in(self, cell: str) -> bool:
        return cell in self.known or any(piece.kind == "name" for piece in self._split(cell))

    def are_all_in(self, cell: str) -> bool:
        """Whether the cell names somebody, and holds nothing else."""
        return self.are_in(cell) and all(piece.kind != "stranger" for piece in self._split(cell))

    def ranking(self, cells: Sequence[str]) -> Ranking:
        found, end = Ranking([], [], []), len(cells)
        while end and cells[end - 1] in _END_PADDING and not self.find(cells[end - 1]):
            end -= 1
        self.padding |= dict.fromkeys(filter(None, cells[end:]))
        pieces = [piece for cell in cells[:end] for piece in self._split(cell)]
        marks = [text for kind, text in pieces if kind == "mark"]
        if pieces and pieces[0] == ("mark", "[") and pieces[-1] == ("mark", "]"):
            # Square brackets round a whole list are no tie.
            pieces = pieces[1:-1] if marks.count("[") == 1 or marks[1] == "[" else pieces
        seen: set[str] = set()
        in_brackets = is_tied = False
        for kind, text in pieces:
            if kind == "mark":
                in_brackets = text in _OPENS or (in_brackets and text not in _CLOSES)
                is_tied = text in _TIES
            elif kind == "padding":
                self.padding[text] = None
            elif kind == "stranger":
                found.strangers.append(text)
            elif text in seen:
                found.repeats.append(text)
            else:
                seen.add(text)
                if is_tied and found.ties:
                    found.ties[-1].append(text)
                else:
                    found.ties.append([text])
                is_tied = in_brackets
        return found

    def _split(self, cell: str) -> list[_Piece]:
        if cell not in self._pieces:
            self._pieces[cell] = [_Piece("name", cell)] if cell in self.known else self._part(cell)
        return self._pieces[cell]

    def _part(self, text: str, level: int = 0) -> list[_Piece]:
        text = text.strip()
        if not text:
            return []
        if name := self.find(text):
            return [_Piece("name", name)]
        if is_padding(text):
            return [_Piece("padding", text)]
        level = next((i for i, s in enumerate(_SEPARATORS) if i >= level and s.search(text)), -1)
        pieces = []
        for i, part in enumerate(_SEPARATORS[level].split(text) if level >= 0 else ()):
            if i % 2 == 0:
                pieces += self._part(part, level + 1)
            elif (mark := part.strip()) and mark in _OPENS + _CLOSES + _TIES:
                pieces.append(_Piece("mark", mark))
        kinds = {piece.kind for piece in pieces}
        is_stranger = level < 0 or ("stranger" in kinds and "name" not in kinds)
        return [_Piece("stranger", text)] if is_stranger else pieces
