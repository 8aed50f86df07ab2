"""Hospitals and residents with short random lists, from dictionaries to the answer."""

import random
from collections.abc import Iterator

import stableflow
from benchmarks import peers
from benchmarks.meters import timed
from benchmarks.table import Row, seconds

RESIDENTS, HOSPITALS, CHOICES = 20_000, 1000, 10


def measure() -> Iterator[Row]:
    residents, hospitals = _rankings(random.Random(0))
    quotas = dict.fromkeys(hospitals, RESIDENTS // HOSPITALS)

    def allocate() -> peers.Pairs:
        market = stableflow.market(residents, hospitals, receiver_quotas=quotas)
        return set(stableflow.solve(market).allocation or ())

    ours = peers.Run(*timed(allocate))
    work = f"{RESIDENTS:,} residents, {HOSPITALS:,} hospitals, lists of {CHOICES}"
    yield Row(work, seconds(ours.seconds))
    yield peers.compare(
        "… `matching`", ours, lambda: peers.matching_residents(residents, hospitals, quotas), 50
    )


def _rankings(rng: random.Random) -> tuple[peers.Rankings, peers.Rankings]:
    names = [f"h{i}" for i in range(HOSPITALS)]
    residents = {f"r{i}": rng.sample(names, CHOICES) for i in range(RESIDENTS)}
    hospitals: peers.Rankings = {name: [] for name in names}
    for resident, ranking in residents.items():
        for name in ranking:
            hospitals[name].append(resident)
    for applicants in hospitals.values():
        rng.shuffle(applicants)
    return residents, hospitals
