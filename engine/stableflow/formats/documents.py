"""Our own JSON documents, version 1, as Python dictionaries: networks and markets."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from stableflow.amounts import read_amount, read_capacity, to_json
from stableflow.building import Vertex, build_network, describe_vertices, edge_place, read_name
from stableflow.messages import Message
from stableflow.network import Caption, Heading, Network
from stableflow.reductions.markets import Market, market


def from_dict(document: Mapping[str, Any]) -> Network | Market:
    """A network or a market from the contents of its JSON file."""
    captions = tuple(Caption(**c) for c in document.get("captions", []))
    heading = Heading(
        title=document.get("title", ""),
        description=document.get("description", ""),
        captions=captions,
    )
    if document.get("format") == "stableflow-market":
        sides = [
            {n: a if isinstance(a, dict) else {"ranking": a} for n, a in document[s].items()}
            for s in ("proposers", "receivers")
        ]
        p, r = ({n: a["ranking"] for n, a in side.items()} for side in sides)
        pq, rq = ({n: a.get("quota", 1) for n, a in side.items()} for side in sides)
        built = market(
            p,
            r,
            proposer_quotas=pq,
            receiver_quotas=rq,
            pair_capacity=document.get("pair_capacity"),
            limits={
                (x["proposer"], x["receiver"]): x["capacity"] for x in document.get("limits", [])
            },
        )
        return replace(
            built, title=heading.title, description=heading.description, captions=captions
        )
    edges = [
        (
            read_name(e["from"], edge_place(i)),
            read_name(e["to"], edge_place(i)),
            read_capacity(e["capacity"], Message("place.capacity", place=edge_place(i))),
        )
        for i, e in enumerate(document["edges"])
    ]
    here = Message("place.flow")
    vertices = {
        n: Vertex(
            v.get("out"),
            v.get("in"),
            read_amount(v.get("beta", 0), here),
            read_amount(v.get("gamma", 0), here),
            (v["x"], v["y"]) if "x" in v else None,
        )
        for n, v in document.get("vertices", {}).items()
    }
    return build_network(edges, document["sources"], document["sinks"], vertices, heading)


def to_dict(problem: Network | Market) -> dict[str, Any]:
    """The contents of the JSON file that holds all of a network or a market."""
    is_market = isinstance(problem, Market)
    document: dict[str, Any] = {
        "format": "stableflow-market" if is_market else "stableflow",
        "version": 1,
    }
    if problem.title:
        document["title"] = problem.title
    if problem.description:
        document["description"] = problem.description
    document |= _market_body(problem) if isinstance(problem, Market) else _network_body(problem)
    if problem.captions:
        document["captions"] = [caption._asdict() for caption in problem.captions]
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
