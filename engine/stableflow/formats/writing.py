"""A network or a market as a file, with a note for whatever the format cannot hold."""

from collections.abc import Sequence
from pathlib import Path

from stableflow.formats.native.documents import to_dict
from stableflow.formats.text.files import PathName, require_path, shown, write_bytes
from stableflow.formats.text.json_text import format_json
from stableflow.formats.text.limits import (
    MAX_CELLS,
    MAX_FILE_BYTES,
    MAX_MARKUP_BYTES,
    MAX_ROWS,
    MAX_TAGS,
    MAX_WORKBOOK_BYTES,
)
from stableflow.formats.text.spreadsheets import write_text_table, write_workbook
from stableflow.messages import InputError, Message
from stableflow.model.market import Market, Problem, network_of
from stableflow.solving import require_choice

FORMATS = ("json", "csv", "tsv", "xlsx", "graphml")
# About what a cell of ours takes in an unpacked workbook.
_BYTES_A_CELL = 60


def save(problem: Problem, path: PathName) -> list[Message]:
    """Write a network or a market, and return notes on what the format had to drop.

    Args:
        problem: A network or a market.
        path: The file. Its ending names the format.

    Raises:
        InputError: The file cannot be written. An older file of that name stays whole.

    Example:
        >>> import stableflow
        >>> stableflow.save(stableflow.load("marriage"), "marriage.json")
        []
    """
    data, notes = write(problem, format_of(path))
    write_bytes(path, data)
    return notes


def format_of(path: PathName, formats: Sequence[str] = FORMATS) -> str:
    extension = Path(require_path(path)).suffix[1:].lower()
    if extension not in formats:
        raise InputError("write.extension", path=shown(path), formats=", ".join(formats))
    return extension


def write(problem: Problem, format: str) -> tuple[bytes, list[Message]]:
    require_choice("format", format, FORMATS)
    if not isinstance(problem, Market):
        problem = network_of(problem)
    if format == "json":
        data = format_json(to_dict(problem)).encode()
        return data, _size_notes(len(data) > MAX_FILE_BYTES)
    if format == "graphml":
        from stableflow.formats.graphs.graphml import write_graphml

        data = write_graphml(problem)
        return data, _size_notes(len(data) > MAX_MARKUP_BYTES or data.count(b"<") > MAX_TAGS)
    return _write_table(problem, format)


def _write_table(problem: Problem, format: str) -> tuple[bytes, list[Message]]:
    from stableflow.formats.tables.writing import edge_rows, edge_table_losses, market_rows

    notes = [Message("write.title")] if problem.title or problem.description else []
    if problem.captions:
        notes.append(Message("write.captions"))
    if isinstance(problem, Market):
        title, rows = "market", market_rows(problem)
        if problem.limits or problem.pair_capacity is not None:
            notes.append(Message("write.limits"))
    else:
        title, rows = "edges", edge_rows(problem)
        notes += edge_table_losses(problem)
    cells = sum(map(len, rows))
    if format == "xlsx":
        data = write_workbook({title: rows})
        too_large = cells * _BYTES_A_CELL > MAX_WORKBOOK_BYTES
    else:
        data = write_text_table(rows, "," if format == "csv" else "\t")
        too_large = len(data) > MAX_MARKUP_BYTES
    notes += _size_notes(too_large or cells > MAX_CELLS or len(rows) > MAX_ROWS)
    return data, notes


def _size_notes(too_large: bool) -> list[Message]:
    return [Message("write.too_large")] if too_large else []
