"""Files of the kinds that people keep, read in place beside the checkout."""

import json
from fractions import Fraction

import pytest

from stableflow.commands import main
from tests.cases import CASES, folder
from tests.more_cases import MORE_CASES


@pytest.mark.parametrize("case", [*CASES, *MORE_CASES], ids=lambda case: " ".join(case.words))
def test_the_command_gives_each_file_its_right_result(case, capsys, monkeypatch):
    monkeypatch.chdir(folder("cases" if case in CASES else "more-cases"))
    status = main(["solve", *case.words, "--json"])
    printed = capsys.readouterr()
    assert case.says in printed.err
    assert status == (2 if case.right is None else 0)
    if isinstance(case.right, str):
        pairs = json.loads(printed.out)["allocation"]
        assert " ".join(f"{p['proposer']}-{p['receiver']}" for p in pairs) == case.right
    elif case.right is not None:
        assert Fraction(json.loads(printed.out)["value"]) == case.right
