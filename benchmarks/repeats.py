"""The cost of refusing small files in which one text is written once and stands in many places."""

import io
import zipfile
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from openpyxl import Workbook

from benchmarks.meters import peak_memory, timed
from benchmarks.table import Row, judge, megabytes, seconds

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"


def workbook(rows: Sequence[str], strings: Sequence[str] = (), namespace: str = MAIN) -> bytes:
    """A workbook of one sheet, given the XML of each row's cells, and its shared strings."""
    blank, packed = io.BytesIO(), io.BytesIO()
    Workbook().save(blank)
    with zipfile.ZipFile(blank) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    body = "".join(f"<row>{row}</row>" for row in rows)
    parts["xl/worksheets/sheet1.xml"] = (
        f'<worksheet xmlns="{namespace}"><dimension ref="A1"/>'
        f"<sheetData>{body}</sheetData></worksheet>"
    )
    items = "".join(f"<si><t>{text}</t></si>" for text in strings)
    parts["xl/sharedStrings.xml"] = f'<sst xmlns="{MAIN}">{items}</sst>'
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    declared = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}"/></Types>'
    parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace("</Types>", declared)
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return packed.getvalue()


def shared_string(text: str, times: int) -> bytes:
    return workbook(['<c t="s"><v>0</v></c>' * 10] * (times // 10), [text])


def shared_formula(text: str, times: int) -> bytes:
    first = f'<c r="A1"><f t="shared" si="0">"{text}"</f></c>'
    return workbook([first + '<c r="B1"><f t="shared" si="0"/></c>' * times])


def graphml_default(text: str, times: int) -> bytes:
    key = f'<key id="k" for="node" attr.name="label"><default>{text}</default></key>'
    nodes = "".join(f'<node id="{n}"/>' for n in range(times))
    return f"<graphml>{key}<graph>{nodes}</graph></graphml>".encode()


def gexf_default(text: str, times: int) -> bytes:
    label = f'<attribute id="0" title="label"><default>{text}</default></attribute>'
    nodes = "".join(f'<node id="{n}"/>' for n in range(times))
    body = f'<attributes class="node">{label}</attributes><nodes>{nodes}</nodes>'
    return f"<gexf><graph>{body}</graph></gexf>".encode()


def _every_pair(times: int) -> str:
    side = range(round(times**0.5))
    return " -> ".join("{" + " ".join(f"{letter}{n}" for n in side) + "}" for letter in "ab")


def dot_default(text: str, times: int) -> bytes:
    return f'digraph {{ edge [label="{text}"]; {_every_pair(times)} }}'.encode()


def dot_edges(text: str, times: int) -> bytes:
    return f'digraph {{ {_every_pair(times)} [label="{text}"] }}'.encode()


def dot_nodes(text: str, times: int) -> bytes:
    nodes = " ".join(map(str, range(min(times, 90))))
    return f'digraph {{ node [label="{text * 10}"]; {nodes} }}'.encode()


def dot_own_name(text: str, times: int) -> bytes:
    label = r"\N" * times
    return f'digraph {{ "{text}" [label="{label}"] }}'.encode()


KINDS = [
    shared_string,
    shared_formula,
    graphml_default,
    gexf_default,
    dot_default,
    dot_edges,
    dot_nodes,
    dot_own_name,
]


def measure() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        path, output = Path(folder, "input"), Path(folder, "output")
        for kind in KINDS:
            path.write_bytes(kind("word " * 6000, 30_000))
            spent, peak = timed(partial(peak_memory, "solve", str(path), output=output, status=2))
            work = f"refuse repeated text: {kind.__name__.replace('_', ' ')}"
            met = spent <= 1 and peak <= 200 * 10**6
            yield Row(work, f"{seconds(spent)}, {megabytes(peak)}", "1 s, 200 MB", judge(met))
