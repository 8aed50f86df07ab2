"""A figure's legend chooses its catalogue keys at run time, so no search for calls sees them."""

import re

from stableflow_visualizer.hosts.bundle import WEB
from stableflow_visualizer.words import catalogues


def source(name):
    return (WEB / "player" / name).read_text(encoding="utf-8")


def test_every_mark_in_a_figures_legend_has_its_meaning():
    keys = set(re.findall(r'"((?:legend|figure)\.[\w.]+)"', source("figures/status.js")))
    assert keys
    assert keys - catalogues()["en"].keys() == set()
