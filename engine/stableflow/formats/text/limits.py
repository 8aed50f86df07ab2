"""How much a file may hold. Each limit is checked before the work that it bounds."""

from collections.abc import Collection

from stableflow.messages import InputError, Message

MEGABYTE = 2**20
MAX_FILE_BYTES = 128 * MEGABYTE
# Tables, XML, GML and typed lists cost several times more a byte than JSON and DIMACS.
MAX_MARKUP_BYTES = 16 * MEGABYTE
MAX_WORKBOOK_BYTES = 8 * MEGABYTE
MAX_WORKBOOK_PARTS = 1000
MAX_EDGES = 2_000_000
# Room for a marriage of 1,000 by 1,000.
MAX_CELLS = 2_100_000
# About what the largest text table holds.
MAX_CHARACTERS = 16_000_000
MAX_ROWS = 250_000
MAX_ATTRIBUTES = 1000
MAX_TAGS = 1_500_000
MAX_NAMESPACE_LENGTH = 200
MAX_GML_WORDS = 2_000_000
MAX_JSON_CONTAINERS = 3_000_000
MAX_JSON_VALUES = 12_000_000
MAX_TEXT_LENGTH = 20_000
MAX_COORDINATE = 10**9


def require_size(size: int, limit: int, key: str) -> None:
    if size > limit:
        raise InputError(key, limit=limit // MEGABYTE)


def require_count(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise InputError("file.too_many", things=Message(f"things.{things}"), limit=f"{limit:,}")


class Repeats:
    """Counts text that a file writes once and uses often, as if it were written out each time.

    A default, a shared string and a shared formula are such text, which no file size bounds.
    """

    def __init__(self) -> None:
        self._values = self._characters = 0

    def count(self, texts: Collection[str], times: int = 1) -> None:
        self._values += times * len(texts)
        self._characters += times * sum(map(len, texts))
        require_count(self._values, MAX_CELLS, "values")
        if self._characters > MAX_CHARACTERS:
            raise InputError("file.repeats", limit=f"{MAX_CHARACTERS:,}")
