"""The roles of the columns of ranked lists, told by what they hold before what they are called."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from stableflow.formats.tables.choices import is_padding
from stableflow.formats.tables.guessing.names import LEADING_COLUMNS, holds
from stableflow.formats.tables.reading import Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import Row
from stableflow.formats.tables.words import (
    hints_at_choice,
    hints_at_quota,
    is_choice_title,
    is_quota_title,
    unkept,
)
from stableflow.formats.text.fields import keyword

# A quota this many times the whole other side is more likely a year or a room.
_ABSURD = 10


class _Signs(NamedTuple):
    """Of a column's cells, how many cannot be choices, and how many are returned choices."""

    cells: int
    impossible: int
    returned: int


def as_lists(table: Table, other: Table, *, has_places: bool) -> Table:
    """Both tables have their names. A side that `has_places` is likely to have quotas."""
    tell = _by_header if table.header else _by_position
    return replace(table, roles=tuple(tell(table, other, has_places)))


def _by_position(table: Table, other: Table, has_places: bool) -> list[str]:
    """A name, perhaps remarks and a quota, and then only choices."""
    if "quota" in table.sheet.roles or table.names:
        return list(table.roles)
    roles = [role if role in ("name", "side") else "ignored" for role in table.roles]
    columns = range(len(roles), min(table.width, LEADING_COLUMNS))
    naming = (c for c in columns if any(map(other.known.are_in, _cells(table, c, other))))
    start = next(naming, None)
    for c in columns:
        cells = _cells(table, c, other)
        if "quota" not in roles and _is_lower_quota(table, c, other):
            return [*roles, "ignored", "quota"]
        if "quota" not in roles and _is_quota(table, c, other, has_places):
            roles.append("quota")
            continue
        is_full = len(cells) == len(table.sample) > 1
        is_before = c < start if start else "quota" in roles or is_number(table.rows[0].cells[-1])
        if table.sheet.roles or not (is_full and is_before) or all(map(is_number, cells)):
            break
        roles.append("ignored")
    return roles


def _cells(table: Table, column: int, other: Table) -> list[str]:
    return [
        cell for cell in table.filled(column) if cell in other.known.known or not is_padding(cell)
    ]


def _is_lower_quota(table: Table, column: int, other: Table) -> bool:
    """`id 0 upper choices`, as files with lower quotas have it."""
    zeros = table.filled(column)
    if set(zeros) != {"0"} or other.known.find("0"):
        return False
    uppers = table.filled(column + 1)
    return len(uppers) == len(zeros) and all(map(str.isdecimal, uppers))


def _is_quota(table: Table, column: int, other: Table, has_places: bool) -> bool:
    """With no header, a number after the name is a quota if it can hardly be a choice."""
    rows = [row for row in table.sample if is_number(row.cell(column))]
    cells, impossible, returned = _signs(table, rows, column, other, range(column + 1, table.width))
    is_full = cells == len(table.sample) > 0
    if table.sheet.roles and not table.is_counted:
        return is_full and impossible == cells
    # Quotas that come alone, in a file of their own, are no short lists.
    is_alone = table.width == column + 1 and table.sheet is not other.sheet
    is_likely = returned < cells if is_alone else table.is_counted and not returned
    return impossible > returned or (is_full and has_places and is_likely)


def _signs(
    table: Table, rows: Sequence[Row], column: int, other: Table, beside: Sequence[int]
) -> _Signs:
    """A cell is no choice if it names nobody, or if the columns `beside` it repeat it."""
    chosen = [other.known.find(row.cell(column)) for row in rows]
    row_of = dict(zip(other.agents, other.rows, strict=True)) if any(chosen) else {}
    start, impossible, returned = (other.column("name") or 0) + 1, 0, 0
    for row, choice in zip(rows, chosen, strict=True):
        if choice is None or holds(list(map(row.cell, beside)), choice):
            impossible += 1
        elif holds(row_of[choice].cells[start:], row.cell(table.column("name"))):
            returned += 1
    return _Signs(len(rows), impossible, returned)


def _by_header(table: Table, other: Table, has_places: bool) -> list[str]:
    assert table.header
    ranked = _ranked_columns(table, other)
    roles = [table.role(c) for c in range(len(table.header.cells))]
    for c, role in enumerate(roles):
        is_numbered = c in ranked and re.search(r"\d", table.title(c))
        if role == "choice" and not is_numbered:
            role = _by_cells(replace(table, roles=tuple(roles)), c, other, ranked, has_places)
            roles[c] = "count" if role == "quota" and "quota" in roles else role
    counts = [c for c, role in enumerate(roles) if role == "count" and table.title(c)]
    if (
        has_places
        and "quota" not in roles
        and len(likely := _likely_quotas(table, counts, other)) == 1
    ):
        roles[likely[0]] = "quota"
    return ["ignored" if role == "count" else role for role in roles]


def _ranked_columns(table: Table, other: Table) -> set[int]:
    """Those titled like "1st choice" or "1", or like "Wish 1" and "Wish 2" above names."""
    titles = table.header.cells if table.header else []
    ranked = {c for c, title in enumerate(titles) if is_choice_title(title) or title.isdecimal()}
    series: dict[str, list[int]] = {}
    for c, title in enumerate(titles):
        if (stem := re.sub(r"\d+", "", title)) != title and unkept(stem) != "pairs":
            series.setdefault(stem, []).append(c)
    for columns in series.values():
        is_series = len(columns) > 1 or re.findall(r"\d+", titles[columns[0]]) == ["1"]
        is_worded = hints_at_choice(titles[columns[0]])
        if is_series and (is_worded or any(map(other.known.find, table.filled(columns[0])))):
            ranked.update(columns)
    return ranked


def _by_cells(table: Table, column: int, other: Table, ranked: set[int], has_places: bool) -> str:
    """A role, or "count" for numbers that are no choices."""
    title, cells = table.title(column), _cells(table, column, other)
    naming = sum(map(other.known.are_all_in, cells))
    are_numbers = all(map(is_number, cells))
    is_after_name = column > (table.column("name") or 0)
    if is_quota_title(title) and (are_numbers or not naming):
        return "quota"
    if column in table.sheet.bookkeeping or (
        unkept(title) in ("pairs", "minimum") and column not in ranked
    ):
        return "ignored"
    if not cells:
        return "choice" if column in ranked or not title else "ignored"
    # Counts with a fault, such as "2-3", are to be refused with their cell, and not dropped.
    counting = sum(is_number(c) or (hints_at_quota(title) and c[0].isdigit()) for c in cells)
    if not naming and 2 * counting > len(cells) and (title or not is_after_name):
        return "ignored" if column in ranked else "count"
    if are_numbers and keyword(title) == "rank" and len(ranked) > 1:
        # Beside other choices, this is the agent's own rank.
        return "ignored"
    if column in ranked or (naming and hints_at_choice(title)) or (not title and is_after_name):
        return "choice"
    if 2 * naming < len(cells):
        # Mostly strangers: misspelt choices, unless the choices are elsewhere or this is prose.
        ties, strangers, repeats = other.known.ranking(cells)
        are_misspelt = not ranked and (naming > 0 or len(ties) + len(repeats) >= len(strangers))
        return "count" if are_numbers else "choice" if are_misspelt else "ignored"
    rows = [row for row in table.sample if row.cell(column)]
    beside = [
        c for c in table.columns("choice") if c != column and not is_quota_title(table.title(c))
    ]
    count, impossible, returned = _signs(table, rows, column, other, beside)
    if not are_numbers:
        # Beside known choices, a column that repeats them is an outcome or a remark.
        return "choice" if not ranked or 2 * impossible <= count else "ignored"
    # Numbers that could be agents are choices as far as those agents return them.
    if ranked or (has_places and table.width == column + 1 <= 3):
        is_choice = returned == count and (count > 2 or not ranked)
    else:
        is_choice = impossible <= returned and (returned > 0 or not has_places)
    return "choice" if is_choice and is_after_name else "count"


def _likely_quotas(table: Table, counts: Sequence[int], other: Table) -> list[int]:
    """The columns of counts whose headers hint at quotas, or else those that are plausible."""

    def is_plausible(column: int) -> bool:
        cells = _cells(table, column, other)
        least = min((int(cell[:9]) for cell in cells if cell.isdecimal()), default=0)
        is_serial = table.cells(column) == [str(i + 1) for i in range(len(table.rows))]
        is_absurd = least > _ABSURD * max(len(other.rows), _ABSURD)
        return not is_absurd and (len(counts) == 1 or not is_serial)

    return [c for c in counts if hints_at_quota(table.title(c))] or list(
        filter(is_plausible, counts)
    )
