"""A sheet: rows of cells, from any kind of file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from stableflow.formats.text.fields import keyword
from stableflow.messages import InputError, Message, excerpt

T = TypeVar("T")

# A header may have this many rows of titles and remarks above it.
HEADER_DEPTH = 50
# The comment that stands for a line which was joined to the one above it.
RUN_ON = "# …"
COMMENT_STARTS = ("#", "//", "% ", "```")
_SAMPLE = 60


class Row(NamedTuple):
    """A row that is not blank, without its trailing blank cells. Spreadsheets count from 1."""

    number: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


class Unusable(str):
    """A workbook's cell that holds an error, or a formula with no value."""

    fault: Message


@dataclass(frozen=True)
class Sheet:
    """Rows of cells, from any kind of file, with what their spelling says of them.

    A text has a delimiter, a sheet of a workbook or a key of JSON has a name, and `file` is set
    where there are several. `titles` holds the headings and comments by line. `roles` are those
    of the first columns, where the spelling fixes them, as a colon does.
    """

    rows: list[Row]
    delimiter: str = ""
    name: str = ""
    file: str = ""
    titles: Mapping[int, str] = field(default_factory=dict)
    roles: tuple[str, ...] = ()
    # What a row is to the person who wrote it: a "row", a "line", an "entry" or a "column".
    unit: str = "row"
    # networkx's convention for an edge that has no capacity while others do.
    blank_is_unbounded: bool = False
    has_unusable: bool = False
    hidden: frozenset[int] = frozenset()
    # The numbers of the rows that are headers, where the user or a form's layout has said so.
    headers: frozenset[int] | None = None
    # The columns that a form's program adds to the answers.
    bookkeeping: frozenset[int] = frozenset()

    def is_header(self, row: Row, *, guess: bool) -> bool:
        return guess if self.headers is None else row.number in self.headers

    @property
    def label(self) -> str:
        """What the user calls the sheet in `--header` and `--skip`."""
        return ":".join(filter(None, [self.file, self.name]))

    def place(self, row: Row) -> Message:
        place = Message(f"place.{self.unit}", number=row.number)
        if self.name:
            key = "place.in_key" if self.unit == "entry" else "place.in_sheet"
            place = Message(key, name=excerpt(self.name), place=place)
        return Message("place.in_file", file=self.origin, place=place) if self.file else place

    @property
    def origin(self) -> Message | str:
        """The file, for a message. The app's two boxes of lists go by their sides."""
        is_side = self.file in ("proposers", "receivers")
        return Message(f"place.{self.file}") if is_side else excerpt(self.file, 100)


class Header(NamedTuple):
    """Where in `rows` the header is, and the column of each thing that was looked for."""

    at: int
    columns: list[int]


def find_header(sheet: Sheet, *wanted: Sequence[str]) -> Header | None:
    """The first row that has one of the keywords for each thing, the earlier ones preferred."""
    for at, row in enumerate(sheet.rows[:HEADER_DEPTH]):
        words = [keyword(cell) for cell in row.cells[:1000]]
        found = [next((word for word in synonyms if word in words), None) for synonyms in wanted]
        if all(found):
            for word in filter(None, found):
                if words.count(word) > 1:
                    name = excerpt(row.cells[words.index(word)])
                    raise InputError("table.repeated_column", place=sheet.place(row), name=name)
            return Header(at, [words.index(word) for word in found if word])
    return None


def spread(rows: Sequence[T]) -> Sequence[T]:
    """A sample from first to last, so that a long file looks like a short one of its kind."""
    if len(rows) <= _SAMPLE:
        return rows
    return [rows[i * (len(rows) - 1) // (_SAMPLE - 1)] for i in range(_SAMPLE)]


def trimmed(number: int, cells: list[str]) -> Row:
    while cells and not cells[-1]:
        cells.pop()
    return Row(number, cells)
