"""Other people's solvers, each timed from its input to its answer as a set of pairs.

Imports, and renaming agents to suit a library, are outside the time.
"""

import sys
from collections.abc import Callable
from heapq import heappush, heapreplace
from importlib.metadata import version
from typing import Any, NamedTuple, TypeAlias

from benchmarks.meters import timed
from benchmarks.table import Row, beside, judge, not_installed, require

Rankings: TypeAlias = dict[str, list[str]]
Pairs: TypeAlias = set[tuple[str, str]]


class Run(NamedTuple):
    seconds: float
    pairs: Pairs
    release: str = ""


def compare(work: str, ours: Run, peer: Callable[[], Run], lead: float | None = None) -> Row:
    """The peer's row. `lead` is how many times faster we mean to be; 1/3 allows 3× its time."""
    target = _target(lead) if lead else ""
    try:
        theirs = peer()
    except ModuleNotFoundError as error:
        return not_installed(work, error, target)
    require(theirs.pairs == ours.pairs, f"{work} gives another matching")
    row = Row(f"{work} {theirs.release}".strip(), beside(ours.seconds, theirs.seconds), target)
    return row._replace(status=judge(theirs.seconds >= lead * ours.seconds)) if lead else row


def _target(lead: float) -> str:
    if lead == 1:
        return "faster"
    return f"at least {lead}× faster" if lead > 1 else f"at most {1 / lead:.0f}× slower"


def matching_marriage(men: Rankings, women: Rankings) -> Run:
    from matching.games import StableMarriage

    spent, wife = _deeply(lambda: StableMarriage.create_from_dictionaries(men, women).solve())
    return Run(spent, {(m.name, w.name) for m, w in wife.items()}, version("matching"))


def matching_residents(residents: Rankings, hospitals: Rankings, quotas: dict[str, int]) -> Run:
    from matching.games import HospitalResident

    create = HospitalResident.create_from_dictionaries
    spent, staff = _deeply(lambda: create(residents, hospitals, quotas).solve())
    pairs = {(r.name, h.name) for h, hired in staff.items() for r in hired}
    return Run(spent, pairs, version("matching"))


def _deeply(work: Callable[[], Any]) -> tuple[float, Any]:
    """`matching` copies its players recursively, deeper than Python allows by default."""
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(10**7)
    try:
        return timed(work)
    finally:
        sys.setrecursionlimit(limit)


def algmatch_marriage(men: Rankings, women: Rankings) -> Run:
    from algmatch import StableMarriageProblem

    names = [*men, *women]
    number = {name: i for i, name in enumerate(names)}
    numbered = {
        side: {number[name]: [number[other] for other in own] for name, own in rankings.items()}
        for side, rankings in (("men", men), ("women", women))
    }
    spent, found = timed(lambda: StableMarriageProblem(dictionary=numbered).get_stable_matching())
    pairs = {(names[int(m[1:])], names[int(w[1:])]) for m, w in found["man_sided"].items()}
    return Run(spent, pairs, version("algmatch"))


def numeric_marriage(men: Rankings, women: Rankings) -> Run:
    import numpy as np
    from gale_shapley_algorithm.numeric import gale_shapley

    def ranks(side: Rankings, others: Rankings) -> Any:
        column = {name: j for j, name in enumerate(others)}
        table = np.empty((len(side), len(others)), np.int16)
        for row, ranking in zip(table, side.values(), strict=True):
            row[list(map(column.__getitem__, ranking))] = np.arange(1, len(others) + 1)
        return table

    spent, wife = timed(lambda: gale_shapley(ranks(men, women), ranks(women, men)))
    names = list(women)
    pairs = {(man, names[j]) for man, j in zip(men, wife, strict=True)}
    return Run(spent, pairs, version("gale-shapley-algorithm"))


def numeric_arrays(men: Any, women: Any, kind: str) -> Run:
    """It takes each agent's rank of every other, so making those is outside the time."""
    from gale_shapley_algorithm.numeric import gale_shapley

    his, hers = ((side.argsort(axis=1) + 1).astype(kind) for side in (men, women))
    spent, wife = timed(lambda: gale_shapley(his, hers))
    pairs = {(str(man), str(woman)) for man, woman in enumerate(wife)}
    return Run(spent, pairs, version("gale-shapley-algorithm"))


def bare_marriage(men: Rankings, women: Rankings) -> Run:
    return Run(*timed(lambda: _gale_shapley(men, women)))


def _gale_shapley(men: Rankings, women: Rankings) -> Pairs:
    """Complete lists of equal length, taken on trust."""
    rank = {woman: {man: r for r, man in enumerate(own)} for woman, own in women.items()}
    untried = {man: iter(own) for man, own in men.items()}
    husband: dict[str, str] = {}
    free = list(men)
    while free:
        man = free.pop()
        for woman in untried[man]:
            rival = husband.get(woman)
            if rival is None or rank[woman][man] < rank[woman][rival]:
                husband[woman] = man
                if rival is not None:
                    free.append(rival)
                break
    return {(man, woman) for woman, man in husband.items()}


def bare_residents(residents: Rankings, hospitals: Rankings, quotas: dict[str, int]) -> Run:
    return Run(*timed(lambda: _residents_propose(residents, hospitals, quotas)))


def bare_hospitals(residents: Rankings, hospitals: Rankings, quotas: dict[str, int]) -> Run:
    return Run(*timed(lambda: _hospitals_propose(residents, hospitals, quotas)))


def _residents_propose(residents: Rankings, hospitals: Rankings, quotas: dict[str, int]) -> Pairs:
    """Mutual lists, taken on trust. A hospital holds its residents in a heap, worst on top."""
    rank = {h: {r: i for i, r in enumerate(own)} for h, own in hospitals.items()}
    untried = {r: iter(own) for r, own in residents.items()}
    held: dict[str, list[tuple[int, str]]] = {h: [] for h in hospitals}
    free = list(residents)
    while free:
        r = free.pop()
        for h in untried[r]:
            offer = -rank[h][r], r
            if len(held[h]) < quotas[h]:
                heappush(held[h], offer)
                break
            if offer > held[h][0]:
                free.append(heapreplace(held[h], offer)[1])
                break
    return {(r, h) for h, offers in held.items() for _, r in offers}


def _hospitals_propose(residents: Rankings, hospitals: Rankings, quotas: dict[str, int]) -> Pairs:
    """Mutual lists, taken on trust. `free` names a hospital once for each empty place."""
    rank = {r: {h: i for i, h in enumerate(own)} for r, own in residents.items()}
    untried = {h: iter(own) for h, own in hospitals.items()}
    post: dict[str, str] = {}
    free = [h for h in hospitals for _ in range(quotas[h])]
    while free:
        h = free.pop()
        for r in untried[h]:
            rival = post.get(r)
            if rival is None or rank[r][h] < rank[r][rival]:
                post[r] = h
                if rival is not None:
                    free.append(rival)
                break
    return set(post.items())
