"""A run replayed under the independent checker."""

from itertools import pairwise

import stableflow
from stableflow.events import PARTS


def flow_of(network, state):
    return {network.ends(e): amount for e, amount in state.flow.items()}


def audit(network, algorithm, start=None):
    """Replay a run, holding every step to the definitions. Returns the final flow."""
    events = list(stableflow.trace(network, algorithm, start=start))
    network = stableflow.traced_network(network)
    state, fallen = stableflow.State(), set()
    for event, following in pairwise([*events, None]):
        for part, blank in PARTS.items():
            assert all(
                getattr(state, part).get(at, blank) == old for at, old, _ in getattr(event, part)
            )
        state.apply(event)
        for e, old, new in event.flow:
            assert new < old or e not in fallen
            if new < old:
                fallen.add(e)
        if event.flow:
            assert stableflow.check(network, flow_of(network, state), preflow=True).stable
        assert sorted([*state.new, *state.old]) == sorted(state.excess)
        breaches = stableflow.check_invariants(network, state)
        if following and following.operation == event.operation:
            assert all(breach.pending for breach in breaches)
        else:
            assert not breaches
            plus = dict.fromkeys(state.active.values(), 1)
            minus = {e: -1 for e in state.critical.values() if e in state.flow}
            assert state.gamma == plus | minus
            assert not plus.keys() & minus.keys()
    final = flow_of(network, state)
    for event in reversed(events):
        state.revert(event)
    assert not any(vars(state).values())
    return final
