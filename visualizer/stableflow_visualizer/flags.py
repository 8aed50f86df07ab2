"""The engine's messages name the command's flags. The page has a control for each."""

import re
from pathlib import Path

from stableflow.formats.tables.hints import ROLES, SHAPES
from stableflow.messages import Message, catalogue

_CATALOGUES = Path(__file__).parent / "catalogues"
_CONTROLS = {
    "also": "open.add",
    "capacity 1": "open.quota",
    "capacity": "open.capacity",
    "column name=none": "preview.nameless",
    "encoding": "open.encoding",
    "header": "preview.header",
    "lottery": "open.lottery",
    "pair-capacity": "preview.pair_capacity",
    "shape": "preview.shape",
    "sink": "open.sinks",
    "skip": "preview.skip",
    "source": "open.sources",
}
_FLAG = re.compile(
    rf"(?<![^ (])--(?:shape (?P<shape>{'|'.join(SHAPES)})"
    rf"|(?P<control>{'|'.join(_CONTROLS)})\b"
    rf"|column (?P<role>{'|'.join(ROLES)})=(?P<column>\w+)"
    r"|column(?: from=…, --column to=…)?)"
)
_FLAG_BEFORE_FLAG = re.compile(r"(--[a-z]+ [\w:.-]+)(?= --)")


def in_the_pages_words(message: Message, language: str) -> str:
    """The message, with each flag of the file dialog replaced by its control's name."""
    words = catalogue(language, _CATALOGUES)

    def control(flag: re.Match[str]) -> str:
        if flag["shape"]:
            return words["preview.use_shape"].format(shape=words[f"preview.shape.{flag['shape']}"])
        if flag["role"]:
            role = words[f"preview.role.{flag['role']}"]
            return words["preview.use_role"].format(role=role, column=flag["column"])
        if flag["control"]:
            return words["open.control"].format(name=words[_CONTROLS[flag["control"]]])
        return words["preview.menus"]

    return _FLAG.sub(control, _FLAG_BEFORE_FLAG.sub(r"\1,", message.render(language)))
