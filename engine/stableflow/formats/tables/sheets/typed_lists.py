"""Lists as they are typed, a name and a colon before each: `North (2): Cy, Ada`."""

import re
from collections.abc import Sequence

from stableflow.formats.tables.sheets.numbers import NUMBER
from stableflow.formats.tables.sheets.sheet import RUN_ON, Row, Sheet, spread, trimmed
from stableflow.formats.tables.words import KNOWN, first_noun, hints_at_quota, is_quota_title, noun
from stableflow.formats.text.faults import Faults
from stableflow.formats.text.fields import keyword
from stableflow.formats.text.limits import MAX_CELLS, MAX_ROWS, require_count
from stableflow.messages import InputError, Message, excerpt

_QUOTED = r'"(?:[^"]|"")*+"'
# What comes before the colon in a line of lists: a name, perhaps with a quota. The colon of
# "2 Mar 2026 09:14", which has a number and a space before its own digits, is none.
_HEAD = re.compile(
    r"(?![^:\d]*+\d[^:]{0,40}[\sT_]\d{1,2}:\d)"
    rf'\s*+({_QUOTED}\s*+(?:\([^()]*+\)\s*+)?|(?:[^",;:\t(]|\([^():]*+\))*+):'
)
# Under a header, a time of day needs no date before it.
_TIME = re.compile(r"[^:]{0,40}\d:\d\d")
_NUMBER_AND_NAME = re.compile(r"\s*(\d+)[.)]?\s+(\S.*?)\s*")
_QUOTA = re.compile(r"(.*)[(\[](?:[^\W\d]+\s*=?\s*)?([^()\[\]]*)[)\]]\s*")
# The quota, perhaps after a lower quota of 0.
_SECOND_COLON = re.compile(r"(?:\s*0\s*:)?\s*(\d+)\s*:")
_NUMBERED = re.compile(r"^\s*\d+[.)]\s+(?=[^\s:])")
_NAME_AND_COUNT = re.compile(r"\s*(.{1,200}?)[\s=]++(\d++)\s*")
_COMMENT = re.compile(r"\s*(?:#(?! ?\d+\s*[:(,;\t])|//|% |```|-{3,}\s*$|={3,}\s*$)")
_CELL = {s: re.compile(rf'{s}((?:{_QUOTED}|[^{s}"])*+)') for s in "\t;,"}
_ARROW = re.compile(r"^([^\n,;:|\t]{1,200}?) (?:->|→|=>|=) ", re.MULTILINE)


def sample_lines(text: str) -> Sequence[str]:
    """Some of the lines that are neither blank nor comments."""
    require_count(text.count("\n"), MAX_ROWS, "rows")
    return spread([line for line in text.split("\n") if line.strip() and not _COMMENT.match(line)])


def with_colons(text: str, sample: Sequence[str]) -> str:
    """`a -> X, Y` or `a = [X, Y]` with a colon, if most lines are so."""
    have_arrows = 2 * sum(bool(_ARROW.match(line)) for line in sample) > len(sample)
    return _ARROW.sub(r"\1:", text) if have_arrows else text


def is_typed_lists(sample: Sequence[str]) -> bool:
    """Many lines have a name and a colon. The others are headings or counts, not a header."""
    others = [line for line in sample if not _HEAD.match(line)]
    words = (map(keyword, re.split(r"[\s,;|]+", line[:1000])) for line in others)
    is_headed = any(len(KNOWN.intersection(line)) > 1 for line in words)
    rows = sum(bool(re.search("[,;\t|]", line)) for line in others)
    is_timed = rows and all(_TIME.match(line) for line in sample if line not in others)
    return len(sample) - len(others) > max(rows, len(others) / 3) and not (is_headed or is_timed)


def read_typed_lists(text: str, notes: list[Message], side: str = "") -> Sheet:
    """A row an agent: the name, the quota if any line gives one, then the choices.

    In the text of one `side`, a line with only a name is an agent. In a file it is a heading
    above a run of agents, and a fault within one.
    """
    require_count(sum(map(text.count, "\t;,")), MAX_CELLS, "cells")
    lines = re.split(r"\r\n?|\n", text.lstrip("\ufeff"))
    require_count(len(lines), MAX_ROWS, "rows")
    lines = lines if side else _one_agent_a_line(lines)
    blank, faults = Sheet([], file=side, unit="line"), Faults()
    rows: list[Row] = []
    titles, separators, plain = {}, [], set()
    roster = {} if side else _roster(lines)
    for number, line in enumerate(lines, 1):
        if _COMMENT.match(line):
            titles[number] = line
        elif number in roster:
            rows.append(Row(number, roster[number]))
        elif line.count('"') % 2:
            faults.add(Message("lists.quote", place=blank.place(Row(number, []))))
        elif line.strip():
            head = _HEAD.match(line)
            cells, separator = _named(head[1], line[head.end() :]) if head else _cells(line)
            if head or (any(cells) and (side or len(cells) > 1)):
                rows.append(Row(number, trimmed(number, cells).cells or [""]))
                separators.append(separator)
                plain |= set() if head else {number}
            elif all(map(str.isdigit, line.split())):
                rows.append(Row(number, line.split()))
            elif any(cells):
                titles[number] = line
                if not is_heading(line):
                    is_within = bool(rows) and rows[-1].number == number - 1
                    key = "lists.no_colon" if is_within else "lists.title"
                    told = Message(key, number=number, text=excerpt(line.strip()))
                    (faults.add if is_within else notes.append)(told)
    faults.settle()
    named = [row for row in rows if row.number not in plain and ":" in lines[row.number - 1]]
    titles |= _headings(named, lines, side)
    has_quotas = any(row.cell(1) for row in named)
    if not plain:
        _part_by_spaces(named)
        for row in () if has_quotas else named:
            del row.cells[1:2]
    roles = ("name", "quota") if has_quotas else () if plain else ("name",)
    delimiter = ";" if ";" in separators else ","
    rows = [row for row in rows if row.number not in titles]
    return Sheet(rows, delimiter, file=side, titles=titles, roles=roles, unit="line")


def _roster(lines: list[str]) -> dict[int, list[str]]:
    """The cells of the lines like `1 Ada Park`, where several stand above the lists."""
    found = {}
    for number, line in enumerate(lines, 1):
        if ":" in line.rstrip(": ") and not _COMMENT.match(line):
            break
        if len(line) < 1000 and (match := _NUMBER_AND_NAME.fullmatch(line)):
            found[number] = [match[1], match[2]]
    return found if len(found) > 1 else {}


def _one_agent_a_line(lines: list[str]) -> list[str]:
    """Join a list that runs on to the next line, drop the lines' numbers, give `X 2` a colon."""
    if all(_NUMBERED.match(line) for line in lines if ":" in line.rstrip(": ")):
        lines = [_NUMBERED.sub("", line) for line in lines]
    joined, last = list(lines), None
    names = set()
    for i, line in enumerate(lines):
        if ":" in line or not line.strip() or _COMMENT.match(line):
            last = i if ":" in line and not _COMMENT.match(line) else None
            names.add(line.partition(":")[0].partition("(")[0].strip())
        elif last is not None and joined[last].rstrip().endswith((",", ";", ">")):
            joined[last], joined[i] = f"{joined[last]} {line}", RUN_ON
        elif (quota := _NAME_AND_COUNT.fullmatch(line)) and quota[1] in names:
            joined[i] = f"{quota[1]}: {quota[2]}"
    return joined


def is_heading(text: str) -> bool:
    """Whether a line names a side or the quotas: "Men's preferences" does, and "man1" does not."""
    is_phrase = " " in text.strip() and not any(map(str.isdigit, text))
    is_quotas = is_quota_title(text) or (text.strip(" :[]").endswith("s") and hints_at_quota(text))
    return bool(noun(text) or (is_phrase and first_noun(text))) or is_quotas


def _named(head: str, rest: str) -> tuple[list[str], str]:
    """The cells of `X (2): a, b`, or of `X : 2 : a b`."""
    quota = ""
    if (match := _QUOTA.fullmatch(head[:1000])) and NUMBER.fullmatch(match[2].strip()):
        head, quota = match[1], match[2].strip()
    elif match := _SECOND_COLON.match(rest):
        quota, rest = match[1], rest[match.end() :]
        if _SECOND_COLON.match(rest):
            raise InputError("lists.lower_quota", name=excerpt(head.strip()), value=quota)
    rest = rest.strip()
    if '"' not in rest:
        rest = re.split(r"\s(?:# [^\W\d]|//)", rest)[0].strip()
    if rest.startswith("[") and rest.rstrip(",;").endswith("]") and rest.count("[") == 1:
        rest = rest.rstrip(",;")[1:-1]
    cells, separator = _cells(rest)
    return [_unquote(head), quota, *cells], separator


def _cells(line: str) -> tuple[list[str], str]:
    """Tabs part the cells if there are any, else semicolons, else commas."""
    bare = re.sub(_QUOTED, "", line)
    separator = next((s for s in "\t;" if s in bare), ",")
    if bare == line:
        return [cell.strip() for cell in line.split(separator)], separator
    return [_unquote(cell) for cell in _CELL[separator].findall(separator + line)], separator


def _unquote(cell: str) -> str:
    return re.sub(_QUOTED, lambda quoted: quoted[0][1:-1].replace('""', '"'), cell.strip())


def _headings(rows: list[Row], lines: list[str], side: str) -> dict[int, str]:
    """A bare name above an agent, which nobody ranks, is a heading if it sounds like a side."""
    starts = [
        row
        for i, row in enumerate(rows[:-1])
        if len(row.cells) == 1
        and not lines[row.number - 1].lstrip().startswith('"')
        and (i == 0 or rows[i - 1].number < row.number - 1 or len(rows[i + 1].cells) > 1)
    ]
    if not starts:
        return {}
    chosen = {cell for row in rows for cell in row.cells[2:]}
    unranked = {row.number: row.cells[0] for row in starts if row.cells[0] not in chosen}
    telling = {n: name for n, name in unranked.items() if is_heading(name)}
    # Two such lines are the two sides' headings, unless other agents have no choices either.
    is_pattern = 2 <= len(unranked) == sum(len(row.cells) == 1 for row in rows) <= 3
    is_worded = all(re.search(r"[^\W\d]{4}", name) for name in unranked.values())
    return unranked if is_pattern and is_worded and not side else telling


def _part_by_spaces(rows: list[Row]) -> None:
    """Where each list is one cell whose words are agents' names, each word becomes a cell."""
    names = {row.cells[0] for row in rows}
    if any(len(row.cells) > 3 for row in rows) or any(" " in name for name in names):
        return
    words = [word.strip("()[]") for row in rows[:100] for word in row.cell(2).split()[:100]]
    if 2 * sum(word in names for word in words) > len(words):
        require_count(sum(row.cell(2).count(" ") for row in rows), MAX_CELLS, "cells")
        for row in rows:
            row.cells[2:] = row.cell(2).split()
