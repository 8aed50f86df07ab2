"""From a file's bytes to its sheets, whatever its spelling."""

from collections.abc import Sequence
from dataclasses import replace

from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.sheets.delimited import read_delimited
from stableflow.formats.tables.sheets.edge_lists import is_edge_list, read_edge_list, without_arrows
from stableflow.formats.tables.sheets.json_sheets import json_sheets
from stableflow.formats.tables.sheets.remarks import without_remarks
from stableflow.formats.tables.sheets.sheet import Row, Sheet
from stableflow.formats.tables.sheets.typed_lists import (
    is_typed_lists,
    read_typed_lists,
    sample_lines,
    with_colons,
)
from stableflow.formats.text.decoding import decode
from stableflow.formats.text.fields import FILE, listing, read_object
from stableflow.formats.text.json_text import parse_json
from stableflow.formats.text.limits import MAX_MARKUP_BYTES, require_size
from stableflow.formats.text.sniffing import is_workbook, sniff, unread
from stableflow.messages import InputError, Message, excerpt


def sheets_of_files(
    files: Sequence[tuple[bytes, str]], encoding: str | None, hints: Hints, notes: list[Message]
) -> list[Sheet]:
    """The sheets of all the files, with the headers that the user names and no skipped rows.

    Where there are several files, each sheet and each error names its own.
    """
    sheets: list[Sheet] = []
    known: set[str] = set()
    for number, (data, name) in enumerate(files, 1):
        is_distinct = name and all(name != sheet.file for sheet in sheets)
        file = "" if len(files) == 1 else name if is_distinct else f"{name} ({number})".strip()
        # The file's name stands for its first sheet, and no name at all for the first file's.
        called = {file or name, ""} if number == 1 else {file}
        try:
            found = read_sheets(data, name, encoding, notes, hints.skipped(called))
        except InputError as error:
            if not file:
                raise
            raise InputError(
                "command.in_file", path=excerpt(file, 100), cause=error.message
            ) from None
        for sheet in found:
            called |= {sheet.name, f"{file or name}:{sheet.name}"} if sheet.name else set()
            sheets.append(as_stated(replace(sheet, file=file), called, hints))
            known, called = known | called, set()
    hints.require_sheets(known)
    if not any(sheet.rows for sheet in sheets):
        raise InputError("option.all_skipped")
    for sheet in (sheet for sheet in sheets if sheet.hidden):
        if unseen := [row for row in sheet.rows if row.number in sheet.hidden]:
            notes.append(Message("table.hidden", count=len(unseen), place=sheet.place(unseen[0])))
    return [without_remarks(sheet, notes) for sheet in sheets if sheet.rows]


def as_stated(sheet: Sheet, called: set[str], hints: Hints) -> Sheet:
    skipped, headers = hints.skipped(called), hints.headers(called)
    rows = [row for row in sheet.rows if not _is_in(row.number, skipped)] if skipped else sheet.rows
    if headers and (missing := headers - {row.number for row in rows}):
        raise InputError("option.header_blank", place=sheet.place(Row(min(missing), [])))
    return replace(sheet, rows=rows, headers=sheet.headers if headers is None else headers)


def _is_in(number: int, spans: Sequence[range]) -> bool:
    return any(number in span for span in spans)


def read_sheets(
    data: bytes,
    name: str,
    encoding: str | None,
    notes: list[Message],
    skipped: Sequence[range] = (),
) -> list[Sheet]:
    """The `skipped` lines of a typed text are not looked at, so they may hold anything."""
    if is_workbook(data):
        from stableflow.formats.tables.sheets.workbooks import read_workbook

        return read_workbook(data)
    require_size(len(data), MAX_MARKUP_BYTES, "file.markup_size")
    text = decode(data, encoding, notes)
    if (kind := sniff(text, name)) == "json":
        return _of_json(parse_json(text))
    if kind != "table":
        raise InputError("table.not_a_table")
    sheet = _of_text(text, skipped, notes)
    if not sheet.rows and not skipped:
        raise InputError("file.empty")
    return [sheet]


def _of_text(text: str, skipped: Sequence[range], notes: list[Message]) -> Sheet:
    sample = sample_lines(text)
    if (plain := without_arrows(text, sample)) != text or (
        plain := with_colons(text, sample)
    ) != text:
        text, sample = plain, sample_lines(plain)
    kept = text
    if skipped:
        lines = enumerate(text.split("\n"), 1)
        kept = "\n".join("" if _is_in(number, skipped) else line for number, line in lines)
        sample = sample_lines(kept)
    if is_edge_list(sample):
        return read_edge_list(kept)
    if is_typed_lists(sample):
        return read_typed_lists(kept, notes)
    # A quoted cell may span lines, so here a line need not be a row.
    return read_delimited(text if '"' in text else kept)


def _of_json(document: object) -> list[Sheet]:
    if isinstance(document, dict) and {"format", "edges", "links"} & document.keys():
        raise InputError("table.not_a_table")
    if isinstance(document, dict) and isinstance(document.get("elements"), dict | list):
        raise unread("cytoscape")
    if sheets := json_sheets(document):
        return sheets
    raise InputError("json.unknown", keys=listing(read_object(document, FILE)) or "—")
