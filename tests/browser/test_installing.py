"""The package as others get it: it must hold the player and the samples, and need no checkout."""

import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests import chromium

ROOT = Path(__file__).parents[2]


def wheel(folder):
    subprocess.run([sys.executable, "-m", "build", "--outdir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


def repository(folder):
    if not (ROOT / ".git").exists():
        pytest.fail("this test installs from the git repository, and the tree is not one")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, repository])
def test_an_installed_copy_runs_the_app_and_its_samples(source, tmp_path, visit, monkeypatch):
    target = tmp_path / "site"
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", target]
    subprocess.run([*pip, source(tmp_path)], check=True)
    monkeypatch.setenv("PYTHONPATH", str(target))
    where = "import stableflow_visualizer as v, stableflow.samples as s; print(v, s.sample_paths())"
    found = subprocess.check_output([sys.executable, "-c", where], cwd=tmp_path, text=True)
    assert found.count(tmp_path.name) > 10
    with chromium.running_app() as (address, _):
        app = visit(address, may_log=True)
        app.sample("tour")
        app.press("Last step")
        expect(app.narration).to_contain_text("stable. Its value is 5;")
