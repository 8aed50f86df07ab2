"""No name becomes a formula, whichever separator the spreadsheet expects."""

import csv
import io

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import stableflow
from stableflow.formats.flows import read_flow, result_csv
from stableflow.formats.reading import read
from stableflow.formats.writing import write

NAMES = st.text("x1=+-@;,'\" ", min_size=1, max_size=7).filter(str.strip)


def market_of(name):
    return stableflow.market({name: ["North"], "Ben": ["North"]}, {"North": [name, "Ben"]})


def formulas(data, separator):
    rows = csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""), delimiter=separator)
    return [cell for row in rows for cell in row if cell.startswith(("=", "+", "-", "@"))]


@given(NAMES)
@example("x;=1+1;")
@example("x,=1+1,")
@example('x;"=1+1')
def test_no_separator_uncovers_a_formula(name):
    market = market_of(name)
    files = [write(market, "csv")[0], write(market, "tsv")[0], result_csv(stableflow.solve(market))]
    assert [formulas(data, separator) for data in files for separator in ",;\t"] == [[]] * 9


@pytest.mark.parametrize("format", ["csv", "tsv", "xlsx"])
@settings(max_examples=25)
@given(NAMES)
@example("x;=1+1;")
@example("x;'=1,'-")
@example("';=")
def test_a_guarded_name_reads_back_the_same(format, name):
    market = market_of(name)
    assert list(read(write(market, format)[0]).proposers) == [name, "Ben"]
    result = stableflow.solve(market)
    assert read_flow(result_csv(result), market) == result.flow


def test_a_comma_inside_quotes_needs_no_guard():
    assert b'"(0, -1)"' in write(market_of("(0, -1)"), "csv")[0]
