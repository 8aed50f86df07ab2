"""The ways in which two tables may be the sides of a market, the likeliest first."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from stableflow.formats.tables.guessing.grids import against, as_grids, as_untitled_grid, likelihood
from stableflow.formats.tables.guessing.lists import as_lists
from stableflow.formats.tables.guessing.names import headed, named
from stableflow.formats.tables.guessing.numbered import as_bare_lists, by_position
from stableflow.formats.tables.guessing.spans import (
    may_take_header,
    turned,
)
from stableflow.formats.tables.hints import GRID_SHAPES, Hints
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import Row
from stableflow.formats.tables.words import (
    leaning,
)
from stableflow.messages import Message


def as_sides(first: Table, second: Table, hints: Hints) -> Iterator[Reading]:
    """Each reading has the two tables in their order."""
    is_bare = (hints.shape or first.shape) == "bare-lists"
    first, second = replace(first, shape="lists"), replace(second, shape="lists")
    if not is_bare:
        for pair in _named_ways(first, second, hints):
            if not _hides_a_grid(*pair, hints) and not _hides_a_grid(pair[1], pair[0], hints):
                yield Reading(_with_roles(*pair, hints))
    if hints.allows("bare-lists"):
        yield from map(Reading, as_bare_lists(first, second, is_asked=hints.shape == "bare-lists"))
    if not (is_bare or first.header or second.header):
        yield from _positional_ways(first, second, hints)


def _named_ways(first: Table, second: Table, hints: Hints) -> Iterator[tuple[Table, Table]]:
    """Lists on both sides; then either table may be a grid, or lie the other way round."""
    sides = [(first, second, True), (second, first, False)]
    lists = [named(headed(a, b, hints), b, hints, is_first=is_first) for a, b, is_first in sides]
    if hints.shape not in GRID_SHAPES:
        yield from product(lists[0], lists[1])
    others = [list(_other_ways(a, b, hints, is_first=is_first)) for a, b, is_first in sides]
    pairs = [*product(others[0], [*others[1], *lists[1]]), *product(lists[0], others[1])]
    pairs.sort(key=lambda pair: _share_a_corner(*pair) - _signs(*pair) - _signs(pair[1], pair[0]))
    yield from pairs


def _other_ways(table: Table, other: Table, hints: Hints, *, is_first: bool) -> Iterator[Table]:
    if hints.allows(*GRID_SHAPES):
        yield from as_grids(table, other, hints, is_first=is_first)
    if hints.allows("lists") and ("columns" in hints.orient or _starts_with_names(table)):
        yield from named(turned(table), None, hints)


def _signs(table: Table, other: Table) -> float:
    """A grid has a column for every agent of the other side, as a rule."""
    covers = len(table.columns("choice")) >= len(other.rows)
    return 1 + 2 * covers + likelihood(table) if table.is_grid else 0


def _hides_a_grid(table: Table, other: Table, hints: Hints) -> bool:
    """Lists have no numbers under agents' names. Under 1, 2, 3 they may, but then seldom holes."""
    is_told = table.is_grid or hints.shape == "lists"
    titles = table.header.cells if table.header and not is_told else []
    titled = [c for c, title in enumerate(titles) if title in other.known]
    if len(titled) < 2 or not any(map(is_number, table.filled(titled[0]))):
        return False
    with_holes = sum("" in row.cells[titled[0] :] for row in table.sample)
    return not is_number(titles[titled[0]]) or 3 * with_holes > len(table.sample)


def _starts_with_names(table: Table) -> bool:
    """Whether lists may run down the columns, under words that are no choices."""
    if not may_take_header(table) or any(map(is_number, names := table.rows[0].cells)):
        return False
    return set(names).isdisjoint(cell for row in table.sample[1:] for cell in row.cells)


def _share_a_corner(first: Table, second: Table) -> float:
    """Two grids with one corner, such as "Student \\ Project", have their rows on one side."""
    corner = first.title(0)
    is_telling = corner == second.title(0) and (first.noun or re.search(r"[\\/]", corner))
    return 0.25 if is_telling and (first.is_turned or not second.is_turned) else 0


def _with_roles(first: Table, second: Table, hints: Hints) -> tuple[Table, ...]:
    """The side that receives has the places, unless it has no quotas and the other may."""
    pair = first, second

    def told(own: int, *, has_places: bool) -> Table:
        table, other = pair[own], pair[1 - own]
        if table.is_grid:
            return against(table, other, hints.shape)
        # A grid's cells are no choices, so they cannot return any.
        mute = (
            replace(other, rows=[Row(0, [n]) for n in other.agents], roles=("name",))
            if other.is_grid
            else other
        )
        return as_lists(table, mute, has_places=has_places or other.is_grid)

    receiving = int(leaning(first.noun) >= leaning(second.noun))
    receivers, proposers = told(receiving, has_places=True), told(1 - receiving, has_places=False)
    is_smaller = len(proposers.rows) < len(receivers.rows) and bool(proposers.header)
    if "quota" not in receivers.roles and (is_smaller or not proposers.has_choices):
        proposers = told(1 - receiving, has_places=True)
    return (proposers, receivers) if receiving else (receivers, proposers)


def _positional_ways(first: Table, second: Table, hints: Hints) -> Iterator[Reading]:
    """Grids with no header, and choices by row number."""
    with_names = first.with_role(0, "name"), second.with_role(0, "name")
    if hints.allows(*GRID_SHAPES) and (hints.shape or not hints.columns):
        ways = [(first, second), with_names] if hints.shape else [(first, second)]
        if (len(first.rows), first.width) == (len(second.rows), second.width):
            ways[1:1] = [(first, second.turned()), (first.turned(), second)]
        for pair in ways:
            one, other = (as_untitled_grid(*order, hints.shape) for order in (pair, pair[::-1]))
            if one and other:
                yield Reading((one, other))
    if hints.allows("lists") and not hints.is_nameless and min(first.width, second.width) > 2:
        numbered = by_position(*with_names), by_position(with_names[1], with_names[0])
        if any(a is not b for a, b in zip(numbered, with_names, strict=True)):
            yield Reading(numbered, notes=(Message("reading.by_position"),))
