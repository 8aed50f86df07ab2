"""The roles of the columns of ranked lists, told by what they hold before what they are called."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from stableflow.formats.tables.choices import is_padding, whole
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
_MOST_BESIDE = 60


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
    cells = table.filled(column)
    return [cell for cell in cells if cell in other.known or not is_padding(cell)]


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
    """First by what the titles say, then by the cells, and last which count is the quota."""
    assert table.header
    ranked = _ranked_columns(table, other)
    roles = [table.role(c) for c in range(len(table.header.cells))]
    roles = [
        _by_title(table, c, other, ranked) if r == "choice" else r for c, r in enumerate(roles)
    ]
    for c in [c for c, role in enumerate(roles) if role == "open"]:
        beside = [at for at, role in enumerate(roles[:_MOST_BESIDE]) if role in ("choice", "open")]
        beside = [at for at in beside if at != c]
        roles[c] = _by_cells(table, c, other, beside, bool(ranked), has_places)
    counts = [c for c, role in enumerate(roles) if role == "count" and table.title(c)]
    likely = _likely_quotas(table, counts, other) if has_places else []
    quota = roles.index("quota") if "quota" in roles else likely[0] if len(likely) == 1 else None
    roles = ["ignored" if role in ("count", "quota") else role for role in roles]
    return ["quota" if c == quota else role for c, role in enumerate(roles)]


def _ranked_columns(table: Table, other: Table) -> set[int]:
    """Those titled like "1st choice" or "1", or like "Wish 1" and "Wish 2" above names."""
    titles = table.header.cells if table.header else []
    ranked = {
        c for c, title in enumerate(titles) if is_choice_title(title) or whole(title).isdecimal()
    }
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


def _by_title(table: Table, column: int, other: Table, ranked: set[int]) -> str:
    """A role; or "count" for numbers that name nobody; or "open" if the title does not tell."""
    title = table.title(column)
    if column in ranked and re.search(r"\d", title):
        return "choice"
    cells = _cells(table, column, other)
    names_any, are_numbers = any(map(other.known.are_all_in, cells)), all(map(is_number, cells))
    is_untitled = not title and column > (table.column("name") or 0)
    is_unkept = unkept(title) in ("pairs", "minimum") and column not in ranked
    # Beside other choices, numbers under "rank" are the agents' own ranks.
    is_own_rank = cells and are_numbers and keyword(title) == "rank" and len(ranked) > 1
    # Counts with a fault, such as "2-3", are to be refused with their cell, and not dropped.
    counts = sum(is_number(c) or (hints_at_quota(title) and c[0].isdigit()) for c in cells)
    if is_quota_title(title) and (are_numbers or not names_any):
        return "quota"
    if is_unkept or is_own_rank or column in table.sheet.bookkeeping:
        return "ignored"
    if not names_any and 2 * counts > len(cells) and not is_untitled:
        return "ignored" if column in ranked else "count"
    if column in ranked or is_untitled or (names_any and hints_at_choice(title)):
        return "choice"
    return "open" if cells else "ignored"


def _by_cells(
    table: Table, column: int, other: Table, beside: list[int], has_ranked: bool, has_places: bool
) -> str:
    """`has_ranked` says that some other column is titled as a choice."""
    cells = _cells(table, column, other)
    naming, are_numbers = sum(map(other.known.are_all_in, cells)), all(map(is_number, cells))
    if 2 * naming < len(cells):
        # Mostly strangers: misspelt choices, unless the choices are elsewhere or this is prose.
        ties, strangers, repeats = other.known.ranking(cells)
        are_misspelt = not has_ranked and (naming or len(ties) + len(repeats) >= len(strangers))
        return "count" if are_numbers else "choice" if are_misspelt else "ignored"
    rows = [row for row in table.sample if row.cell(column)]
    count, impossible, returned = _signs(table, rows, column, other, beside)
    if not are_numbers:
        # Beside known choices, a column that repeats them is an outcome or a remark.
        return "choice" if not has_ranked or 2 * impossible <= count else "ignored"
    # Numbers that could be agents are choices as far as those agents return them.
    if has_ranked or (has_places and table.width == column + 1 <= 3):
        is_choice = returned == count and (count > 2 or not has_ranked)
    else:
        is_choice = impossible <= returned and (returned > 0 or not has_places)
    return "choice" if is_choice and column > (table.column("name") or 0) else "count"


def _likely_quotas(table: Table, counts: Sequence[int], other: Table) -> list[int]:
    """The columns of counts whose headers hint at quotas, or else those that are plausible."""

    def is_plausible(column: int) -> bool:
        cells = _cells(table, column, other)
        least = min((int(cell[:9]) for cell in cells if cell.isdecimal()), default=0)
        is_serial = table.cells(column) == [str(i + 1) for i in range(len(table.rows))]
        is_absurd = least > _ABSURD * max(len(other.rows), _ABSURD)
        return not is_absurd and (len(counts) == 1 or not is_serial)

    hinted = [c for c in counts if hints_at_quota(table.title(c))]
    return hinted or list(filter(is_plausible, counts))
