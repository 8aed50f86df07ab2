"""Edits: pure functions from a problem to a problem, for the picture, the board and the tables.

An edit is {"op": its name, its arguments}, and speaks of vertices by name. A browser's autosave
holds the edits that were waiting, so each must go on applying in the form that a release gave it.
"""

from dataclasses import replace
from typing import Any

from stableflow.formats.text.fields import key_place, read_text
from stableflow.messages import InputError
from stableflow.model.market import Market, Problem
from stableflow_visualizer.service.captions import carry_captions, change_caption, set_caption
from stableflow_visualizer.service.market_edits import MarketDraft
from stableflow_visualizer.service.network_edits import NetworkDraft
from stableflow_visualizer.words import Json


def _edits_of(draft: type) -> frozenset[str]:
    return frozenset(name for name in vars(draft) if name[0] != "_" and name != "build")


NETWORK_EDITS, MARKET_EDITS = _edits_of(NetworkDraft), _edits_of(MarketDraft)


def apply_edit(problem: Problem, edit: Json) -> Problem:
    """The result's `notes` are what this edit has to report.

    "together" makes its `edits` one, which is refused whole or undone whole. With any edit may come
    the `positions` at which the page shows the vertices that have none. An edit that only a network
    has, such as "detach", makes a market its network.
    """
    problem = replace(problem, notes=()) if problem.notes else problem
    arguments = _arguments(edit)
    match edit["op"]:
        case "caption":
            return set_caption(problem, **arguments)
        case "change_caption":
            return change_caption(problem, **arguments)
        case "describe":
            texts: Json = {part: read_text(x, key_place(part)) for part, x in arguments.items()}
            return replace(problem, **texts)
    parts = edit["edits"] if edit["op"] == "together" else [edit]
    ops = {part["op"] for part in parts}
    draft: MarketDraft | NetworkDraft
    if isinstance(problem, Market) and ops <= MARKET_EDITS:
        draft = MarketDraft(problem)
    elif ops <= NETWORK_EDITS:
        draft = NetworkDraft(problem, edit.get("positions") or {})
    else:
        raise InputError("edit.not_a_market")
    for part in parts:
        getattr(draft, part["op"])(**_arguments(part))
    renamed = (edit["name"], edit["to"].strip()) if edit["op"] == "rename" else None
    return carry_captions(problem, draft.build(), renamed)


def _arguments(edit: Json) -> dict[str, Any]:
    return {name: value for name, value in edit.items() if name not in ("op", "positions")}
