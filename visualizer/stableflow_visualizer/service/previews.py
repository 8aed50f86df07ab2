"""How a table will be read, for the user to see and correct before it opens."""

from collections.abc import Sequence

from stableflow.formats.reading import read_files
from stableflow.formats.tables.describing import noun_of, outcome
from stableflow.formats.tables.hints import AGENT_ROLES, EDGE_ROLES
from stableflow.formats.tables.opening import Opened
from stableflow.formats.tables.reading import Table
from stableflow.messages import InputError, Message, excerpt
from stableflow_visualizer.service.uploads import uploaded
from stableflow_visualizer.service.visit import Visit
from stableflow_visualizer.words import Json, in_every_language

_ROWS, _COLUMNS, _MOST_NOTES = 4, 40, 20
_END = 20


def preview(visit: Visit, files: list[Json], options: Json) -> Json:
    """The shape of the result is `Preview` in web/app/dialogs/preview.js."""
    opened: list[Opened] = []
    try:
        problem = read_files(*uploaded(files, options, opened))
    except InputError as error:
        if not opened:
            raise
        told: Json = {"error": in_every_language(error.message), "notes": []}
    else:
        if not opened:
            return {"tables": [], "notes": []}
        # The preview shows what the reading's own note would say, but for the other readings.
        notes = [*opened[0].others, *(n for n in problem.notes if n.key != "reading.line")]
        told = {"notes": list(map(in_every_language, notes[:_MOST_NOTES]))}
        told["outcome"] = in_every_language(outcome(opened[0].reading, problem))
    reading = opened[0].reading
    is_waiting = reading.is_one_side and not options.get("capacity", "").strip()
    tables = reading.tables[:1] if is_waiting else reading.tables
    return {
        **told,
        "shape": reading.shape,
        "isMarket": reading.is_market,
        "isOneSide": reading.is_one_side,
        "isDoubtful": "error" in told and reading.is_guess and not is_waiting,
        "tables": [_table(table, _kind(tables, at)) for at, table in enumerate(tables)],
    }


def _shortened(cell: str) -> str:
    """A long cell keeps both its ends, since names that begin alike differ at the other."""
    text = " ".join(cell.split())
    return excerpt(text if len(text) <= 2 * _END else f"{text[:_END]}…{text[-_END:]}", 3 * _END)


def _kind(tables: Sequence[Table], at: int) -> str | None:
    if len(tables) == 1:
        return None
    return "quotas" if at > 1 else ("proposers", "receivers")[tables[at].side]


def _table(table: Table, kind: str | None) -> Json:
    columns = range(min(table.width, _COLUMNS))
    roles = {"edges": EDGE_ROLES, "matrix": ("name", "choice")}.get(table.shape, AGENT_ROLES)
    noun = noun_of(table)
    is_told = kind and noun not in ("proposer", "receiver")
    return {
        "kind": kind,
        "noun": in_every_language(Message(f"noun.{noun}")) if is_told else "",
        "origin": ", ".join(filter(None, [table.sheet.file, table.sheet.name])),
        "shape": table.shape,
        "isTurned": table.is_turned,
        "roles": list(map(table.role, columns)),
        "menu": [*roles, "ignored"],
        "titles": [_shortened(table.title(c)) for c in columns],
        "rows": [[_shortened(row.cell(c)) for c in columns] for row in table.rows[:_ROWS]],
        "numbers": [row and row.number for row in [table.header, *table.rows[:_ROWS]]],
        "size": [len(table.rows), table.width],
    }
