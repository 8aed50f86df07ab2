"""Following a reading: each table goes to the reader of its shape."""

from collections.abc import Sequence

from stableflow.formats.graphs.options import Options
from stableflow.formats.tables.readers.markets import read_market
from stableflow.formats.tables.readers.networks import read_network
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.sheet import Unusable
from stableflow.formats.text.faults import Faults
from stableflow.messages import InputError
from stableflow.model.market import Problem


def follow(reading: Reading, options: Options, lottery: int | None) -> Problem:
    if reading.refusal:
        raise InputError(reading.refusal.key, **reading.refusal.values)
    require_usable(reading.tables)
    return read_market(reading, lottery) if reading.is_market else read_network(reading, options)


def require_usable(tables: Sequence[Table]) -> None:
    """A workbook's cell with no value matters only in a column that is read."""
    faults = Faults()
    for table in (table for table in tables if table.sheet.has_unusable):
        for row in filter(None, [table.header, *table.rows]):
            for c, cell in enumerate(row.cells):
                if isinstance(cell, Unusable) and table.role(c) != "ignored":
                    faults.add(cell.fault)
    faults.settle()
