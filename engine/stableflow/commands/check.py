"""`stableflow check`."""

from argparse import Namespace
from contextlib import suppress

from stableflow.checker.stability import Verdict, check
from stableflow.commands.console import print_json
from stableflow.commands.inputs import load_flow, load_problem
from stableflow.commands.progress import progress
from stableflow.messages import Message


def run_check(arguments: Namespace) -> int:
    problem = load_problem(arguments)
    with progress():
        verdict = check(problem, load_flow(arguments.flow, problem), preflow=arguments.preflow)
    # The status tells the verdict even if nobody reads all of it.
    with suppress(BrokenPipeError):
        (_print_json if arguments.json else _print_words)(verdict)
    return 0 if verdict.stable else 1


def _print_json(verdict: Verdict) -> None:
    print_json(
        {
            "stable": verdict.stable,
            "blocking_walk": verdict.blocking_walk,
            "reasons": list(map(str, verdict.reasons)),
            "violations": list(map(str, verdict.violations)),
        }
    )


def _print_words(verdict: Verdict) -> None:
    print(Message("command.stable" if verdict.stable else "command.not_stable"))
    for violation in verdict.violations:
        print(Message("command.violation", text=violation.message))
    if verdict.blocking_walk:
        print(Message("command.walk", walk=" → ".join(verdict.blocking_walk)))
        for reason in verdict.reasons:
            print(f"  {reason}")
