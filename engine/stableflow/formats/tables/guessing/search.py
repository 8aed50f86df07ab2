"""Finding the best of the readings that the layouts offer."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from types import ModuleType
from typing import NamedTuple

from stableflow.formats.tables.guessing.layouts import LAYOUTS, SPELLINGS
from stableflow.formats.tables.guessing.markets import as_markets
from stableflow.formats.tables.guessing.one_side import (
    as_one_side,
    looks_like_a_side,
    with_receivers,
)
from stableflow.formats.tables.guessing.rating import Rating, rate
from stableflow.formats.tables.guessing.spans import table_of
from stableflow.formats.tables.guessing.stating import with_columns, with_corrections
from stableflow.formats.tables.hints import MARKET_SHAPES, Hints
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.sheet import Sheet
from stableflow.messages import Message, excerpt

_MOST_SHEETS = 8
# A likelier reading with a few faults is preferred, and refused for them, to one with none.
_SLACK = 0.1


class Guess(NamedTuple):
    """The best reading that came of an offer."""

    reading: Reading
    rating: Rating
    offer: Reading


def best_guess(sheets: Sequence[Sheet], hints: Hints) -> Guess | None:
    """The guess that fits best. The search ends with the first layout that gives no fault."""
    best = None
    for offers in _offers_by_layout(respelled(sheets, hints), hints):
        for guess in filter(None, (best_of(offer, hints) for offer in offers)):
            if not best or guess.rating.fit > best.rating.fit:
                best = guess
            if best.rating.fit == 1:
                break
        if best and 1 in (best.rating.sound, best.rating.fit):
            break
    if not best:
        return None
    reading = with_corrections(best.reading, hints)
    if reading.is_one_side and hints.roles:
        reading = with_receivers(reading, hints)
    is_told = not reading.is_market and hints.capacity is not None
    is_guess = reading.is_guess or not (is_told or all(table.is_plain for table in reading.tables))
    rating = rate(reading) if hints.roles else best.rating
    return Guess(replace(reading, is_guess=is_guess), rating, best.offer)


def best_of(offer: Reading, hints: Hints) -> Guess | None:
    best = None
    for reading in _completed(offer, hints):
        rating = rate(reading)
        if not best or rating.fit > best.rating.fit + _SLACK:
            best = Guess(reading, rating, offer)
            if rating.fit + _SLACK >= 1:
                break
    return best


def _completed(offer: Reading, hints: Hints) -> Iterator[Reading]:
    """The offer with the roles of its columns told, in each possible way, the likeliest first."""
    if offer.is_one_side:
        alone = replace(offer, tables=(as_one_side(offer.tables[0], hints),))
        reading = with_receivers(with_columns(alone, hints), hints)
        is_possible = reading.tables[0].has_choices and hints.allows(reading.shape)
        if is_possible and (hints.quota or looks_like_a_side(reading)):
            yield reading
    else:
        readings = as_markets(offer, hints) if offer.is_market else [offer]
        yield from (with_columns(reading, hints) for reading in readings)


def respelled(sheets: Sequence[Sheet], hints: Hints) -> Sequence[Sheet]:
    for spelling in SPELLINGS if hints.allows(*MARKET_SHAPES) else ():
        sheets = list(map(spelling.respelled, sheets))
    return sheets


def _offers_by_layout(sheets: Sequence[Sheet], hints: Hints) -> Iterator[Iterator[Reading]]:
    """One sheet at a time is laid out as offered, while each of the others is one table."""
    whole = list(map(table_of, sheets))
    around = [(whole[:at], whole[at + 1 :]) for at in range(min(len(whole), _MOST_SHEETS))]
    is_one_file = len({sheet.file for sheet in sheets}) == 1
    seen: list[tuple[Table, ...]] = []

    def offers(layout: ModuleType) -> Iterator[Reading]:
        for sheet, (before, after) in zip(sheets, around, strict=False):
            for offer in layout.offers(sheet, hints):
                tables = (*before, *offer.tables, *after)
                if not offer.is_market and is_one_file:
                    yield _beside(offer, [*before, *after])
                elif offer.is_market and _may_be_market(tables, hints) and tables not in seen:
                    seen.append(tables)
                    yield replace(offer, tables=tables)

    yield from map(offers, LAYOUTS)
    yield (
        Reading((table,), unread=(*before, *after), is_one_side=True)
        for table, (before, after) in zip(whole, around, strict=False)
        if is_one_file and table.rows and _may_be_market([table], hints)
    )


def _may_be_market(tables: Sequence[Table], hints: Hints) -> bool:
    """A column that is said to tell the sides rules out any other parting of its table."""
    having = (table for table in tables if table.find(hints.wanted("side")) is not None)
    is_parted = not any(having) or any("side" in table.roles for table in tables)
    return is_parted and hints.allows(*MARKET_SHAPES)


def _beside(network: Reading, others: Sequence[Table]) -> Reading:
    """A network is one sheet. Unless its header tells, the other sheets speak against it."""
    if not others:
        return network
    note = Message("repair.one_sheet", sheet=excerpt(network.tables[0].sheet.name))
    unread = (*network.unread, *others) if network.is_guess else network.unread
    return replace(network, unread=unread, notes=(note, *network.notes))
