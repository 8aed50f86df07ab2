"""The readers of a network's shapes, edges and a matrix."""

import re
from collections.abc import Sequence

from stableflow.formats.graphs.graph import Graph
from stableflow.formats.graphs.options import Options
from stableflow.formats.graphs.repairs import repair
from stableflow.formats.tables.choices import is_padding, whole
from stableflow.formats.tables.reading import Reading, Table
from stableflow.formats.tables.sheets.numbers import is_number, plain_numbers
from stableflow.formats.tables.sheets.sheet import Row
from stableflow.formats.text.faults import MAX_FAULTS, Faults
from stableflow.formats.text.fields import FILE, Places, key_place, keyword, listing, look
from stableflow.formats.text.limits import MAX_ATTRIBUTES, require_count
from stableflow.messages import InputError, Message, excerpt
from stableflow.model.amounts import Capacity, read_capacity
from stableflow.model.network import Network

_ZERO = re.compile(r"(?:[0.,]++(?:[eE][+-]?\d+)?)?")
_AMOUNTS = ("capacity", "out_rank", "in_rank")


def read_network(reading: Reading, options: Options) -> Network:
    table = reading.tables[0]
    # A capacity that names a column has become that column's role.
    is_title = table.header is not None and options.capacity in table.header.cells
    filler = options.capacity if is_number(str(options.capacity)) and not is_title else None
    if table.shape == "matrix":
        graph = _read_matrix(table)
    else:
        graph = _read_edges(table, may_be_blank=filler is not None)
        if table.rows and "capacity" not in table.roles and filler is None:
            raise InputError("option.capacity", found=_numeric_columns(table))
    graph.about |= {"sources": list(reading.sources), "sinks": list(reading.sinks)}
    return repair(graph, Options(options.sources, options.sinks, filler))


def _numeric_columns(table: Table) -> Message:
    numeric = (c for c in table.columns("ignored") if any(map(is_number, table.filled(c)[:1])))
    names = listing(filter(None, map(table.title, numeric)))
    return Message("found.attributes", names=names) if names else Message("found.none")


def _read_edges(table: Table, *, may_be_blank: bool) -> Graph:
    """The graph's attributes are named by their roles. Raises all the rows' faults at once."""
    require_count(table.width, MAX_ATTRIBUTES, "attributes")
    if table.column("from") is None or table.column("to") is None:
        raise InputError("table.no_ends")
    sheet, rows = table.sheet, table.rows
    graph = Graph(table.cells(table.column("from")), table.cells(table.column("to")))
    graph.place = lambda e: sheet.place(rows[e])
    graph.blank_is_unbounded = sheet.blank_is_unbounded
    faults: dict[int, Message] = {}
    for role in filter(table.roles.__contains__, _AMOUNTS):
        cells = table.cells(table.column(role))
        graph.columns[role] = _amounts(table, cells, role, graph.place, faults)
    if "capacity" in graph.columns and not (may_be_blank or sheet.blank_is_unbounded):
        name = excerpt(table.title(table.roles.index("capacity")) or "capacity")
        for e in set(range(len(rows))).difference(graph.columns["capacity"], faults):
            faults[e] = Message("option.capacity_blank", place=graph.place(e), name=name)
    width = len(table.header.cells) if table.header else MAX_ATTRIBUTES
    for e, row in enumerate(rows):
        if len(row.cells) > width:
            faults[e] = _long_row(table, row)
        elif not graph.tails[e] or not graph.heads[e]:
            faults[e] = Message("graph.no_end", place=graph.place(e))
    _refuse(faults)
    _mark_undirected(table, graph)
    _join_look_alikes(graph)
    return graph


def _long_row(table: Table, row: Row) -> Message:
    return Message("table.long_row", place=table.sheet.place(row), value=excerpt(row.cells[-1]))


def _refuse(by_row: dict[int, Message]) -> None:
    faults = Faults()
    for row in sorted(by_row):
        faults.add(by_row[row])
    faults.settle()


def _amounts(
    table: Table, cells: Sequence[str], role: str, place: Places, faults: dict[int, Message]
) -> dict[int, Capacity]:
    """The cells that are not blank, as numbers. A repeated one is read once."""
    known: dict[str, Capacity] = {}
    amounts = {}
    plain = plain_numbers(
        cells, table.sheet.delimiter, lambda i: Message("place.value", place=place(i))
    )
    for i, cell in enumerate(plain):
        if cell in known:
            amounts[i] = known[cell]
        elif cell:
            try:
                amounts[i] = known[cell] = read_capacity(cell, FILE)
            except InputError as error:
                at = (
                    Message("place.capacity", place=place(i))
                    if role == "capacity"
                    else key_place(role, place(i))
                )
                faults[i] = Message(error.message.key, **error.message.values | {"place": at})
                if len(faults) > MAX_FAULTS:
                    _refuse(faults)
    return amounts


def _mark_undirected(table: Table, graph: Graph) -> None:
    """Gephi's tables say in a column "Type" which links are undirected."""
    for column in range(table.width):
        if keyword(table.title(column)) == "type":
            kinds = enumerate(table.cells(column))
            graph.undirected = {e for e, kind in kinds if kind.lower() == "undirected"}


def _join_look_alikes(graph: Graph) -> None:
    """A name typed twice may differ invisibly, which would split its vertex in two."""
    spelled: dict[str, str] = {}
    same = {n: first for n in graph.ends() if (first := spelled.setdefault(look(n), n)) != n}
    if same:
        graph.tails = [same.get(name, name) for name in graph.tails]
        graph.heads = [same.get(name, name) for name in graph.heads]
        graph.notes.append(Message("repair.look_alikes", names=listing(same.values())))


def vertex_columns(matrix: Table) -> dict[str, int]:
    return {whole(matrix.title(c)): c for c in matrix.columns("choice")}


def is_no_edge(cell: str) -> bool:
    return cell == "0" or bool(_ZERO.fullmatch(cell)) or is_padding(cell)


def _read_matrix(table: Table) -> Graph:
    """A cell is the capacity from its row's vertex to its column's. A blank or 0 is no edge."""
    graph, names = Graph(), list(map(whole, table.agents))
    rows, cells, faults = list[Row](), list[str](), dict[int, Message]()
    for name, row in zip(names, table.rows, strict=True):
        graph.add_node(name, {})
        for c, cell in enumerate(row.cells):
            if table.role(c) == "choice" and not is_no_edge(cell):
                if not table.title(c):
                    faults[len(cells)] = _long_row(table, row)
                graph.tails.append(name)
                graph.heads.append(whole(table.title(c)))
                rows.append(row)
                cells.append(cell)
    graph.place = lambda e: table.sheet.place(rows[e])
    amounts = _amounts(table, cells, "capacity", graph.place, faults)
    _refuse(faults)
    edges = [e for e, amount in amounts.items() if amount]
    graph.tails, graph.heads, rows = (
        [graph.tails[e] for e in edges],
        [graph.heads[e] for e in edges],
        [rows[e] for e in edges],
    )
    graph.columns["capacity"] = {i: amounts[e] for i, e in enumerate(edges)}
    return graph
