"""Results as JSON and CSV, and either of them read back as a flow. Costs are read alike."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from stableflow.formats.text.decoding import decode
from stableflow.formats.text.fields import (
    FILE,
    Places,
    item_place,
    key_place,
    read_column,
    read_list,
    read_object,
    read_records,
)
from stableflow.formats.text.json_text import format_json, parse_json
from stableflow.formats.text.limits import MAX_FILE_BYTES, require_size
from stableflow.formats.text.sniffing import is_workbook, sniff
from stableflow.formats.text.spreadsheets import Cell, write_text_table
from stableflow.messages import InputError, Message, excerpt
from stableflow.model.amounts import Amount, read_amount, require_common_denominator, to_json
from stableflow.model.building import read_name
from stableflow.model.market import Market, Problem, network_of
from stableflow.model.network import SINK, SOURCE, Flow, Network
from stableflow.solving import Result

_FLOW_KEYS = ("from", "to", "flow")
_PAIR_KEYS = ("proposer", "receiver", "amount")
_PAIR_WORDS = (("proposer", "предлагающий"), ("receiver", "принимающий"))
_AMOUNT_WORDS = ("flow", "amount", "поток", "количество")
_COST_WORDS = ("cost", "costs", "price", "weight", "стоимость", "цена", "вес")


class _Entries(NamedTuple):
    """Three columns, as written. `of_pairs` says that they hold a market's allocation."""

    columns: Sequence[Sequence[Any]]
    place: Places
    of_pairs: bool


def flow_entries(flow: Flow) -> list[dict[str, Any]]:
    return [
        {"from": tail, "to": head, "flow": to_json(amount)}
        for (tail, head), amount in zip(flow, flow.amounts, strict=True)
    ]


def unfilled(result: Result) -> tuple[dict[str, Amount], dict[str, Amount]]:
    return result.market.unfilled(result.allocation or {}) if result.market else ({}, {})


def result_document(result: Result) -> dict[str, Any]:
    document: dict[str, Any] = {"value": to_json(result.value), "flow": flow_entries(result.flow)}
    if result.allocation is not None:
        document["allocation"] = [
            dict(zip(_PAIR_KEYS, (*pair, to_json(amount)), strict=True))
            for pair, amount in result.allocation.items()
        ]
        proposers, receivers = map(_by_name, unfilled(result))
        document["unfilled"] = {"proposers": proposers, "receivers": receivers}
    if sides := result.profiles:
        document["profile"] = {
            side: {
                "choices": {str(r): n for r, n in own.choices.items()},
                "unmatched": list(own.unmatched),
            }
            for side, own in zip(("proposers", "receivers"), sides, strict=True)
        }
    if result.flow.network.beta or result.flow.network.gamma:
        document |= {"kept": _by_name(result.kept), "drawn": _by_name(result.drawn)}
    return document


def _by_name(amounts: Mapping[str, Amount]) -> dict[str, int | str]:
    return {name: to_json(amount) for name, amount in amounts.items()}


def result_json(result: Result) -> str:
    return format_json(result_document(result))


def result_csv(result: Result) -> bytes:
    """The edges with their flow; for a market the pairs, then what each agent has left."""
    rows: list[Sequence[Cell]]
    if result.allocation is None:
        edges = zip(result.flow.network.edges, result.flow.amounts, strict=True)
        rows = [("from", "to", "capacity", "flow"), *((*edge, amount) for edge, amount in edges)]
    else:
        proposers, receivers = unfilled(result)
        rows = [(*_PAIR_KEYS, "unfilled")]
        rows += [(*pair, amount, "") for pair, amount in result.allocation.items()]
        rows += [(name, "", "", left) for name, left in proposers.items()]
        rows += [("", name, "", left) for name, left in receivers.items()]
    return write_text_table(rows)


def read_flow(data: bytes, network: Problem) -> Flow:
    """A missing edge carries 0. Whether the amounts keep their bounds is the checker's to say."""
    require_size(len(data), MAX_FILE_BYTES, "file.size")
    if not is_workbook(data) and sniff(text := decode(data, None, []), "") == "json":
        entries = _json_entries(parse_json(text))
    else:
        entries = _table_entries(data, _AMOUNT_WORDS, "flows.unknown")
    plain = network_of(network)
    given = _by_edge(entries, plain)
    if entries.of_pairs:
        given = _terminal_amounts(plain, given) | given
    return Flow(plain, [given.get(e, 0) for e in range(len(plain.tails))])


def read_costs(data: bytes, problem: Problem) -> dict[tuple[str, str], Amount]:
    """A table of the cost of a unit on each edge, or of each pair of a market."""
    require_size(len(data), MAX_FILE_BYTES, "file.size")
    entries = _table_entries(data, _COST_WORDS, "costs.unknown")
    if isinstance(problem, Market):
        entries = entries._replace(of_pairs=True)
    network = network_of(problem)
    return {network.ends(e): cost for e, cost in _by_edge(entries, network).items()}


def _by_edge(entries: _Entries, network: Network) -> dict[int, Amount]:
    tails, heads = (read_column(names, read_name, entries.place) for names in entries.columns[:2])
    amounts = read_column(
        entries.columns[2],
        lambda value, place: read_amount(value, place, signed=True),
        lambda i: Message("place.value", place=entries.place(i)),
    )
    require_common_denominator([*amounts, *network.capacities])
    if entries.of_pairs:
        vertex_of = network.receiver_names or _primed_receivers(network)
        heads = [vertex_of.get(name, name) for name in heads]
    given: dict[int, Amount] = {}
    for i, (tail, head) in enumerate(zip(tails, heads, strict=True)):
        edge = network.edge_index.get((tail, head))
        if edge is None or edge in given:
            key = "flows.unknown_edge" if edge is None else "flows.repeated_edge"
            raise InputError(key, place=entries.place(i), tail=tail, head=head)
        given[edge] = amounts[i]
    return given


def _json_entries(document: Any) -> _Entries:
    document = {"flow": document} if isinstance(document, list) else read_object(document, FILE)
    of_pairs = "allocation" in document and "flow" not in document
    key, keys = ("allocation", _PAIR_KEYS) if of_pairs else ("flow", _FLOW_KEYS)
    records = read_list(read_object(document, FILE, [key])[key], key_place(key))

    def place(i: int) -> Message:
        return item_place(key_place(key), i)

    return _Entries(read_records(records, keys, place), place, of_pairs)


def _table_entries(data: bytes, number_words: Sequence[str], refusal: str) -> _Entries:
    """`number_words` may head the third column. Without such a header, `refusal` is the error."""
    from stableflow.formats.tables.guessing.edges import edges_below
    from stableflow.formats.tables.readers.following import require_usable
    from stableflow.formats.tables.sheets.numbers import plain_numbers
    from stableflow.formats.tables.sheets.remarks import without_remarks
    from stableflow.formats.tables.sheets.sheet import find_header
    from stableflow.formats.tables.sheets.sources import read_sheets
    from stableflow.formats.tables.words import FROM_WORDS, TO_WORDS

    sheet = without_remarks(read_sheets(data, "", None, [])[0], [])
    of_edges = find_header(sheet, FROM_WORDS, TO_WORDS, number_words)
    of_pairs = find_header(sheet, *_PAIR_WORDS, number_words)
    header = min(filter(None, [of_edges, of_pairs]), default=None)
    if header is None:
        raise InputError(refusal)
    titles = sheet.rows[header.at]
    tail, head, number = header.columns
    table = edges_below(sheet, header.at, tail, head).with_role(number, "capacity")
    require_usable([table])
    if long := next((row for row in table.rows if len(row.cells) > len(titles.cells)), None):
        raise InputError("table.long_row", place=sheet.place(long), value=excerpt(long.cells[-1]))
    rows = [row for row in table.rows if row.cell(number)]
    tails, heads, written = ([row.cell(c) for row in rows] for c in header.columns)

    def place(i: int) -> Message:
        return sheet.place(rows[i])

    amounts = plain_numbers(
        written, sheet.delimiter, lambda i: Message("place.value", place=place(i))
    )
    return _Entries([tails, heads, amounts], place, header is of_pairs)


def _primed_receivers(network: Network) -> dict[str, str]:
    """For a market's network that was saved and read again, and so lost its `receiver_names`."""
    names = [network.ends(e)[0] for t in network.with_role(SINK) for e in network.in_edges[t]]
    return {name.rstrip("′"): name for name in names} | {name: name for name in names}


def _terminal_amounts(network: Network, pairs: Mapping[int, Amount]) -> dict[int, Amount]:
    """The amounts that an allocation takes from the source and brings to the sink."""
    traded: dict[int, Amount] = defaultdict(int)
    for e, amount in pairs.items():
        traded[network.tails[e]] += amount
        traded[network.heads[e]] += amount
    bought = (e for s in network.with_role(SOURCE) for e in network.out_edges[s])
    sold = (e for t in network.with_role(SINK) for e in network.in_edges[t])
    return {e: traded[network.heads[e]] for e in bought} | {
        e: traded[network.tails[e]] for e in sold
    }
