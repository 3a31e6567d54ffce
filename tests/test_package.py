"""The package as pip installs it, and the project's first command on a machine without Node."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from tools.environment import ROOT

PIP = [sys.executable, "-m", "pip", "--quiet"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


def wheel(source):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", source, source], check=True)
    return next(source.glob("*.whl"))


def git_url(source):
    author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Source"]):
        subprocess.run(["git", *author, *command], cwd=source, check=True, capture_output=True)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [wheel, git_url])
def test_the_installed_package_solves_outside_the_checkout(package, tmp_path):
    source, target = tmp_path / "source", tmp_path / "installed"
    shutil.copytree(ROOT / "placement_core", source / "placement_core")
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, source)
    subprocess.run([*PIP, "install", *OFFLINE, "--target", target, package(source)], check=True)
    command = [
        shutil.which("placement", path=target / "bin"),
        "solve",
        ROOT / "examples/paper.json",
    ]
    outside = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(target)}}
    assert json.loads(subprocess.check_output([*command, "--json"], **outside))["turnover"] == 307
    assert "кг·витков" in subprocess.check_output([*command, "--lang=ru"], **outside).decode()


def test_a_missing_node_is_named(tmp_path):
    bare = {**os.environ, "PATH": str(tmp_path)}
    build = subprocess.run(
        [sys.executable, ROOT / "build.py"], env=bare, capture_output=True, check=False
    )
    assert build.returncode == 1
    assert b"Node.js is missing" in build.stderr
