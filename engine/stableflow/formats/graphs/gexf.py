"""GEXF, as Gephi and networkx write it."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from stableflow.formats.graphs.graph import Graph, by_keyword
from stableflow.formats.text.limits import Repeats
from stableflow.formats.text.xml_text import node_id
from stableflow.messages import InputError, Message

_TIMES = {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}


def read_gexf(root: Element) -> Graph:
    body = root.find("graph")
    if body is None:
        raise InputError("graph.missing")
    about = {"name": body.get("name"), "description": root.findtext("meta/description")}
    graph = Graph(about=by_keyword(about), blank_weight=1)
    for node, values in _with_values(body, "node"):
        if (position := node.find("position")) is not None:
            values |= {"x": position.get("x"), "y": _downward(position.get("y", ""))}
        graph.add_node(node_id(node, len(graph.nodes) + 1), {"label": node.get("label"), **values})
    default = body.get("defaultedgetype", "undirected")
    for edge, values in _with_values(body, "edge"):
        values = {"weight": edge.get("weight"), "label": edge.get("label"), **values}
        directed = edge.get("type", default) == "directed"
        graph.add_edge(edge.get("source"), edge.get("target"), values, directed=directed)
    if any(not _TIMES.isdisjoint(part.attrib) for part in body.iterfind("*//*")):
        graph.notes.append(Message("repair.dynamic"))
    graph.settle_nodes(_parents(body))
    graph.name_by_labels()
    return graph


def _parents(body: Element) -> Iterator[str]:
    """GEXF has three ways to say that a node holds others."""
    for node in body.iter("node"):
        if node.find("nodes/node") is not None:
            yield node.attrib["id"]
        if "pid" in node.attrib:
            yield node.attrib["pid"]
        yield from (parent.get("for", "") for parent in node.iterfind("parents/parent"))


def _downward(y: str) -> str:
    """Gephi's y axis points up, and a page's points down."""
    return y[1:] if y.startswith("-") else "-" + y


def _with_values(body: Element, tag: str) -> list[tuple[Element, dict[str, str | None]]]:
    declared = body.findall(f"attributes[@class='{tag}']/attribute")
    titles = {a.get("id", ""): str(a.get("title") or a.get("id")) for a in declared}
    defaults = {titles[a.get("id", "")]: text for a in declared if (text := a.findtext("default"))}
    elements = list(body.iter(tag))
    Repeats().count(defaults.values(), times=len(elements))

    def values(element: Element) -> dict[str, str | None]:
        own: dict[str, str | None] = dict(defaults)
        for group in element.findall("attvalues"):
            for value in group:
                key = value.get("for", value.get("id", ""))
                own[titles.get(key, key)] = value.get("value")
        return own

    return [(element, values(element)) for element in elements]
