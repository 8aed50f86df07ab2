"""GraphML, read from any tool (yEd's labels and positions too) and written without loss."""

import json
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from html import escape
from typing import Any
from xml.etree.ElementTree import Element

from stableflow.formats.graphs.graph import Graph, by_keyword, graph_of
from stableflow.formats.native.documents import to_dict
from stableflow.formats.text.limits import Repeats
from stableflow.formats.text.xml_text import node_id
from stableflow.messages import InputError, Message, excerpt
from stableflow.model.market import Market, Problem, network_of


def read_graphml(root: Element) -> Graph:
    bodies = root.findall("graph")
    if not bodies:
        raise InputError("graph.missing")
    body, keys = bodies[0], root.findall("key")
    if next(body.iter("hyperedge"), None) is not None:
        raise InputError("graph.hyperedge")
    names = {key.get("id"): str(key.get("attr.name") or key.get("id")) for key in keys}

    def with_data(tag: str, elements: list[Element]) -> Iterator[tuple[Element, dict[str, Any]]]:
        own = (key for key in keys if key.get("for", "all") in (tag, "all"))
        defaults = {names[key.get("id")]: text for key in own if (text := key.findtext("default"))}
        Repeats().count(defaults.values(), times=len(elements))
        for element in elements:
            values: dict[str, Any] = dict(defaults)
            for data in element.findall("data"):
                if len(data):
                    values = _drawn(data) | values
                else:
                    values[names.get(data.get("key"), data.get("key", ""))] = data.text
            yield element, values

    graph = Graph(about=by_keyword(next(with_data("graph", [body]))[1]))
    for node, values in with_data("node", list(body.iter("node"))):
        graph.add_node(node_id(node, len(graph.nodes) + 1), values)
    edges = _edges(body)
    for edge, values in with_data("edge", list(edges)):
        graph.add_edge(edge.get("source"), edge.get("target"), values, directed=edges[edge])
    if len(bodies) > 1:
        graph.notes.append(Message("repair.first_graph", count=len(bodies)))
    graph.settle_nodes(node.attrib["id"] for node in body.iterfind(".//node[graph]"))
    graph.name_by_labels()
    if odd := [e for e, edge in enumerate(edges) if _points_back(edge)]:
        tail, head = excerpt(graph.tails[odd[0]]), excerpt(graph.heads[odd[0]])
        graph.notes.append(Message("repair.drawn_otherwise", count=len(odd), tail=tail, head=head))
    return graph


def _edges(body: Element) -> dict[Element, bool]:
    """Each edge, and whether it is directed. The order is the file's, which ranks unranked edges.

    Edges that a nested graph directs otherwise than the outer one come last. Ranked first, a
    group's undirected links would only send flow to and fro, and shut out what comes from outside.
    """
    outer = _is_directed(body)
    inner = {edge: _is_directed(own) for own in body.iter("graph") for edge in own.findall("edge")}
    directed = {
        edge: edge.get("directed") in ("true", "1")
        if "directed" in edge.attrib
        else inner.get(edge, outer)
        for edge in body.iter("edge")
    }
    last = {e for e in directed if directed[e] != outer and "directed" not in e.attrib}
    return {edge: directed[edge] for edge in sorted(directed, key=last.__contains__)}


def _is_directed(graph: Element) -> bool:
    return graph.get("edgedefault") != "undirected"


def _drawn(data: Element) -> dict[str, Any]:
    """The label and the centre of a shape that yEd drew. Of a group's two, the first counts."""
    values: dict[str, Any] = {}
    for part in data.iter():
        text = part.get("Text", "") if part.tag == "Label" else part.text or ""
        if part.tag in ("NodeLabel", "EdgeLabel", "Label", "Label.Text") and text.strip():
            values.setdefault("label", text.strip())
        elif part.tag == "Geometry":
            with suppress(KeyError, ValueError):
                for axis, extent in (("x", "width"), ("y", "height")):
                    centre = float(part.attrib[axis]) + float(part.get(extent, 0)) / 2
                    values.setdefault(axis, centre)
    return values


def _points_back(edge: Element) -> bool:
    return any(arrows.get("source", "none") != "none" for arrows in edge.iter("Arrows"))


def write_graphml(problem: Problem) -> bytes:
    """A market is written as its network, with its own document as an attribute of the graph."""
    graph = graph_of(network_of(problem))
    if isinstance(problem, Market):
        graph.about["market"] = json.dumps(to_dict(problem))
    edges = [{name: c[e] for name, c in graph.columns.items()} for e in range(len(graph.tails))]
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *_keys("graph", [graph.about]),
        *_keys("node", graph.nodes.values()),
        *_keys("edge", edges),
        '  <graph edgedefault="directed">',
        f"    {_data(graph.about)}",
        *(f'    <node id="{escape(n)}">{_data(node)}</node>' for n, node in graph.nodes.items()),
        *(
            f'    <edge source="{escape(tail)}" target="{escape(head)}">{_data(values)}</edge>'
            for tail, head, values in zip(graph.tails, graph.heads, edges, strict=True)
        ),
        "  </graph>",
        "</graphml>\n",
    ]
    return "\n".join(lines).encode()


def _keys(tag: str, owners: Collection[Mapping[str, Any]]) -> Iterator[str]:
    for name in dict.fromkeys(name for owner in owners for name in owner):
        values = (owner[name] for owner in owners if name in owner)
        whole = all(type(value) is int and value < 2**63 for value in values)
        kind = "double" if name in ("x", "y") else "long" if whole else "string"
        yield f'  <key id="{name}" for="{tag}" attr.name="{name}" attr.type="{kind}"/>'


def _data(values: Mapping[str, Any]) -> str:
    return "".join(f'<data key="{name}">{_text(value)}</data>' for name, value in values.items())


def _text(value: object) -> str:
    return escape(str(value), quote=False).replace("\r", "&#13;")
