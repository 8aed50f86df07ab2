"""Excel workbooks, through openpyxl."""

import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import iterparse

from stableflow.formats.tables.sheets.numbers import is_number, number_cell
from stableflow.formats.tables.sheets.sheet import Row, Sheet, Unusable, trimmed
from stableflow.formats.text.limits import (
    MAX_CELLS,
    MAX_ROWS,
    MAX_WORKBOOK_BYTES,
    MAX_WORKBOOK_PARTS,
    Repeats,
    require_count,
    require_size,
)
from stableflow.formats.text.spreadsheets import DIGITS, EXCEL_ROWS, unguard
from stableflow.formats.text.xml_text import screen_xml
from stableflow.messages import InputError, Message, excerpt

# An error cell, or a formula's end with no value after it.
_DOUBTFUL = re.compile(
    rb"""t=["']e["']|(?:</(?:\w+:)?f>|<(?:\w+:)?f\b[^<>]*/>)(?!<(?:\w+:)?v>[^<])"""
)


def read_workbook(data: bytes) -> list[Sheet]:
    """The visible sheets that hold something. A formula counts as its last computed value."""
    require_size(len(data), MAX_WORKBOOK_BYTES, "file.workbook_size")
    try:
        is_doubtful = _screen(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            sheets = _sheets(data, is_doubtful)
    except (InputError, MemoryError):
        raise
    except Exception:
        # On a damaged archive, zipfile and openpyxl raise errors of a dozen unrelated types.
        raise InputError("file.workbook") from None
    if not sheets:
        raise InputError("file.empty")
    return sheets


def _screen(data: bytes) -> bool:
    """Refuse what is too large or hostile, and say whether some cell may have no usable value.

    zipfile never unpacks more than a part's declared size, so the declarations bound it.
    """
    contents = []
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        require_count(len(parts), MAX_WORKBOOK_PARTS, "parts")
        require_size(sum(p.file_size for p in parts), MAX_WORKBOOK_BYTES, "file.workbook_size")
        for part in parts:
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError("file.workbook")
            with archive.open(part) as packed:
                content = packed.read(part.file_size)
            if part.filename.endswith((".xml", ".rels")) and content:
                screen_xml(content)
                contents.append(content)
    is_doubtful = any(map(_DOUBTFUL.search, contents))
    if is_doubtful:
        _count_shared_formulas(contents)
    return is_doubtful


def _count_shared_formulas(contents: list[bytes]) -> None:
    """openpyxl writes a shared formula out for each of its cells, before we see their row."""
    repeats = Repeats()
    for content in contents:
        formulas: dict[str | None, str] = {}
        for _, element in iterparse(io.BytesIO(content)):
            if element.tag.endswith("}f") and element.get("t") == "shared":
                group = element.get("si")
                formulas[group] = formulas.get(group) or element.text or ""
                repeats.count([formulas[group]])
            element.clear()


def _sheets(data: bytes, is_doubtful: bool) -> list[Sheet]:
    sheets, cells, lines, repeats = [], 0, 0, Repeats()
    formulas = _pages(data, values=False) if is_doubtful else {}
    for title, page in _pages(data, values=True).items():
        rows = []
        written = _checked(page, formulas[title]) if is_doubtful else page.values
        for number, values in enumerate(written, 1):
            cells, lines = cells + len(values), lines + 1
            require_count(cells, MAX_CELLS, "cells")
            require_count(lines, EXCEL_ROWS, "rows")
            repeats.count([value for value in values if isinstance(value, str)])
            if values and (row := trimmed(number, list(map(_text, values)))).cells:
                rows.append(row)
        require_count(len(rows), MAX_ROWS, "rows")
        if rows:
            merged, hidden = _merged_and_hidden(page)
            cells += _spread_merged(rows, merged, repeats, cells)
            sheets.append(
                Sheet(rows, name=title, has_unusable=is_doubtful, hidden=frozenset(hidden))
            )
    return sheets


def _merged_and_hidden(page: Any) -> tuple[list[str], set[int]]:
    """The merged ranges and the hidden rows' numbers, which openpyxl's quick mode leaves out."""
    with page._get_source() as source:
        content = source.read()
    merged, hidden, number = [], set(), 0
    is_plain = b"mergeCell" not in content and b"hidden" not in content
    for _, element in () if is_plain else iterparse(io.BytesIO(content)):
        if element.tag.endswith("}mergeCell"):
            merged.append(element.get("ref", ""))
        elif element.tag.endswith("}row"):
            number = int(float(element.get("r", number + 1)))
            if element.get("hidden") in ("1", "true"):
                hidden.add(number)
        element.clear()
    return merged, hidden


def _spread_merged(rows: list[Row], merged: list[str], repeats: Repeats, cells: int) -> int:
    """Fill each merged range with its value, and say how many cells that took.

    Words that are merged across columns are a title, so only numbers spread sideways.
    """
    from openpyxl.utils import range_boundaries

    numbers, added = [row.number for row in rows], 0
    for span in merged:
        left, top, right, bottom = (int(bound or 1) for bound in range_boundaries(span))
        within = rows[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
        added += len(within) * right
        require_count(cells + added, MAX_CELLS, "cells")
        if within and within[0].number == top and (value := within[0].cell(left - 1)):
            width = right - left + 1 if is_number(value) else 1
            repeats.count([value], times=len(within) * width)
            for row in within:
                row.cells.extend([""] * (left - 1 - len(row.cells)))
                row.cells[left - 1 : left - 1 + width] = [value] * width
    return added


def _pages(data: bytes, *, values: bool) -> dict[str, Any]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False)
    pages: dict[str, Any] = {p.title: p for p in book.worksheets if p.sheet_state == "visible"}
    for page in pages.values():
        # The declared extent is often wrong, and every row would be padded to it.
        page.reset_dimensions()
    return pages


def _checked(page: Any, formulas: Any) -> Iterator[list[object]]:
    """The rows' values, with the cells marked that have none to give."""

    def value(cell: Any, formula: Any) -> object:
        if cell.data_type == "e":
            key, marked = "cell.error", Unusable(cell.value or "#")
        elif formula.data_type == "f" and cell.value is None and cell.data_type != "str":
            key, marked = "cell.formula", Unusable(getattr(formula.value, "text", formula.value))
        else:
            return cell.value
        marked.fault = Message(
            key, sheet=excerpt(page.title), cell=formula.coordinate, value=excerpt(marked)
        )
        return marked

    for cells, written in zip(page.iter_rows(), formulas.iter_rows(), strict=True):
        yield list(map(value, cells, written))


def _text(value: object) -> str:
    if isinstance(value, float):
        return number_cell(f"{value:.{DIGITS}g}")
    if isinstance(value, Unusable):
        return value
    return "" if value is None else unguard(str(value))
