"""Graphviz DOT. pydot parses the text; what its statements mean is worked out here."""

import re
import threading
import warnings
from collections import ChainMap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import product
from typing import Any, TypeAlias

from stableflow.formats.graphs.graph import Graph, by_keyword
from stableflow.formats.text.fields import line_place, without_entities
from stableflow.formats.text.limits import Repeats, require_count
from stableflow.messages import InputError, Message, excerpt

# pydot reads about 1,500 words a second, and reads a subgraph twice for each level of braces.
MAX_WORDS = 40_000
_MAX_EDGES = 100_000
# It takes 125 bytes for each character of the string that it is reading.
_MAX_WORD_LENGTH = 500_000
_QUOTED = r'"(?:[^"\\]|\\.)*+"'
_WORD = re.compile(rf"(//[^\n]*+|#[^\n]*+|/\*.*?(?:\*/|\Z))|{_QUOTED}|[\w.]++|[{{}}]", re.DOTALL)
_BEFORE_PORT = re.compile(rf"{_QUOTED}|<.*>|[^:]*", re.DOTALL)
_TAG = re.compile(r"<[^<>]*+>")
_OWN_NAME = re.compile(r"\\[NG]")
_LINE_BREAK = re.compile(r"\\[nlr]")
# pydot's grammar is one object for all threads, and is not safe to share.
_parsing = threading.Lock()

_Attributes: TypeAlias = dict[str, str]
# pydot's dictionary for a graph, a subgraph, a node or an edge.
_Part: TypeAlias = Mapping[str, Any]


def read_dot(text: str) -> Graph:
    first, *others = _parse(text)
    drawing = _Drawing(directed=first["type"] == "digraph", strict=first["strict"])
    drawing.read(first, _Scope())
    about = {"name": _text(first["name"]), **drawing.about, **_attributes(first)}
    graph = Graph(about=by_keyword(about), labels_are_capacities=True)
    graph.about["title"] = graph.about.get("title") or drawing.label(about, about["name"])
    graph.place = graph.place_by_ends
    for name, attributes in drawing.nodes.items():
        graph.add_node(name, {**attributes, "label": drawing.label(attributes, name)})
    _add_edges(graph, drawing)
    if others:
        graph.notes.append(Message("repair.first_graph", count=len(others) + 1))
    graph.name_by_labels()
    return graph


@dataclass
class _Scope:
    """A graph or a subgraph. One that is opened again by its name goes on where it left off."""

    for_nodes: ChainMap[str, str] = field(default_factory=ChainMap)
    for_edges: ChainMap[str, str] = field(default_factory=ChainMap)
    members: dict[str, None] = field(default_factory=dict)
    named: dict[str, "_Scope"] = field(default_factory=dict)

    def subgraph(self, name: str) -> "_Scope":
        fresh = _Scope(self.for_nodes.new_child(), self.for_edges.new_child())
        return self.named.setdefault(name, fresh) if name else fresh


class _Drawing:
    """Nodes and edges, each with the defaults that were in force where it first appeared."""

    def __init__(self, *, directed: bool, strict: bool) -> None:
        self.directed, self.strict = directed, strict
        self.about: _Attributes = {}
        self.nodes: dict[str, _Attributes] = {}
        self.edges: dict[object, tuple[str, str, _Attributes]] = {}
        self.repeats = Repeats()
        self._members: dict[int, list[str]] = {}

    def read(self, body: _Part, scope: _Scope) -> None:
        for kind, part in _statements(body):
            own = _attributes(part)
            if kind == "subgraphs":
                self._subgraph(part, scope)
            elif kind == "edges":
                tails, heads = (self._end(end, scope) for end in part["points"])
                self._join(tails, heads, dict(scope.for_edges), own)
            elif part["name"] == "node":
                scope.for_nodes.update(own)
            elif part["name"] == "edge":
                scope.for_edges.update(own)
            elif part["name"] != "graph":
                self.nodes[self._node(part["name"], scope)] |= own
            elif body["type"] != "subgraph":
                self.about |= own

    def _subgraph(self, body: _Part, outer: _Scope) -> list[str]:
        """Returns its nodes, which an edge to it stands for."""
        scope = outer.subgraph(_text(body["name"]))
        self.read(body, scope)
        outer.members |= scope.members
        return list(scope.members)

    def _node(self, written: str, scope: _Scope) -> str:
        name = _text(next(_BEFORE_PORT.finditer(written))[0])
        if name not in self.nodes:
            self.nodes[name] = dict(scope.for_nodes)
            self.repeats.count(self.nodes[name].values())
        scope.members[name] = None
        return name

    def _end(self, end: str | _Part, scope: _Scope) -> list[str]:
        if isinstance(end, str):
            return [self._node(end, scope)]
        # In `a -> {b -> c} -> d` two of pydot's edges share the subgraph, which counts once.
        if id(end) not in self._members:
            self._members[id(end)] = self._subgraph(end, scope)
        return self._members[id(end)]

    def _join(
        self, tails: list[str], heads: list[str], defaults: _Attributes, own: _Attributes
    ) -> None:
        pairs = len(tails) * len(heads)
        require_count(len(self.edges) + pairs, _MAX_EDGES, "edges")
        self.repeats.count((defaults | own).values(), times=pairs)
        for tail, head in product(tails, heads):
            ends = (tail, head) if self.directed else frozenset((tail, head))
            # A repeated edge is the same edge in a strict graph, and where it repeats its key.
            identity = ends if self.strict else (ends, own.get("key") or len(self.edges))
            self.edges.setdefault(identity, (tail, head, dict(defaults)))[2].update(own)

    def label(self, attributes: _Attributes, name: str) -> str:
        """The label as it is drawn, on one line. It may repeat its owner's name."""
        label = attributes.get("label", name)
        self.repeats.count([name], times=len(_OWN_NAME.findall(label)))
        return _LINE_BREAK.sub(" ", _OWN_NAME.sub(lambda _: name, label)).strip()


def _add_edges(graph: Graph, drawing: _Drawing) -> None:
    """Edges run as Graphviz would draw their arrows."""
    turned = hidden = 0
    for tail, head, attributes in drawing.edges.values():
        if "invis" in attributes.get("style", ""):
            hidden += 1
            continue
        arrows = attributes.get("dir", "forward" if drawing.directed else "none")
        turned += arrows == "back"
        ends = (head, tail) if arrows == "back" else (tail, head)
        label = drawing.label(attributes, "") or attributes.get("xlabel")
        graph.add_edge(
            *ends, {**attributes, "label": label}, directed=arrows in ("forward", "back")
        )
    counts = {"repair.turned": turned, "repair.invisible": hidden}
    graph.notes += [Message(key, count=count) for key, count in counts.items() if count]


def _statements(body: _Part) -> Iterator[tuple[str, _Part]]:
    """pydot sorts a body's statements by kind and by name; this is their order in the file."""
    kinds = ("nodes", "edges", "subgraphs")
    found = [(kind, part) for kind in kinds for same in body[kind].values() for part in same]
    return iter(sorted(found, key=lambda statement: statement[1]["sequence"]))


def _attributes(part: _Part) -> _Attributes:
    return {_text(name): _text(value or "") for name, value in part["attributes"].items()}


def _text(written: str) -> str:
    if written.startswith('"'):
        return without_entities(written[1:-1].replace('\\"', '"'))
    if written.startswith("<"):
        return without_entities(_TAG.sub("", written[1:-1]).strip())
    return written


def _parse(text: str) -> list[_Part]:
    _screen(text)
    with _parsing, warnings.catch_warnings():
        # pydot builds its grammar through names that pyparsing has deprecated.
        warnings.simplefilter("ignore")
        from pydot.dot_parser import graphparser
        from pyparsing import ParseBaseException

        try:
            return [graph.obj_dict for graph in graphparser.parse_string(text, parse_all=True)]
        except ParseBaseException as error:
            rest = excerpt(text[error.loc :].partition("\n")[0], 30)
            raise InputError("dot.syntax", line=error.lineno, text=rest) from None
        except (TypeError, RecursionError):
            # pydot passes attributes as Python arguments, where `src` and `dst` clash with its own.
            raise InputError("dot.unreadable") from None


def _screen(text: str) -> None:
    """Find a file that is cut short, or that would keep pydot busy for minutes."""
    depth = words = 0
    for word in _WORD.finditer(text):
        if len(word[0]) > _MAX_WORD_LENGTH:
            place = line_place(text.count("\n", 0, word.start()) + 1)
            raise InputError("text.too_long", place=place, limit=f"{_MAX_WORD_LENGTH:,}")
        if not word[1]:
            depth += (word[0] == "{") - (word[0] == "}")
            words += 2 ** max(depth - 1, 0)
            if words > MAX_WORDS:
                raise InputError("dot.too_long", limit=f"{MAX_WORDS:,}")
    if depth > 0:
        raise InputError("file.truncated", line=text.count("\n") + 1)
