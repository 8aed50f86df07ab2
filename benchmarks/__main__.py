"""Measure Stableflow beside its peers, and print the hardware and a Markdown table.

The exit status is 1 if a target is missed, answers differ or something could not be measured.
"""

import argparse
import gc
import sys
from collections.abc import Iterator
from importlib import import_module

from benchmarks.machine import describe_machine
from benchmarks.table import HEADER, DisagreementError, Row, Status, not_installed

# Each is a module of this package with a function `measure() -> Iterator[Row]`.
NAMES = (
    "marriage",
    "residents",
    "tables",
    "network",
    "gl1",
    "comb",
    "lattice",
    "rotations",
    "traces",
    "repeats",
    "startup",
    "layout",
    "page",
    "editing",
    "classroom",
    "site",
    "marking",
)


def rows_of(name: str) -> Iterator[Row]:
    try:
        yield from import_module(f"benchmarks.{name}").measure()
    except ModuleNotFoundError as error:
        yield not_installed(name, error)
    except DisagreementError as error:
        yield Row(name, str(error), "the same answer", Status.WRONG)
    gc.collect()


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    choices = ", ".join(NAMES)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"{choices} (default: all)")
    names = parser.parse_args().names or NAMES
    if unknown := [name for name in names if name not in NAMES]:
        parser.error(f"there is no benchmark {unknown[0]!r}; choose from {choices}")
    print(f"{describe_machine()}\n\n{HEADER}", flush=True)
    statuses = set()
    for name in names:
        for row in rows_of(name):
            print(row, flush=True)
            statuses.add(row.status)
    return int(not statuses <= {Status.MET, Status.REPORTED})


if __name__ == "__main__":
    sys.exit(main())
