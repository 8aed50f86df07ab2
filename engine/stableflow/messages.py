"""Words for people, and the errors that carry them.

A message is a key into the catalogues plus its values, so the commands can print it in English
and the app can show the same message in Russian. A word that depends on a number lists its forms:
"{count} {count|edge|edges}", and in Russian those for 1, 2 and 5: "{count|ребро|ребра|рёбер}".
"""

import json
import re
from functools import cache
from pathlib import Path

LANGUAGES = ("en", "ru")
_CATALOGUES = Path(__file__).parent / "catalogues"
_FORMS = re.compile(r"\{(\w+)\|([^{}]*)\}")


@cache
def catalogue(language: str, root: Path = _CATALOGUES) -> dict[str, str]:
    """Every template of one language: the union of the JSON files in its folder."""
    templates: dict[str, str] = {}
    for path in sorted((root / language).glob("*.json")):
        templates |= json.loads(path.read_text(encoding="utf-8"))
    return templates


def _plural_form(number: object, language: str) -> int:
    """Which form of a word goes with a number, which may be written as 1,000, 2.5 or 1/3."""
    digits = str(number).replace(",", "")
    if language == "en":
        return 0 if digits == "1" else 1
    if not digits.isdecimal():
        return 1
    tens, units = divmod(int(digits[-2:]), 10)
    if tens == 1 or not 1 <= units <= 4:
        return 2
    return 0 if units == 1 else 1


class Message:
    """A sentence in no language yet. A value may be a message itself, such as a place."""

    def __init__(self, key: str, /, **values: object) -> None:
        self.key = key
        self.values = values

    def render(self, language: str = "en") -> str:
        values = {
            name: value.render(language) if isinstance(value, Message) else value
            for name, value in self.values.items()
        }

        def form(slot: re.Match[str]) -> str:
            return slot[2].split("|")[_plural_form(values[slot[1]], language)]

        return _FORMS.sub(form, catalogue(language)[self.key]).format_map(values)

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        return repr(self.render())


class StableflowError(Exception):
    """The base of every error that Stableflow raises on purpose."""

    def __init__(self, key: str, /, **values: object) -> None:
        super().__init__(key)
        self.message = Message(key, **values)

    def __str__(self) -> str:
        return str(self.message)


class InputError(StableflowError, ValueError):
    """A file, a network or an argument is unusable. The text names the place and the cause."""


class NoStableFlowError(StableflowError):
    """No stable flow keeps within the bounds. The text says which of them conflict, and why.

    `edges` holds the (tail, head) of each bound in the conflict.
    """

    edges: tuple[tuple[str, str], ...] = ()


class StepLimitError(StableflowError):
    """The basic algorithm used up its step budget."""


def excerpt(value: object, length: int = 40) -> str:
    """Somebody's input, made short and printable enough to quote in a message."""
    if isinstance(value, list | tuple | dict):
        return "{…}" if isinstance(value, dict) else "[…]"
    if isinstance(value, int) and value.bit_length() > 1000:
        return "…"
    text = str(value)
    shown = "".join(c if c.isprintable() else repr(c)[1:-1] for c in text[:length])
    return shown + "…" * (len(text) > length)
