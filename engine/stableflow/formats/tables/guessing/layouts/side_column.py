"""Both sides in one table, told apart by a column such as "side" or "Mentor or mentee?"."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from unicodedata import normalize

from stableflow.formats.tables.guessing.spans import (
    may_take_header,
    table_of,
    with_header,
)
from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import (
    Row,
    Sheet,
    find_header,
)
from stableflow.formats.tables.words import (
    NAME_WORDS,
    SIDE_WORDS,
    is_choice_title,
    leaning,
    noun,
)
from stableflow.formats.text.fields import listing, look
from stableflow.messages import Message

_MOST_TRIED = 4
_ASKS_THE_SIDE = re.compile(r"\b(?:role|side|or|am|are you|роль|или)\b", re.IGNORECASE)


def offers(sheet: Sheet, hints: Hints) -> Iterator[Reading]:
    if sheet.roles:
        return
    header = find_header(sheet, SIDE_WORDS, NAME_WORDS)
    table = table_of(sheet, header.at if header else 0)
    wanted = hints.wanted("side")
    if may_take_header(table) and (header or wanted in table.rows[0].cells or _is_titled(table)):
        table = with_header(table)
    if wanted is not None:
        told = [column] if (column := table.find(wanted)) is not None else []
    else:
        told = header.columns[:1] if header else []
    likely = (c for c in range(table.width) if c not in told and _has_two_labels(table, c))
    likeliest = sorted(likely, key=lambda c: not _ASKS_THE_SIDE.search(table.title(c)))
    for column in told if wanted is not None else [*told, *likeliest[:_MOST_TRIED]]:
        sides = _by_label(table.with_role(column, "side"), column)
        is_faulty = sides[2].rows or (wanted is not None and not sides[1].rows)
        refusal = _third_side(sides, column) if is_faulty else None
        yield Reading((sides[0], sides[1]), is_guess=column not in told, refusal=refusal)


def _label(cell: str) -> str:
    return normalize("NFKC", look(cell)).casefold().rstrip(".")


def _is_titled(table: Table) -> bool:
    """Whether the first row stands above names, and has a third word above two labels."""
    titles, below = table.rows[0].cells, with_header(table)
    leading = range(min(len(titles), _MOST_TRIED))
    columns = [below.filled(c) for c in leading]
    has_names = any(
        len(set(cells)) == len(below.sample) and not any(map(is_number, cells)) for cells in columns
    )
    has_labels = any(_has_two_labels(below, c) and titles[c] not in columns[c] for c in leading)
    return has_names and has_labels and not any(map(is_number, titles))


def _has_two_labels(table: Table, column: int) -> bool:
    """Two words in all. With no header, they must be the telling names of two sides."""
    labels = {_label(row.cell(column)) for row in table.sample}
    if not table.rows or len(labels) > 2 or not all(labels) or any(map(is_number, labels)):
        return False
    labels = set(map(_label, set(table.cells(column))))
    are_telling = sorted(leaning(noun(label)) for label in labels) == [-1, 1]
    is_titled = bool(table.header) and not is_choice_title(table.title(column))
    return are_telling or (len(labels) == 2 < len(table.rows) and is_titled)


def _by_label(table: Table, column: int) -> list[Table]:
    """The rows of the first three labels. The third has none, if all is well."""
    labels = {cell: _label(cell) for cell in set(table.cells(column))}
    rows: dict[str, list[Row]] = {}
    for row in table.rows:
        rows.setdefault(labels[row.cell(column)], []).append(row)
    groups = [*rows.items(), *[("", list[Row]())] * 3][:3]
    return [replace(table, rows=own, noun=noun(label)) for label, own in groups]


def _third_side(sides: Sequence[Table], column: int) -> Message:
    """The fault of a blank label, of a third, or of the only one."""
    firsts = [row for side in sides for row in side.rows[:1]] or sides[0].sheet.rows[:1]
    labels = [row.cell(column) for row in firsts]
    at = labels.index("") if "" in labels else len(labels) - 1
    found = listing(label or '""' for label in labels[: at + 1])
    return Message("lists.sides", place=sides[0].sheet.place(firsts[at]), found=found)
