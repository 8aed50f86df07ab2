"""Runs each *.test.mjs under Node as one test, and answers the calls that python.mjs makes."""

import json
import pkgutil
import shutil
import subprocess
import tempfile
import threading
import traceback
from pathlib import Path

import playwright
import pytest

CALL = "call to Python: "
SECONDS_UNTIL_STUCK = 600


def pytest_collect_file(file_path, parent):
    if file_path.name.endswith(".test.mjs"):
        return NodeFile.from_parent(parent, path=file_path)
    return None


class NodeFile(pytest.File):
    def collect(self):
        yield NodeTests.from_parent(self, name=self.path.name.removesuffix(".test.mjs"))


class NodeTests(pytest.Item):
    def runtest(self):
        flags = ["--all"] if self.config.getoption("--all") else []
        passed, report = run_in_node(self.path, flags)
        self.add_report_section("call", "stdout", report)
        if not passed:
            pytest.fail("Node's report is below.", pytrace=False)

    def reportinfo(self):
        return self.path, 0, self.path.name


def node():
    """Playwright brings its own, so that these tests need nothing more on a new machine."""
    driver = Path(playwright.__file__).parent / "driver"
    return shutil.which("node", path=driver) or shutil.which("node")


def run_in_node(path, flags):
    """Whether the file has tests and all pass, and what Node said."""
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report")
        report.touch()
        options = ["--test-reporter=spec", f"--test-reporter-destination={report}"]
        with subprocess.Popen(
            [node(), *options, path, *flags],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        ) as process:
            watchdog = threading.Timer(SECONDS_UNTIL_STUCK, process.kill)
            watchdog.start()
            try:
                printed = serve(process)
            finally:
                watchdog.cancel()
        results = report.read_text(encoding="utf-8")
    return process.returncode == 0 and "✔" in results, printed + results


def serve(process):
    """Answer calls until Node ends. Gives all else that it printed."""
    printed = []
    for line in process.stdout:
        if line.startswith(CALL):
            print(reply_to(*json.loads(line.removeprefix(CALL))), file=process.stdin, flush=True)
        else:
            printed.append(line)
    return "".join(printed)


def reply_to(function, arguments):
    try:
        return json.dumps({"result": pkgutil.resolve_name(function)(*arguments)})
    except Exception:
        return json.dumps({"failure": traceback.format_exc()})
