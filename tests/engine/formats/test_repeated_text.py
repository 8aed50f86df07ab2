"""A small file cannot unfold into more text than a large one may hold."""

from weakref import WeakSet

import openpyxl
import pytest

from benchmarks.repeats import KINDS, workbook
from stableflow import InputError, commands
from stableflow.formats.reading import read
from stableflow.messages import Message
from stableflow_visualizer.hosts.exported import export_page
from stableflow_visualizer.service import answering
from stableflow_visualizer.service.visit import Visit


@pytest.mark.parametrize("kind", KINDS)
def test_text_counts_wherever_it_is_repeated(kind):
    with pytest.raises(InputError, match=r"more characters.* limit of 16,000,000"):
        read(kind("word " * 4000, 900))


def test_a_workbook_may_share_its_strings():
    rows = [[0, 1, 2], [3, 4, 5], [4, 6, 5]]
    cells = ["".join(f'<c t="s"><v>{n}</v></c>' for n in row) for row in rows]
    network = read(workbook(cells, ["from", "to", "capacity", "s", "a", "2", "t"]))
    assert network.edges == (("s", "a", 2), ("a", "t", 2))


@pytest.mark.parametrize(
    "data",
    [
        f'<graphml xmlns="{"n" * 5000}"><graph/></graphml>'.encode(),
        workbook(["<c/>"], namespace="n" * 5000),
    ],
    ids=["graphml", "workbook"],
)
def test_a_namespace_is_bounded_since_every_tag_repeats_it(data):
    with pytest.raises(InputError, match=r"namespace is longer than 200 characters"):
        read(data)


def test_a_string_too_long_for_the_parser_of_dot_is_refused_with_its_line():
    with pytest.raises(InputError, match="line 2 is longer than 500,000 characters"):
        read(b'digraph {\n a [label="%s"] }' % (b"x" * 500_000))


def test_a_lack_of_memory_is_not_blamed_on_the_workbook(monkeypatch):
    def exhausted(*_, **__):
        raise MemoryError

    monkeypatch.setattr(openpyxl, "load_workbook", exhausted)
    with pytest.raises(MemoryError):
        read(workbook(["<c/>"]))


@pytest.mark.parametrize("host", ["page", "command"])
def test_memory_that_ran_out_is_given_back_before_the_refusal_is_worded(monkeypatch, host):
    built, held = WeakSet(), []

    def exhausted(*_):
        work = Message("work")
        built.add(work)
        raise MemoryError

    def render(*_):
        held.append(len(built))
        return ""

    monkeypatch.setattr(Message, "render", render)
    if host == "page":
        monkeypatch.setitem(answering.OPERATIONS, "open", exhausted)
        answering.answer('{"op": "open", "arguments": {}}', Visit(export_page))
    else:
        monkeypatch.setattr(commands, "parse_arguments", exhausted)
        assert commands.main([]) == 2
    assert set(held) == {0}
