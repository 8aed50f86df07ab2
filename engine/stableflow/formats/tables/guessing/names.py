"""Which column of a market's table holds the names, and whether its first row is a header."""

import re
from collections.abc import Sequence
from dataclasses import replace

from stableflow.formats.tables.choices import whole, words
from stableflow.formats.tables.guessing.spans import (
    may_take_header,
    with_header,
)
from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.reading import Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.words import (
    hints_at_choice,
    is_choice_title,
    is_quota_title,
    is_time,
    noun,
    says_role,
)
from stableflow.formats.text.fields import keyword

# A name or a quota is among so many leading columns. A form's bookkeeping does not count.
LEADING_COLUMNS = 15
_MOST_COLUMNS = 30


def named(
    table: Table, other: Table | None, hints: Hints, *, is_first: bool = False
) -> list[Table]:
    """With its usual name column; then with one that the other table mentions more, if any."""
    if table.sheet.roles:
        return [replace(table, roles=table.sheet.roles)]
    column = table.find(wanted := hints.wanted("name"))
    if column is None and hints.is_nameless and is_first:
        return [replace(table, names=table.agents)]
    # A number is the first table's column, and the second's if it is laid out alike.
    is_alike = not other or all(table.title(c) == other.title(c) for c in (0, 1))
    if column is not None and (is_first or is_alike or not str(wanted).isdecimal()):
        return [table.with_role(column, "name")]
    usual, *rest = _name_columns(table)
    mentioned = _mentioned_in(other) if other else set()
    # Among bare numbers, any column would pass for the names.
    are_bare = not table.header and all(is_number(row.cells[-1]) for row in table.sample)
    rivals = [] if are_bare else [c for c in rest if _are_distinct(table.filled(c))]
    best = max([usual, *rivals], key=lambda c: len(mentioned.intersection(table.cells(c))))
    return [table.with_role(c, "name") for c in dict.fromkeys([usual, best])]


def _name_columns(table: Table) -> list[int]:
    """The columns that may hold the names, the likeliest by its title first."""

    def may_hold_names(column: int) -> bool:
        title = table.title(column)
        is_wish = is_choice_title(title) or (hints_at_choice(title) and "name" not in title.lower())
        is_other = is_wish or is_quota_title(title) or whole(title).isdecimal()
        is_filled = not table.rows or any(row.cell(column) for row in table.sample)
        return is_filled and not is_other and table.role(column) != "side"

    def unlikeliness(column: int) -> tuple[bool, ...]:
        title, cells = table.title(column), table.filled(column)
        word = keyword(title)
        are_times = bool(cells) and all(map(is_time, cells))
        is_added = column in table.sheet.bookkeeping
        has_name = bool(re.search("(?<!un)name|имя|фио", word)) and _are_distinct(cells)
        has_word = has_name and "name" in title.lower().split()
        return (
            are_times,
            is_added,
            not says_role(title, "name"),
            not has_word,
            not has_name,
            not word,
        )

    leading = range(min(table.width, LEADING_COLUMNS + len(table.sheet.bookkeeping)))
    first = int(table.role(0) == "side")
    return sorted(filter(may_hold_names, leading), key=unlikeliness) or [first]


def _are_distinct(cells: Sequence[str]) -> bool:
    return len(set(cells)) >= 0.8 * len(cells)


def _mentioned_in(table: Table) -> set[str]:
    """Some of the words by which a table may refer to the other side, in its cells or titles."""
    name = 0 if table.sheet.roles else _name_columns(table)[0]
    columns = [c for c in range(table.width) if c != name and not is_quota_title(table.title(c))]
    cells = {row.cell(c) for c in columns[:_MOST_COLUMNS] for row in table.sample}
    cells.update(option_of(table.title(c)) for c in columns)
    found = {word for cell in cells for word in (cell, whole(cell), *words(cell), *cell.split())}
    return found - {""}


def option_of(title: str) -> str:
    """A form heads a grid's columns "Rank these [North]", or "Rank these - North"."""
    bracketed = title.endswith("]") and "[" in title
    return title[title.rindex("[") + 1 : -1] if bracketed else title


def headed(table: Table, other: Table, hints: Hints) -> Table:
    """A first row that names nobody, and that nobody names, is a header whatever its words."""
    if not may_take_header(table) or len(table.rows[0].cells) < 2:
        return table
    name, *titles = map(whole, table.rows[0].cells)
    if is_number(name) or (name and any(holds(row.cells[1:], name) for row in other.rows)):
        return table
    # The other table's header may have the same titles.
    shared = other.rows[0].cells[1:] if may_take_header(other) else []
    others = [way.known for way in named(other, table, hints)]
    own = [title for title in titles if is_number(title) or title not in shared]
    naming = any(known.are_all_in(title) for known in others for title in own)
    if titles in ([str(i + start) for i in range(len(titles))] for start in (0, 1)):
        # The titles 1, 2, 3 count the choices, unless they are a row of choices.
        is_odd = not name or not naming or all(map(is_number, table.filled(0)[1:]))
        is_header = is_odd and (len(titles) > 1 or not is_number(table.rows[1].cells[-1]))
    else:
        below = {cell for row in table.sample[1:] for cell in row.cells} - {""}
        is_header = not naming and not any(is_number(t) or t in below for t in titles)
    return with_header(table) if is_header or noun(name) else table


def holds(cells: Sequence[str], name: str) -> bool:
    """Whether the cells name the agent, in a cell of its own or within a list."""
    if name in cells:
        return True
    text = "\n".join(cells)
    return name in text and bool(re.search(rf"(?<![\w.]){re.escape(name)}(?!\w)", text))
