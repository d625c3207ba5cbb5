"""Installed as users install it: into a new environment, away from the source."""

import os
import re
import shutil
import subprocess
import sys
from zipfile import ZipFile

import pytest
import requests

from benchmarks.harness import ROOT, running_server
from layouts.shared import scripts
from service.registry import MODELS

pytestmark = pytest.mark.slow
PIP = (sys.executable, "-m", "pip")


def run(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory, installed):
    """A repository of the files as they are now, committed or not."""
    folder, git = tmp_path_factory.mktemp("source"), installed("git")
    for name in run(git, "ls-files", "-co", "--exclude-standard", cwd=ROOT).splitlines():
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    run(git, "init", cwd=folder)
    run(git, "add", ".", cwd=folder)
    run(git, "-c", "user.name=Tests", "-c", "user.email=", "commit", "-m", "Copy", cwd=folder)
    return folder


def run_the_example(python, folder):
    """The docs' own, in a folder with the plain `data` folder that analysts keep."""
    (folder / "data").mkdir(parents=True)
    example = re.search(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)[1]
    script = f"{example}\nprint(lockdownlab.__file__)"
    apart = os.environ | {"LOCKDOWNLAB_DATA": os.devnull, "PYTHONPATH": ""}
    said = run(python, "-c", script, cwd=folder, env=apart).splitlines()
    assert "deaths in New York" in said[0]
    assert "site-packages" in said[-1]
    assert {path.name for path in folder.glob("*.*")} == {"ny.xlsx", "ny.html", "region.json"}


@pytest.fixture(scope="module")
def wheel(source, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(*PIP, "wheel", "--no-deps", "--wheel-dir", folder, source)
    return next(folder.glob("*.whl"))


def test_an_install_from_git_is_the_wheel(source, wheel, tmp_path):
    run(*PIP, "install", "--no-deps", "--no-compile", "-t", tmp_path, f"git+{source.as_uri()}")
    with ZipFile(wheel) as packed:
        names = [name for name in packed.namelist() if not name.endswith("/RECORD")]
        assert "app.py" in names
        assert [name for name in names if (tmp_path / name).read_bytes() != packed.read(name)] == []


def test_it_serves_from_a_folder_with_modules_of_the_same_names(wheel, tmp_path):
    run(sys.executable, "-m", "venv", "--without-pip", tmp_path / "env")
    run(*PIP, "--python", tmp_path / "env/bin/python", "install", "--no-compile", wheel)
    run_the_example(tmp_path / "env/bin/python", tmp_path / "notebooks")
    folder = tmp_path / "analysis"
    (folder / "data").mkdir(parents=True)
    for name in ("app.py", "cli.py", "models.py", "gunicorn.conf.py", "data/__init__.py"):
        (folder / name).write_text("raise SystemExit('A file of the user was imported.')")
    command = [str(tmp_path / "env/bin/lockdownlab"), "serve", "--workers", "1"]
    elsewhere = {"LOCKDOWNLAB_DATA": os.devnull, "PYTHONPATH": ""}
    with running_server(command, elsewhere, folder) as server:
        for name in MODELS:
            question = {"query": None, "edits": []}
            assert requests.post(f"{server.url}/_answer/{name}", json=question).json()["figures"]
        page = requests.get(server.url).text
        assets = {path.name for path in (ROOT / "assets").glob("*.*")}
        assert assets == set(re.findall(r'assets/([\w.-]+)["?]', page))
        assert all(requests.get(f"{server.url}/assets/{name}").ok for name in assets)
        for name in scripts.NAMES:
            assert requests.get(f"{server.url}/{scripts.ADDRESS}/{name}").ok
