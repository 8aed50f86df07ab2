"""Starting the page, and opening a network from any source."""

from stableflow.formats.reading import load
from stableflow.generators import KINDS, generate
from stableflow.messages import InputError
from stableflow.model.building import build_network
from stableflow.model.market import Problem
from stableflow.samples import sample_paths
from stableflow_visualizer.service import homework, links, uploads
from stableflow_visualizer.service.captions import caption_notes, carry_captions
from stableflow_visualizer.service.course import SAMPLE_ORDER, lessons
from stableflow_visualizer.service.documents import notes_of, parse, text_of
from stableflow_visualizer.service.practice import practice_network, whole_number
from stableflow_visualizer.service.search import generate_showing
from stableflow_visualizer.service.showing import show
from stableflow_visualizer.service.visit import Visit
from stableflow_visualizer.words import Json


def boot(visit: Visit) -> Json:
    """The shape of the result is `Boot` in web/app/main.js."""
    started_with = None
    if visit.file:
        problem = load(visit.file)
        started_with = {"document": text_of(problem), "notes": notes_of(problem)}
    return {
        "course": [(name, load(path).title or name) for name, path in visit.course.items()],
        "samples": list(SAMPLE_ORDER.items()),
        "lessons": lessons(),
        "generators": list(KINDS),
        "file": started_with,
    }


def open_(visit: Visit, source: Json, view: Json, held: str | None = None) -> Json:
    """Read a network and show it. A link brings its own view, and a place to go to."""
    place = None
    if "link" in source:
        document, view, place = links.unpack(source["link"])
        source = {"document": document}
    elif "homework" in source:
        source, view, place = homework.opening(source["homework"], source["seed"])
    problem = _from_source(visit, source)
    notes = notes_of(problem)
    if source.get("before"):
        before = parse(source["before"])
        problem = carry_captions(before, problem)
        notes += caption_notes(before, problem)
    return {**show(visit, problem, view, held), "place": place, "notes": notes}


def _from_source(visit: Visit, source: Json) -> Problem:
    match source:
        case {"sample": name}:
            paths = {**sample_paths(), **visit.course}
            if name not in paths:
                raise InputError("open.no_sample", name=name)
            return load(paths[name])
        case {"files": _}:
            return uploads.from_files(**source)
        case {"lists": _}:
            return uploads.from_lists(**source)
        case {"generator": kind, "size": size, "seed": seed}:
            order = kind, whole_number(size) if size.strip() else None, whole_number(seed or "0")
            events = source.get("events")
            return generate_showing(visit, *order, events) if events else generate(*order)
        case {"practice": seed, "topics": topics}:
            return practice_network(whole_number(seed), topics)
        case {"document": document}:
            return parse(document)
    return build_network([], [], [])
