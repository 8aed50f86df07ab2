"""Homework, and the link that sets it.

Version 1 is packed as a share link is, and holds {"topics", "algorithm", "document", "seed"}.
With a document, that network is set. With a seed, it is Practice's network for that seed. With
neither, each student draws a seed.
"""

from dataclasses import asdict, dataclass

from stableflow.messages import InputError
from stableflow.model.market import Problem
from stableflow.solving import TRACEABLE
from stableflow_visualizer.service import links
from stableflow_visualizer.service.documents import fingerprint, parse
from stableflow_visualizer.service.practice import practice_network, read_topics, whole_number
from stableflow_visualizer.service.visit import Visit
from stableflow_visualizer.words import Json


@dataclass(frozen=True)
class Homework:
    topics: list[str]
    algorithm: str
    document: str | None = None
    seed: str | None = None

    def problem(self) -> Problem | None:
        """None if each student has their own."""
        if self.document is not None:
            return parse(self.document)
        return practice_network(whole_number(self.seed), self.topics) if self.seed else None


def link_to(
    visit: Visit, topics: list[str], algorithm: str, document: str | None, seed: str | None
) -> Json:
    homework = Homework(read_topics(topics), algorithm, document, seed)
    # A fault in the seed is for the lecturer to hear of, and not for the class.
    homework.problem()
    try:
        return {"link": links.packed(asdict(homework))}
    except InputError:
        raise InputError("homework.too_large") from None


def read_link(link: str) -> Homework:
    with links.unpacking(link) as content:
        topics, algorithm = read_topics(content["topics"]), content["algorithm"]
        document, seed = content["document"], content["seed"]
        if algorithm not in TRACEABLE or not all(
            isinstance(x, str | None) for x in (document, seed)
        ):
            raise ValueError
    return Homework(topics, algorithm, document, seed)


def opening(link: str, drawn_seed: str) -> tuple[Json, Json, Json]:
    """The source and the view to open for a student, and a place that says what to ask."""
    homework = read_link(link)
    view = {"algorithm": homework.algorithm, "optimal": "sellers", "start": None}
    if homework.document is not None:
        return {"document": homework.document}, view, {"topics": homework.topics, "seed": None}
    seed = homework.seed or drawn_seed
    source = {"practice": seed, "topics": homework.topics}
    return source, view, {"topics": homework.topics, "seed": seed}


def describe(visit: Visit, link: str) -> Json:
    """What handed-in files are compared with. The shape is `Task` in web/app/homework/marks.js."""
    homework = read_link(link)
    problem = homework.problem()
    return {
        "network": None if problem is None else fingerprint(problem),
        "algorithm": homework.algorithm,
        "optimal": "sellers",
        "topics": homework.topics,
    }
