"""Tables of every layout, with rows and cells dropped, swapped and repeated."""

import re
import shlex

from hypothesis import given, settings
from hypothesis import strategies as st

from stableflow import InputError
from stableflow.commands.arguments import parse_arguments
from stableflow.commands.inputs import reading_options
from stableflow.formats.tables.guessing.layouts import LAYOUTS, SPELLINGS
from stableflow.formats.tables.hints import ROLES, SHAPES, Hints
from stableflow.formats.tables.sheets.sources import sheets_of_files
from stableflow.messages import LANGUAGES
from tests.engine.formats.test_readings import MARRIAGES, read

EXAMPLES = {
    "headed_edges": ["Roads\nfrom,to,capacity\ns,a,3\na,t,2\ns,t,1"],
    "side_column": ["id,Role,1st,2nd\n1,mentor,1,2\n2,mentor,2\n1,mentee,2,1\n2,mentee,1,2"],
    "whole_sheet": ["name,rank,1st,2nd\nAda,2,K,M\nBen,1,K", "project,max,tutor\nK,1,Oak\nM,2,Oak"],
    "counted_sides": ["3 2\n1 1 2\n2 1\n3 1 2\n1 2 3 1 2\n2 1 1 3"],
    "parted_sides": ["student,N,S\na,1,2\nb,2,1\n\nschool,a,b\nN,1,2\nS,2,1\n\nschool,seats\nN,2"],
    "listed_vertices": ["0\n1\n2\n0 1 3\n1 2 2"],
    "matrix": [",s,a,t\ns,0,3,1\na,0,0,2\nt,0,0,0"],
    "counted_edges": ["3 3\n0 1 3\n1 2 2\n0 2 1\n0 2"],
    "bare_edges": ["O,D,Tons\ns,a,3\na,t,2"],
    "unparted_sides": MARRIAGES["nothing between the sides"],
    "alternating_sides": MARRIAGES["the sides in turn"],
    "two_ranks": MARRIAGES["two ranks a cell"],
    "forms": MARRIAGES["a form's grid"],
    "roster": ["1 Al\n2 Xi\n3 Bo\n4 Yo\n\n1: 2 4\n2: 3 1\n3: 4 2\n4: 1 3"],
    "pair_rows": MARRIAGES["a row for each pair"],
}
STATEMENTS = st.sampled_from(
    [
        *({"shape": shape} for shape in SHAPES),
        *({"columns": {role: column}} for role in ROLES for column in (1, 2)),
        *({"header": 2}, {"header": "none"}, {"skip": 1}, {"orient": "columns"}),
        *({"columns": {"name": "none"}}, {"capacity": "1"}, {"capacity": "1", "orient": "columns"}),
    ]
)
ADVICE = re.compile(r"(?:use|with) (--(?:shape|column|header|skip|capacity) [^;,\n]*)")


def test_every_layout_has_an_example_that_it_recognises():
    for layout in (*LAYOUTS, *SPELLINGS):
        texts = EXAMPLES[layout.__name__.rpartition(".")[2]]
        sheet = sheets_of_files([(texts[0].encode(), "")], None, Hints(), [])[0]
        if layout in LAYOUTS:
            assert any(layout.offers(sheet, Hints())), layout
        else:
            assert layout.respelled(sheet) != sheet, layout
        assert read(*texts)


def damage(draw, items):
    i, j = (draw(st.integers(0, len(items) - 1)) for _ in range(2))
    match draw(st.sampled_from(["drop", "swap", "repeat"])):
        case "drop" if len(items) > 1:
            del items[i]
        case "swap":
            items[i], items[j] = items[j], items[i]
        case "repeat":
            items.insert(j, items[i])


@st.composite
def damaged_tables(draw):
    texts = list(draw(st.sampled_from([*EXAMPLES.values(), *MARRIAGES.values()])))
    at = draw(st.integers(0, len(texts) - 1))
    between = next((mark for mark in ";," if mark in texts[at]), " ")
    rows = [line.split(between) for line in texts[at].split("\n")]
    for _ in range(draw(st.integers(1, 4))):
        damage(draw, rows if draw(st.booleans()) else draw(st.sampled_from(rows)))
    texts[at] = "\n".join(map(between.join, rows))
    return texts


@settings(max_examples=120)
@given(damaged_tables(), st.just({}) | STATEMENTS)
def test_a_damaged_table_opens_or_is_refused_and_every_advised_flag_opens_it(texts, options):
    try:
        messages = read(*texts, **options).notes
    except InputError as error:
        messages = [error.message]
    assert all(message.render(language) for message in messages for language in LANGUAGES)
    for line in () if options else "\n".join(map(str, messages)).split("\n"):
        advised = ADVICE.findall(line)
        # A line of a refusal is one piece of advice, while a note may name several.
        for flags in [" ".join(advised)] if advised and line.startswith("  ") else advised:
            read(*texts, **reading_options(parse_arguments(["solve", "-", *shlex.split(flags)])))
