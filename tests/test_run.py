"""run.py makes an environment of its own, and touches no other. pip is not run."""

import os
import runpy
import shutil
import subprocess
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SCRIPTS = "Scripts" if os.name == "nt" else "bin"
make_environment = venv.create


class Checkout:
    def __init__(self, folder, monkeypatch):
        self.folder, self.installs, self.pip_status = folder, [], 0
        folder.mkdir()
        for name in ("run.py", "pyproject.toml"):
            shutil.copy(ROOT / name, folder)
        monkeypatch.setattr(venv, "create", self._create)
        monkeypatch.setattr(subprocess, "run", self._install)
        monkeypatch.setattr(subprocess, "Popen", self._start)
        monkeypatch.setattr(os, "execv", lambda _, command: self._start(command))

    def _create(self, folder, **options):
        make_environment(folder, **{**options, "with_pip": False})
        Path(folder, SCRIPTS, "pip").touch()

    def _install(self, command, env=None, **_):
        self.installs.append((Path(command[0]).parents[1].name, env or os.environ))
        return subprocess.CompletedProcess(command, self.pip_status)

    def _start(self, command, **_):
        raise SystemExit(Path(command[0]).parents[1].name)

    def run(self, *arguments):
        """The name of the environment in which it starts Python, or why it stops."""
        with pytest.raises(SystemExit) as ended:
            runpy.run_path(self.folder / "run.py")["main"](list(arguments))
        return ended.value.code


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    return Checkout(tmp_path / "checkout", monkeypatch)


def contents(place):
    paths = [place, *place.rglob("*")]
    return {p: p.readlink() if p.is_symlink() else p.is_file() and p.read_bytes() for p in paths}


def without_pip(place):
    make_environment(place, symlinks=os.name != "nt")


def with_pip(place):
    without_pip(place)
    (place / SCRIPTS / "pip").touch()


def without_python(place):
    with_pip(place)
    for python in (place / SCRIPTS).glob("python*"):
        python.unlink()


def another_tools(place):
    (place / "conda-meta").mkdir(parents=True)


def a_file_that_names_one(place):
    place.write_text("my-environment")


def a_link_to_one(place):
    with_pip(place.parent.parent / "elsewhere")
    place.symlink_to(place.parent.parent / "elsewhere")


def a_link_to_nothing(place):
    place.symlink_to(place.parent.parent / "unmounted")


@pytest.mark.parametrize(
    "make",
    [
        without_pip,
        with_pip,
        without_python,
        another_tools,
        a_file_that_names_one,
        a_link_to_one,
        a_link_to_nothing,
    ],
)
def test_a_users_own_environment_is_left_as_it_is(checkout, make):
    theirs = checkout.folder / ".venv"
    make(theirs)
    before = contents(theirs)
    used = [checkout.run(), checkout.run("lint")]
    assert contents(theirs) == before
    assert used == [name for name, _ in checkout.installs] == [".venv-stableflow"] * 2


def test_an_environment_that_the_user_has_made_anew_is_theirs(checkout):
    assert checkout.run() == ".venv"
    without_pip(checkout.folder / ".venv")
    assert checkout.run() == ".venv-stableflow"


def test_with_both_places_taken_it_stops_and_says_so(checkout):
    for name in (".venv", ".venv-stableflow"):
        with_pip(checkout.folder / name)
    before = contents(checkout.folder)
    assert "move .venv-stableflow" in checkout.run()
    assert (contents(checkout.folder), checkout.installs) == (before, [])


def test_pip_is_not_sent_elsewhere_by_the_users_settings(checkout, monkeypatch):
    for name in ("PIP_TARGET", "PIP_PREFIX", "PIP_ROOT", "PIP_PYTHON", "PIP_USER", "PIP_TIMEOUT"):
        monkeypatch.setenv(name, "1")
    checkout.run()
    ((_, variables),) = checkout.installs
    assert not {"PIP_TARGET", "PIP_PREFIX", "PIP_ROOT", "PIP_PYTHON", "PIP_USER"} & {*variables}
    assert variables["PIP_TIMEOUT"] == "1"


def test_it_installs_once_for_each_recipe_and_each_larger_need(checkout):
    def installs(*arguments):
        checkout.installs.clear()
        assert checkout.run(*arguments) == ".venv"
        return len(checkout.installs)

    recipe = checkout.folder / "pyproject.toml"
    first = recipe.read_bytes()
    assert [installs(), installs(), installs("test"), installs("site"), installs()] == [
        1,
        0,
        1,
        0,
        0,
    ]
    for text in (first + b"\n", first):
        recipe.write_bytes(text)
        assert [installs(), installs()] == [1, 0]


def test_its_own_environment_is_mended_after_a_failure(checkout):
    checkout.pip_status = 1
    assert "The installation failed" in checkout.run()
    checkout.pip_status = 0
    for path in (checkout.folder / ".venv" / SCRIPTS).iterdir():
        path.unlink()
    assert (checkout.run(), len(checkout.installs)) == (".venv", 2)
    assert any((checkout.folder / ".venv" / SCRIPTS).glob("python*"))
