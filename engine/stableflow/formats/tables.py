"""Tables of any kind: from bytes to sheets, and from sheets to a network or a market."""

from collections.abc import Sequence
from dataclasses import replace

from stableflow.formats.decoding import decode
from stableflow.formats.edge_tables import (
    FROM_WORDS,
    TO_WORDS,
    is_bare_edge_list,
    read_bare_edge_list,
    read_edge_table,
)
from stableflow.formats.fields import listing
from stableflow.formats.graphs import Graph
from stableflow.formats.limits import MAX_MARKUP_BYTES, require_size
from stableflow.formats.market_tables import (
    NAME_WORDS,
    QUOTA_WORDS,
    SIDE_WORDS,
    Agent,
    build_market,
    find_sides,
)
from stableflow.formats.sheets import Sheet, find_header, read_sheet
from stableflow.formats.sniffing import is_workbook
from stableflow.messages import InputError, Message, excerpt
from stableflow.reductions.markets import Market

PAIR_WORDS = (("proposer",), ("receiver",))
_HEADERS = (FROM_WORDS, TO_WORDS, SIDE_WORDS, NAME_WORDS, QUOTA_WORDS, *PAIR_WORDS)


def read_sheets(data: bytes, encoding: str | None, notes: list[Message]) -> list[Sheet]:
    if is_workbook(data):
        from stableflow.formats.workbooks import read_workbook

        return read_workbook(data)
    require_size(len(data), MAX_MARKUP_BYTES, "file.markup_size")
    sheet = read_sheet(decode(data, encoding, notes), _HEADERS)
    if not sheet.rows:
        raise InputError("file.empty")
    return [sheet]


def read_table(sheets: Sequence[Sheet], capacity: object) -> Graph | Market:
    for sheet in sheets:
        header = find_header(sheet, FROM_WORDS, TO_WORDS)
        if header and not _is_market_row(sheet, header.at):
            graph = read_edge_table(sheet, header, capacity)
            if len(sheets) > 1:
                graph.notes.append(Message("repair.one_sheet", sheet=excerpt(sheet.name)))
            return graph
    sides = find_sides(sheets)
    if len(sheets) == 1 and is_bare_edge_list(sheets[0]):
        if sides and _name_each_other(*sides, share=1):
            return build_market(*sides)
        return read_bare_edge_list(sheets[0], capacity)
    if sides and (_has_side_column(sheets) or _name_each_other(*sides, share=0.25)):
        return build_market(*sides)
    first = sheets[0].rows[0]
    raise InputError("table.unknown", place=sheets[0].place(first), cells=listing(first.cells))


def _has_side_column(sheets: Sequence[Sheet]) -> bool:
    return any(find_header(sheet, SIDE_WORDS, NAME_WORDS) for sheet in sheets)


def _is_market_row(sheet: Sheet, at: int) -> bool:
    """Agents named "u" and "v" can make a row look like an edge table's header."""
    above = replace(sheet, rows=sheet.rows[:at])
    return bool(find_header(above, SIDE_WORDS, NAME_WORDS)) or (
        all(len(cell) <= 1 for cell in sheet.rows[at].cells)
        and (sides := find_sides([sheet])) is not None
        and _name_each_other(*sides, share=1)
    )


def _name_each_other(proposers: list[Agent], receivers: list[Agent], share: float) -> bool:
    """Whether this share of the rankings end in someone of the other side, as in a market."""
    known = []
    for agents, others in ((proposers, receivers), (receivers, proposers)):
        names = {agent.name for agent in others}
        lasts = (agent.choices[-1] for agent in agents if agent.choices)
        known += [last in names or last.split("=")[-1].strip() in names for last in lasts]
    return bool(known) and sum(known) >= share * len(known)
