"""A run of rows as a table, and the counts that may announce it. Layouts build on these."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from stableflow.formats.tables.choices import words
from stableflow.formats.tables.reading import Table
from stableflow.formats.tables.sheets.sheet import HEADER_DEPTH, Row, Sheet, spread
from stableflow.formats.tables.words import first_noun, is_header, noun


def table_of(sheet: Sheet, start: int = 0, end: int | None = None) -> Table:
    """Some rows, without the titles above them, and with their header if its words are known."""
    rows = sheet.rows[start:end]
    if not rows:
        return Table(sheet, rows)
    at, header = _first_agent(sheet, rows)
    above = sheet.rows[start - 1].number if start else 0
    below = rows[min(at, len(rows) - 1)].number
    headings = [text for line, text in sheet.titles.items() if above < line < below]
    told = noun if sheet.unit == "row" else first_noun
    nouns = [*(noun(row.cells[0]) for row in rows[:at]), *map(told, headings[::-1])]
    body = [row for row in rows[at:] if row.cells != header.cells] if header else rows[at:]
    return Table(sheet, body, header, noun=next(filter(None, [*nouns, told(sheet.name)]), ""))


def _first_agent(sheet: Sheet, rows: Sequence[Row]) -> tuple[int, Row | None]:
    """Where the agents begin, and the header above them."""
    if sheet.headers:
        stated = ((i + 1, row) for i, row in enumerate(rows) if row.number in sheet.headers)
        at, header = next(stated, (0, None))
        # Rows above a later header are another table's, and no titles.
        if header and (at == 1 or header.number == min(sheet.headers)):
            return at, header
    if sheet.roles:
        return 0, None
    wide = next((i for i, row in enumerate(rows[:HEADER_DEPTH]) if len(row.cells) > 1), 0)
    if sheet.is_header(rows[wide], guess=is_header(rows[wide].cells)):
        return wide + 1, rows[wide]
    # A lone cell is a title if it names the side or a blank row follows it.
    titles = (i + 1 for i in range(wide) if is_heading(rows[i]) or gap(rows, i + 1))
    at = max(titles, default=0) if sheet.unit == "row" else 0
    return at or int(is_heading(rows[0])), None


def with_header(table: Table) -> Table:
    """The first row as the header, with a blank for the corner if it is one cell short."""
    header, *rows = table.rows
    if rows and {len(row.cells) for row in spread(rows)} == {len(header.cells) + 1}:
        header = Row(header.number, ["", *header.cells])
    return replace(table, rows=rows, header=header, noun=table.noun or noun(header.cells[0]))


def turned(table: Table) -> Table:
    """Lists that run down the columns, perhaps beside a column of titles."""
    table = table.turned()
    return with_header(table) if len(table.rows) > 1 and is_header(table.rows[0].cells) else table


def may_take_header(table: Table) -> bool:
    """Whether it is still open that the first row is a header."""
    is_open = not table.header and not table.sheet.roles and table.sheet.headers is None
    return is_open and len(table.rows) > 1


def is_heading(row: Row) -> bool:
    return len(row.cells) == 1 and bool(noun(row.cells[0]))


def gap(rows: Sequence[Row], i: int) -> int:
    """How many blank rows and comments lie above the i-th."""
    return rows[i].number - rows[i - 1].number - 1


def counts_in(row: Row) -> list[int]:
    """The numbers of a row that holds only whole ones. `3 2` may be one cell, among commas."""
    cells = row.cells[0].split() if len(row.cells) == 1 else row.cells
    is_counts = all(cell.isascii() and cell.isdigit() and len(cell) < 10 for cell in cells)
    return list(map(int, cells)) if is_counts else []


def starts(rows: Sequence[Row]) -> list[int]:
    """Where the counts may begin: a contest's file has its number of cases, 1, above them."""
    is_contest = (
        len(rows) > 2 and rows[0].cells == ["1"] and rows[-1].number - rows[0].number < len(rows)
    )
    return [0, 1] if is_contest else [0]


def crossings(rows: Sequence[Row]) -> list[int]:
    """For each row, how many choices name an agent on the other side of a line above it."""
    names = [next(filter(None, row.cells), "") for row in rows]
    last = {name: i for i, name in enumerate(names)}
    first = {name: i for i, name in reversed(list(enumerate(names)))}
    steps = [0] * (len(rows) + 1)
    for i, row in enumerate(rows):
        cells = row.cells[1:]
        if 0 < len(cells) < 3 and cells[-1] not in last:
            cells = words(cells[-1])
        for cell in last.keys() & cells:
            for low, high in ((first[cell], i), (i, last[cell])):
                if low < high:
                    steps[low + 1] += 1
                    steps[high + 1] -= 1
    return list(accumulate(steps))
