"""The files that a command line names. "-" is standard input."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

from stableflow.commands.console import print_notes
from stableflow.commands.progress import progress
from stableflow.formats.flows import read_costs, read_flow
from stableflow.formats.reading import load, read
from stableflow.formats.text.files import read_bytes, shown
from stableflow.formats.text.limits import MAX_FILE_BYTES
from stableflow.messages import InputError
from stableflow.model.amounts import Amount
from stableflow.model.market import Problem
from stableflow.model.network import Flow

_READING = (
    *("sources", "sinks", "capacity", "encoding", "also", "shape", "columns", "lottery"),
    *("header", "skip", "orient", "pair_capacity"),
)


def reading_options(arguments: Namespace) -> dict[str, Any]:
    given = {key: getattr(arguments, key) for key in _READING}
    return {key: value for key, value in given.items() if value is not None}


def load_problem(arguments: Namespace) -> Problem:
    """Read FILE, and print its notes."""
    path, options = arguments.file, reading_options(arguments)
    with nullcontext() if arguments.also else naming(path), progress(wanted=path != "-"):
        problem = read(_piped(), **options) if path == "-" else load(path, **options)
    print_notes(problem.notes)
    return problem


def load_flow(path: str, problem: Problem) -> Flow:
    with naming(path):
        return read_flow(_piped() if path == "-" else read_bytes(path), problem)


def load_costs(path: str, problem: Problem) -> dict[tuple[str, str], Amount]:
    with naming(path):
        return read_costs(_piped() if path == "-" else read_bytes(path), problem)


def load_start(arguments: Namespace, problem: Problem) -> Flow | None:
    return None if arguments.start is None else load_flow(arguments.start, problem)


def _piped() -> bytes:
    return sys.stdin.buffer.read(MAX_FILE_BYTES + 1) if sys.stdin else b""


@contextmanager
def naming(path: str) -> Iterator[None]:
    """A command may read three files, so an error says which one it is about."""
    try:
        yield
    except InputError as error:
        if "path" in error.message.values:
            raise
        raise InputError("command.in_file", path=shown(path), cause=error.message) from None
