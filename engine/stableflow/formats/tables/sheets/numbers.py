"""Numbers as spreadsheets spell them: decimal commas, and thousands set apart."""

import re
from collections.abc import Sequence
from itertools import filterfalse

from stableflow.formats.text.fields import Places
from stableflow.messages import InputError

# Loose: it tells a number from a name, and `read_amount` judges it.
NUMBER = re.compile(r"[+-]?\.?\d[\d.,/]*+(?:e[+-]?\d+)?|inf|∞", re.IGNORECASE)
_SPACED = re.compile(r"[1-9]\d{0,2}(?:[ \u00a0\u202f\u2009'’]\d{3})+(?:[.,]\d+)?")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_SPELLINGS = {
    mark: re.compile(
        rf"[+-]?(?:\d*\{mark}\d+(?:[eE][+-]?\d+)?|[1-9]\d{{0,2}}(?:\{other}\d{{3}})+(?:\{mark}\d+)?)"
    )
    for mark, other in (".,", ",.")
}
_PLAIN = {".": str.maketrans("", "", ","), ",": str.maketrans(",", ".", ".")}


def is_number(cell: str) -> bool:
    return cell.isdigit() or bool(NUMBER.fullmatch(cell) or _SPACED.fullmatch(cell))


class Computed(str):
    """A workbook's numeric cell, whose point can only begin the decimals."""


def number_cell(text: str) -> str:
    return Computed(text) if _EITHER.fullmatch(text) else text


def plain_numbers(cells: Sequence[str], delimiter: str, place: Places) -> list[str]:
    """A column with decimal points and no grouping. What is no number is left as it is.

    Whether 1,234 is above a thousand is settled by the other numbers of the column, else by the
    delimiter where that tells; otherwise it is refused.
    """
    plain, marks, doubtful = {}, set(), []
    typed = cells if delimiter else [cell for cell in cells if type(cell) is not Computed]
    for cell in filterfalse(str.isdigit, dict.fromkeys(typed)):
        if _SPACED.fullmatch(cell):
            plain[cell] = re.sub(r"[^\d.,]", "", cell).replace(",", ".")
        elif _EITHER.fullmatch(cell):
            doubtful.append(cell)
        elif mark := next((m for m, form in _SPELLINGS.items() if form.fullmatch(cell)), None):
            plain[cell] = cell.translate(_PLAIN[mark])
            marks.add(mark)
    usual = "," if delimiter == ";" else "."
    for cell in doubtful:
        mark = cell[-4]
        if mark not in (marks or {usual}) or (len(marks) > 1 and mark != usual):
            if marks != {usual}:
                whole, decimal = cell.replace(mark, ""), cell + "0"
                at = place(cells.index(cell))
                raise InputError("table.grouping", place=at, value=cell, whole=whole, part=decimal)
            mark = usual
        plain[cell] = cell.translate(_PLAIN[mark])
    return [str(cell) if type(cell) is Computed else plain.get(cell, cell) for cell in cells]
