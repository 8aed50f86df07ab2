"""The readers of a network's shapes, edges and a matrix, and the table that it is written as."""

from collections.abc import Sequence

from stableflow.formats.graphs.graph import Graph, graph_of
from stableflow.formats.tables.choices import is_padding, whole
from stableflow.formats.tables.local_numbers import plain_numbers
from stableflow.formats.tables.reading import Table
from stableflow.formats.tables.sheets import Row
from stableflow.formats.text.faults import MAX_FAULTS, Faults
from stableflow.formats.text.fields import FILE, Places, key_place, keyword, listing, look
from stableflow.formats.text.limits import MAX_ATTRIBUTES, require_count
from stableflow.formats.text.spreadsheets import Cell
from stableflow.messages import InputError, Message, excerpt
from stableflow.model.amounts import Capacity, read_capacity
from stableflow.model.network import Network

_AMOUNTS = ("capacity", "out_rank", "in_rank")


def read_edges(table: Table, *, may_be_blank: bool) -> Graph:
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


def read_matrix(table: Table) -> Graph:
    """A cell is the capacity from its row's vertex to its column's. A blank or 0 is no edge."""
    graph, names = Graph(), list(map(whole, table.agents()))
    rows, cells, faults = list[Row](), list[str](), dict[int, Message]()
    for name, row in zip(names, table.rows, strict=True):
        graph.add_node(name, {})
        for c, cell in enumerate(row.cells):
            if cell not in ("", "0") and table.role(c) == "choice" and not is_padding(cell):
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


def edge_rows(network: Network) -> list[list[Cell]]:
    graph = graph_of(network)
    rows: list[list[Cell]] = [["from", "to", *graph.columns]]
    for e, ends in enumerate(zip(graph.tails, graph.heads, strict=True)):
        rows.append([*ends, *(column[e] for column in graph.columns.values())])
    return rows


def edge_table_losses(network: Network) -> list[Message]:
    """What of the network proper, beside its heading, an edge table cannot hold."""
    selling, buying = set(network.tails), set(network.heads)
    names = network.vertices
    notes = []
    if network.beta or network.gamma:
        notes.append(Message("write.stock"))
    if network.positions:
        notes.append(Message("write.positions"))
    if lone := [name for v, name in enumerate(names) if v not in selling and v not in buying]:
        notes.append(Message("write.lone", names=listing(lone)))
    terminals = {*network.sources, *network.sinks}.difference(lone)
    if {names[v] for v in selling ^ buying} != terminals:
        sources, sinks = listing(network.sources) or "—", listing(network.sinks) or "—"
        notes.append(Message("write.terminals", sources=sources, sinks=sinks))
    return notes
