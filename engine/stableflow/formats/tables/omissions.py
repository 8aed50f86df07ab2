"""Notes on what a market's tables hold and its result leaves out, or may not mean."""

from collections.abc import Iterator

from stableflow.formats.tables.guessing.grids import rows_of_marks
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.numbers import is_number
from stableflow.formats.tables.words import unkept
from stableflow.formats.text.fields import listing
from stableflow.messages import Message, excerpt
from stableflow.model.amounts import to_text
from stableflow.model.market import Market
from stableflow.solving import SIDES, solve


def omissions(reading: Reading, market: Market) -> Iterator[Message]:
    for table in reading.unread:
        yield Message("table.unused", place=table.place)
    for table in reading.tables:
        yield from _unkept_columns(table, reading.sides[1 - table.side])
    for table in reading.sides:
        yield from _without_choices(table, market)
        yield from _ranks_from_zero(table)


def _unkept_columns(table: Table, other: Table) -> Iterator[Message]:
    for c in table.ignored:
        kind, cells = unkept(table.title(c)), table.filled(c)
        if all(cell in other.known and not is_number(cell) for cell in cells):
            kind = "pairs"
        if kind and (kind != "group" or table.side == 1):
            yield Message(f"unkept.{kind}", title=excerpt(table.title(c)))


def _without_choices(table: Table, market: Market) -> Iterator[Message]:
    """A lone cell at either end of a side may be a title or a footer, if nobody ranks it."""
    if not table.has_choices:
        return
    others = (market.receivers, market.proposers)[table.side]
    ends = [table.rows[0]] * (not table.header) + [table.rows[-1]] * (len(table.rows) > 1)
    may_be_remarks = "name" in table.roles and table.sheet.unit != "entry"
    for row in ends if may_be_remarks else ():
        if len(row.cells) == 1 and not any(row.cells[0] in ranking for ranking in others.values()):
            yield Message("lists.lone", place=table.sheet.place(row), name=excerpt(row.cells[0]))
    if table.side == 0 and (
        silent := [n for n, ranking in market.proposers.items() if not ranking]
    ):
        yield Message("market.chose_nothing", count=len(silent), names=listing(silent))


def _ranks_from_zero(table: Table) -> Iterator[Message]:
    rows = rows_of_marks(table) if table.is_grid else []
    if rows and all(len(row) > 2 and row == list(range(len(row))) for row in rows):
        yield Message("grid.from_zero", place=table.sheet.place(table.rows[0]))


def odd_trades(market: Market) -> Iterator[Message]:
    """Whoever keeps a table of places expects a pair to trade once, and a person to stay whole."""
    sides = market.proposer_quotas, market.receiver_quotas
    may_repeat = market.pair_capacity is None and all(max(s.values(), default=0) > 1 for s in sides)
    amounts = [*sides[0].values(), *sides[1].values(), market.pair_capacity or 0]
    may_split = not all(isinstance(amount, int | float) for amount in amounts)
    if not may_repeat and not may_split:
        return
    notes: dict[str, Message] = {}
    for side in SIDES:
        partners: dict[str, str] = {}
        for (name, other), amount in (solve(market, optimal=side).allocation or {}).items():
            if may_repeat and amount > 1:
                values = {"name": name, "other": other, "amount": to_text(amount)}
                notes.setdefault("twice", Message("market.trades_twice", **values))
            if (first := partners.setdefault(name, other)) != other and sides[0][name] <= 1:
                notes.setdefault(
                    "split", Message("market.split", name=name, first=first, second=other)
                )
    yield from notes.values()
