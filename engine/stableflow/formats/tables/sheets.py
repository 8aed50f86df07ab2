"""Rows of cells from delimited text."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from stableflow.formats.tables.words import KNOWN
from stableflow.formats.text.fields import keyword
from stableflow.formats.text.limits import MAX_CELLS, MAX_ROWS, require_count
from stableflow.formats.text.spreadsheets import unguard
from stableflow.messages import InputError, Message, excerpt

# A header may have this many rows of titles and remarks above it.
HEADER_DEPTH = 50
# The comment that stands for a line which was joined to the one above it.
RUN_ON = "# …"
COMMENT_STARTS = ("#", "//", "% ", "```")
_COMMENT = re.compile(r"^(?:# |//|% ).*\n", re.MULTILINE)
_MARKDOWN_RULE = re.compile(r"[ :|]*+---[-: |]*+")
_COUNTS = re.compile(r"(?:\s*\d+(?: +\d+)* *\n){5}")
_DELIMITERS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?[;,\t ]*\n', re.IGNORECASE)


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


def make_row(number: int, written: Iterable[str]) -> Row:
    return trimmed(number, [unguard(cell) if "'" in cell else cell.strip() for cell in written])


def trimmed(number: int, cells: list[str]) -> Row:
    while cells and not cells[-1]:
        cells.pop()
    return Row(number, cells)


def read_sheet(text: str) -> Sheet:
    """Split text at the delimiter under which it has a known header, if any."""
    require_count(text.count("\n"), MAX_ROWS, "rows")
    if declared := _DECLARED.match(text):
        text = text[declared.end() - 1 :]
    if declared and declared[1] in _DELIMITERS:
        delimiter = declared[1]
    else:
        delimiter = _delimiter(_COMMENT.sub("", text[: 2**16]))
    titles = {}
    if delimiter == " ":
        lines = [line.strip(" \t") for line in text.split("\n")]
        titles = {n: line for n, line in enumerate(lines, 1) if line.startswith(COMMENT_STARTS)}
        kept = ("" if n in titles else line.partition(" # ")[0] for n, line in enumerate(lines, 1))
        text = "\n".join(kept).replace("\t", " ")
    require_count(text.count(delimiter), MAX_CELLS, "cells")
    rows, number = [], 0
    # The line after the text lands inside a cell if a quote was never closed.
    reader = _reader(text + "\n\n.", delimiter)
    try:
        for number, cells in enumerate(reader, 1):
            is_rule = delimiter == "|" and _MARKDOWN_RULE.fullmatch("|".join(cells))
            if not is_rule and (row := make_row(number, cells)).cells:
                rows.append(row)
    except csv.Error:
        raise InputError("table.quote", number=number + 1) from None
    if rows.pop().cells != ["."]:
        raise InputError("table.quote", number=number)
    return Sheet(rows, delimiter, titles=titles)


def _reader(text: str, delimiter: str) -> Iterable[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)


def _delimiter(sample: str) -> str:
    """The one that shows a header's words; else that splits most rows, and into most names."""

    def merit(delimiter: str) -> tuple[int, int, int]:
        try:
            rows = list(islice(_reader(sample, delimiter), HEADER_DEPTH))
        except csv.Error:
            return 0, 0, 0
        words = max((len(KNOWN.intersection(map(keyword, row[:1000]))) for row in rows), default=0)
        later = {part for row in rows for cell in row[1:100] for part in (cell, *cell.split(";"))}
        named = sum(row[0] in later for row in rows if row)
        return words if words > 1 else 0, sum(len(row) > 1 for row in rows), named

    best = max(_DELIMITERS, key=merit)
    (words, split, _), (spaced_words, spaced_split, _) = merit(best), merit(" ")
    return (
        " "
        if not words
        and (spaced_split > 2 * split and (spaced_words or not split or _COUNTS.match(sample)))
        else best
    )
