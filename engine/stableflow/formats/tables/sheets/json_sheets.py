"""JSON of no known format, as sheets: rankings or quotas by name, records, and rows."""

from collections.abc import Mapping
from typing import Any

from stableflow.formats.tables.sheets.sheet import Row, Sheet, trimmed
from stableflow.formats.tables.words import first_noun, leaning
from stableflow.formats.text.limits import MAX_ATTRIBUTES, MAX_CELLS, MAX_ROWS, require_count
from stableflow.messages import excerpt


def json_sheets(document: Any) -> list[Sheet]:
    """One sheet, or one for each key that holds a table. None if it holds no table."""
    if isinstance(document, Mapping) and not _is_side(document):
        sheets = (_sheet(value, key) for key, value in document.items())
    else:
        sheets = (_sheet(value, "") for value in [document])
    return [sheet for sheet in sheets if sheet and sheet.rows]


def _is_side(document: Mapping[str, Any]) -> bool:
    """Whether its keys are agents, rather than tables of agents."""
    values = list(document.values())[:100]
    if all(isinstance(value, str) and not value[:1].isdigit() for value in values):
        return False
    if {1, -1} <= {leaning(first_noun(key)) for key in list(document)[:100]}:
        return False
    if any(isinstance(value, Mapping) and "ranking" in value for value in values):
        return True
    if all(isinstance(value, Mapping) for value in values):
        # Agents are described by the same keys, as a rule; two sides are not.
        return len(values) > 4 or len({tuple(value) for value in values}) == 1 < len(values) - 1
    return not any(map(_is_table, values))


def _is_table(value: Any) -> bool:
    if isinstance(value, list):
        return bool(value) and all(isinstance(item, list | Mapping) for item in value)
    return isinstance(value, Mapping)


def _sheet(value: Any, name: str) -> Sheet | None:
    if not isinstance(value, list | Mapping):
        return None
    require_count(len(value), MAX_ROWS, "rows")
    entries = list(value.values()) if isinstance(value, Mapping) else value
    names = [[key] for key in value] if isinstance(value, Mapping) else [[]] * len(value)
    roles: tuple[str, ...] = ()
    if any(isinstance(entry, Mapping) for entry in entries):
        records = [entry if isinstance(entry, Mapping) else {"ranking": entry} for entry in entries]
        keys = list(dict.fromkeys(key for record in records for key in record))
        require_count(len(keys) * len(records), MAX_CELLS, "cells")
        require_count(len(keys), MAX_ATTRIBUTES * (1 + bool(names[0])), "attributes")
        lines = [["name"] * len(names[0]) + keys]
        lines += [
            n + [_list(r.get(key)) for key in keys] for n, r in zip(names, records, strict=True)
        ]
    else:
        lists = [entry if isinstance(entry, list) else [entry] for entry in entries]
        require_count(sum(map(len, lists)), MAX_CELLS, "cells")
        lines = [[], *(n + list(map(_tie, cells)) for n, cells in zip(names, lists, strict=True))]
        if isinstance(value, Mapping):
            is_ranked = any(isinstance(entry, list | str) for entry in entries)
            roles = ("name",) if is_ranked else ("name", "quota")
    rows: list[Row] = [row for n, cells in enumerate(lines) if (row := trimmed(n, cells)).cells]
    return Sheet(rows, ",", name, roles=roles, unit="entry")


def _list(value: Any) -> str:
    return "\n".join(map(_tie, value)) if isinstance(value, list) else _text(value)


def _tie(value: Any) -> str:
    return " = ".join(filter(None, map(_text, value))) if isinstance(value, list) else _text(value)


def _text(value: Any) -> str:
    return "" if value is None else excerpt(value) if isinstance(value, list | dict) else str(value)
