"""Set Stableflow up in an environment of its own, then run it.

python3 run.py                  open the app
python3 run.py solve FILE       any other arguments go to `stableflow`
python3 run.py site FOLDER      write the app as static files
python3 run.py test [ARGS]      run the tests, and with --all the slow ones too; ARGS go to pytest
python3 run.py lint             run ruff and mypy
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
# The second is for a checkout whose .venv is the user's own.
PLACES = (ROOT / ".venv", ROOT / ".venv-stableflow")
# An environment's prompt stands in its pyvenv.cfg, which any tool that makes it anew writes over.
OUR_PROMPT = "made by run.py"
# Each holds all that the ones before it do.
EXTRAS = ("", "[site]", "[test]", "[test,lint]")
# With any of these, pip would install outside the environment that it runs in.
PIP_DETOURS = ("PIP_PREFIX", "PIP_PYTHON", "PIP_ROOT", "PIP_TARGET", "PIP_USER")


def is_ours(place: Path) -> bool:
    settings = place / "pyvenv.cfg"
    if place.is_symlink() or not settings.is_file():
        return False
    return f"prompt = '{OUR_PROMPT}'".encode() in settings.read_bytes()


def choose_environment() -> Path:
    """The one that this script has made, or else a free place for it."""
    ours = [place for place in PLACES if is_ours(place)]
    free = [place for place in PLACES if not os.path.lexists(place)]
    if not ours and not free:
        first, second = (place.name for place in PLACES)
        sys.exit(f"run.py made neither {first} nor {second}, and leaves both alone; move {second}.")
    return (ours or free)[0]


def install(extras: str) -> str:
    """Install once for each state of pyproject.toml, so that later starts need no internet.

    Gives the environment's Python.
    """
    environment = choose_environment()
    python = environment / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    recipe = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = environment / "installed"
    enough = [recipe + wider for wider in EXTRAS[EXTRAS.index(extras) :]]
    if python.exists() and stamp.exists() and stamp.read_text() in enough:
        return str(python)
    print(f"Installing Stableflow into {environment.name}; this is done once.", file=sys.stderr)
    if not python.exists() or not any(python.parent.glob("pip*")):
        create(environment)
    stamp.unlink(missing_ok=True)
    pip = [str(python), "-m", "pip", "install", "--quiet", "--editable", f".{extras}"]
    variables = {name: value for name, value in os.environ.items() if name not in PIP_DETOURS}
    if subprocess.run(pip, cwd=ROOT, env=variables, stdout=sys.stderr).returncode:
        sys.exit("The installation failed; see above. The first start needs the internet.")
    stamp.write_text(recipe + extras)
    return str(python)


def create(environment: Path) -> None:
    try:
        links = os.name != "nt"
        venv.create(environment, with_pip=True, clear=True, symlinks=links, prompt=OUR_PROMPT)
    except (OSError, subprocess.CalledProcessError, SystemExit):
        sys.exit(f"Could not make {environment.name}. On Debian or Ubuntu, install python3-venv.")


def call(command: "list[str]", cwd: "Path | None" = None) -> int:
    process = subprocess.Popen(command, cwd=cwd)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            # The terminal has sent Ctrl-C to the child too; let it finish in its own way.
            continue


def run_modules(python: str, *modules: "list[str]") -> int:
    """In the checkout, one after another, until one fails."""
    for module in modules:
        status = call([python, "-m", *module], cwd=ROOT)
        if status:
            return status
    return 0


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is what an older Python meets first)
        sys.exit("Stableflow needs Python 3.11 or newer.")
    if arguments[:1] == ["test"]:
        pytest = ["pytest", "--numprocesses=2", "--dist=worksteal", *arguments[1:]]
        return run_modules(install("[test]"), ["tests.chromium"], pytest)
    if arguments == ["lint"]:
        checks = (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"])
        return run_modules(install("[test,lint]"), *checks)
    python = install("[site]" if arguments[:1] == ["site"] else "")
    command = [python, "-m", "stableflow", *arguments]
    if os.name == "posix":
        # Taking this process's place lets a signal sent to it reach the server.
        os.execv(python, command)
    return call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
