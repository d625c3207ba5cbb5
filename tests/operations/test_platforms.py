"""Other people's machines: Git on Windows, other Pythons, and containers with a quota."""

import os
import shutil
import subprocess
import tomllib

import pytest

from benchmarks.harness import ROOT
from deploy.supported import NEWEST, OLDEST, objection
from service.cores import cores
from service.version import code_fingerprint


def test_git_on_windows_leaves_line_endings_alone(installed, tmp_path):
    names = ["start.sh", "nginx.conf", "supported.py"]
    for path in (ROOT / ".gitattributes", *(ROOT / "deploy" / name for name in names)):
        shutil.copy(path, tmp_path)
    for words in ("init -q", "add .", "checkout-index -a --prefix=out/"):
        git = [installed("git"), "-c", "core.autocrlf=true", *words.split()]
        subprocess.run(git, cwd=tmp_path, check=True)
    assert not any(b"\r" in (tmp_path / "out" / name).read_bytes() for name in names)


def test_the_fingerprint_follows_the_code_and_not_its_line_endings(tmp_path):
    def of(name, code):
        (tmp_path / name / "models").mkdir(parents=True)
        (tmp_path / name / "models" / "a.py").write_bytes(code)
        return code_fingerprint(tmp_path / name)

    assert of("unix", b"a = 1\n") == of("windows", b"a = 1\r\n") != of("other", b"a = 2\n")


@pytest.mark.parametrize(
    ("version", "system", "machine", "said"),
    [
        ((3, 11), "Linux", "x86_64", ""),
        ((3, 14), "Darwin", "arm64", ""),
        ((3, 10), "Linux", "x86_64", "This is Python 3.10, but Lockdown Lab needs 3.11 to 3.14"),
        ((3, 15), "Windows", "AMD64", "This is Python 3.15, but Lockdown Lab needs 3.11 to 3.14"),
        ((3, 12), "Darwin", "x86_64", "Numba has no wheels for Intel Macs"),
    ],
)
def test_a_python_without_wheels_is_named(version, system, machine, said):
    assert objection(version, system, machine).partition(". ")[0] == said


def test_make_objects_before_it_installs_and_agrees_with_pip(installed, tmp_path):
    for name in ("Makefile", "requirements.txt", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    shutil.copytree(ROOT / "deploy", tmp_path / "deploy")
    (tmp_path / "deploy" / "platform.py").write_text(
        "system, machine = (lambda: 'Darwin'), (lambda: 'x86_64')"
    )
    made = subprocess.run([installed("make"), "install"], cwd=tmp_path, capture_output=True)
    assert (made.returncode, b"Intel Macs" in made.stderr) == (2, True)
    assert not (tmp_path / ".venv").exists()
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert project["requires-python"] == f">=3.{OLDEST[1]},<3.{NEWEST[1] + 1}"


V1 = {"cpu/cpu.cfs_period_us": "100000\n"}


@pytest.mark.parametrize(
    ("groups", "files", "expected"),
    [
        ("0::/", {"cpu.max": "150000 100000\n"}, 2),
        ("0::/", {"cpu.max": "max 100000\n"}, 64),
        ("0::/pod/app", {"pod/cpu.max": "50000 100000", "pod/app/cpu.max": "max 100000"}, 1),
        ("3:cpuset:/\n2:cpu,cpuacct:/docker/a", V1 | {"cpu/cpu.cfs_quota_us": "300000\n"}, 3),
        ("2:cpu,cpuacct:/", V1 | {"cpu/cpu.cfs_quota_us": "-1\n"}, 64),
        ("", {}, 64),
    ],
)
def test_cores_heed_a_quota(tmp_path, monkeypatch, groups, files, expected):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    placed = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (placed | {"proc/self/cgroup": groups}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert cores(tmp_path) == expected
