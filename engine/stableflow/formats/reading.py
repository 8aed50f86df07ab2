"""Any supported file, or the several files of one market, to a network or a market."""

import gc
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field, replace
from decimal import Decimal
from numbers import Integral, Real
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from stableflow.formats.doubts import doubts
from stableflow.formats.graphs.dimacs import read_dimacs
from stableflow.formats.graphs.graph import Graph, graph_of
from stableflow.formats.graphs.node_link import is_node_link, read_node_link
from stableflow.formats.graphs.options import Options
from stableflow.formats.graphs.repairs import repair
from stableflow.formats.market_json import read_matching, read_own
from stableflow.formats.native.documents import from_dict
from stableflow.formats.tables.hints import Hints, read_rows
from stableflow.formats.text.decoding import decode
from stableflow.formats.text.fields import listing
from stableflow.formats.text.files import PathName, read_bytes, require_path, shown
from stableflow.formats.text.json_text import parse_json
from stableflow.formats.text.limits import MAX_FILE_BYTES, MAX_MARKUP_BYTES, MEGABYTE, require_size
from stableflow.formats.text.sniffing import is_workbook, sniff
from stableflow.messages import InputError, Message, excerpt
from stableflow.model.amounts import Capacity, read_capacity, require_common_denominator
from stableflow.model.building import read_name
from stableflow.model.market import Market, Problem
from stableflow.model.network import Network
from stableflow.samples import sample_paths

if TYPE_CHECKING:
    from stableflow.formats.tables.opening import Opened

Columns: TypeAlias = Mapping[str, str | int | Sequence[str | int]] | Sequence[tuple[str, str | int]]
RowNumbers: TypeAlias = int | str | range | Sequence[int | str | range]


class File(NamedTuple):
    """`name` helps to tell the format, and says which of several files a message is about."""

    data: bytes
    name: str = ""


@dataclass(frozen=True)
class Request:
    """All that the user says beside the files. `on_reading` is shown how tables will be read."""

    options: Options = field(default_factory=Options)
    encoding: str | None = None
    hints: Hints = field(default_factory=Hints)
    lottery: int | None = None
    pair_capacity: Capacity | None = None
    on_reading: "Callable[[Opened], object] | None" = None


def load(
    path: PathName,
    *,
    sources: Sequence[str] | None = None,
    sinks: Sequence[str] | None = None,
    capacity: str | None = None,
    encoding: str | None = None,
    also: PathName | Sequence[PathName] | None = None,
    shape: str | None = None,
    columns: Columns | None = None,
    lottery: int | None = None,
    header: RowNumbers | None = None,
    skip: RowNumbers | None = None,
    orient: str | Sequence[str] | None = None,
    pair_capacity: object = None,
) -> Problem:
    """Read a file in any supported format, or the sample of that name.

    What had to be repaired or guessed is in the result's `notes`.

    Args:
        path: The file, or a sample's name.
        sources: The sources' names, in place of those that the file names or implies.
        sinks: The sinks' names, likewise.
        capacity: The attribute or column that holds the capacities, or a number for the edges
            that have none.
        encoding: The code page of a text that is not Unicode, such as "koi8-r".
        also: Another file of the same market, or a list of them: its other side, or its quotas.
        shape: How a table is laid out: "edges", "matrix", "lists", "bare-lists", "ranks" or
            "scores".
        columns: A header, or a number from 1, for each role that is to be set: "from", "to",
            "capacity", "out_rank", "in_rank", "name", "quota", "priority", "side", "choice" or
            "ignored". The last two also take a list. A "name" of "none" says that the proposers'
            rows have no names.
        lottery: The seed of a draw that breaks ties, and orders the applicants of a side that
            ranks nobody. Without it, the order written decides.
        header: The number of the row that is the header, or "none". For another file or sheet
            than the first, a text like "places.csv:2". A list gives several.
        skip: The rows to leave out, likewise: 3, "7-9", "places.csv:1".
        orient: "rows" or "columns": where a table's agents are. A pair gives both sides'.
        pair_capacity: The most that one pair of a market can trade.

    Raises:
        InputError: A file cannot be read. The message names the place.

    Example:
        >>> import pathlib, stableflow
        >>> _ = pathlib.Path("roads.csv").write_text("from,to,capacity\\ns,a,3\\na,t,2\\n")
        >>> stableflow.load("roads.csv").edges
        (('s', 'a', 3), ('a', 't', 2))
    """
    require_path(path)
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on an overlong name)
        samples = sample_paths()
        if os.fspath(path) in samples:
            path = samples[os.fspath(path)]
        elif not os.path.lexists(path):
            raise InputError("file.missing", path=shown(path), samples=listing(samples, 40))
    return read(
        read_bytes(path),
        Path(path).name,
        sources=sources,
        sinks=sinks,
        capacity=capacity,
        encoding=encoding,
        also=also,
        shape=shape,
        columns=columns,
        lottery=lottery,
        header=header,
        skip=skip,
        orient=orient,
        pair_capacity=pair_capacity,
    )


def read(data: bytes, name: str = "", *, also: Any = None, **options: Any) -> Problem:
    """`load`, given the first file's bytes."""
    paths = [] if also is None else also if isinstance(also, list | tuple) else [also]
    others = [File(read_bytes(require_path(path)), Path(path).name) for path in paths]
    return read_files([File(data, name), *others], request_of(**options))


def request_of(
    *,
    sources: Sequence[str] | None = None,
    sinks: Sequence[str] | None = None,
    capacity: str | None = None,
    encoding: str | None = None,
    shape: str | None = None,
    columns: Columns | None = None,
    lottery: int | None = None,
    header: RowNumbers | None = None,
    skip: RowNumbers | None = None,
    orient: str | Sequence[str] | None = None,
    pair_capacity: object = None,
) -> Request:
    for argument, value, kind in (
        ("capacity", capacity, str | Real | Decimal),
        ("encoding", encoding, str),
        ("lottery", lottery, Integral),
    ):
        if value is not None and (isinstance(value, bool) or not isinstance(value, kind)):
            raise InputError("argument.wrong_kind", argument=argument, type=type(value).__name__)
    if lottery is not None and not 0 <= lottery < 10**1000:
        raise InputError("argument.lottery", value=excerpt(lottery))
    if isinstance(columns, Mapping):
        lists: dict[str, Any] = {
            role: own if isinstance(own, list | tuple) else [own] for role, own in columns.items()
        }
        columns = [(role, column) for role, own in lists.items() for column in own]
    options = Options(
        _several(sources, "source"), _several(sinks, "sink"), None if capacity == "" else capacity
    )
    hints = Hints(
        shape,
        () if columns is None else columns,
        options.capacity,
        read_rows("header", header),
        read_rows("skip", skip),
        () if orient is None else orient if isinstance(orient, list | tuple) else [excerpt(orient)],
    )
    place = Message("place.pair_limit")
    limit = None if pair_capacity is None else read_capacity(pair_capacity, place)
    return Request(options, encoding, hints, None if lottery is None else int(lottery), limit)


def _several(names: Any, role: str) -> list[str] | None:
    if names is None or (isinstance(names, str) and not names):
        return None
    is_one = (
        isinstance(names, str) or not isinstance(names, Iterable) or getattr(names, "ndim", 1) == 0
    )
    place = Message(f"place.{role}_option")
    return [read_name(name, place) for name in ([names] if is_one else names)] or None


def read_files(files: Sequence[File], request: Request) -> Problem:
    size = sum(len(file.data) for file in files)
    require_size(size, MAX_FILE_BYTES, "file.size")
    notes: list[Message] = []
    with _collector_paused() if size > MEGABYTE else nullcontext():
        parsed = _parse(files[0], request, notes) if len(files) == 1 else None
        if parsed is None:
            found = _read_tables(files, request, notes)
        else:
            found = _with_pair_capacity(_apply(request, parsed, notes), request, notes)
        if request.lottery is not None and isinstance(found, Network):
            notes.append(Message("repair.lottery_unused"))
        notes += [*found.notes, *doubts(found)]
    return found if len(notes) == len(found.notes) else replace(found, notes=tuple(notes))


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A large file makes millions of objects and no cycles, so collecting would be wasted time."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


def _parse(file: File, request: Request, notes: list[Message]) -> Graph | Problem | None:
    """None for a table. The readers of XML, GML and DOT are imported on use, for a quick start."""
    if is_workbook(file.data):
        return None
    guesses: list[Message] = []
    text = decode(file.data, request.encoding, guesses)
    if (kind := sniff(text, file.name)) == "table":
        return None
    if kind == "json":
        document = parse_json(text)
        # The peak of memory is still to come, and a large file's text would add a tenth to it.
        del text
        found = _read_json(document, request.lottery) if isinstance(document, dict) else None
    else:
        found = _parse_text(text, kind)
    notes += guesses if found else ()
    return found


def _parse_text(text: str, kind: str) -> Graph:
    if kind == "dimacs":
        return read_dimacs(text)
    require_size(len(text), MAX_MARKUP_BYTES, "file.markup_size")
    from stableflow.formats.graphs import dot, gexf, gml, graphml
    from stableflow.formats.text import xml_text

    if kind in ("gml", "dot"):
        return gml.read_gml(text) if kind == "gml" else dot.read_dot(text)
    root = xml_text.parse_xml(text)
    if root.tag not in ("graphml", "gexf"):
        raise InputError("xml.unknown", tag=excerpt(root.tag))
    return graphml.read_graphml(root) if root.tag == "graphml" else gexf.read_gexf(root)


def _read_json(document: Mapping[str, Any], lottery: int | None) -> Graph | Problem | None:
    if is_node_link(document):
        return read_node_link(document)
    if {"format", "edges", "sources", "proposers", "receivers"} & document.keys():
        return read_own(document, lottery)
    return read_matching(document, lottery)


def _apply(request: Request, found: Graph | Problem, notes: list[Message]) -> Problem:
    options = request.options
    hints = request.hints
    if hints.shape or hints.columns or hints.header or hints.skip or hints.orient:
        notes.append(Message("repair.no_table"))
    if isinstance(found, Network) and options != Options():
        notes += found.notes
        found = graph_of(found)
    if isinstance(found, Graph):
        return _as_market(found, repair(found, options))
    if options != Options():
        notes.append(Message("repair.options_unused"))
    return found


def _as_market(graph: Graph, network: Network) -> Problem:
    """The market that our GraphML carries, unless another tool has changed its network since."""
    if not graph.is_ours or not isinstance(graph.about.get("market"), str):
        return network
    carried = from_dict(parse_json(graph.about["market"]))
    if isinstance(carried, Market) and graph_of(carried.network) == graph_of(network):
        return carried
    return replace(network, notes=(*network.notes, Message("repair.market_changed")))


def _with_pair_capacity(found: Problem, request: Request, notes: list[Message]) -> Problem:
    if request.pair_capacity is None:
        return found
    if not isinstance(found, Market):
        notes.append(Message("repair.pair_capacity_unused"))
        return found
    quotas = [*found.proposer_quotas.values(), *found.receiver_quotas.values()]
    require_common_denominator([*quotas, *found.limits.values(), request.pair_capacity])
    return replace(found, pair_capacity=request.pair_capacity)


def _read_tables(files: Sequence[File], request: Request, notes: list[Message]) -> Problem:
    from stableflow.formats.tables.describing import reading_line
    from stableflow.formats.tables.omissions import odd_trades, omissions
    from stableflow.formats.tables.opening import Input
    from stableflow.formats.tables.sheets.sources import sheets_of_files

    sheets = sheets_of_files(files, request.encoding, request.hints, notes)
    opened = Input(sheets, request.hints, request.options, request.lottery).open()
    if request.on_reading:
        request.on_reading(opened)
    reading, found = opened.reading, opened.problem
    if found is None:
        assert reading.refusal
        raise InputError(reading.refusal.key, **reading.refusal.values)
    found = _with_pair_capacity(found, request, notes)
    if reading.is_guess:
        notes.append(reading_line(reading, found, opened.others))
    notes += reading.notes
    if isinstance(found, Market):
        notes += [*omissions(reading, found), *odd_trades(found)]
        if request.options != Options() and not reading.is_one_side:
            notes.append(Message("repair.options_unused"))
    return found
