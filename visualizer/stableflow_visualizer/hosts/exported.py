"""One HTML file that holds the player and a run, and asks nothing of the network."""

import pyvis.network

from stableflow.messages import LANGUAGES
from stableflow.model.market import Problem
from stableflow.solving import require_choice
from stableflow_visualizer.hosts.bundle import WEB, bundle, script_data, source
from stableflow_visualizer.scene.assembly import build_scene
from stableflow_visualizer.scene.outcome import Start
from stableflow_visualizer.service.documents import text_of


def export_page(
    problem: Problem,
    algorithm: str,
    language: str,
    optimal: str = "sellers",
    start: Start = None,
) -> str:
    require_choice("language", language, LANGUAGES)
    payload = {
        **bundle("hosts/exported.js"),
        "scene": build_scene(problem, algorithm, optimal, start),
        "document": text_of(problem),
        "optimal": optimal,
    }
    page = pyvis.network.Network(heading=problem.title or "Stableflow")
    page.set_template_dir(str(WEB), "hosts/exported.html")
    page.templateEnv.globals.update(
        data=script_data(payload), start=source("hosts/page_start.js"), language=language
    )
    html: str = page.generate_html()
    return html
