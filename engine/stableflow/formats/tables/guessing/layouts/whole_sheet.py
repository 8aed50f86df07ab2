"""A sheet that is one table: a side of a market, or its quotas."""

from collections.abc import Iterator

from stableflow.formats.tables.guessing.spans import table_of
from stableflow.formats.tables.hints import Hints
from stableflow.formats.tables.reading import Reading
from stableflow.formats.tables.sheets.sheet import (
    Sheet,
)
from stableflow.formats.tables.words import is_quota_title


def offers(sheet: Sheet, hints: Hints) -> Iterator[Reading]:
    table = table_of(sheet)
    yield Reading((table,), is_guess=False)
    # Turned, a grid with a column of quotas is both sides.
    if table.header and any(map(is_quota_title, table.header.cells)) and table.width > 3:
        yield Reading((table.turned(),))
