"""Our own JSON documents, version 1, as Python dictionaries: networks and markets."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import chain
from typing import Any

from stableflow.formats.native.captions import read_captions, write_captions
from stableflow.formats.text.fields import (
    FILE,
    item_place,
    key_place,
    listing,
    read_column,
    read_coordinate,
    read_list,
    read_object,
    read_records,
    read_text,
)
from stableflow.formats.text.limits import MAX_EDGES, require_count
from stableflow.messages import InputError, Message, excerpt
from stableflow.model.amounts import Capacity, read_amount, read_capacity, to_json
from stableflow.model.building import (
    Vertex,
    build_network,
    describe_vertices,
    edge_place,
    read_name,
)
from stableflow.model.heading import Heading
from stableflow.model.market import Market, Problem, market, network_of
from stableflow.model.network import Network

VERSION = 1
_HEADING_KEYS = ("$schema", "format", "version", "title", "description", "captions")
_NETWORK_KEYS = ("sources", "sinks", "edges", "vertices")
_EDGE_KEYS = ("from", "to", "capacity")
_VERTEX_KEYS = ("in", "out", "beta", "gamma", "x", "y")
_MARKET_KEYS = ("proposers", "receivers", "limits", "pair_capacity")
_AGENT_KEYS = ("ranking", "quota")
_LIMIT_KEYS = ("proposer", "receiver", "capacity")


def from_dict(document: Mapping[str, Any]) -> Problem:
    """A network or a market from the contents of its JSON file. Unknown keys get a note.

    Args:
        document: What `json.load` makes of the file.

    Raises:
        InputError: The document breaks the format or the model. The message names the place.

    Example:
        >>> import stableflow
        >>> edges = [{"from": "s", "to": "t", "capacity": 2}]
        >>> stableflow.from_dict({"sources": ["s"], "sinks": ["t"], "edges": edges}).edges
        (('s', 't', 2),)
    """
    read_object(document, FILE)
    implied = "stableflow-market" if "proposers" in document else "stableflow"
    kind = implied if document.get("format") is None else document["format"]
    if kind == "stableflow-answers":
        raise InputError("answers.not_a_network")
    if kind not in ("stableflow", "stableflow-market"):
        raise InputError("document.format", value=excerpt(kind))
    require_version(document.get("version", VERSION))
    heading = Heading(
        title=read_text(document.get("title"), key_place("title")),
        description=read_text(document.get("description"), key_place("description")),
        captions=read_captions(document.get("captions")),
    )
    return (_read_network if kind == "stableflow" else _read_market)(document, heading)


def require_version(version: object) -> None:
    if type(version) is int and version > VERSION:
        raise InputError("document.newer", version=excerpt(version), known=VERSION)
    if isinstance(version, bool) or version not in (VERSION, str(VERSION)):
        raise InputError("document.version", value=excerpt(version), known=VERSION)


def _read_network(document: Mapping[str, Any], heading: Heading) -> Network:
    read_object(document, FILE, ("edges", "sources", "sinks"))
    sources, sinks = (_names(document[key], key_place(key)) for key in ("sources", "sinks"))
    edges = _edges(read_list(document["edges"], key_place("edges")))
    listed = document.get("vertices")
    entries = read_object({} if listed is None else listed, key_place("vertices"))
    vertices = _vertices(entries)
    notes = [
        *_unknown([document], _HEADING_KEYS + _NETWORK_KEYS, FILE),
        *_unknown(document["edges"], _EDGE_KEYS, key_place("edges")),
        *_unknown(entries.values(), _VERTEX_KEYS, key_place("vertices")),
        *([] if sources else [Message("document.no_source")]),
        *([] if sinks else [Message("document.no_sink")]),
    ]
    return build_network(edges, sources, sinks, vertices, replace(heading, notes=tuple(notes)))


def _edges(records: Any) -> list[tuple[str, str, Capacity]]:
    require_count(len(records), MAX_EDGES, "edges")
    tails, heads, written = read_records(records, _EDGE_KEYS, edge_place)
    capacities = read_column(
        written, read_capacity, lambda e: Message("place.capacity", place=edge_place(e))
    )
    tails = read_column(tails, read_name, lambda e: key_place("from", edge_place(e)))
    heads = read_column(heads, read_name, lambda e: key_place("to", edge_place(e)))
    return list(zip(tails, heads, capacities, strict=True))


def _vertices(entries: Mapping[Any, Any]) -> dict[str, Vertex]:
    vertices, owner = {}, key_place("vertices")
    for key, entry in entries.items():
        name = read_name(key, owner)
        if name in vertices:
            raise InputError("graph.repeated_vertex", name=name)
        place = Message("place.vertex", name=name)
        vertices[name] = read_vertex(read_object(entry, place), place)
    return vertices


def read_vertex(entry: Mapping[str, Any], place: Message) -> Vertex:
    known: dict[str, Any] = {}
    for key, field in (("out", "customers"), ("in", "suppliers")):
        if entry.get(key) is not None:
            known[field] = _names(entry[key], key_place(key, place))
    for key in ("beta", "gamma"):
        if entry.get(key) is not None:
            known[key] = read_amount(entry[key], key_place(key, place))
    if entry.get("x") is not None or entry.get("y") is not None:
        read_object(entry, place, "xy")
        known["position"] = tuple(read_coordinate(entry[k], key_place(k, place)) for k in "xy")
    return Vertex(**known)


def _names(value: object, place: Message) -> list[str]:
    return [read_name(name, place) for name in read_list(value, place)]


def _unknown(
    entries: Iterable[Mapping[Any, Any]], known: Iterable[str], place: Message
) -> list[Message]:
    keys = sorted(map(excerpt, set(chain.from_iterable(entries)).difference(known)))
    return [Message("document.unknown_keys", place=place, keys=listing(keys))] if keys else []


def _read_market(document: Mapping[str, Any], heading: Heading) -> Market:
    read_object(document, FILE, ("proposers", "receivers"))
    notes = _unknown([document], _HEADING_KEYS + _MARKET_KEYS, FILE)
    proposers, proposer_quotas = read_agents(document["proposers"], "proposer", notes)
    receivers, receiver_quotas = read_agents(document["receivers"], "receiver", notes)
    built = market(
        proposers,
        receivers,
        proposer_quotas=proposer_quotas,
        receiver_quotas=receiver_quotas,
        limits=_limits(document.get("limits"), notes),
        pair_capacity=document.get("pair_capacity"),
    )
    return replace(built, **vars(replace(heading, notes=(*notes, *built.notes))))


def read_agents(
    side: object, role: str, notes: list[Message]
) -> tuple[dict[Any, Any], dict[Any, object]]:
    """One side of a market document, as its rankings and the quotas that it gives."""
    owner = Message(f"place.{role}s")
    rankings, quotas, objects = dict(read_object(side, owner)), {}, []
    for name, agent in rankings.items():
        if isinstance(agent, Mapping):
            read_object(agent, Message(f"place.{role}", name=excerpt(name)), ["ranking"])
            objects.append(agent)
            rankings[name] = agent["ranking"]
            if agent.get("quota") is not None:
                quotas[name] = agent["quota"]
    notes += _unknown(objects, _AGENT_KEYS, owner)
    return rankings, quotas


def _limits(listed: object, notes: list[Message]) -> dict[tuple[str, str], object]:
    limits, owner = {}, key_place("limits")
    entries = read_list([] if listed is None else listed, owner)
    for i, entry in enumerate(entries):
        place = item_place(owner, i)
        read_object(entry, place, _LIMIT_KEYS)
        pair = read_name(entry["proposer"], place), read_name(entry["receiver"], place)
        if pair in limits:
            raise InputError("document.repeated_limit", place=place, pair=" – ".join(pair))
        limits[pair] = entry["capacity"]
    notes += _unknown(entries, _LIMIT_KEYS, owner)
    return limits


def to_dict(problem: Problem) -> dict[str, Any]:
    """The contents of the JSON file that holds all of a network or a market.

    Args:
        problem: A network or a market.

    Raises:
        InputError: `problem` is neither.

    Example:
        >>> import stableflow
        >>> stableflow.to_dict(stableflow.load("slow-triangle"))["edges"][0]
        {'from': 's', 'to': 'u', 'capacity': 7}
    """
    is_market = isinstance(problem, Market)
    if not is_market:
        problem = network_of(problem)
    document: dict[str, Any] = {
        "format": "stableflow-market" if is_market else "stableflow",
        "version": VERSION,
    }
    if problem.title:
        document["title"] = problem.title
    if problem.description:
        document["description"] = problem.description
    document |= _market_body(problem) if isinstance(problem, Market) else _network_body(problem)
    if problem.captions:
        document["captions"] = write_captions(problem.captions)
    return document


def _network_body(network: Network) -> dict[str, Any]:
    vertices: dict[str, dict[str, Any]] = {}
    for name, vertex in describe_vertices(network).items():
        entry = vertices[name] = {}
        for key, ranking in (("in", vertex.suppliers), ("out", vertex.customers)):
            if ranking and len(ranking) > 1:
                entry[key] = ranking
        for key, amount in (("beta", vertex.beta), ("gamma", vertex.gamma)):
            if amount:
                entry[key] = to_json(amount)
        if vertex.position:
            entry["x"], entry["y"] = vertex.position
    return {
        "sources": list(network.sources),
        "sinks": list(network.sinks),
        "edges": [{"from": u, "to": v, "capacity": to_json(c)} for u, v, c in network.edges],
        "vertices": vertices,
    }


def _market_body(market: Market) -> dict[str, Any]:
    body: dict[str, Any] = {}
    for key, rankings, quotas in (
        ("proposers", market.proposers, market.proposer_quotas),
        ("receivers", market.receivers, market.receiver_quotas),
    ):
        body[key] = {
            name: list(ranking)
            if quotas[name] == 1
            else {"ranking": list(ranking), "quota": to_json(quotas[name])}
            for name, ranking in rankings.items()
        }
    if market.limits:
        body["limits"] = [
            {"proposer": proposer, "receiver": receiver, "capacity": to_json(capacity)}
            for (proposer, receiver), capacity in market.limits.items()
        ]
    if market.pair_capacity is not None:
        body["pair_capacity"] = to_json(market.pair_capacity)
    return body
