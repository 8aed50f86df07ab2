"""All that the page can ask for. Each operation is called as `operation(visit, **arguments)`."""

from collections.abc import Callable

from stableflow_visualizer.scene.assembly import require_animation
from stableflow_visualizer.service import (
    answers,
    captions,
    downloads,
    editing,
    exploring,
    homework,
    links,
    opening,
    previews,
    showing,
    stable_flows,
    uploads,
)
from stableflow_visualizer.service.documents import parse
from stableflow_visualizer.service.visit import Visit
from stableflow_visualizer.words import Json


def _on_document(explore: Callable[..., Json]) -> Callable[..., Json]:
    def operation(visit: Visit, document: str, **arguments: object) -> Json:
        problem = parse(document)
        require_animation(problem)
        return explore(problem, **arguments)

    return operation


OPERATIONS: dict[str, Callable[..., Json]] = {
    "boot": opening.boot,
    "open": opening.open_,
    "edit": editing.edit,
    "steps": showing.more_steps,
    "link": lambda _, **shared: {"link": links.pack(**shared)},
    "homeworkLink": homework.link_to,
    "homeworkTask": homework.describe,
    "answers": answers.read_answers,
    "marksFile": answers.marks_file,
    "download": downloads.download,
    "lists": uploads.ranked_lists,
    "preview": previews.preview,
    "side": uploads.side,
    "flowFile": uploads.flow_file,
    "captions": _on_document(captions.listing),
    "judge": _on_document(exploring.judge),
    "compare": _on_document(exploring.comparison),
    "lattice": _on_document(stable_flows.overview),
    "locate": _on_document(stable_flows.locate),
    "turn": _on_document(stable_flows.turn),
    "fairest": _on_document(stable_flows.fairest),
    "race": _on_document(exploring.race),
}
