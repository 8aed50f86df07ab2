"""The right results of the files in ../shared/more-cases, for the commands and the app."""

from tests.cases import Case

P = "--also three-places.csv"
THREE = "Ada-Kelp Ben-Fern Cy-Moss"
MERIT = "merit-students.csv --also merit-places.csv"
TWO = "two-each.csv --also two-places.csv"
NAMELESS = "nameless-students.txt --also nameless-places.txt"
SPA = "spa-students.csv --also spa-projects.csv"

MORE_CASES = [
    Case(f"month-name.csv {P}", THREE),
    Case(f"qualtrics.csv {P}", THREE),
    Case("msforms.csv --capacity 1", "Ada Park-Kelp Ben Cole-Fern Cy Dunn-Moss"),
    Case("role-column.csv", "1-1 2-0"),
    Case("side-nfd.csv", "Ada Park-Optics Cy Dunn-Robotics Di Fox-Robotics"),
    Case("named-3.txt", "Name1-Name4 Name3-Name2 Name5-Name6"),
    Case("numbered-3.txt", "1-4 3-2 5-6"),
    Case("named-30.txt", 30),
    Case("numbered-30.txt", 30),
    Case("comma-comment-edges.txt", 6),
    Case("nodes-then-edges.txt", 5),
    Case("brackets-in-choice.txt --capacity 1", "101-A 102-C(trie) 103-B"),
    Case("merged-students.csv --also merged-quota.xlsx", "Ann-Y Bob-Y"),
    Case(MERIT, "Ada-Kelp Ben-Moss", "--column priority=rank"),
    Case(f"{MERIT} --column priority=rank", "Ben-Kelp Cy-Moss"),
    Case(TWO, "G1-Kelp G2-Moss", "--pair-capacity 1"),
    Case(f"{TWO} --pair-capacity 1", "G1-Kelp G1-Moss G2-Moss G2-Fern"),
    Case(NAMELESS, 3, "--column name=none"),
    Case(f"{NAMELESS} --column name=none", "1-T1 2-T2 3-T3"),
    Case("grid-no-names.csv --capacity 1", None, "--shape ranks --column name=none"),
    Case(
        "grid-no-names.csv --capacity 1 --shape ranks --column name=none",
        "1-Solo 2-Moss 3-Kelp 4-Fern",
    ),
    Case("three-students.csv --also blank-places.csv", THREE, "taken as 1: Kelp"),
    Case("hidden-rows.xlsx", 5, "2 hidden rows were read"),
    Case(SPA, 3, "no supervisor's limit is kept"),
    Case("three-students.csv --also min-max.csv", 3, "minimums are not kept"),
    Case(f"forbid.csv {P}", "Ada-Kelp Ben-Fern", '"must not get" is not applied'),
    Case(f"preassigned.csv {P}", "Ada-Kelp Ben-Moss", '"Assigned" is not applied'),
    Case(f"no-vote.csv {P}", "Ada-Kelp Cy-Moss", "Ben chose nothing"),
    Case(f"half-weight.csv {P}", 2, '"Ben" is split between two receivers'),
    Case("crash-comma-comment.txt", None, "there are no rankings"),
    Case(f"{SPA} --also spa-supervisors.csv", None, "spa-supervisors.csv, row 1: these limits"),
    Case("roommates.txt", None, "roommates"),
    Case("branching-form.csv", "2-2 3-0", 'sides in "I am a"'),
    Case("ta-students.csv --also ta-faculty.csv", None, "names and ranks alternate"),
    Case("adjacency-weights.txt", None, "row 1 fits no known shape"),
    Case("names-then-edges.txt", None, "row 2: an end of the edge is missing"),
    Case("names-then-pair-grid.txt", None, "row 8 fits no known shape"),
]
