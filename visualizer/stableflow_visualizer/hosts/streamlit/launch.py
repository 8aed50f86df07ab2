"""Start the Streamlit server with settings that keep everything on this machine."""

import errno
import gc
import os
import signal
import socket
import sys
import threading
import time
import tomllib
import webbrowser
from contextlib import suppress
from pathlib import Path

from stableflow.messages import InputError, Message

APP, PAGE = Path(__file__).parent / "app.py", Path(__file__).parent / "page.py"
_SETTINGS = Path(__file__).parent / ".streamlit" / "config.toml"
# Windows reserves ports in blocks of a hundred, often several in a row.
_PORTS = range(8501, 9501)
_FORBIDDEN = (errno.EACCES, getattr(errno, "WSAEACCES", errno.EACCES))


def serve(file: str | None, host: str, port: int | None, open_browser: bool) -> int:
    """Run the app until it is interrupted. Without `port`, take the first free one from 8501."""
    # Settings made for the user's own Streamlit apps could move, break or expose this one.
    for name in [name for name in os.environ if name.startswith("STREAMLIT_")]:
        del os.environ[name]
    from streamlit import config
    from streamlit.web import bootstrap

    config.get_config_files = lambda file_name: []
    port = _free_port(host, port)
    reachable = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    url = f"http://[{reachable}]:{port}" if ":" in reachable else f"http://{reachable}:{port}"
    announcer = threading.Thread(
        target=_announce, args=(reachable, port, url, host, open_browser), daemon=True
    )
    announcer.start()
    settings = {
        f"{section}.{name}": value
        for section, options in tomllib.loads(_SETTINGS.read_text(encoding="utf-8")).items()
        for name, value in options.items()
    }
    settings |= {"server.address": host, "server.port": port, "logger.hideWelcomeMessage": True}
    # An older Streamlit lacks some of the options, and what they turn off, and would warn of them.
    known = config._config_options_template
    settings = {name: value for name, value in settings.items() if name in known}
    bootstrap.load_config_options(settings)
    # The server shuts down at either signal and then raises it again, but to stop is no failure.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        bootstrap.run_asgi_app(str(APP), f"{__package__}.app:app", [file] if file else [], settings)
    return 0


def prepare_process() -> None:
    """The settings for which Streamlit has no option."""
    from streamlit import net_util

    # For a request from an unknown origin, Streamlit would reach outside to learn our address.
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]
    # While one visitor's long run holds the interpreter, the others get their turns sooner.
    sys.setswitchinterval(0.001)
    # A long run makes a million objects and no cycle; collecting often would double its time.
    gc.freeze()
    gc.set_threshold(50_000, 50, 20)


def _free_port(host: str, wanted: int | None) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in _PORTS if wanted is None else [wanted]:
        try:
            with socket.create_server((host, port), family=family) as probe:
                return int(probe.getsockname()[1])
        except (OSError, OverflowError) as error:
            code = getattr(error, "errno", None)
            if code != errno.EADDRINUSE and code not in _FORBIDDEN:
                raise InputError("app.address", host=host, port=port, cause=error) from None
    key = "app.port_reserved" if code in _FORBIDDEN else "app.port_taken"
    raise InputError(key, port=wanted or _PORTS[0])


def _announce(address: str, port: int, url: str, host: str, open_browser: bool) -> None:
    while True:
        try:
            socket.create_connection((address, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.1)
    print(Message("app.running", url=url), file=sys.stderr, flush=True)
    if host not in ("127.0.0.1", "localhost", "::1"):
        print(Message("app.exposed", port=port), file=sys.stderr, flush=True)
    if open_browser:
        webbrowser.open(url)
