"""Which format a file is in. The content decides; the file's name only settles a doubt."""

import re

from stableflow.messages import InputError, Message

_JSON = re.compile(r"""\{\s*(?:["'}/]|$)|\[\s*(?:[\[\]{"]|$)""")
_XML = re.compile(r"<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:graphml|gexf|html|svg)\b)", re.IGNORECASE)
_GML = re.compile(r'(?:#.*+\s*+|\w++\s++(?:"[^"]*+"|[\d.]++)\s*+)*+graph\s*+\[')
_DOT = re.compile(
    r"(?:\s++|(?:#|//).*+|/\*(?s:.*?)\*/)*+(?:strict\s++)?(?:di)?graph"
    r'(?:\s++[\w.-]++|\s*+"(?:[^"\\]|\\.)*+")?\s*+\{',
    re.IGNORECASE,
)
_DIMACS = re.compile(r"\n[ \t]*+p[ \t]++[a-z]++(?:[ \t]++\d++){2}[ \t]*+\n", re.IGNORECASE)
_DIMACS_START = re.compile(r"[cp](?:\s|$)", re.IGNORECASE)
# Formats that we do not read, by how they begin. The catalogue has a way out of each.
_UNREAD = {
    "pajek": r"(?:%.*+\s*+)*+\*(?:vertices|network)\s",
    "drawio": r"(?:<\?xml[^>]*+>\s*+)?<(?:mxfile|mxGraphModel)\b",
    "tntp": r"<NUMBER OF (?:ZONES|NODES|LINKS)>",
    "matrix_market": r"%%MatrixMarket",
    "preflib": r"# FILE NAME: .*+\n(?:#.*+\n)*?# DATA TYPE:",
    "mermaid": r"(?:```mermaid\s*+)?(?:---\n(?s:.*?)\n---\s*+)?(?:%%.*+\s*+)*+"
    r"(?-i:graph|flowchart)(?:[ \t]++(?:T[BD]|BT|RL|LR))?[ \t]*+[;\n]"
    r"(?!\s*+[{\[])(?s:.*?)(?:--|==|-\.)",
    "yaml": r"(?:#.*+\s*+)*+(?:%YAML|---[ \t]*+\n\s*+[\w-]++:"
    r"|(?:[^:\n]*+:.*+\n\s*+){1,20}?(?<=[\n ])- \S)",
}


def is_workbook(data: bytes) -> bool:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("file.old_workbook")
    if data.startswith((b"\x1f\x8b", b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!\x1a")):
        raise InputError("file.packed")
    if data.startswith(b"%PDF-"):
        raise unread("pdf")
    is_zip = data.startswith((b"PK\x03\x04", b"PK\x05\x06"))
    if is_zip and b"opendocument.spreadsheet" in data[:100]:
        raise unread("ods")
    return is_zip


def unread(format: str) -> InputError:
    return InputError("file.unread", advice=Message(f"unread.{format}"))


def sniff(text: str, name: str) -> str:
    """One of "json", "xml", "dot", "gml", "dimacs" and "table", which is any other text."""
    start = text[: 2**20].lstrip()
    suffix = name.lower().rpartition(".")[2]
    if _JSON.match(start) or (suffix == "json" and start.startswith(("{", "[", "/"))):
        return "json"
    for format, beginning in _UNREAD.items():
        if re.match(beginning, start[:2000], re.IGNORECASE):
            raise unread(format)
    if _XML.match(start):
        return "xml"
    if _DOT.match(start):
        return "dot"
    if _GML.match(start):
        return "gml"
    if _DIMACS.search(f"\n{start}\n") or (
        suffix in ("max", "dimacs") and _DIMACS_START.match(start)
    ):
        return "dimacs"
    return "table"
