"""What python.mjs asks of Python. Arguments and results are JSON."""

import json
import zlib

import stableflow
from stableflow.generators import generate
from stableflow_visualizer.hosts.exported import export_page
from stableflow_visualizer.scene.assembly import build_scene
from stableflow_visualizer.service.answering import answer
from stableflow_visualizer.service.visit import Visit


def problem_of(given):
    """A sample's name, a generator's [kind, size, seed], or the JSON of a network or a market."""
    if isinstance(given, str):
        return stableflow.load(given)
    if isinstance(given, list):
        return generate(*given)
    return stableflow.from_dict(given)


def scene(problem, algorithm, options):
    return build_scene(problem_of(problem), algorithm, **options)


def reply(op, arguments):
    request = json.dumps({"op": op, "arguments": arguments})
    return json.loads(zlib.decompress(answer(request, Visit(export_page))))
