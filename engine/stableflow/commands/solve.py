"""`stableflow solve`."""

from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from stableflow.commands.console import print_bytes, print_json, print_table
from stableflow.commands.inputs import load_problem, load_start
from stableflow.commands.progress import progress
from stableflow.formats.flows import result_csv, result_document, unfilled
from stableflow.formats.result_files import RESULT_FORMATS, write_result
from stableflow.formats.text.fields import listing
from stableflow.formats.text.files import shown, write_bytes
from stableflow.formats.writing import format_of
from stableflow.messages import InputError, Message
from stableflow.model.amounts import to_text
from stableflow.model.profiles import Profile
from stableflow.solving import Result, solve

_MOST_CHOICES, _MOST_UNMATCHED = 10, 20


def run_solve(arguments: Namespace) -> None:
    require_output(arguments, arguments.start)
    problem = load_problem(arguments)
    with progress("steps") as advance:
        result = solve(
            problem,
            arguments.algorithm,
            optimal=arguments.optimal,
            start=load_start(arguments, problem),
            max_steps=arguments.max_steps,
            progress=advance,
        )
    deliver(result, arguments, problem.notes)


def require_output(arguments: Namespace, further_input: str | None) -> None:
    """Before the work, refuse a file that cannot hold a result, or that it would destroy."""
    if arguments.output is None:
        return
    format_of(arguments.output, RESULT_FORMATS)
    for path in filter(None, [arguments.file, *(arguments.also or ()), further_input]):
        with suppress(OSError):
            if Path(path).samefile(arguments.output):
                raise InputError("write.over_input", path=shown(arguments.output))


def deliver(result: Result, arguments: Namespace, notes: Sequence[Message]) -> None:
    """Give a result in the form that the flags ask for. A workbook also holds the notes."""
    if arguments.output is not None:
        with progress():
            data = write_result(result, format_of(arguments.output, RESULT_FORMATS), notes)
        write_bytes(arguments.output, data)
    elif arguments.json:
        print_json(result_document(result))
    elif arguments.csv:
        print_bytes(result_csv(result))
    else:
        _print_result(result)


def _print_result(result: Result) -> None:
    if result.allocation is None:
        edges = zip(result.flow.network.edges, result.flow.amounts, strict=True)
        print_table(("from", "to", "flow", "capacity"), ((u, v, f, c) for (u, v, c), f in edges))
    else:
        pairs = ((*pair, amount) for pair, amount in result.allocation.items())
        print_table(("proposer", "receiver", "amount"), pairs)
    proposers, receivers = unfilled(result)
    for columns, amounts in (
        (("proposer", "unfilled"), proposers),
        (("receiver", "unfilled"), receivers),
        (("vertex", "kept"), result.kept),
        (("vertex", "drawn"), result.drawn),
    ):
        if amounts:
            print()
            print_table(columns, amounts.items())
    if sides := result.profiles:
        print()
        print_table(("choice", "proposers", "receivers"), _profile_rows(*sides))
        for side, profile in zip(("proposers", "receivers"), sides, strict=True):
            if profile.unmatched:
                names = listing(profile.unmatched, _MOST_UNMATCHED)
                print(Message("command.unmatched", side=Message(f"place.{side}"), names=names))
    print()
    print(Message("command.value", value=to_text(result.value)))


def _profile_rows(*sides: Profile) -> Iterator[tuple[str | int, ...]]:
    """How many got each of the first choices, any later one, and nothing."""
    last = max(max(side.choices, default=0) for side in sides)
    shown = last if last <= _MOST_CHOICES + 1 else _MOST_CHOICES
    for rank in range(1, shown + 1):
        yield str(rank), *(side.choices.get(rank, 0) for side in sides)
    if last > shown:
        later = (sum(n for rank, n in side.choices.items() if rank > shown) for side in sides)
        yield f"{shown + 1}–{last}", *later
    yield str(Message("command.nothing")), *(len(side.unmatched) for side in sides)
