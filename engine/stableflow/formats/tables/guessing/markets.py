"""Which of some tables are a market's two sides, which hold its quotas, and who proposes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from stableflow.formats.tables.guessing.lists import as_lists
from stableflow.formats.tables.guessing.names import headed, named
from stableflow.formats.tables.guessing.sides import as_sides
from stableflow.formats.tables.guessing.spans import with_header
from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import Row
from stableflow.formats.tables.words import first_noun, is_quota_title, leaning

_MOST_TABLES = 8


def as_markets(offer: Reading, hints: Hints) -> Iterator[Reading]:
    """Every way to take two of the offer's tables for the sides, and the rest for quotas."""
    tables = [part for table in offer.tables for part in _with_quotas_apart(table)]
    for i, j in _pairs(tables, hints):
        rest = [table for at, table in enumerate(tables) if at not in (i, j) and table.rows]
        for way in as_sides(tables[i], tables[j], hints):
            turns = [table.is_turned for table in way.tables]
            if turns != [hints.is_turned(at, guess=turn) for at, turn in enumerate(turns)]:
                continue
            sides = _with_proposers(*way.tables, hints=hints)
            quotas = [_as_run(table, sides) or _as_quotas(table, sides, hints) for table in rest]
            yield replace(
                offer,
                tables=(*sides, *filter(None, quotas)),
                unread=tuple(table for table, found in zip(rest, quotas, strict=True) if not found),
                notes=(*offer.notes, *way.notes),
            )


def _pairs(tables: Sequence[Table], hints: Hints) -> list[tuple[int, int]]:
    """Those that a column parts, or else the widest first. Either may be the one without names."""
    parted = [at for at, table in enumerate(tables) if "side" in table.roles]
    pairs = list(combinations(parted or range(min(len(tables), _MOST_TABLES)), 2))
    pairs += [(j, i) for i, j in pairs if hints.is_nameless]
    return sorted(pairs, key=lambda pair: -min(tables[at].width for at in pair))


def _with_quotas_apart(table: Table) -> list[Table]:
    """A grid's row of quotas, if it has one, as a table of its own. So is a row below names."""
    if len(table.rows) == 2 and not table.header and len(table.rows[0].cells) > 2:
        names, counts = (list(map(is_number, row.cells)) for row in table.rows)
        if len(names) == len(counts) and all(counts) and not any(names):
            return [table.turned()]
    for row in (*table.rows[1:2], *table.rows[-1:], *table.rows[:1]):
        if len(row.cells) > 2 and is_quota_title(row.cells[0]) and is_number(row.cells[-1]):
            rest = replace(table, rows=[other for other in table.rows if other is not row])
            if titles := table.header or next(iter(rest.rows), None):
                quotas = with_header(Table(table.sheet, [row], titles).turned())
                return [rest, replace(quotas, noun="")]
    return [table]


def _with_proposers(*sides: Table, hints: Hints) -> list[Table]:
    """The first file proposes, or the side with a telling name; else the one that ranks."""
    first, second = (replace(t, noun=t.noun or first_noun(t.sheet.file)) for t in sides)
    in_order = hints.first_file_proposes and first.sheet.file != second.sheet.file
    nouns_tell = not in_order and leaning(first.noun) != leaning(second.noun)
    if nouns_tell:
        swaps = leaning(first.noun) < leaning(second.noun)
    else:
        swaps = "side" not in first.roles and second.has_choices and not first.has_choices
    return [replace(first, side=int(swaps)), replace(second, side=int(not swaps))]


def _as_run(table: Table, sides: Sequence[Table]) -> Table | None:
    """Bare counts along a row or down a column, one for each agent of a side."""
    if table.header or (len(table.rows) > 1 and table.width > 1):
        return None
    counts = [Row(row.number, [cell]) for row in table.rows for cell in row.cells]
    for side in sorted(sides, key=lambda side: -side.side):
        fits = len(counts) == len(side.rows) and "quota" not in side.roles
        if fits and all(is_number(row.cells[0]) for row in counts):
            run = Table(table.sheet, counts, roles=("quota",), names=side.agents)
            return replace(run, side=side.side, noun=side.noun)
    return None


def _as_quotas(table: Table, sides: Sequence[Table], hints: Hints) -> Table | None:
    """A table of names and counts, for the side that has those names."""
    found = []
    for side in sorted(sides, key=lambda side: -side.side):
        naming = Table(side.sheet, [Row(0, ["?", name]) for name in side.agents])
        nobody = Table(table.sheet, [], roles=("name",))
        for way in named(headed(table, naming, Hints()), naming, Hints()):
            way = as_lists(way, nobody, has_places=True)
            if (column := way.find(hints.wanted("quota"))) is not None:
                way = way.with_role(column, "quota")
            known = sum(bool(side.known.find(name)) for name in way.agents)
            if "quota" in way.roles and not way.has_choices and 2 * known >= len(way.rows):
                share = known / max(len(way.rows), len(side.rows))
                agrees = leaning(way.noun) * (1 - 2 * side.side)
                found.append(((share, agrees), replace(way, side=side.side, noun=side.noun)))
    return max(found, key=lambda way: way[0])[1] if found else None
