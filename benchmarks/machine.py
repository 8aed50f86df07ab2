"""What the figures were measured on."""

import os
import platform
import re
from pathlib import Path


def describe_machine() -> str:
    python = f"{platform.python_implementation()} {platform.python_version()}"
    system = f"{platform.system()} {platform.machine()}"
    return f"{_processor()}, {os.cpu_count()} cores, {_memory()}, {system}, {python}."


def _processor() -> str:
    # On Linux, `platform` knows only the architecture.
    details = Path("/proc/cpuinfo")
    found = details.exists() and re.search(r"model name\s*: (.+)", details.read_text())
    return found[1] if found else platform.processor()


def _memory() -> str:
    try:
        import psutil
    except ModuleNotFoundError:
        return "memory unknown without psutil"
    return f"{psutil.virtual_memory().total / 2**30:.0f} GiB"
