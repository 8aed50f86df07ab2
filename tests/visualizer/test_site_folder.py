"""Building a site harms nothing that was there, and trusts no runtime but the pinned one."""

import pytest

from stableflow import InputError, StableflowError
from stableflow_visualizer.hosts.bundle import source
from stableflow_visualizer.hosts.site import building, folder, packing, runtime

INDEX = source("hosts/site.html").encode()


def contents(root):
    return {p.relative_to(root): p.is_file() and p.read_bytes() for p in root.rglob("*")}


@pytest.fixture
def site(tmp_path):
    folder.write_site(tmp_path / "www", INDEX, [{"a": b"1"}, {"b": b"2"}], {"LICENSES.txt": b""})
    return tmp_path / "www"


@pytest.mark.parametrize("name", ["index.html", "thesis.tex", ".git"])
def test_a_folder_that_is_not_ours_is_left_alone(tmp_path, name):
    (tmp_path / name).write_text("mine")
    before = contents(tmp_path)
    for target in (tmp_path, tmp_path / name):
        with pytest.raises(InputError, match="left alone; name a new folder"):
            building.build_site(target)
    assert contents(tmp_path) == before


def test_a_new_build_drops_the_old_parts_and_keeps_the_users_files(site):
    (site / "CNAME").write_text("mine")
    parts = [{"a": b"1"}, {"b": b"3"}]
    folder.write_site(site, INDEX + b"new", parts, {})
    names = {"index.html", "LICENSES.txt", "CNAME", *map(folder.part_name, parts)}
    assert {entry.name for entry in site.iterdir()} == names
    assert (site / "index.html").read_bytes().endswith(b"new")


@pytest.mark.parametrize("failing", ["c", "index.html"])
@pytest.mark.parametrize("target", ["www", "new"])
def test_a_full_disk_leaves_all_as_it_was(site, monkeypatch, failing, target):
    def write_bytes(path, data):
        if path.name == failing:
            raise InputError("file.unwritable", path=path, cause="No space left on device")
        path.write_bytes(data)

    before = contents(site.parent)
    monkeypatch.setattr(folder, "write_bytes", write_bytes)
    with pytest.raises(InputError, match="No space"):
        folder.write_site(site.parent / target, INDEX + b"new", [{"a": b"1"}, {"c": b"3"}], {})
    assert contents(site.parent) == before


@pytest.mark.slow
def test_python_that_fails_under_pyodide_fails_the_build(site, monkeypatch):
    broken = packing.own_files() | {"stableflow/solving.py": b"import not_packed"}
    monkeypatch.setattr(packing, "own_files", lambda: broken)
    before = contents(site)
    with pytest.raises(StableflowError, match="No module named 'not_packed'"):
        building.build_site(site)
    assert contents(site) == before


def test_a_given_runtime_is_taken_only_if_it_is_the_pinned_one(tmp_path):
    files = runtime.runtime_files(None)
    with pytest.raises(InputError, match="does not hold Pyodide"):
        runtime.runtime_files(tmp_path)
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    assert runtime.runtime_files(tmp_path) == files
    with pytest.raises(InputError, match="does not hold Pyodide"):
        runtime.runtime_files(tmp_path / "pyodide.mjs")
    (tmp_path / "pyodide.mjs").write_bytes(files["pyodide.mjs"] + b"\n")
    with pytest.raises(InputError, match=r"pyodide\.mjs is damaged"):
        runtime.runtime_files(tmp_path)


def test_without_npm_the_cache_serves_and_otherwise_the_extra_is_named(tmp_path, monkeypatch):
    files = runtime.runtime_files(None)
    monkeypatch.setattr(runtime, "find_spec", lambda name: None)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert runtime.runtime_files(None) == files
    monkeypatch.setenv("STABLEFLOW_CACHE", str(tmp_path))
    with pytest.raises(StableflowError, match=r"stableflow\[site\]"):
        runtime.runtime_files(None)
