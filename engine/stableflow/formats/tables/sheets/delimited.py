"""Text whose cells are parted by commas, semicolons, tabs, bars or spaces."""

import csv
import io
import re
from collections.abc import Iterable
from itertools import islice

from stableflow.formats.tables.sheets.sheet import COMMENT_STARTS, HEADER_DEPTH, Sheet, trimmed
from stableflow.formats.tables.words import KNOWN
from stableflow.formats.text.fields import keyword
from stableflow.formats.text.limits import MAX_CELLS, MAX_ROWS, require_count
from stableflow.formats.text.spreadsheets import unguard
from stableflow.messages import InputError

# "#1" may be a name, and "#," a header.
_COMMENT = re.compile(r"^(?:#[ #]|#[^\W\d]|//|% ).*\n", re.MULTILINE)
_MARKDOWN_RULE = re.compile(r"[ :|]*+---[-: |]*+")
_COUNTS = re.compile(r"(?:\s*\d+(?: +\d+)* *\n){5}")
_DELIMITERS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?[;,\t ]*\n', re.IGNORECASE)


def read_delimited(text: str) -> Sheet:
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
            bare = [unguard(cell) if "'" in cell else cell.strip() for cell in cells]
            if not is_rule and (row := trimmed(number, bare)).cells:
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
    is_spaced = spaced_split > 2 * split and (spaced_words or not split or _COUNTS.match(sample))
    return " " if is_spaced and not words else best
