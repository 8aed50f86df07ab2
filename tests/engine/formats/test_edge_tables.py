import io
from fractions import Fraction

import openpyxl
import pytest

from stableflow import InputError
from stableflow.formats.reading import read

CLEAN = "from,to,capacity\ns,Склад,2.5\nСклад,007,1200\n007,NA,3\nNA,1e3,inf\n"
EDGES = (
    ("s", "Склад", Fraction(5, 2)),
    ("Склад", "007", 1200),
    ("007", "NA", 3),
    ("NA", "1e3", float("inf")),
)
BODY = CLEAN.partition("\n")[2]
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"]
)
def test_the_encoding_makes_no_difference(encoding):
    assert read(CLEAN.encode(encoding)).edges == EDGES


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\n\n,,\n"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", "  "),
        CLEAN.replace("1200", '"1,200"'),
        SEMICOLONS,
        SEMICOLONS.replace("1200", "1\u00a0200,00"),
        SEMICOLONS.replace("1200", "1.200"),
        "sep=;\n" + SEMICOLONS,
        "Deliveries, March, by road\n\n" + SEMICOLONS,
        " SOURCE , Target ,Capacity (t/day)\n" + BODY,
        "tail,head,cap\n" + BODY + "# checked\n",
        "Откуда,Куда,Пропускная способность\n" + BODY,
        "Source,Target,Weight\n" + BODY,
        "".join(f",{line}\n" for line in CLEAN.splitlines()),
        BODY,
        "# from to capacity\n" + BODY.replace(",", " "),
    ],
)
def test_a_table_as_people_save_it_equals_the_clean_one(text):
    assert read(text.encode(), "lies.json").edges == EDGES


def test_a_guessed_code_page_is_noted():
    network = read("from,to,capacity\ns,Zürich,1\nZürich,Café,1\n".encode("cp1252"))
    assert network.vertices == ("s", "Zürich", "Café")
    assert 'windows-1252, giving "Zürich"' in str(network.notes[0])


@pytest.mark.parametrize("encoding", ["koi8-r", "cp866"])
def test_a_code_page_that_cannot_be_told_is_asked_for(encoding):
    with pytest.raises(InputError, match="line 2 is not UTF-8") as refusal:
        read(CLEAN.encode(encoding))
    assert refusal.value.message.key == "option.encoding"
    assert read(CLEAN.encode(encoding), encoding=encoding).edges == EDGES


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('from,to,capacity\ns,t,"1,234"', 'row 2: the value "1,234" is ambiguous'),
        ("from;to;capacity\ns;t;1.234", "write 1234 or 1.2340"),
        ("from,to,capacity\ns,t,2,5", 'row 2 has a cell, "5", beyond the last header'),
        ("Title\n\nfrom,to,capacity\ns,t,1O", 'row 4: capacity "1O" is not a number'),
        ("from,to,capacity\ns,a,1\na,t,", "row 3 has no capacity"),
        ("from,to,capacity\ns,,1", "row 2: an end of the edge is missing"),
        ('from,to,capacity\ns,a,1\n"a,t,1\nb,t,1', "row 3: a quote is never closed"),
        ("from,to,capacity,capacity\ns,t,1,2", 'two columns are headed "capacity"'),
        ("from,to,capacity,in_rank\ns,t,1,first", 'row 2: "in_rank" "first" is not a number'),
        ("from,to,tons,km\ns,t,1,2", "the numeric attributes are tons, km"),
        ("apples,pears\n1,2", "needs the headers from, to and capacity"),
    ],
)
def test_a_doubtful_table_is_refused_with_the_row_and_the_cause(text, words):
    with pytest.raises(InputError) as refusal:
        read(text.encode())
    assert words in str(refusal.value)


def test_ranks_come_first_then_row_order():
    network = read(b"from,to,capacity,out_rank\ns,a,9\na,w,1\na,x,1,10\na,y,1,2\na,z,1,2")
    ranked = network.out_edges[network.vertex_index["a"]]
    assert [network.ends(e)[1] for e in ranked] == ["y", "z", "x", "w"]
    assert (network.sources, network.sinks) == (("s",), tuple("wxyz"))


def test_vertices_named_like_headers_do_not_swallow_the_rows_above():
    assert read(b"s,u,1\nu,v,2\nv,t,3").capacities == (1, 2, 3)


def test_a_name_that_differs_invisibly_is_the_same_vertex():
    text = "from,to,capacity\ns,Le Café,1\nLe\u00a0Cafe\u0301\u200b,t,1"
    network = read(text.encode())
    assert (network.vertices, network.notes[0].key) == (("s", "Le Café", "t"), "repair.look_alikes")


def test_a_workbook_is_read_as_it_is_shown():
    book = openpyxl.Workbook()
    book.active.append(["About this book"])
    page = book.create_sheet("Routes")
    for row in (["Routes"], [], ["From", "To", "Tons"], ["s", 7.0, 0.1 + 0.2], [7, "007", "1/3"]):
        page.append(row)
    book.save(data := io.BytesIO())
    network = read(data.getvalue(), "routes.csv", capacity="tons")
    assert network.edges == (("s", "7", Fraction(3, 10)), ("7", "007", Fraction(1, 3)))
