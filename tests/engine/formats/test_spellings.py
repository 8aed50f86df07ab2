import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import stableflow
from stableflow.formats.reading import File, read_files, request_of
from tests.engine.formats.spellings import NAMED, NAMELESS, SPACED, Sides
from tests.sweeps import portion

NUMBERS = list("123456")
NAMINGS = [
    (["Ada Lee", "Ben Ode", "Cy", "Dot", "Eve Ray", "Flo"], NUMBERS),
    (["Ada", "Ben", "Cy", "Dot", "Éva", "Фёдор"], ["North", "South", "East", "West", "Hill"]),
    (NUMBERS, ["N", "S", "E", "W", "X"]),
    ([f"r{n}" for n in NUMBERS], [f"h{n}" for n in NUMBERS]),
    (NUMBERS, NUMBERS),
]


@st.composite
def markets(draw, namings=NAMINGS, most=3):
    """Everybody ranks somebody, and a receiver ranks its applicants and perhaps others."""
    left, right = draw(st.sampled_from(namings))
    left, right = left[: draw(st.integers(2, 6))], right[: draw(st.integers(2, 5))]
    proposers = {n: draw(st.permutations(right))[: draw(st.integers(1, 5))] for n in left}
    receivers = {}
    for name in right:
        applicants = [n for n in left if name in proposers[n]]
        ranked = left if not applicants or draw(st.booleans()) else applicants
        receivers[name] = draw(st.permutations(ranked))
    return Sides(proposers, receivers, {name: draw(st.integers(1, most)) for name in right})


def assert_read_back(writer, sides):
    """As it stands, or else by a flag that the note names. Only numbers leave such a doubt."""
    contents = writer(sides)
    files = [File(c.encode() if isinstance(c, str) else c, f"{i}") for i, c in enumerate(contents)]
    expected = stableflow.market(sides.proposers, sides.receivers, receiver_quotas=sides.quotas)
    found = read_files(files, request_of())
    if found != expected:
        assert all(map(str.isdigit, sides.proposers)) or all(map(str.isdigit, sides.receivers))
        note = " ".join(map(str, found.notes))
        flags = [{"shape": shape} for shape in re.findall(r"use --shape ([\w-]+)", note)]
        flags += [{"columns": [pair]} for pair in re.findall(r"use --column (\w+)=(\d+)", note)]
        assert expected in [read_files(files, request_of(**flag)) for flag in flags], note


@pytest.mark.parametrize("writer", NAMED)
@settings(max_examples=portion(40))
@given(st.data())
def test_a_market_reads_back_in_every_spelling_or_the_note_names_the_flag(writer, data):
    assert_read_back(writer, data.draw(markets(NAMINGS[writer in SPACED :])))


@pytest.mark.parametrize("writer", NAMELESS)
@settings(max_examples=60)
@given(markets(NAMINGS[-1:], most=1))
def test_nameless_rows_read_back_or_the_note_names_the_flag(writer, sides):
    assert_read_back(writer, sides)
