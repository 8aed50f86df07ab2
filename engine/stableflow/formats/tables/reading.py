"""How an input is read, as one value: which rows make a table, its shape and its columns' roles."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest

from stableflow.formats.tables.choices import Names
from stableflow.formats.tables.hints import GRID_SHAPES, NETWORK_SHAPES
from stableflow.formats.tables.sheets.sheet import Row, Sheet, spread, trimmed
from stableflow.formats.tables.words import says_role
from stableflow.formats.text.fields import keyword
from stableflow.formats.text.limits import MAX_CELLS, require_count
from stableflow.messages import Message

_REPEATABLE = ("choice", "ignored")


@dataclass(frozen=True)
class Table:
    """Rows that are read alike. In a grid or a matrix, a "choice" column holds its numbers.

    `side` is 0 for the proposers and 1 for the receivers, and `noun` is what the file calls them.
    `names` are those of rows that have none, and `titles` stand in place of the header's cells.
    """

    sheet: Sheet
    rows: Sequence[Row]
    header: Row | None = None
    shape: str = "lists"
    roles: tuple[str, ...] = ()
    side: int = 0
    noun: str = ""
    names: Sequence[str] = ()
    titles: Sequence[str] = ()
    # Whether a count announced the rows, as in a course's file.
    is_counted: bool = False

    def role(self, column: int) -> str:
        if column < len(self.roles):
            return self.roles[column]
        return "ignored" if self.shape == "edges" else "choice"

    def column(self, role: str) -> int | None:
        return self.roles.index(role) if role in self.roles else None

    def columns(self, role: str) -> list[int]:
        return [c for c in range(self.width) if self.role(c) == role]

    def title(self, column: int) -> str:
        if self.titles:
            return self.titles[column] if column < len(self.titles) else ""
        return self.header.cell(column) if self.header else ""

    def cells(self, column: int | None) -> list[str]:
        if column is None:
            return [""] * len(self.rows)
        return [cells[column] if column < len(cells) else "" for _, cells in self.rows]

    @cached_property
    def sample(self) -> Sequence[Row]:
        """The rows that guessing looks at."""
        return spread(self.rows)

    def filled(self, column: int) -> list[str]:
        """A sample of a column's cells that are not blank."""
        found = [cell for row in self.sample if (cell := row.cell(column))]
        return found or list(spread(list(filter(None, self.cells(column)))))

    @cached_property
    def agents(self) -> Sequence[str]:
        """Each row's name."""
        if "name" in self.roles:
            return self.cells(self.column("name"))
        return self.names or [str(i + 1) for i in range(len(self.rows))]

    @cached_property
    def known(self) -> Names:
        return Names(self.agents)

    @cached_property
    def width(self) -> int:
        return max((len(row.cells) for row in [self.header, *self.sample] if row), default=0)

    @cached_property
    def has_choices(self) -> bool:
        return any(map(self.filled, self.columns("choice")))

    @property
    def ignored(self) -> list[int]:
        """The ignored columns that have a title, and hold something of the user's."""
        columns = (c for c in self.columns("ignored") if c not in self.sheet.bookkeeping)
        return [c for c in columns if self.title(c) and self.filled(c)]

    @property
    def is_grid(self) -> bool:
        return self.shape in GRID_SHAPES

    @property
    def is_turned(self) -> bool:
        return self.sheet.unit == "column"

    @property
    def is_plain(self) -> bool:
        """Whether the colons, or the header's known words, say all that there is to say."""
        if self.sheet.roles:
            return self.roles == self.sheet.roles
        if self.shape not in ("edges", "lists") or not self.header or self.is_turned:
            return False
        told = [r for r in enumerate(self.roles) if self.shape == "lists" or r[1] == "capacity"]
        return all(says_role(self.title(c), role) for c, role in told)

    @property
    def place(self) -> Message:
        """Where the table begins."""
        return self.sheet.place(self.header or (self.rows or self.sheet.rows)[0])

    def with_role(self, column: int, role: str) -> "Table":
        """The column that had the role, if only one may, is ignored from then on."""
        roles = [self.role(c) for c in range(max(len(self.roles), column + 1))]
        if role not in _REPEATABLE:
            roles = ["ignored" if own == role else own for own in roles]
        roles[column] = role
        return replace(self, roles=tuple(roles))

    def find(self, wanted: str | int | None) -> int | None:
        """The column with this header, or else of this number from 1."""
        if wanted is None:
            return None
        titles, text = self.header.cells if self.header else [], str(wanted)
        if text in titles and not text.isdecimal():
            return titles.index(text)
        if text.isdecimal() and len(text) < 9 and 1 <= int(text) <= self.width:
            return int(text) - 1
        words = [keyword(title) if title else None for title in titles]
        return words.index(keyword(text)) if keyword(text) in words else None

    def turned(self) -> "Table":
        """The columns as rows, the header among them, with nothing yet said of their roles."""
        lines = [row.cells for row in [self.header, *self.rows] if row]
        require_count(len(lines) * max(map(len, lines), default=0), 2 * MAX_CELLS, "cells")
        columns = enumerate(zip_longest(*lines, fillvalue=""), 1)
        rows = [row for n, cells in columns if (row := trimmed(n, list(cells))).cells]
        return Table(self._turned_sheet, rows, noun=self.noun)

    def turned_grid(self) -> "Table":
        """A grid or a matrix whose columns of numbers become its rows."""
        columns = self.columns("choice")
        require_count(len(columns) * len(self.rows), 2 * MAX_CELLS, "cells")
        header = Row(1, [self.title(self.column("name") or 0), *self.agents])
        rows = [trimmed(c + 1, [self.title(c), *self.cells(c)]) for c in columns]
        return Table(self._turned_sheet, rows, header, self.shape, ("name",))

    @property
    def _turned_sheet(self) -> Sheet:
        return replace(self.sheet, unit="column", roles=(), headers=None, bookkeeping=frozenset())


@dataclass(frozen=True)
class Reading:
    """One table of a network, or a market's tables: its sides first, then any of quotas.

    `is_guess` says that more than known headers went into it, and `unread` is what it leaves out.
    With a `refusal` the tables are only to be shown.
    """

    tables: tuple[Table, ...]
    sources: tuple[str, ...] = ()
    sinks: tuple[str, ...] = ()
    is_guess: bool = True
    unread: tuple[Table, ...] = ()
    notes: tuple[Message, ...] = ()
    refusal: Message | None = None
    # Whether the receivers are made up from the choices, with the option `capacity` as quota.
    is_one_side: bool = False

    @property
    def shape(self) -> str:
        """That of the first table that holds more than names and quotas."""
        return next((t for t in self.tables if t.has_choices), self.tables[0]).shape

    @property
    def is_market(self) -> bool:
        return self.tables[0].shape not in NETWORK_SHAPES

    @property
    def sides(self) -> list[Table]:
        """The proposers, then the receivers."""
        return sorted(self.tables[:2], key=lambda table: table.side)
