"""Rows that are no data in any table: comments, and a last row of totals."""

from dataclasses import replace

from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import COMMENT_STARTS, Row, Sheet, Unusable, spread
from stableflow.formats.tables.words import FROM_WORDS, TO_WORDS, is_total
from stableflow.formats.text.fields import keyword
from stableflow.messages import Message, excerpt

# In the tables that we write, every row counts.
_OUR_HEADERS = (
    ["from", "to", "capacity", "out_rank", "in_rank"],
    ["from", "to", "capacity", "flow"],
    ["proposer", "receiver", "amount", "unfilled"],
)


def without_remarks(sheet: Sheet, notes: list[Message]) -> Sheet:
    sheet = _without_comments(sheet, notes)
    is_ours = sheet.rows[0].cells in _OUR_HEADERS
    return sheet if is_ours else _without_total(sheet, notes)


def _without_comments(sheet: Sheet, notes: list[Message]) -> Sheet:
    """A row that starts like a comment is one, unless it is a header or its start is a name."""
    marked = [row for row in sheet.rows if row.cells[0].startswith(COMMENT_STARTS)]
    if not marked or sheet.unit != "row":
        return sheet
    firsts = {row.cells[0] for row in sheet.rows}
    named = {cell for row in sheet.rows for cell in row.cells[1:]}
    is_ours = sheet.rows[0].cells in _OUR_HEADERS
    holds_edges = any(map(_heads_edges, sheet.rows[:3])) or all(
        len(row.cells) == 3 and is_number(row.cells[2]) for row in spread(sheet.rows)[1:]
    )

    def is_edge(row: Row) -> bool:
        return holds_edges and any(map(is_number, row.cells[2:]))

    def is_comment(row: Row) -> bool:
        first, bare = row.cells[0], row.cells[0].lstrip("#/% ")
        is_header = _heads_edges(row) or (first == "#" and len(row.cells) > 1)
        if first in named or isinstance(first, Unusable) or sheet.is_header(row, guess=is_header):
            return False
        if is_edge(row):
            # "#s,t,9" is struck out if there is a vertex s. Else "#s" is a source.
            return not is_ours and (bare in firsts or bare in named or " " in first[:3])
        return not first[1:].isdigit()

    comments = list(filter(is_comment, marked))
    if struck := list(filter(is_edge, comments)):
        notes.append(Message("table.struck", count=len(struck), place=sheet.place(struck[0])))
    titles = {row.number: row.cells[0] for row in comments}
    rows = [row for row in sheet.rows if row.number not in titles]
    return replace(sheet, rows=rows, titles={**sheet.titles, **titles}) if rows else sheet


def _heads_edges(row: Row) -> bool:
    words = set(map(keyword, row.cells[:20]))
    return not words.isdisjoint(FROM_WORDS) and not words.isdisjoint(TO_WORDS)


def _without_total(sheet: Sheet, notes: list[Message]) -> Sheet:
    """A last row of sums or means is no edge and no agent, unless another row names it."""
    *rows, last = sheet.rows
    label, *cells = last.cells
    is_sum = is_total(label) and cells and all(map(is_number, filter(None, cells)))
    if not is_sum or len(rows) < 2 or sheet.roles or any(label in row.cells for row in rows[1:]):
        return sheet
    notes.append(Message("table.total", place=sheet.place(last), name=excerpt(label)))
    return replace(sheet, rows=rows)
