"""What a user may say of how a table is to be read."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import NamedTuple

from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.text.fields import listing
from stableflow.messages import InputError, excerpt

NETWORK_SHAPES = ("edges", "matrix")
GRID_SHAPES = ("ranks", "scores")
MARKET_SHAPES = ("lists", "bare-lists", *GRID_SHAPES)
SHAPES = NETWORK_SHAPES + MARKET_SHAPES
EDGE_ROLES = ("from", "to", "capacity", "out_rank", "in_rank")
AGENT_ROLES = ("name", "quota", "choice", "priority", "side")
ROLES = (*EDGE_ROLES, *AGENT_ROLES, "ignored")
ORIENTATIONS = ("rows", "columns")
_SPAN = re.compile(r"\s*([1-9][0-9]{0,8})\s*(?:[-–]\s*([1-9][0-9]{0,8})\s*)?")


class Rows(NamedTuple):
    """Some rows of the file or sheet that is called `sheet`; with no name, of the first."""

    sheet: str
    numbers: range


def read_rows(argument: str, given: object) -> list[Rows]:
    """A number, a range or a text like "places.csv:3,7-9"; or a list of these.

    For a header, "none" is no rows.
    """
    if given is None or isinstance(given, list | tuple):
        return [rows for part in given or () for rows in read_rows(argument, part)]
    if isinstance(given, range) and given.step == 1 and argument == "skip":
        return [Rows("", given)]
    text = given if isinstance(given, str) else excerpt(given)
    sheet, _, numbers = text.rpartition(":")
    if argument == "header" and numbers.strip().lower() == "none":
        return [Rows(sheet, range(0))]
    matches = [_SPAN.fullmatch(part) for part in numbers.split(",")]
    spans = [range(int(m[1]), int(m[2] or m[1]) + 1) for m in matches if m]
    longest = 1 if argument == "header" else 10**9
    if len(spans) < len(matches) or not all(0 < len(span) <= longest for span in spans):
        raise InputError(f"argument.{argument}", value=excerpt(text))
    return [Rows(sheet, span) for span in spans]


@dataclass(frozen=True)
class Hints:
    """`columns` are pairs of a role and a header or a number from 1, and `orient` is by table.

    The last three are for the app's preview: `roles` by table and column, `swapped` sides, and
    files that came in no order.
    """

    shape: str | None = None
    columns: Sequence[tuple[str, str | int]] = ()
    capacity: object = None
    header: Sequence[Rows] = ()
    skip: Sequence[Rows] = ()
    orient: Sequence[str] = ()
    roles: Mapping[tuple[int, int], str] = field(default_factory=dict)
    swapped: bool = False
    first_file_proposes: bool = True

    def __post_init__(self) -> None:
        if not isinstance(self.columns, list | tuple) or not all(map(_is_pair, self.columns)):
            raise InputError("argument.columns")
        for role in (*(role for role, _ in self.columns), *self.roles.values()):
            _require("role", role, ROLES)
        for way in self.orient:
            _require("orient", way, ORIENTATIONS)
        if self.shape is not None:
            _require("shape", self.shape, SHAPES)

    def wanted(self, role: str) -> str | int | None:
        return dict(self.columns).get(role)

    @property
    def is_nameless(self) -> bool:
        return self.wanted("name") == "none"

    @property
    def quota(self) -> str:
        """The quota of receivers that have no rows, if `capacity` is a number."""
        return str(self.capacity) if is_number(str(self.capacity)) else ""

    def allows(self, *shapes: str) -> bool:
        roles = {role for role, _ in self.columns} - {"ignored"}
        if self.shape:
            return self.shape in shapes
        if roles & set(EDGE_ROLES):
            return "edges" in shapes
        return not roles or bool({"lists", *GRID_SHAPES} & set(shapes))

    def allows_only(self, shape: str) -> bool:
        return [allowed for allowed in SHAPES if self.allows(allowed)] == [shape]

    def is_turned(self, table: int, *, guess: bool = False) -> bool:
        return self.orient[table] == "columns" if table < len(self.orient) else guess

    def skipped(self, called: Collection[str]) -> list[range]:
        """The rows to skip in the sheet that goes by these names."""
        return [rows.numbers for rows in self.skip if _is_called(rows, called)]

    def headers(self, called: Collection[str]) -> frozenset[int] | None:
        """None if nothing is said of that sheet's headers."""
        said = [rows.numbers for rows in self.header if _is_called(rows, called)]
        return frozenset(number for numbers in said for number in numbers) if said else None

    def require_sheets(self, known: Collection[str]) -> None:
        for rows in (*self.header, *self.skip):
            if not _is_called(rows, known):
                names = listing(sorted(filter(None, known))) or "—"
                raise InputError("option.sheet_unknown", value=excerpt(rows.sheet), names=names)


def _is_called(rows: Rows, names: Collection[str]) -> bool:
    return rows.sheet in names or PurePath(rows.sheet).name in names


def _is_pair(pair: object) -> bool:
    if not isinstance(pair, tuple) or len(pair) != 2:
        return False
    return isinstance(pair[1], str) or (type(pair[1]) is int and abs(pair[1]) < 10**8)


def _require(argument: str, value: object, choices: Sequence[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        listed = ", ".join(choices)
        raise InputError("argument.choice", argument=argument, value=excerpt(value), choices=listed)
