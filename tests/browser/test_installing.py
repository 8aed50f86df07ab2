"""The package as others get it: in an environment of its own, with no checkout in reach."""

import re
import subprocess
import sys
import venv
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests import chromium

ROOT = Path(__file__).parents[2]

pytestmark = pytest.mark.slow


def test_the_wheel_alone_gives_the_app_the_site_and_show(tmp_path, visit, monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    monkeypatch.chdir(tmp_path)
    # This builds the wheel from the source archive, and so tries both.
    subprocess.run([sys.executable, "-m", "build", "--outdir", "dist", ROOT], check=True)
    (wheel,) = tmp_path.glob("dist/*.whl")
    venv.create("empty", with_pip=True)
    scripts = tmp_path / "empty" / ("Scripts" if sys.platform == "win32" else "bin")
    python, command = str(scripts / "python"), str(scripts / "stableflow")
    pip = [python, "-m", "pip", "install", "--no-compile"]
    subprocess.run([*pip, f"{wheel}[site]"], check=True)

    def edits(address):
        app = visit(address, may_log=True)
        app.sample("tour")
        app.press("Edit", "Add vertex")
        expect(app.stage).to_have_accessible_name("Network: 7 vertices, 9 edges")

    with chromium.running_app(command=[command]) as (address, _):
        edits(address)

    # A plain install took the newest Streamlit that we allow. This is the oldest.
    (oldest,) = re.findall(r'"streamlit>=([\d.]+)', (ROOT / "pyproject.toml").read_text())
    subprocess.run([*pip, wheel, f"streamlit=={oldest}"], check=True)
    with chromium.running_app(command=[command]) as (address, _):
        edits(address)

    subprocess.run([command, "site", "www"], check=True)
    assert (ROOT / "LICENSE").read_text() in Path("www/LICENSES.txt").read_text(encoding="utf-8")
    with chromium.serving(tmp_path / "www") as address:
        edits(address)

    show = "import stableflow as s; print(s.show(s.load('tour')).html)"
    Path("shown.html").write_bytes(subprocess.check_output([python, "-X", "utf8", "-c", show]))
    player = visit((tmp_path / "shown.html").as_uri())
    player.press("Last step")
    expect(player.narration).to_contain_text("stable. Its value is 5")


def test_a_copy_installed_from_the_repository_runs_the_app(tmp_path, visit, monkeypatch):
    if not (ROOT / ".git").exists():
        pytest.fail("this test installs from the git repository, and the tree is not one")
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", tmp_path]
    subprocess.run([*pip, f"git+{ROOT.as_uri()}"], check=True)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    where = "import stableflow_visualizer as v, stableflow.samples as s; print(v, s.sample_paths())"
    found = subprocess.check_output([sys.executable, "-c", where], cwd=tmp_path, text=True)
    assert found.count(tmp_path.name) > 10
    with chromium.running_app() as (address, _):
        app = visit(address, may_log=True)
        app.sample("tour")
        app.press("Last step")
        expect(app.narration).to_contain_text("stable. Its value is 5")
