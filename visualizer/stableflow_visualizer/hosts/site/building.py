"""Building a site: pack our Python, compile it under Pyodide, and write the page that starts it."""

import hashlib
import io
import json
import re
import zlib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import BadZipFile, ZipFile

from stableflow.formats.writing import write
from stableflow.model.market import Problem
from stableflow_visualizer.hosts.bundle import bundle, script_data, source
from stableflow_visualizer.hosts.site import packing
from stableflow_visualizer.hosts.site.folder import part_name, require_ours, write_site
from stableflow_visualizer.hosts.site.licensing import licences
from stableflow_visualizer.hosts.site.runtime import (
    VERSION,
    cache_folder,
    keep,
    run_in_pyodide,
    runtime_files,
)

_FINISHING = Path(__file__).with_name("finishing.py")


def build_site(
    folder: Path, course: Iterable[tuple[str, Problem]] = (), runtime_path: Path | None = None
) -> None:
    """`course` pairs each of the site's own samples with the stem of its file's name."""
    require_ours(folder)
    runtime = runtime_files(runtime_path)
    own = packing.own_files()
    libraries = packing.libraries(own)
    theirs = {n: data for x in libraries for n, data in packing.library_files(x).items()}
    archives = {
        "python_stdlib.zip": runtime["python_stdlib.zip"],
        "libraries.zip": packing.archive(theirs),
        "app.zip": packing.archive(own | _course_files(course)),
    }
    compiled, replies = _finish(archives, runtime)
    boot = json.loads(zlib.decompress(replies.pop('{"arguments":{},"op":"boot"}')))["result"]
    prepared = {request: f"reply-{number}.bin" for number, request in enumerate(replies)}
    # Two parts, so that a course's update does not make every student fetch Python again.
    ours = {"app.zip": compiled.pop("app.zip")} | {prepared[r]: replies[r] for r in replies}
    python = runtime | compiled
    del python["pyodide-lock.json"]
    data = {
        **bundle("hosts/site.js"),
        **boot,
        # Pages of earlier builds look for the first two keys, to learn that they are out of date.
        "site": {
            "app": part_name(ours),
            "python": part_name(python),
            "prepared": prepared,
            "lock": {**json.loads(runtime["pyodide-lock.json"]), "packages": {}},
            "worker": source("hosts/site_worker.js"),
        },
    }
    index = source("hosts/site.html").replace("{{ start }}", source("hosts/page_start.js"))
    index = index.replace("{{ data }}", script_data(data))
    notes = {"LICENSES.txt": licences(libraries).encode(), ".nojekyll": b""}
    write_site(folder, index.encode(), (ours, python), notes)


def _course_files(course: Iterable[tuple[str, Problem]]) -> dict[str, bytes]:
    """A sample's name comes from its file's, so that a visitor's place survives a new build."""
    problems: dict[str, Problem] = {}
    for stem, problem in course:
        wanted = "course-" + re.sub(r"\W+", "-", stem)[:50]
        names = (f"{wanted}-{number}" if number > 1 else wanted for number in count(1))
        name = next(name for name in names if name not in problems)
        problems[name] = problem if problem.title else replace(problem, title=stem)
    return {
        f"course/{number:05}.{name}.json": write(problem, "json")[0]
        for number, (name, problem) in enumerate(problems.items())
    }


def _finish(
    archives: Mapping[str, bytes], runtime: dict[str, bytes]
) -> tuple[dict[str, bytes], dict[str, bytes]]:
    """The archives as bytecode, and the prepared replies by their requests."""
    recipe = VERSION.encode() + _FINISHING.read_bytes()
    # The libraries take most of the time, and seldom change.
    cache_names = {
        name: f"{hashlib.sha256(recipe + data).hexdigest()[:16]}-{name}"
        for name, data in archives.items()
        if name != "app.zip"
    }
    with TemporaryDirectory(prefix="stableflow-") as temporary:
        work = Path(temporary)
        for name in ("source", "compiled", "replies"):
            (work / name).mkdir()
        for name, data in archives.items():
            cached = name in cache_names and _cached(cache_names[name])
            (work / ("compiled" if cached else "source") / name).write_bytes(cached or data)
        run_in_pyodide(_FINISHING, work, runtime)
        compiled = {name: (work / "compiled" / name).read_bytes() for name in archives}
        for name, cache_name in cache_names.items():
            if (work / "source" / name).exists():
                keep(cache_name, compiled[name])
        requests = enumerate(json.loads((work / "requests.json").read_bytes()))
        return compiled, {r: (work / f"replies/{i}.bin").read_bytes() for i, r in requests}


def _cached(name: str) -> bytes | None:
    with suppress(OSError, BadZipFile, zlib.error):
        data = (cache_folder() / name).read_bytes()
        if ZipFile(io.BytesIO(data)).testzip() is None:
            return data
    return None
