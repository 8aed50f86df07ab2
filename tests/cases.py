"""The right results of the files in ../shared/cases, for the tests of the commands and the app."""

from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

import pytest


class Case(NamedTuple):
    """`right` is a market's pairs, a network's value, or None for a refusal."""

    line: str
    right: str | int | Fraction | None
    says: str = ""

    @property
    def words(self):
        return self.line.split()


def folder(name="cases"):
    found = Path(__file__).parents[2] / "shared" / name
    if not found.is_dir():
        pytest.skip(f"there is no shared/{name} beside the checkout")
    return found


CASES = [
    Case("fourth-choice.csv", "Ada-N Ben-S Cy-E Dot-W"),
    Case("top-choice.csv", "Ada-N Ben-S"),
    Case("quota-slots.csv", "Ada-N Ben-N Cy-S", 'quotas in "Slots"'),
    Case("form-export.csv", "Ada-S Ben-N", 'names in "Your name"'),
    Case("trailing-semicolon.csv", "Ada-S Ben-N"),
    Case("comment-lines.txt", "Ada-S Ben-N"),
    Case("spaces.txt", "ada-south ben-north"),
    Case("side-headings.txt", "Ada-S Ben-N"),
    Case("side-keys.json", "a-Y b-X"),
    Case("one-side-ranks.csv", "Ada-N Ben-S", "in the order of the rows"),
    Case("one-side-only.csv", None, "one side of a market"),
    Case("one-side-only.csv --also other-side.csv", "Ada-S Ben-N"),
    Case("repeated-choice.csv", "Ada-N", "first mention counts"),
    Case("na-padding.csv", "Ben-N"),
    Case("look-alike.csv", "Zoé-N", "look alike"),
    Case("count-then-rows.txt", "1-3 2-1 3-2"),
    Case("counts-ids-quotas.txt", "1-1 3-1"),
    Case("rank-grid-named.csv", "Ada-North Ben-East Cy-South"),
    Case("rank-grid-numbered.csv", "1-1 2-2 3-3", "--shape ranks"),
    Case("rank-grid-numbered.csv --shape ranks", "1-1 2-3 3-2"),
    Case("nameless-rows.txt", "1-2 2-3 3-1", "--shape bare-lists"),
    Case("nameless-rows.txt --shape bare-lists", "1-1 2-2 3-3"),
    Case("quota-as-choice.txt", "1-1 2-2", "--column quota=2"),
    Case("quota-as-choice.txt --column quota=2", "1-1 2-2 3-1 4-2 5-2"),
    Case("count-lines.txt", 4, "4 edges"),
    Case("n-m.txt", 4, "4 edges"),
    Case("networkx-edgelist.txt", 2),
    Case("other-headers.csv", 2),
    Case("capacity-matrix.csv", 5, "5 edges"),
    Case("matrix-3x3.txt", 2, "--shape matrix"),
    Case("matrix-3x3.txt --shape matrix", 5),
    Case("graphviz.dot", 6, "1/2"),
    Case("json-stray-space.json", 0, "look alike"),
    Case("header-only.csv", 0, "no edges"),
    Case("remark.csv", 3),
    Case("commented-row.csv", 3, "commented out"),
    Case("weight-default.gexf", 1),
    Case("dynamic.gexf", 2, "time"),
    Case("repeated-keys.gml", 10),
    Case("links-by-position.json", 2),
    Case("yed-group.graphml", 3, "Oslo"),
    Case("nested-undirected.graphml --source s --sink t", 5),
    Case("formula.xlsx", None, "cell C2: the formula =2+3 has no stored value"),
    Case("formula-rank.xlsx", None, "cell D4: the formula"),
    Case("err.xlsx", None, "cell B2 holds the error #N/A"),
    Case("mixed-decimal.xlsx", Fraction(9, 8)),
]
