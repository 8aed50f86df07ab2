"""Data for the screen of all stable flows. web/app/screens/lattice_types.js gives the shapes.

The page knows a stable flow by the amount that has gone round each rotation, as text.
"""

from collections.abc import Iterable, Mapping, Sequence

from stableflow.lattices.closures import rotations_to
from stableflow.lattices.enumeration import Lattice, lattice
from stableflow.lattices.optimization import in_full, optimize
from stableflow.lattices.rotations import RotationOrder, rotations
from stableflow.messages import InputError, Message, NoStableFlowError
from stableflow.model.amounts import Amount, read_amount, to_text
from stableflow.model.market import Problem, network_of
from stableflow.model.ranks import rank_sums
from stableflow_visualizer.scene.picture import cells
from stableflow_visualizer.service.exploring import shown_flow, typed_flow
from stableflow_visualizer.words import Json, in_every_language

MAX_DRAWN_FLOWS, MAX_LISTED_FLOWS = 60, 300


def overview(problem: Problem, any_size: bool = False) -> Json:
    """The order of rotations, and the diagram of flows if that is small or `any_size` will do."""
    order, found = rotations(problem), lattice(problem, MAX_LISTED_FLOWS)
    ranges = zip(order.ranges.least.amounts, order.ranges.most.amounts, strict=True)
    whole = {index: rotation.multiplicity for index, rotation in enumerate(order.rotations)}
    return {
        "rotations": [
            {
                "amount": to_text(rotation.multiplicity),
                "steps": [(e, sign > 0) for e, sign in rotation.signs.items()],
            }
            for rotation in order.rotations
        ],
        "order": _drawn(len(order.rotations), order.covers),
        "lattice": _diagram(found) if len(found.flows) <= MAX_DRAWN_FLOWS or any_size else None,
        "count": len(found.flows) if found.complete else None,
        "ranges": [(to_text(least), to_text(most)) for least, most in ranges],
        "sellers": _reached(problem, order, {}),
        "fairest": fairest(problem, [], []),
        "buyers": _reached(problem, order, whole),
    }


def locate(problem: Problem, amounts: Sequence[str]) -> Json:
    """A flow of the diagram, with the fewest rotations that lead to it."""
    order = rotations(problem)
    return _reached(problem, order, rotations_to(order, typed_flow(problem, amounts).amounts))


def fairest(problem: Problem, required: Sequence[int], forbidden: Sequence[int]) -> Json:
    """The egalitarian flow in which these edges are full and those empty, or why there is none."""
    network = network_of(problem)
    at_least = in_full(problem, map(network.ends, required))
    at_most = dict.fromkeys(map(network.ends, forbidden), 0)
    try:
        flow = optimize(problem, at_least=at_least, at_most=at_most).flow
    except NoStableFlowError as error:
        edges = [network.edge_index[ends] for ends in error.edges]
        return {"conflict": {"text": in_every_language(error.message), "edges": edges}}
    order = rotations(problem)
    return {"reached": _reached(problem, order, rotations_to(order, flow.amounts))}


def turn(problem: Problem, applied: Sequence[str], rotation: int) -> Json:
    """Complete a rotation with all that it needs; or take it back with all that need it."""
    order = rotations(problem)
    before = _closed_set(order, applied)
    if before.get(rotation) == order.rotations[rotation].multiplicity:
        undone = _reachable(rotation, order.covers)
        after = {index: amount for index, amount in before.items() if index not in undone}
    else:
        needed = _reachable(rotation, ((later, earlier) for earlier, later in order.covers[::-1]))
        after = before | {index: order.rotations[index].multiplicity for index in needed}
    earlier = order.flow_after(before)
    return {
        "reached": _reached(problem, order, after),
        "before": cells(earlier.network, earlier.amounts),
    }


def _reachable(start: int, arcs: Iterable[tuple[int, int]]) -> set[int]:
    """The arcs into a rotation must come before those out of it."""
    reached = {start}
    for tail, head in arcs:
        if tail in reached:
            reached.add(head)
    return reached


def _closed_set(order: RotationOrder, applied: Sequence[str]) -> dict[int, Amount]:
    """The amounts may come from anyone's link."""
    amounts = [read_amount(text, Message("place.flow")) for text in applied]
    left = [own.multiplicity - x for own, x in zip(order.rotations, amounts, strict=True)]
    if min(left) < 0 or any(left[earlier] and amounts[later] for earlier, later in order.covers):
        raise InputError("link.damaged")
    return {index: amount for index, amount in enumerate(amounts) if amount}


def _reached(problem: Problem, order: RotationOrder, applied: Mapping[int, Amount]) -> Json:
    flow = order.flow_after(applied)
    sellers, buyers, _ = rank_sums(problem, flow.amounts)
    return {
        **shown_flow(problem, flow),
        "applied": [to_text(applied.get(index, 0)) for index in range(len(order.rotations))],
        "sums": {
            "sellers": to_text(sellers),
            "buyers": to_text(buyers),
            "total": to_text(sellers + buyers),
        },
    }


def _diagram(found: Lattice) -> Json:
    return {
        "flows": [cells(flow.network, flow.amounts) for flow in found.flows],
        "notes": [in_every_language(note) for note in found.notes],
        **_drawn(len(found.flows), found.covers),
    }


def _drawn(count: int, covers: Sequence[tuple[int, int]]) -> Json:
    """An order in rows: each member stands one row below the lowest that it follows."""
    uppers: list[list[int]] = [[] for _ in range(count)]
    for upper, lower in covers:
        uppers[lower].append(upper)
    depth: list[int] = []
    rows: list[list[int]] = []
    for number, above in enumerate(uppers):
        depth.append(max((depth[upper] + 1 for upper in above), default=0))
        if depth[number] == len(rows):
            rows.append([])
        rows[depth[number]].append(number)
    column: dict[int, float] = {}
    for row in rows:
        row.sort(key=lambda n: sum(column[u] for u in uppers[n]) / max(len(uppers[n]), 1))
        column |= {number: i - len(row) / 2 for i, number in enumerate(row)}
    return {"rows": rows, "covers": covers}
