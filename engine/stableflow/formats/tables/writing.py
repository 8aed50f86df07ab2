"""The tables that a network and a market are written as."""

from stableflow.formats.graphs.graph import graph_of
from stableflow.formats.text.fields import listing
from stableflow.formats.text.spreadsheets import Cell
from stableflow.messages import Message
from stableflow.model.market import Market
from stableflow.model.network import Network


def market_rows(problem: Market) -> list[list[Cell]]:
    rows: list[list[Cell]] = [
        [side, name, quotas[name], *ranking]
        for side, rankings, quotas in (
            ("proposer", problem.proposers, problem.proposer_quotas),
            ("receiver", problem.receivers, problem.receiver_quotas),
        )
        for name, ranking in rankings.items()
    ]
    width = max(map(len, rows), default=3)
    return [["side", "name", "quota", *(f"choice {i + 1}" for i in range(width - 3))], *rows]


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
