import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from threading import Barrier

import numpy as np
import pytest

from rcreport.book import store
from rcreport.book.figures import Line, line_plot, section_drawing, steel_curve, svg
from rcreport.model.materials import Steel
from tests.support import sections

STEEL = Steel("SD345", 345)
SCRIPT = """
import hashlib, sys
from rcreport.book.figures import *
from rcreport.model.materials import Steel
loads = LoadPoints([1, 2], [1, 3], ["常時", "b"], [True, False])
figures = sign_convention("both"), steel_curve(Steel("S", 345), 1, "ja"), contour_plot([], loads, "en")
print(hashlib.sha256(b"".join(figure.svg for figure in figures)).hexdigest())
print("matplotlib" in sys.modules)
"""


@pytest.fixture
def drawn(monkeypatch):
    """The canvases that really were rendered."""
    canvases, render = [], svg.render
    monkeypatch.setattr(svg, "render", lambda canvas: canvases.append(canvas) or render(canvas))
    return canvases


def test_processes_agree_and_none_loads_matplotlib(tmp_path):
    def run(folder, **environment):
        environment = os.environ | {"RCREPORT_CACHE": str(tmp_path / folder)} | environment
        command = [sys.executable, "-X", "utf8", "-c", SCRIPT]
        return subprocess.run(command, env=environment, capture_output=True, check=True).stdout.split()

    first, again = run("a", PYTHONHASHSEED="1"), run("a", PYTHONHASHSEED="2")
    other = run("b", PYTHONHASHSEED="3")
    assert first == again == other and first[1] == b"False"


def test_equal_content_is_drawn_once_and_any_change_again(drawn):
    first = section_drawing(sections.square(), "ja")
    assert section_drawing(sections.square(), "ja") == first and len(drawn) == 1
    section_drawing(sections.square(), "en")
    square = sections.square()
    section_drawing(replace(square, groups=(replace(square.groups[0], area=485),)), "ja")
    assert len(drawn) == 3


def test_one_value_deep_in_an_array_counts(drawn):
    y = np.zeros(5000)
    for value in (0, 1):
        y[2500] = value
        line_plot([Line(np.arange(5000), y)], "en", x_label="x", y_label="y")
    assert len(drawn) == 2


def test_other_code_draws_again(drawn, monkeypatch):
    steel_curve(STEEL, 1, "en")
    monkeypatch.setattr(store, "_program", lambda: "another version")
    steel_curve(STEEL, 1, "en")
    assert len(drawn) == 2


@pytest.mark.parametrize("damage", [lambda b: b"", lambda b: b[:-9], lambda b: b[:99] + b"xx" + b[101:]])
def test_a_damaged_entry_is_replaced(cache_folder, drawn, damage):
    good = steel_curve(STEEL, 1, "en")
    (entry,) = cache_folder.iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    for _ in range(2):
        assert steel_curve(STEEL, 1, "en") == good
    assert len(drawn) == 2


def test_figures_need_no_cache(cache_folder, monkeypatch):
    cache_folder.rmdir()
    first = steel_curve(STEEL, 1, "en")
    (entry,) = cache_folder.iterdir()
    for unusable in (None, entry / "under a file"):
        monkeypatch.setattr(store, "cache_folder", lambda name, folder=unusable: folder)
        assert steel_curve(STEEL, 1, "en") == first


def test_concurrent_writers_leave_one_whole_entry(cache_folder):
    content, all_making = bytes(range(256)) * 400, Barrier(6)

    def make():
        all_making.wait(30)
        return content

    with ThreadPoolExecutor(6) as pool:
        assert set(pool.map(lambda _: store.kept("figures", b"same", make), range(6))) == {content}
    assert len(list(cache_folder.iterdir())) == 1 and store.kept("figures", b"same", bytes) == content


def test_the_cache_is_bounded_and_keeps_what_was_used_last(cache_folder, monkeypatch):
    monkeypatch.setattr(store, "DISK_BYTES", 100_000)
    monkeypatch.setattr(store, "_PRUNED_EVERY", 1)
    for age in range(10):
        (old := cache_folder / f"old{age}").write_bytes(bytes(20_000))
        os.utime(old, (1e9 - age, 1e9 - age))
    for gamma in (1.0, 1.1, 1.2):
        steel_curve(STEEL, gamma, "en")
    left = list(cache_folder.iterdir())
    assert sum(entry.stat().st_size for entry in left) <= 100_000
    assert len([entry for entry in left if not entry.name.startswith("old")]) == 3
    assert cache_folder / "old0" in left
