"""What headers and headings say. They settle only what the cells leave open."""

import re
from collections.abc import Sequence

from stableflow.formats.graphs.options import CAPACITY_WORDS
from stableflow.formats.text.fields import keyword, without_unit

FROM_WORDS = (
    *("from", "source", "tail", "src", "origin", "start", "seller", "supplier", "fromnode"),
    *("sourcenode", "fromvertex", "sourceid", "fromid", "node1", "u"),
    *("из", "от", "откуда", "начало", "источник", "продавец", "поставщик"),
)
TO_WORDS = (
    *("to", "target", "head", "dst", "dest", "destination", "end", "buyer", "customer", "tonode"),
    *("targetnode", "tovertex", "targetid", "toid", "node2", "v", "sink"),
    *("в", "до", "куда", "конец", "цель", "сток", "покупатель", "потребитель"),
)
SIDE_WORDS = ("side", "role", "group", "type", "сторона", "роль")
NAME_WORDS = ("name", "agent", "id", "имя", "агент", "участник", "название")
QUOTA_WORDS = ("quota", "capacity", "places", "seats", "квота", "вместимость", "мест", "места")
KNOWN = {*FROM_WORDS, *TO_WORDS, *SIDE_WORDS, *NAME_WORDS, *QUOTA_WORDS, "proposer", "receiver"}

_ORDINALS = (
    *("first", "second", "third", "fourth", "fifth"),
    *("sixth", "seventh", "eighth", "ninth", "tenth"),
)
_CHOICE = re.compile(
    rf"(?:\d+\w{{0,2}}|{'|'.join(_ORDINALS)})?"
    r"(?:choices?|pref(?:erence)?s?|rank(?:ing)?s?|выбор|предпочтени[ея])\d*|\d+(?:st|nd|rd|th)"
)
_WISH = re.compile("choice|pref|выбор|pick|wish", re.IGNORECASE)
_PRIORITY = re.compile("rank|priorit|merit|position|рейтинг|приоритет", re.IGNORECASE)
# Columns that would change who gets what, and that a stable flow does not keep.
_UNKEPT = {
    "pairs": r"\b(?:not|never|avoid|veto|не|must get)\b|n['’]t\b|forbid|exclude"
    "|assigned|allocated|placed|fixed|назначен|закрепл",
    "minimum": r"^min(?:imum|imal)?(?![a-z])|^lower|^мин(?:имум|\b)|at least",
    "group": "supervis|advis[eo]r|lecturer|professor|teacher|tutor|руководител|преподавател",
}
_PLACES = re.compile(r"max|upper|\bcap|quota|slot|seat|place|size|мест|квот", re.IGNORECASE)
_TIME = re.compile(
    r"^\d{1,4}([-/.])\d\d?\1\d\d|(?:^|[\sT])\d\d?:\d\d(?!\d)|\d\W+\w{3,9}\W+20\d\d\b"
)
_TOTALS = ("total", "totals", "grandtotal", "sum", "average", "mean", "итого", "всего", "среднее")
_SCORES = re.compile("score|utilit|rating|points|балл|оценк", re.IGNORECASE)
# Each side's telling names, under the noun by which the catalogue counts its agents.
_PROPOSERS = {
    "student": "students?|студенты?",
    "resident": "residents?",
    "man": "m[ae]n|мужчин[аы]",
    "proposer": "proposers?|suitors?|applicants?|sellers?|doctors?|workers?"
    "|предлагающи[ей]|продав(?:ец|цы)",
}
_RECEIVERS = {
    "project": "projects?",
    "hospital": "hospitals?|больниц[аы]",
    "school": "schools?",
    "woman": "wom[ae]n|женщин[аы]",
    "receiver": "receivers?|colleges?|reviewers?|buyers?|firms?|принимающи[ей]|покупател[ьи]",
}
_NOUN = re.compile("|".join(f"(?P<{n}>{words})" for n, words in (_PROPOSERS | _RECEIVERS).items()))


def is_choice_title(title: str) -> bool:
    return bool(_CHOICE.fullmatch(keyword(title)))


def is_quota_title(title: str) -> bool:
    return keyword(title) in QUOTA_WORDS


def says_role(title: str, role: str) -> bool:
    word = keyword(title)
    return {
        "capacity": word in CAPACITY_WORDS,
        "name": word in NAME_WORDS or bool(noun(title)),
        "side": word in SIDE_WORDS,
        "quota": word in QUOTA_WORDS,
        "choice": is_choice_title(title),
    }.get(role, False)


def hints_at_quota(title: str) -> bool:
    return bool(_PLACES.search(title)) and unkept(title) != "minimum"


def hints_at_choice(title: str) -> bool:
    return bool(_WISH.search(title))


def hints_at_priority(title: str) -> bool:
    return bool(_PRIORITY.search(title))


def unkept(title: str) -> str:
    """Whether a column rules on "pairs", gives a "minimum" or names a "group". Else empty."""
    spaced = re.sub("(?<=[a-z])(?=[A-Z])|_", " ", title[:200]).lower()
    return next((kind for kind, words in _UNKEPT.items() if re.search(words, spaced)), "")


def is_time(cell: str) -> bool:
    """A date or a time of day, in any spelling but a bare number."""
    return len(cell) < 60 and bool(_TIME.search(cell))


def is_total(label: str) -> bool:
    return keyword(label) in _TOTALS


def is_header(cells: Sequence[str]) -> bool:
    """A row of titles, such as "student, 1st choice, 2nd choice" or "name, quota"."""
    first, *words = [keyword(cell) for cell in cells[:10] if cell] or [""]
    if any(word in QUOTA_WORDS or _CHOICE.fullmatch(word) for word in words):
        return True
    if noun(first) and any(word in ("min", "max") for word in words):
        return True
    return first in NAME_WORDS and words == [str(i + 1) for i in range(len(words))] and bool(words)


def says_scores(text: str) -> bool:
    return bool(_SCORES.search(text))


def ordinals(text: str) -> list[int]:
    """The 2 of "choice 2", "2nd" or "Second choice", and both numbers of "Q3_2"."""
    if numbers := re.findall("[0-9]+", without_unit(text)):
        return list(map(int, numbers))
    word = keyword(text).replace("topchoice", "first")
    return [i for i, name in enumerate(_ORDINALS, 1) if word.startswith(name)]


def noun(label: str) -> str:
    """ "student" for "Students". Empty if the label is no telling name of a side."""
    found = _NOUN.fullmatch(keyword(label))
    return (found and found.lastgroup) or ""


def first_noun(text: str) -> str:
    """`noun` of the first telling word, as in "Men's preferences" or "StudentID"."""
    words = re.findall(r"[^\W\d_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", text[:200]))
    return next(filter(None, map(noun, words)), "")


def leaning(side: str) -> int:
    """1 for a noun of proposers, -1 for one of receivers, else 0."""
    return (side in _PROPOSERS) - (side in _RECEIVERS)
