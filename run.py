"""Set Stableflow up in an environment of its own, then run it.

python3 run.py                  open the app
python3 run.py solve FILE       any other arguments go to `stableflow`
python3 run.py site FOLDER      write the app as static files
python3 run.py test [ARGS]      run all the tests; ARGS go to pytest
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# Each holds all that the ones before it do.
EXTRAS = ("", "[site]", "[test]")


def install(extras: str) -> None:
    """Install once for each state of pyproject.toml, so that later starts need no internet."""
    recipe = (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    stamp = ENVIRONMENT / f"installed-{hashlib.sha256(recipe).hexdigest()[:16]}"
    installed = stamp.read_text() if PYTHON.exists() and stamp.exists() else None
    if installed in EXTRAS[EXTRAS.index(extras) :]:
        return
    print("Installing Stableflow into .venv; this is done once.", file=sys.stderr)
    if not PYTHON.exists() or not any(PYTHON.parent.glob("pip*")):
        try:
            venv.create(ENVIRONMENT, with_pip=True, clear=True, symlinks=os.name != "nt")
        except (OSError, subprocess.CalledProcessError, SystemExit):
            sys.exit("Could not make .venv. On Debian or Ubuntu, install python3-venv first.")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--editable", f".{extras}"]
    if subprocess.run(pip, cwd=ROOT, stdout=sys.stderr).returncode:
        sys.exit("The installation failed; see above. The first start needs the internet.")
    stamp.write_text(extras)


def python(*arguments: str, cwd: "Path | None" = None) -> int:
    process = subprocess.Popen([str(PYTHON), *arguments], cwd=cwd)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            # The terminal has sent Ctrl-C to the child too; let it finish in its own way.
            continue


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is what an older Python meets first)
        sys.exit("Stableflow needs Python 3.11 or newer.")
    if arguments[:1] == ["test"]:
        install("[test]")
        failed = python("-m", "tests.chromium", cwd=ROOT)
        return failed or python("-m", "pytest", "--numprocesses=2", *arguments[1:], cwd=ROOT)
    install("[site]" if arguments[:1] == ["site"] else "")
    command = [str(PYTHON), "-m", "stableflow", *arguments]
    if os.name == "posix":
        # Taking this process's place lets a signal sent to it reach the server.
        os.execv(command[0], command)
    return python(*command[1:])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
