"""`stableflow rotations` and `stableflow optimize`."""

from argparse import Namespace
from os.path import lexists
from typing import Any

from stableflow.commands.console import print_json, print_notes, print_table, tell
from stableflow.commands.inputs import load_costs, load_problem
from stableflow.commands.lattices import spell_cycle
from stableflow.commands.progress import progress
from stableflow.commands.solve import deliver, require_output
from stableflow.lattices.optimization import CRITERIA, in_full, optimize
from stableflow.lattices.rotations import RotationOrder, rotations
from stableflow.messages import InputError, Message, NoStableFlowError, excerpt
from stableflow.model.amounts import Amount, to_json, to_text
from stableflow.model.market import Market, Problem
from stableflow.model.network import Flow
from stableflow.model.ranks import rank_sums

_NONE_FITS = 1
Costs = str | dict[tuple[str, str], Amount]


def run_rotations(arguments: Namespace) -> None:
    problem = load_problem(arguments)
    with progress():
        order = rotations(problem)
    if arguments.json:
        print_json(_document(order))
    elif order.unique:
        print(Message("command.unique"))
    else:
        _print_order(order)


def _varying(order: RotationOrder) -> list[tuple[str, str, Amount, Amount]]:
    least, most = order.ranges.least.amounts, order.ranges.most.amounts
    return [(*order.top.network.ends(e), least[e], most[e]) for e in order.rotations_through]


def _document(order: RotationOrder) -> dict[str, Any]:
    return {
        "unique": order.unique,
        "rotations": [
            {
                "multiplicity": to_json(rotation.multiplicity),
                "changes": [
                    {"from": tail, "to": head, "change": sign}
                    for (tail, head), sign in rotation.changes.items()
                ],
            }
            for rotation in order.rotations
        ],
        "covers": [list(cover) for cover in order.covers],
        "ranges": [
            {"from": tail, "to": head, "least": to_json(least), "most": to_json(most)}
            for tail, head, least, most in _varying(order)
        ],
    }


def _print_order(order: RotationOrder) -> None:
    preceding: list[list[str]] = [[] for _ in order.rotations]
    for earlier, later in order.covers:
        preceding[later].append(str(earlier + 1))
    print(Message("command.rotations", count=len(order.rotations)))
    for index, rotation in enumerate(order.rotations):
        line = Message(
            "command.rotation_after" if preceding[index] else "command.rotation",
            number=index + 1,
            amount=to_text(rotation.multiplicity),
            earlier=", ".join(preceding[index]),
            walk=spell_cycle(order.top.network, list(rotation.signs.items())),
        )
        print(line)
    print()
    print(Message("command.varying"))
    print_table(("from", "to", "least", "most"), _varying(order))


def run_optimize(arguments: Namespace) -> int:
    require_output(arguments, arguments.costs)
    problem = load_problem(arguments)
    costs = _costs(arguments.costs, problem)
    required = in_full(problem, map(tuple, arguments.require))
    forbidden = dict.fromkeys(map(tuple, arguments.forbid), 0)
    try:
        with progress():
            result = optimize(problem, costs=costs, at_least=required, at_most=forbidden)
    except NoStableFlowError as error:
        tell(error.message)
        return _NONE_FITS
    price = _price(problem, costs, result.flow)
    print_notes([price])
    deliver(result, arguments, [*problem.notes, price])
    return 0


def _costs(written: str, problem: Problem) -> Costs:
    if written in CRITERIA:
        return written
    if written != "-" and not lexists(written):
        raise InputError("command.no_costs", value=excerpt(written))
    return load_costs(written, problem)


def _price(problem: Problem, costs: Costs, flow: Flow) -> Message:
    if not isinstance(costs, str):
        total = sum(cost * flow[ends] for ends, cost in costs.items())
        return Message("command.cost", cost=to_text(total))
    sellers, buyers, worst = map(to_text, rank_sums(problem, flow.amounts))
    key = "command.market_rank_sums" if isinstance(problem, Market) else "command.rank_sums"
    return Message(key, sellers=sellers, buyers=buyers, worst=worst)
