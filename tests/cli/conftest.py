import subprocess

import pytest

from tests.support.cli import Folder

PROJECT = """format = 1

[project]
title = "Test"

[concrete.C30]
fck = 30

[steel.S]
fy = 378
Es = 180000

[sections.square]
shape = "rectangle"
b = 220
h = 220
concrete = "C30"
steel = "S"
bars = [{ area = 484, at = [[-90, -90], [90, -90], [90, 90], [-90, 90]] }]

[[loads]]
name = "L1"
section = "square"
Mx = 60

[[loads]]
name = "L2"
section = "square"
N = 500
Mx = 49
"""


@pytest.fixture
def project(tmp_path):
    """The square of 松原勝己「矩形RC断面の二軸曲げ耐力の算出」: Mu is 66.849 at N = 0 and 97.9643 at 500."""
    folder = Folder(tmp_path / "設計 2026" / "橋脚 P1")
    folder.path.mkdir(parents=True)
    folder.write("project.toml", PROJECT)
    return folder


@pytest.fixture
def git(tmp_path, monkeypatch):
    """Runs git in a new repository, two folders above the project."""
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "none"))

    def git(*arguments):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
        command = ["git", *identity, "-C", tmp_path, *arguments]
        return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout

    git("init")
    return git
