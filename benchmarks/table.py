"""The rows that a benchmark yields, and how their figures are written."""

from enum import StrEnum
from typing import NamedTuple

HEADER = "| work | measured | target | result |\n|---|---|---|---|"


class Status(StrEnum):
    MET = "met"
    MISSED = "**missed**"
    REPORTED = ""
    NOT_MEASURED = "**not measured**"
    WRONG = "**answers differ**"


class Row(NamedTuple):
    work: str
    measured: str
    target: str = ""
    status: Status = Status.REPORTED

    def __str__(self) -> str:
        return f"| {' | '.join(self)} |"


class DisagreementError(Exception):
    """An answer is wrong, so its time means nothing."""


def require(agreed: bool, otherwise: str) -> None:
    if not agreed:
        raise DisagreementError(otherwise)


def judge(met: bool) -> Status:
    return Status.MET if met else Status.MISSED


def not_installed(work: str, error: ModuleNotFoundError, target: str = "") -> Row:
    cause = f"`{error.name}` is not installed; see the `benchmark` extra"
    return Row(work, cause, target, Status.NOT_MEASURED)


def seconds(value: float) -> str:
    return f"{value * 1000:.0f} ms" if value < 1 else f"{value:.1f} s"


def times(ratio: float) -> str:
    return f"{ratio:.1f}×" if ratio < 100 else f"{ratio:,.0f}×"


def megabytes(size: int) -> str:
    return f"{size / 10**6:,.0f} MB"


def beside(ours: float, theirs: float) -> str:
    """Somebody else's time, and how ours compares."""
    if ours <= theirs:
        return f"{seconds(theirs)}; we are {times(theirs / ours)} faster"
    return f"{seconds(theirs)}; we are {times(ours / theirs)} slower"
