"""Opening a large table of students, in several layouts and at two sizes."""

import random
from collections.abc import Callable, Iterator

import stableflow
from benchmarks.meters import timed
from benchmarks.table import Row, judge, require, seconds, times
from stableflow.formats.reading import File, Request, read_files

STUDENTS, CHOICES, STUDENTS_A_PROJECT = 20_000, 5, 20
MOST_SECONDS, GROWTH, MOST_SLOWDOWN = 2, 10, 15
Wishes = dict[str, list[str]]


def measure() -> Iterator[Row]:
    for name, layout in LAYOUTS.items():
        small, large = (_opening(layout, count) for count in (STUDENTS, GROWTH * STUDENTS))
        work = f"Opening {STUDENTS:,} students: {name}"
        yield Row(work, seconds(small), f"{MOST_SECONDS} s", judge(small <= MOST_SECONDS))
        measured, is_met = (
            f"{seconds(large)}, {times(large / small)}",
            large / small <= MOST_SLOWDOWN,
        )
        yield Row(f"… {GROWTH} times as many", measured, times(MOST_SLOWDOWN), judge(is_met))


def _opening(layout: Callable[[Wishes, list[str]], list[str]], count: int) -> float:
    rng = random.Random(0)
    projects = [str(i + 1) for i in range(count // STUDENTS_A_PROJECT)]
    wishes = {str(i + 1): rng.sample(projects, CHOICES) for i in range(count)}
    files = [File(text.encode(), f"{i}.csv") for i, text in enumerate(layout(wishes, projects))]
    took, market = timed(lambda: read_files(files, Request()))
    pairs = len(market.pair_edges) if isinstance(market, stableflow.Market) else 0
    require(pairs == CHOICES * count, "choices were lost")
    return took


def _form(wishes: Wishes, projects: list[str]) -> list[str]:
    titles = ",".join(f"Choice {i + 1}" for i in range(CHOICES))
    answers = (f"2 Mar 2026 09:14,s{name},p{',p'.join(own)}" for name, own in wishes.items())
    places = (f"p{name},{STUDENTS_A_PROJECT}" for name in projects)
    return [
        "\n".join([f"Timestamp,Name,{titles}", *answers]),
        "\n".join(["Project,Places", *places]),
    ]


def _blocks(wishes: Wishes, projects: list[str]) -> list[str]:
    students = (f"s{name},p{',p'.join(own)}" for name, own in wishes.items())
    return ["\n".join([*students, "", *(f"p{name},{STUDENTS_A_PROJECT}" for name in projects)])]


def _counted(wishes: Wishes, projects: list[str]) -> list[str]:
    applicants: Wishes = {name: [str(STUDENTS_A_PROJECT)] for name in projects}
    for name, own in wishes.items():
        for project in own:
            applicants[project].append(name)
    rows = (" ".join([name, *own]) for name, own in [*wishes.items(), *applicants.items()])
    return ["\n".join([f"{len(wishes)} {len(projects)}", *rows])]


LAYOUTS = {
    "a form's export, and a file of places": _form,
    "one file with no headers": _blocks,
    "a course's file of numbers, in which both sides rank": _counted,
}
