"""Problems as exported pages, which open without a server, and the board as a test reads it."""

import random
import re
import tempfile
from pathlib import Path

import stableflow
from stableflow.generators import generate
from stableflow_visualizer.hosts.exported import export_page

PHONE = {"has_touch": True, "is_mobile": True}
UPRIGHT = {"viewport": {"width": 390, "height": 844}, **PHONE}
SIDEWAYS = {"viewport": {"width": 844, "height": 390}, **PHONE}
# Whether all of an element is on the screen, and none of it cut off by a box round it.
IN_SIGHT = """element => new Promise(resolve => {
    new IntersectionObserver(([seen]) => resolve(seen.intersectionRatio > 0.97)).observe(element);
})"""


def play(visit, problem, algorithm="basic", language="en", optimal="sellers", **options):
    """Opens a problem, a sample's name, or a generator's kind with its size."""
    if isinstance(problem, str):
        problem = stableflow.load(problem)
    elif isinstance(problem, tuple):
        problem = generate(*problem, seed=1)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "run.html")
        path.write_text(export_page(problem, algorithm, language, optimal), encoding="utf-8")
        return visit(path.as_uri(), **options)


def named_marriage():
    rng = random.Random(1)
    men = ["Alexander", "Benjamin", "Charles", "Dmitri", "Edward", "Francis", "George", "Henry"]
    women = [
        "Isabella",
        "Josephine",
        "Katherine",
        "Lucy",
        "Margaret",
        "Natalia",
        "Olivia",
        "Penelope",
    ]
    return stableflow.market(
        {name: rng.sample(women, 8) for name in men}, {name: rng.sample(men, 8) for name in women}
    )


def intake():
    """Hospitals that rank everybody, and applicants who list only three of them."""
    rng = random.Random(1)
    applicants = [f"Applicant {letter}" for letter in "ABCDEFGHIJKLMNOPQRSTUVWXY"]
    hospitals = ["City General", "Northgate", "Riverside", "St Luke's", "St Mary's", "University"]
    return stableflow.market(
        {name: rng.sample(hospitals, 3) for name in applicants},
        {name: rng.sample(applicants, len(applicants)) for name in hospitals},
        receiver_quotas=3,
    )


def board(page):
    return page.scope.get_by_role("region", name="Preferences")


def row(page, name):
    header = page.scope.get_by_role("rowheader", name=re.compile(f"^{re.escape(name)}( |$)"))
    return board(page).get_by_role("row").filter(has=header)


def cell(page, owner, other, side=r"\w+"):
    name = re.compile(rf"^{side} \d+: {re.escape(other)}(,|$)")
    return row(page, owner).get_by_role("gridcell", name=name)


def in_sight(locator):
    return locator.evaluate(IN_SIGHT)
