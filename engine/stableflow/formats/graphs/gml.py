"""GML: nested lists of keys and values.

networkx's reader is not used: it rounds decimals, recurses, and refuses the parallel links and
the non-ASCII labels that real files have.
"""

import re
from typing import Any, TypeAlias

from stableflow.formats.graphs.graph import Graph, by_keyword
from stableflow.formats.text.fields import without_entities
from stableflow.formats.text.limits import MAX_GML_WORDS, require_count
from stableflow.messages import InputError, Message, excerpt

_Pairs: TypeAlias = list[tuple[str, Any]]
_GAP = r"(?:\s++|#[^\n]*+)*+"
_STEP = re.compile(rf'{_GAP}(?:(\])|([^\W\d][\w.-]*+){_GAP}(?:(\[)|"([^"]*+)"|([^\s\[\]"#]++)))')
_REST = re.compile(_GAP)
_STRING_OR_COMMENT = re.compile(r'"[^"]*+"|#[^\n]*+')
_MAX_DEPTH = 100
# networkx writes this before a list of one.
_LIST_START = "_networkx_list_start"


def read_gml(text: str) -> Graph:
    bodies = [value for key, value in _parse(text) if key == "graph" and isinstance(value, list)]
    if not bodies:
        raise InputError("graph.missing")
    graph = Graph(about=by_keyword(_attributes(bodies[0])))
    directed = graph.about.get("directed") == "1"
    for key, value in bodies[0]:
        if key == "node" and isinstance(value, list):
            node = _attributes(_graphics(value)) | _attributes(value)
            if not isinstance(node.get("id"), str):
                raise InputError("graph.no_id", number=len(graph.nodes) + 1)
            graph.add_node(node["id"], node)
        elif key == "edge" and isinstance(value, list):
            edge = _attributes(value)
            ends = edge.pop("source", None), edge.pop("target", None)
            tail, head = (end if isinstance(end, str) else None for end in ends)
            graph.add_edge(tail, head, edge, directed=directed)
    if len(bodies) > 1:
        graph.notes.append(Message("repair.first_graph", count=len(bodies)))
    graph.settle_nodes(name for name, node in graph.nodes.items() if node.get("isgroup") == "1")
    graph.name_by_labels()
    return graph


def _attributes(pairs: _Pairs) -> dict[str, Any]:
    """A key that is repeated with other values gives a list, which is how GML writes one."""
    values: dict[str, dict[str, None]] = {}
    for key, value in pairs:
        if isinstance(value, str) and value != _LIST_START:
            values.setdefault(key, {})[value] = None
    return {key: next(iter(own)) if len(own) == 1 else list(own) for key, own in values.items()}


def _graphics(pairs: _Pairs) -> _Pairs:
    drawn = next((v for key, v in pairs if key == "graphics" and isinstance(v, list)), [])
    return [(key, value) for key, value in drawn if key in ("x", "y")]


def _parse(text: str) -> _Pairs:
    _screen(text)
    open_lists: list[_Pairs] = [[]]
    position = 0
    while (step := _STEP.match(text, position)) and (not step[1] or len(open_lists) > 1):
        position = step.end()
        closes, key, opens, quoted, bare = step.groups()
        if closes:
            open_lists.pop()
        elif opens:
            open_lists[-1].append((key, inner := []))  # type: ignore[var-annotated]
            open_lists.append(inner)
            if len(open_lists) > _MAX_DEPTH:
                raise InputError("json.too_deep")
        else:
            open_lists[-1].append((key, bare or without_entities(quoted)))
    position = rest.end() if (rest := _REST.match(text, position)) else position
    line = text.count("\n", 0, position) + 1
    if position < len(text) or len(open_lists) > 1:
        raise InputError("gml.syntax", line=line, text=excerpt(text[position:], 20))
    return open_lists[0]


def _screen(text: str) -> None:
    """Find a file that is cut short or too long before any loop in Python."""
    bare = _STRING_OR_COMMENT.sub(" _ ", text)
    if bare.count("[") > bare.count("]"):
        raise InputError("file.truncated", line=text.count("\n") + 1)
    words = len(bare.split(maxsplit=MAX_GML_WORDS))
    require_count(max(words, 4 * bare.count("[")), MAX_GML_WORDS, "words")
