"""The exports of Google Forms, Microsoft Forms and Qualtrics: answers beside bookkeeping."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.sheets.sheet import HEADER_DEPTH, Row, Sheet
from stableflow.formats.tables.words import is_time
from stableflow.formats.text.fields import keyword

_TIMES = {"timestamp", "starttime", "startdate", "отметкавремени", "времяначала"}
_BOOKKEEPING = {
    *_TIMES,
    *("completiontime", "lastmodifiedtime", "enddate", "recordeddate", "status", "responsetype"),
    *("ipaddress", "progress", "duration", "finished", "responseid", "locationlatitude"),
    *("locationlongitude", "distributionchannel", "userlanguage", "externalreference"),
}


def respelled(sheet: Sheet) -> Sheet:
    """With one header, and the columns marked that the form's program added."""
    rows = sheet.rows
    at = next((i for i in range(min(len(rows) - 1, HEADER_DEPTH)) if _heads_answers(rows, i)), None)
    if at is None or sheet.roles:
        return sheet
    titles = list(map(keyword, rows[at].cells))
    # Microsoft Forms numbers the responses, under "Id".
    is_numbered = "completiontime" in titles or (
        titles[0] == "id" and is_time(rows[at + 1].cell(1))
    )
    added = _BOOKKEEPING | {"id"} if is_numbered else _BOOKKEEPING
    sheet = replace(
        sheet, bookkeeping=frozenset(c for c, title in enumerate(titles) if title in added)
    )
    if sheet.headers is not None:
        return sheet
    # Qualtrics has up to three headers: the questions' codes, their words and their ids.
    headers = [rows[at], *takewhile(_is_a_header_again, rows[at + 1 : at + 3])]
    header = [row for row in headers if "ImportId" not in row.cells[0]][-1:] or headers[:1]
    below = rows[at + len(headers) :]
    # People type the other side below the answers, under a header of its own.
    is_one_run = not below or below[-1].number - below[0].number < len(below)
    is_one_table = is_one_run or any(map(is_time, below[-1].cells))
    stated = frozenset([header[0].number]) if is_one_table else None
    return replace(sheet, rows=[*rows[:at], *header, *below], headers=stated)


def _heads_answers(rows: Sequence[Row], at: int) -> bool:
    """A title of times; or in any language, a first row of words above a time."""
    titles = rows[at].cells
    if len(titles) < 3 or any(is_time(title) or is_number(title) for title in titles[:2]):
        return False
    is_known = not _TIMES.isdisjoint(map(keyword, titles)) and "side" not in rows[0].cells
    return is_known or (at == 0 and any(map(is_time, rows[1].cells[:2])))


def _is_a_header_again(row: Row) -> bool:
    return "ImportId" in row.cells[0] or "startdate" in map(keyword, row.cells)
