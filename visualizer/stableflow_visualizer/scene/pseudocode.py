"""The lines of each algorithm's pseudocode, and the line on which an event happens."""

from stableflow.events import Event, Kind, State

# (name, indentation). The words are in the catalogues, under "code.NAME".
LINES = {
    "basic": [
        ("start", 0),
        ("while_lists", 0),
        ("if_new", 1),
        ("push", 2),
        ("active_shift", 2),
        ("stuck", 2),
        ("else_old", 1),
        ("critical_shift", 2),
        ("close", 2),
        ("active_closed", 2),
        ("balance", 2),
        ("done", 0),
    ],
    "modified": [
        ("start", 0),
        ("big_iteration", 0),
        ("walk", 1),
        ("push", 2),
        ("active_shift", 2),
        ("stuck", 2),
        ("critical_shift", 3),
        ("close", 3),
        ("active_closed", 3),
        ("balance", 3),
        ("cycle", 2),
        ("rotation", 3),
        ("tree_built", 2),
        ("tree_merge", 2),
        ("tree_elimination", 1),
        ("done", 0),
    ],
}


def line_of(event: Event, state: State) -> str:
    if event.kind is Kind.ACTIVE_SHIFT and event.active[0][1] in state.closed:
        return "active_closed"
    return event.kind.value
