"""DOT is read as Graphviz reads it, and Mermaid is refused by name."""

import pytest

from stableflow import InputError
from stableflow.formats.reading import read

DOT = {
    "a reopened subgraph keeps its defaults": (
        "edge [capacity=1] subgraph x { edge [capacity=5] } subgraph x { s -> a } a -> t",
        {"s a": 5, "a t": 1},
    ),
    "and sees those that its parent has set since": (
        'edge [capacity=1] subgraph x { s -> a } edge [capacity=2] subgraph "x" { a -> t }',
        {"s a": 1, "a t": 2},
    ),
    "and keeps its nodes": (
        "edge [capacity=1] subgraph x { a } s -> subgraph x { b }",
        {"s a": 1, "s b": 1},
    ),
    "subgraphs with no name share nothing": (
        "edge [capacity=1] { edge [capacity=5] s -> a } { a -> t }",
        {"s a": 5, "a t": 1},
    ),
    "nor do namesakes in different parents": (
        "edge [capacity=1] { subgraph x { edge [capacity=5] } } subgraph x { s -> t }",
        {"s t": 1},
    ),
    "edges that share their ends and a key are one": (
        "s -> a [key=k capacity=1] s -> a [key=k capacity=2] a -> t [key=k capacity=3]",
        {"s a": 2, "a t": 3},
    ),
    "those with different keys add up": (
        "s -> t [key=0 capacity=1] s -> t [key=1 capacity=2] s -> t [capacity=4]",
        {"s t": 7},
    ),
    "an entity is its character": (
        '0 [label=<R&amp;D>] 1 [label="Q&amp;A&copy"] 0 -> 1 [capacity=1]',
        {"R&D Q&A&copy": 1},
    ),
}


@pytest.mark.parametrize(("body", "capacities"), DOT.values(), ids=DOT)
def test_dot_means_what_graphviz_takes_it_to_mean(body, capacities):
    edges = read(f"digraph {{ {body} }}".encode()).edges
    assert {f"{tail} {head}": capacity for tail, head, capacity in edges} == capacities


@pytest.mark.parametrize(
    "start",
    [
        "graph LR\n",
        "graph TD;",
        "flowchart\n",
        "%% roads\nflowchart TB\r\n",
        "---\ntitle: Roads\n---\nflowchart LR\n",
        "```mermaid\ngraph LR\n",
    ],
)
def test_mermaid_is_refused_by_name(start):
    with pytest.raises(InputError, match="does not read Mermaid"):
        read(f"{start}  s -->|3| t\n".encode())


def test_a_dot_graph_may_be_named_like_a_direction_of_mermaid():
    text = b"graph LR\n{ s -- t [capacity=3] }"
    assert read(text, sources=["s"], sinks=["t"]).edges == (("s", "t", 3),)
