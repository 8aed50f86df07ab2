"""The player's files, read as they are: there is no build step."""

import json
import posixpath
import re
from functools import cache
from graphlib import TopologicalSorter
from importlib.resources import files
from pathlib import Path

from stableflow_visualizer.words import Json, catalogues

WEB = Path(__file__).parents[1] / "web"
# Inside the package pyvis.
VIS = "lib/vis-9.1.2/vis-network.min.js"
# The cascade: these first, then every other stylesheet by its path, so that styles/sizes/ wins.
_FIRST_STYLES = ("base", "controls", "shell", "layout", "side", "drawer", "transport")
# The only forms that modules may use: no default, no list of exports, no "export let".
_IMPORT = re.compile(r'^import (\{[\w\s,]+\}) from "(\.[^"]+\.js)";$', re.MULTILINE)
_EXPORT = re.compile(
    r"^export ((?:class|const|(?:async )?function\*?) (\w+|\[[\w, ]+\]))", re.MULTILINE
)


def source(name: str) -> str:
    return (WEB / name).read_text(encoding="utf-8")


@cache
def bundle(entry: str) -> Json:
    """All that a page needs to start `entry`. Modules come in the order that link.js needs."""
    vis = (files("pyvis") / VIS).read_text(encoding="utf-8")
    return {
        "linker": source("hosts/link.js"),
        "vis": re.sub(r"//# sourceMappingURL=\S+", "", vis),
        "modules": _modules(entry),
        "style": _style(),
        "catalogues": catalogues(),
    }


def script_data(data: Json) -> str:
    """With every "<" escaped, no text can end the script element that holds the data."""
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


def _style() -> str:
    def place(path: Path) -> tuple[int, Path]:
        rank = _FIRST_STYLES.index(path.stem) if path.stem in _FIRST_STYLES else len(_FIRST_STYLES)
        return rank, path

    sheets = [path for path in WEB.rglob("*.css") if path.parent != WEB / "hosts"]
    return "".join(path.read_text(encoding="utf-8") for path in sorted(sheets, key=place))


def _modules(entry: str) -> list[tuple[str, str]]:
    """Every module after those that it imports."""
    imports: dict[str, list[str]] = {}
    waiting = [entry]
    while waiting:
        name = waiting.pop()
        if name not in imports:
            imports[name] = [_resolved(name, path) for _, path in _IMPORT.findall(source(name))]
            waiting += imports[name]
    return [(name, _as_function_body(name)) for name in TopologicalSorter(imports).static_order()]


def _as_function_body(name: str) -> str:
    """What link.js runs. Every line keeps its number."""

    def taken(found: re.Match[str]) -> str:
        return f'const {found[1].replace(" as ", ": ")} = imported["{_resolved(name, found[2])}"];'

    text = _IMPORT.sub(taken, source(name))
    exports = ", ".join(names.strip("[]") for _, names in _EXPORT.findall(text))
    return _EXPORT.sub(r"\1", text) + f"return {{ {exports} }};"


def _resolved(importer: str, path: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), path))
