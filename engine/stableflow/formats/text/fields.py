"""Single values and columns of values in a file, each checked with its place at hand."""

import html
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import islice
from numbers import Real
from typing import Any, TypeAlias, TypeVar

from stableflow.formats.text.faults import Faults
from stableflow.formats.text.limits import MAX_COORDINATE, MAX_TEXT_LENGTH
from stableflow.messages import InputError, Message, excerpt

T = TypeVar("T")
Places: TypeAlias = Callable[[int], Message]

FILE = Message("place.file")
# What XML cannot hold, or a terminal would obey.
CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_UNIT = re.compile(r"(?<=\S)\s*[(\[].*", re.DOTALL)
_ENTITY = re.compile(r"&#?\w{1,10};")
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff"))
_LOOK_AHEAD = 20_000


def key_place(key: str, owner: Message = FILE) -> Message:
    if owner is FILE:
        return Message("place.key", key=key)
    return Message("place.key_of", place=owner, key=key)


def item_place(owner: Message, index: int) -> Message:
    return Message("place.item", place=owner, number=index + 1)


def line_place(number: int) -> Message:
    return Message("place.line", number=number)


def listing(names: Iterable[object], most: int = 8) -> str:
    """The first few names, for a message."""
    first = [excerpt(name) for name in islice(names, most + 1)]
    return ", ".join(first[:most] + ["…"] * (len(first) > most))


@lru_cache(maxsize=256)
def keyword(label: str) -> str:
    """A header or an attribute's name, without its case, spacing, punctuation and unit."""
    if label.isascii() and label.isalnum():
        return label[:100].lower()
    return "".join(filter(str.isalnum, without_unit(label).casefold().replace("ё", "е")))


def without_unit(label: str) -> str:
    return _UNIT.sub("", label[:100])


def look(name: str) -> str:
    """What a name looks like: the same for names that differ in spacing or invisibly."""
    if not name.isascii():
        name = unicodedata.normalize("NFC", name).translate(_INVISIBLE)
    return " ".join(name.split())


def without_entities(text: str) -> str:
    """Only entities that end in a semicolon: "R&D&copy" holds none."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)


def read_object(value: object, place: Message, required: Iterable[str] = ()) -> Mapping[Any, Any]:
    if not isinstance(value, Mapping):
        raise InputError("json.not_an_object", place=place, value=excerpt(value))
    for key in required:
        if value.get(key) is None:
            raise InputError("json.missing", place=place, key=key)
    return value


def read_list(value: object, place: Message) -> Sequence[Any]:
    if not isinstance(value, list | tuple):
        raise InputError("json.not_a_list", place=place, value=excerpt(value))
    return value


def read_text(value: object, place: Message) -> str:
    if value is None:
        return ""
    if not isinstance(value, str):
        raise InputError("text.not_text", place=place, value=excerpt(value))
    if len(value) > MAX_TEXT_LENGTH:
        raise InputError("text.too_long", place=place, limit=f"{MAX_TEXT_LENGTH:,}")
    if found := CONTROL.search(value):
        raise InputError("text.unprintable", place=place, value=excerpt(found[0]))
    return value


def read_coordinate(value: object, place: Message) -> float:
    try:
        usable = isinstance(value, str | Real | Decimal) and not isinstance(value, bool)
        number = float(value) if usable else None  # type: ignore[arg-type]
    except (ValueError, OverflowError):
        number = None
    if number is None or not abs(number) <= MAX_COORDINATE:
        limit = f"{MAX_COORDINATE:,}"
        raise InputError("position.unusable", place=place, value=excerpt(value), limit=limit)
    return int(number) if number.is_integer() else number


def read_column(values: Sequence[Any], read: Callable[[Any, Message], T], place: Places) -> list[T]:
    """`read` of every value. A repeated one is read once, and only a faulty one gets a place."""
    # Across other types equal values may differ in meaning: True, 1 and 1.0.
    repeats = set(map(type, values)) <= {str, int}
    distinct = list(dict.fromkeys(values)) if repeats else values
    results: list[T] = []
    try:
        for value in distinct:
            results.append(read(value, FILE))
    except InputError:
        first = values.index(value) if repeats else len(results)
        _refuse(values, first, read, place)
        raise
    if len(results) == len(values):
        return results
    return list(map(dict(zip(distinct, results, strict=True)).__getitem__, values))


def _refuse(
    values: Sequence[Any], first: int, read: Callable[[Any, Message], object], place: Places
) -> None:
    """Name the first faulty value, and those that a quick look beyond it finds."""
    faults = Faults()
    for i in range(first, min(len(values), first + _LOOK_AHEAD)):
        try:
            read(values[i], FILE)
        except InputError:
            with faults:
                read(values[i], place(i))
    faults.settle()


def read_records(records: Sequence[Any], keys: Sequence[str], place: Places) -> list[list[Any]]:
    """A list of objects as one column for each of the keys, all of which are required."""
    if not set(map(type, records)) <= {dict}:
        for i, record in enumerate(records):
            read_object(record, place(i))
    columns = [[record.get(key) for record in records] for key in keys]
    for key, column in zip(keys, columns, strict=True):
        if None in column:
            raise InputError("json.missing", place=place(column.index(None)), key=key)
    return columns
