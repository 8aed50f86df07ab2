"""Finding Chromium and serving the app, for the browser tests and the benchmarks."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Playwright

_ADDRESS = re.compile(r"http://\S+:\d+(?=\D)")
_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
_PLACES = (
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"%ProgramFiles%\Google\Chrome\Application\chrome.exe",
    r"%ProgramFiles(x86)%\Microsoft\Edge\Application\msedge.exe",
)
# Chromium draws the address bar of each new window as web pages, even when headless, which doubles
# the cost of a visit. It heeds only one list of features, so Playwright's own are said again.
_UNUSED_FEATURES = (
    "InitialWebUI,PreloadTopChromeWebUI,SpareRendererForSitePerProcess,WebUIOmniboxAimPopup,"
    "WebUIOmniboxFullPopup,WebUIOmniboxPopup,WebUIReloadButton,"
    "AimEnabled,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,"
    "LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,"
    "PreconnectToSearch,SuppressFullscreenFromUnfocusedView,ThirdPartyStoragePartitioning"
)


def find(playwright: Playwright) -> str | None:
    """The browser that STABLEFLOW_CHROMIUM names, else the system's, else Playwright's own."""
    if chosen := os.environ.get("STABLEFLOW_CHROMIUM"):
        return chosen
    candidates = [*map(shutil.which, _NAMES), *map(os.path.expandvars, _PLACES)]
    candidates.append(playwright.chromium.executable_path)
    return next((path for path in candidates if path and Path(path).is_file()), None)


def launch(playwright: Playwright, lean: bool = False) -> Browser:
    """A lean browser opens windows sooner than a user's, so it is for tests and not for timing."""
    path = find(playwright)
    if not path:
        raise RuntimeError("no Chromium: install it, or run `python3 run.py test`, which does")
    flags = ["--disable-quic"]
    if lean:
        flags.append(f"--disable-features={_UNUSED_FEATURES}")
    return playwright.chromium.launch(executable_path=path, args=flags)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def running_app(
    *arguments: str,
    port: int | None = None,
    command: Sequence[str] = (sys.executable, "-m", "stableflow"),
    environment: Mapping[str, str] | None = None,
) -> Iterator[tuple[str, int]]:
    """Start `stableflow app` outside the checkout. Gives its address and its process id."""
    options = ["--no-browser", "--port", str(port or free_port()), *arguments]
    with _server([*command, "app", *options], environment) as started:
        yield started


@contextmanager
def streamlit_run(script: Path, *arguments: str) -> Iterator[str]:
    """With its address set, Streamlit does not look up the machine's public one."""
    place = ["--server.address=127.0.0.1", f"--server.port={free_port()}"]
    command = [sys.executable, "-u", "-m", "streamlit", "run", *place, str(script), *arguments]
    with _server(command) as (address, _):
        yield address


@contextmanager
def serving(folder: Path) -> Iterator[str]:
    """Serve a folder with `python -m http.server`. Gives its address, which ends in a slash."""
    options = ["--bind", "127.0.0.1", "--directory", str(folder), "0"]
    with _server([sys.executable, "-u", "-m", "http.server", *options]) as (address, _):
        yield f"{address}/"


@contextmanager
def _server(
    command: Sequence[str], environment: Mapping[str, str] | None = None
) -> Iterator[tuple[str, int]]:
    """Wait until the command prints its address."""
    variables = {**os.environ, **(environment or {})}
    with tempfile.TemporaryDirectory() as folder, Path(folder, "log").open("w") as log:
        server = subprocess.Popen(command, cwd=folder, env=variables, stdout=log, stderr=log)
        try:
            deadline = time.monotonic() + 120
            while not (address := _ADDRESS.search(said := Path(log.name).read_text())):
                if server.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"the server did not start: {said}")
                time.sleep(0.1)
            yield address[0], server.pid
        finally:
            server.kill()
            server.wait()


def _install() -> None:
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        if find(playwright):
            return
    if shutil.which("apt-get") and os.geteuid() == 0:
        subprocess.run(["apt-get", "update"], check=False)
        subprocess.run(["apt-get", "install", "-y", "chromium", "fonts-dejavu-core"], check=False)
    with sync_playwright() as playwright:
        if find(playwright):
            return
    if subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"]).returncode:
        sys.exit("Could not install Chromium. Install it, or name it in STABLEFLOW_CHROMIUM.")


if __name__ == "__main__":
    _install()
