"""Rows as the files that a spreadsheet opens, with every name kept as text."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from stableflow.messages import InputError
from stableflow.model.amounts import Capacity, to_text

Cell: TypeAlias = str | Capacity

# A spreadsheet's numbers are floats, of which it shows this many digits.
DIGITS = 15
EXCEL_ROWS, _EXCEL_COLUMNS = 2**20, 2**14
_NARROWEST, _WIDEST, _MEASURED_ROWS = 10, 60, 200
_FORMULA_STARTS = ("=", "+", "-", "@")
# Where a spreadsheet that splits rows at another separator than ours would find a formula.
_INNER_FORMULA = re.compile(r"""([,;])(['"\s]*+[=+\-@])""")


def _needs_guard(name: str) -> bool:
    bare = name.lstrip("'")
    return bare.startswith(_FORMULA_STARTS) or bare != bare.strip()


def guard(name: str, delimiter: str) -> str:
    """An apostrophe keeps a spreadsheet from running the name, and our reader from trimming it."""

    def guarded(found: re.Match[str]) -> str:
        separator, rest = found.groups()
        is_safe_in_quotes = separator == delimiter and not rest.startswith("'")
        return found[0] if is_safe_in_quotes else f"{separator}'{rest}"

    return "'" * _needs_guard(name) + _INNER_FORMULA.sub(guarded, name)


def unguard(cell: str) -> str:
    if "'" not in cell:
        return cell.strip()
    name = cell[1:] if cell.startswith("'") and _needs_guard(cell[1:]) else cell.strip()
    return _INNER_FORMULA.sub(lambda found: found[1] + found[2].removeprefix("'"), name)


def _cell_text(number: Capacity) -> str:
    return "inf" if isinstance(number, float) else to_text(number)


def write_text_table(rows: Iterable[Sequence[Cell]], delimiter: str = ",") -> bytes:
    """UTF-8, with the byte-order mark that Excel needs if the text is not ASCII."""
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows(
        [guard(cell, delimiter) if isinstance(cell, str) else _cell_text(cell) for cell in row]
        for row in rows
    )
    text = out.getvalue()
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def write_workbook(sheets: Mapping[str, Sequence[Sequence[Cell]]]) -> bytes:
    """Each sheet by its title. Its first row is a header, which stays in view."""
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    for rows in sheets.values():
        if len(rows) > EXCEL_ROWS or max(map(len, rows)) > _EXCEL_COLUMNS:
            raise InputError("write.workbook_size")
    book = Workbook(write_only=True)
    for title, rows in sheets.items():
        page = book.create_sheet(title)
        page.freeze_panes = "A2"
        for column in range(len(rows[0])):
            page.column_dimensions[get_column_letter(column + 1)].width = _width(rows, column)
        header = [_text_cell(page, str(name)) for name in rows[0]]
        for cell in header:
            cell.font = Font(name="Calibri", size=11, bold=True)
        page.append(header)
        for row in rows[1:]:
            page.append([_stored(page, value) for value in row])
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _width(rows: Sequence[Sequence[Cell]], column: int) -> int:
    """A row's only cell is a remark, which may run on over the empty ones beside it."""
    cells = (row[column] for row in rows[:_MEASURED_ROWS] if len(row) > max(column, 1))
    longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
    return min(max(longest + 2, _NARROWEST), _WIDEST)


def _stored(page: Any, value: Cell) -> Any:
    """A number that a float would round is stored as text."""
    if not isinstance(value, str):
        value = _cell_text(value)
        if len(value) <= DIGITS and value.replace(".", "").isdigit():
            return float(value) if "." in value else int(value)
    return _text_cell(page, value) if value else None


def _text_cell(page: Any, text: str) -> Any:
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(page, text if unguard(text) == text else guard(text, ","))
    cell.data_type = "s"
    if _needs_guard(text):
        # Keeps the cell text even after someone edits it.
        cell.quotePrefix = True
    return cell
