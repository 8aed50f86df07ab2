import gc
import gzip
import io
import json
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import stableflow
from stableflow import InputError, from_dict, to_dict
from stableflow.formats.flows import read_flow, result_csv, result_json
from stableflow.formats.reading import File, Request, read, read_files
from stableflow.formats.tables.hints import ROLES, SHAPES
from stableflow.formats.tables.ranked_lists import read_ranked_lists, read_side
from stableflow.formats.text.limits import MAX_MARKUP_BYTES, MAX_WORKBOOK_BYTES
from stableflow.formats.writing import FORMATS, write
from stableflow.messages import LANGUAGES
from tests.networks import net
from tests.sweeps import portion

NETWORK = net("sa:2 sb:1/2 ab:1 bt:3", b={"in": "as", "gamma": 1, "x": 1, "y": 2})
MARKET = stableflow.market({"a": ["X"], "b": ["X"]}, {"X": ["b", "a"]}, limits={("a", "X"): 1})
WORKBOOK = write(NETWORK, "xlsx")[0]
SHEET = "xl/worksheets/sheet1.xml"
NODE_LINK = {
    "directed": True,
    "graph": {"source": "s"},
    "nodes": [{"id": "s", "x": 1, "y": 2}, {"id": 1}],
    "links": [{"source": "s", "target": 1, "capacity": 2, "in_rank": 1}],
}
MATCHING = {"resident_prefs": {"a": ["X"]}, "hospital_prefs": {"X": ["a"]}, "capacities": {"X": 2}}
GML = b'graph [ directed 1 node [ id 0 label "s" ] edge [ source 0 target 1 capacity 2.5 ] ]'
GEXF = b"""<gexf><graph defaultedgetype="directed"><attributes class="edge">
<attribute id="0" title="capacity"><default>1</default></attribute></attributes>
<nodes><node id="0" label="s"><position x="1" y="2"/></node></nodes><edges><edge source="0"
target="1"><attvalues><attvalue for="0" value="3"/></attvalues></edge></edges></graph></gexf>"""
VALID = [
    *(write(p, f)[0] for p in (NETWORK, MARKET) for f in FORMATS if f != "xlsx"),
    *(json.dumps(document).encode() for document in (NODE_LINK, MATCHING)),
    *(GML, GEXF, b"c x\np max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\n"),
    *(b"a,X,Y\nb\n\nX,2,b,a\nY,a", b'a: X = Y\n\nX (2): "a"\nY:', b"s a 1\na t 2,5"),
    *(b"2 2\n1 (1 2)\n2 1\n1 2 1 2\n2 1 1", b"s,X,Y\na,1,2\nb,2,1\n\nq,a,b\nX,1,2\nY,.5,1"),
    *(b",s,t\ns,0,3\nt,0,0", b"3 2 0 2\n0 1 3\n1 2 2", b"s a {'capacity': 3}\na t {}"),
    b'{"men": {"a": ["X"]}, "women": {"X": {"places": 2, "list": ["a"]}}}',
    *(result_json(stableflow.solve(NETWORK)).encode(), result_csv(stableflow.solve(MARKET))),
]


def with_capacity(number):
    edge = f'{{"from": "s", "to": "t", "capacity": {number}}}'
    return f'{{"sources": ["s"], "sinks": ["t"],\n"edges": [{edge}]}}'.encode()


def workbook_with(part, change):
    data = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(WORKBOOK)) as old, zipfile.ZipFile(data, "w", 8) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return data.getvalue()


ENTITY = b'<!DOCTYPE x [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>'
REFUSALS = {
    "empty": (b"", "file.empty"),
    "blank": (b"\xef\xbb\xbf \r\n", "file.empty"),
    "blank cells": (b",,\n,,", "file.empty"),
    "binary": (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "file.binary"),
    "gzip": (gzip.compress(b"from,to"), "file.packed"),
    "xls": (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "file.old_workbook"),
    "cut JSON": (with_capacity(1)[:-2], "file.truncated"),
    "cut GraphML": (write(NETWORK, "graphml")[0][:-40], "file.truncated"),
    "cut GML": (GML[:-12], "file.truncated"),
    "cut workbook": (WORKBOOK[:-100], "file.workbook"),
    "NaN": (with_capacity("NaN"), "amount.not_a_number"),
    "huge exponent": (with_capacity("1e999999999"), "amount.too_long"),
    "tiny exponent": (with_capacity('"1e-999999999"'), "amount.too_long"),
    "endless exponent": (with_capacity("1e" + "9" * 30), "json.long_number"),
    "endless integer": (with_capacity("9" * 100_000), "json.long_number"),
    "huge cell": (b"from,to,capacity\ns,t,1e999999999", "amount.too_long"),
    "deep JSON": (with_capacity("[" * 100_000 + "]" * 100_000), "json.too_deep"),
    "deep GML": (b"graph [" + b"a [" * 100_000 + b"]" * 100_001, "json.too_deep"),
    "deep XML": (
        b"<graphml>" + b"<a>" * 100_000 + b"</a>" * 100_000 + b"</graphml>",
        "graph.missing",
    ),
    "repeated key": (with_capacity('1, "capacity": 2'), "json.repeated_key"),
    "entities": (ENTITY + b"<graphml>&b;</graphml>", "xml.entities"),
    "entities in a workbook": (workbook_with(SHEET, ENTITY.__add__), "xml.entities"),
    "workbook bomb": (
        workbook_with(SHEET, lambda xml: xml + b" " * MAX_WORKBOOK_BYTES),
        "file.workbook_size",
    ),
    "far row": (
        workbook_with(SHEET, lambda xml: xml.replace(b'<row r="5"', b'<row r="999999999999"')),
        "file.too_many",
    ),
    "endless table": (b"a" * (MAX_MARKUP_BYTES + 1), "file.markup_size"),
    "many lists": (b"[" + b"[]," * 3_000_001 + b"]", "file.too_many"),
    "web page": (b"<!DOCTYPE html><html></html>", "xml.unknown"),
    "other JSON": (b'{"name": "package"}', "json.unknown"),
}


@pytest.mark.parametrize("case", REFUSALS)
def test_bad_input_is_refused_for_its_own_reason(case):
    data, key = REFUSALS[case]
    with pytest.raises(InputError) as refusal:
        read(data)
    assert refusal.value.message.key == key


def test_a_repeated_key_is_named_with_its_line():
    with pytest.raises(InputError, match='line 2: the key "capacity" appears twice'):
        read(REFUSALS["repeated key"][0])


@pytest.mark.parametrize(
    ("flow", "words"),
    [
        (b'{"value": 1}', 'has no "flow"'),
        (b'{"flow": [{"from": "s", "to": "t", "flow": 1}]}', "entry 1: the network has no edge"),
        (b"from,to,flow\ns,a,1\ns,a,2", "row 3: the edge s → a has an amount already"),
        (b"from,to,flow\ns,a,inf", "row 2: the value must be finite"),
        (b"from,to,capacity\ns,a,1", "not a flow"),
    ],
)
def test_a_faulty_flow_is_refused_with_its_place(flow, words):
    with pytest.raises(InputError) as refusal:
        read_flow(flow, NETWORK)
    assert words in str(refusal.value)


def assert_read_or_refused(reader, *arguments, **options):
    """Whatever is accepted can be solved and saved, and every message can be shown."""
    try:
        found = reader(*arguments, **options)
        messages = getattr(found, "notes", ())
    except InputError as error:
        found, messages = None, [error.message]
    assert all(message.render(language).encode() for message in messages for language in LANGUAGES)
    if isinstance(found, stableflow.Network | stableflow.Market):
        with suppress(InputError):
            stableflow.solve(found)
        assert read(write(found, "json")[0]) == found


PIECES = st.binary(max_size=3) | st.sampled_from(
    [
        *(bytes([c]) for c in b"\"',;:=\t\n\r []{}<>&#-.()0/\\"),
        *(b"null", b"true", b"1e999", b"inf", b"NaN", b"\\ud800", b"&#0;", b"\n\n", b"\xd1\x8f"),
        *(b"source", b"quota", b"name", b"\xc2\xb2", b"\xd9\xa3", b"9" * 5000),
    ]
)


@st.composite
def damaged(draw, originals):
    data = draw(st.sampled_from(originals))
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(data)))
        data = data[:at] + draw(PIECES) + data[at + draw(st.sampled_from([0, 1, 2, 9, 10**6])) :]
    return data


@settings(max_examples=portion(800))
@given(
    damaged(VALID) | st.lists(PIECES).map(b"".join),
    st.sampled_from([{}, {"capacity": "1"}, {"sources": ["s"]}, {"encoding": "utf-7"}])
    | st.fixed_dictionaries({"shape": st.sampled_from(SHAPES)})
    | st.fixed_dictionaries(
        {
            "columns": st.dictionaries(st.sampled_from(ROLES), st.integers(1, 3), max_size=2),
            "lottery": st.just(1),
        }
    ),
)
def test_no_bytes_end_in_a_traceback(data, options):
    assert_read_or_refused(read, data, **options)
    assert_read_or_refused(read_side, data, "side.json")
    assert_read_or_refused(read_files, [File(data, "a"), File(b"X,2,b,a\nY,a", "b")], Request())
    assert_read_or_refused(read_flow, data, MARKET)
    assert_read_or_refused(read_ranked_lists, data.decode(errors="surrogateescape"), "X: a")


@settings(max_examples=60)
@given(
    damaged([WORKBOOK])
    | damaged([zipfile.ZipFile(io.BytesIO(WORKBOOK)).read(SHEET)]).map(
        lambda xml: workbook_with(SHEET, lambda _: xml)
    )
)
def test_no_damaged_workbook_ends_in_a_traceback(data):
    assert_read_or_refused(read, data)


VALUES = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats()
    | st.sampled_from(["", "s", "X", "\ud800"]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from("asX"), inner),
    max_leaves=3,
)


@settings(max_examples=portion(500))
@given(st.sampled_from([to_dict(NETWORK), to_dict(MARKET), NODE_LINK, MATCHING]), st.data())
def test_no_value_in_a_document_ends_in_a_traceback(original, data):
    document = inner = json.loads(json.dumps(original))
    while True:
        key = data.draw(st.sampled_from(list(inner if type(inner) is dict else range(len(inner)))))
        if not (
            isinstance(inner[key], dict | list) and inner[key] and data.draw(st.integers(0, 3))
        ):
            break
        inner = inner[key]
    inner[key] = data.draw(VALUES)
    assert_read_or_refused(from_dict, document)
    assert_read_or_refused(read, json.dumps(document).encode())


def test_a_large_file_is_screened_for_impossible_numbers_but_not_inside_its_texts():
    padding = b" " * 2**24
    for number in ("NaN", "2.5e999999999"):
        with pytest.raises(InputError, match=f'line 2: the value "{number}"'):
            read(with_capacity(number) + padding)
    assert read(b'{"title": "\\" NaN 1e99999 ",' + with_capacity(1)[1:] + padding).capacities == (
        1,
    )
    assert gc.isenabled()
