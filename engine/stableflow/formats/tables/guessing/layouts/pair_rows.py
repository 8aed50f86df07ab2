"""A row for each pair, as under `student,project,rank`. It becomes the grid of those ranks."""

from dataclasses import replace

from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import Row, Sheet, find_header, trimmed
from stableflow.formats.tables.words import FROM_WORDS, TO_WORDS, is_choice_title, says_scores
from stableflow.formats.text.limits import MAX_CELLS


def respelled(sheet: Sheet) -> Sheet:
    header, *rows = sheet.rows
    if len(header.cells) != 3 or sheet.roles or not sheet.is_header(header, guess=True):
        return sheet
    own, other, mark = header.cells
    is_marked = (is_choice_title(mark) or says_scores(mark)) and not is_choice_title(other)
    if not is_marked or find_header(sheet, FROM_WORDS, TO_WORDS):
        return sheet
    if not all(len(row.cells) == 3 and is_number(row.cells[2]) for row in rows):
        return sheet
    marks = {(row.cells[0], row.cells[1]): row.cells[2] for row in rows}
    numbers = {row.cells[0]: row.number for row in reversed(rows)}
    chosen = list(dict.fromkeys(row.cells[1] for row in rows))
    if not len(numbers) < len(marks) == len(rows) or len(numbers) * len(chosen) > MAX_CELLS:
        return sheet
    grid = [Row(header.number, [f"{own} \\ {other} \\ {mark}", *chosen])]
    for name in sorted(numbers, key=numbers.__getitem__):
        grid.append(trimmed(numbers[name], [name, *(marks.get((name, c), "") for c in chosen)]))
    return replace(sheet, rows=grid)
