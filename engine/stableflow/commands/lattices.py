"""`stableflow compare` and `stableflow lattice`."""

from argparse import Namespace
from collections.abc import Sequence
from typing import Any

from stableflow.commands.console import print_json, print_notes, print_table
from stableflow.commands.inputs import load_flow, load_problem
from stableflow.commands.progress import progress
from stableflow.formats.flows import flow_entries
from stableflow.lattices.comparison import Comparison, Component, compare
from stableflow.lattices.enumeration import Lattice, lattice
from stableflow.messages import Message
from stableflow.model.amounts import to_json, to_text
from stableflow.model.network import Flow, Network


def run_compare(arguments: Namespace) -> None:
    problem = load_problem(arguments)
    f, g = load_flow(arguments.f, problem), load_flow(arguments.g, problem)
    with progress():
        comparison = compare(problem, f, g)
    print_notes(comparison.notes)
    if arguments.json:
        components = [_component_entry(component) for component in comparison.components]
        join, meet = flow_entries(comparison.join), flow_entries(comparison.meet)
        print_json({"components": components, "join": join, "meet": meet})
    elif comparison.components:
        _print_comparison(comparison, f, g)
    else:
        print(Message("command.equal"))


def _component_entry(component: Component) -> dict[str, Any]:
    return {
        "type": component.type,
        "edges": component.edges,
        "offered": component.offered,
        "join_takes": component.join_takes,
        "cycles": [{"amount": to_json(c.amount), "steps": c.steps} for c in component.cycles],
    }


def _print_comparison(comparison: Comparison, f: Flow, g: Flow) -> None:
    network, flows = f.network, (f, g, comparison.join, comparison.meet)
    for number, component in enumerate(comparison.components, 1):
        if number > 1:
            print()
        kind, takes = component.type, component.join_takes
        print(Message("command.component", number=number, type=kind, takes=takes))
        for cycle in component.cycles:
            walk = spell_cycle(network, cycle.steps)
            print(Message("command.cycle", amount=to_text(cycle.amount), walk=walk))
        rows = ((*network.ends(e), *(flow.amounts[e] for flow in flows)) for e in component.edges)
        print_table(("from", "to", "f", "g", "join", "meet"), rows)


def spell_cycle(network: Network, steps: Sequence[tuple[int, int]]) -> str:
    edge, direction = steps[0]
    walk = [network.ends(edge)[direction < 0]]
    for edge, direction in steps:
        walk += ["→" if direction > 0 else "←", network.ends(edge)[direction > 0]]
    return " ".join(walk)


def run_lattice(arguments: Namespace) -> None:
    problem = load_problem(arguments)
    with progress():
        found = lattice(problem, arguments.limit)
    print_notes(found.notes)
    if not arguments.json:
        _print_lattice(found)
        return
    print_json(
        {
            "count": len(found.flows),
            "complete": found.complete,
            "flows": [list(map(to_json, flow.amounts)) for flow in found.flows],
            "covers": [list(cover) for cover in found.covers],
        }
    )


def _print_lattice(found: Lattice) -> None:
    """The top flow whole, and each other as its difference from the first flow that covers it."""
    print(Message("command.flows" if found.complete else "command.some", count=len(found.flows)))
    uppers: list[list[int]] = [[] for _ in found.flows]
    for upper, lower in sorted(found.covers):
        uppers[lower].append(upper)
    for i, (flow, above) in enumerate(zip(found.flows, uppers, strict=True)):
        before = found.flows[above[0]].amounts if above else [0] * len(flow)
        changed = (e for e, amount in enumerate(flow.amounts) if amount != before[e])
        print()
        if above:
            print(Message("command.below", number=i, uppers=str(above)[1:-1], first=above[0]))
        else:
            print(Message("command.top", number=i))
        print_table(
            ("from", "to", "flow"), ((*flow.network.ends(e), flow.amounts[e]) for e in changed)
        )
