"""A run as the engine and the checker know it, to hold the page's own account of it to."""

import stableflow
from stableflow.checker.stability import search
from stableflow.model.amounts import to_text
from tests.visualizer.for_node import problem_of


def states(given, algorithm):
    """The state after each event. Edges are indices, and vertices are names."""
    problem = problem_of(given)
    network, state = stableflow.traced_network(problem), stableflow.State()
    found = []
    for event in stableflow.trace(problem, algorithm):
        state.apply(event)
        amounts = [state.flow.get(e, 0) for e in range(len(network.tails))]
        found.append(
            {
                "flow": [to_text(amount) for amount in amounts],
                "saturated": [e for e, own in enumerate(amounts) if own == network.capacities[e]],
                "offered": sorted(search(network, amounts).travelled),
                "excess": {v: to_text(amount) for v, amount in state.excess.items()},
                "active": dict(state.active),
                "critical": dict(state.critical),
                "closed": sorted(state.closed),
                "path": sorted(state.path),
                "tree": sorted(state.tree),
                "gamma": dict(state.gamma),
                "new": sorted(state.new, key=state.new.get),
                "old": sorted(state.old, key=state.old.get),
            }
        )
    return found


def rankings(given):
    """Each agent's suppliers and customers, best first, as [edge, the other end, capacity]."""
    network = stableflow.traced_network(problem_of(given))

    def ranked(edges, end):
        return [(e, network.ends(e)[end], str(network.capacities[e])) for e in edges]

    return {
        name: {
            "suppliers": ranked(network.in_edges[v], 0),
            "customers": ranked(network.out_edges[v], 1),
        }
        for name, v in network.vertex_index.items()
        if name not in (*network.sources, *network.sinks)
    }
