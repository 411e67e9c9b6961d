"""Whole processes that check loads."""

import re
import shutil
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import numpy as np

from tests.benchmarks.measure import ROOT, Row, command, duration, environment_in

PIER = ROOT / "projects/pier1"

SECTION = """
[sections.{name}]
shape = "rectangle"
b = {width}
h = 2200
concrete = "C21"
steel = "SD295"
checks = {checks}
sigma_ca = 10.5
sigma_sa = 270
bars = [
  {{ size = "D32", count = 37, face = ["top", "bottom"], cover = 130, edge = 250 }},
  {{ size = "D32", count = 37, face = ["top", "bottom"], cover = 230, edge = 250 }},
  {{ size = "D32", count = 13, face = ["left", "right"], cover = 130, edge = 350 }},
  {{ size = "D32", count = 2, face = ["left", "right"], cover = 130, edge = 130 }},
  {{ size = "D32", count = 2, face = ["left", "right"], cover = 130, edge = 230 }},
]
"""


def piers(folder: Path, sections, loads, checks):
    """Piers of 182 bars, each a little wider than the last, with random biaxial loads in a CSV."""
    folder.mkdir()
    text = 'format = 1\n[project]\ntitle = "Piers"\nload_files = ["loads.csv"]\n[concrete.C21]\nfck = 21\n'
    text += "".join(SECTION.format(name=f"P{n}", width=5000 + 10 * n, checks=checks) for n in range(sections))
    (folder / "project.toml").write_text(text, encoding="utf-8")
    forces = np.random.default_rng(0).normal((11_000, 0, 0), (2500, 10_000, 20_000), (sections * loads, 3))
    lines = (
        f"L{n},P{n % sections},{N:.1f},{Mx:.1f},{My:.1f}\n" for n, (N, Mx, My) in enumerate(forces.tolist())
    )
    (folder / "loads.csv").write_text("name,section,N,Mx,My\n" + "".join(lines), encoding="utf-8")
    return folder


def basic_cases(folder: Path):
    """The same pier, with five cases at each end of 5,000 elements, in 100 variants of one combination."""
    piers(folder, 1, 1, ["ultimate"])
    random = np.random.default_rng(0)
    lines = ["Elem,Part,name,section,N,Mx,My\n"]
    for case in ("D", "L", "T", "EQx", "EQy"):
        forces = random.normal((11_000 * (case == "D"), 0, 0), (1200, 5000, 10_000), (10_000, 3)).tolist()
        lines += [
            f"{n // 2},{'IJ'[n % 2]},{case},P0,{N:.1f},{Mx:.1f},{My:.1f}\n"
            for n, (N, Mx, My) in enumerate(forces)
        ]
    (folder / "loads.csv").write_text("".join(lines), encoding="utf-8")
    either = [1, 0.3, 0, -0.3, -1]
    factors = f"D = 1.05, L = [1.25, 0], T = [1, -1], EQx = {either}, EQy = {either}"
    (folder / "sums.toml").write_text(f"[combinations.C]\nfactors = {{ {factors} }}\n", encoding="utf-8")
    return folder


def many_loads(scratch, genkai_seconds):
    tenth = command("check", piers(scratch / "tenth", 1, 100_000, ["ultimate"]), "--json")
    row = Row("`check --json`, 100,000 biaxial loads from CSV", str(tenth))
    if genkai_seconds:
        allowed = 10_000 * genkai_seconds
        row = row._replace(target=f"genkai's 10,000 solves: {duration(allowed)}", met=tenth.seconds < allowed)
    yield row
    million = command("check", piers(scratch / "million", 1, 1_000_000, ["ultimate"]), "--json", runs=2)
    ratio = million.seconds / tenth.seconds
    met = ratio <= 12 and million.megabytes < 1000
    yield Row("… 1,000,000 loads", f"{million}; {ratio:.1f} × the time", "12 ×, 1 GB", met)
    combined = command("check", basic_cases(scratch / "combined"), "--json", runs=2)
    ratio = combined.seconds / million.seconds
    met = ratio <= 1.5 and combined.megabytes < 1000
    work = "… 1,000,000 loads combined from 50,000 rows"
    yield Row(work, f"{combined}; {ratio:.2f} × the time of as many rows", "1.5 ×, 1 GB", met)


def _rebuild_seconds(root, folder, load, environment):
    """From the start of a rebuild to its end, after a change of that load's Mx."""
    line, loads = [sys.executable, "-m", "rcreport", "watch", str(folder)], folder / "loads.toml"
    pattern = rf'(.*name = "{re.escape(load)}".*?\bMx = -?)(\d+)(.*)'
    before, moment, after = re.match(pattern, loads.read_text(encoding="utf-8"), re.DOTALL).groups()
    environment = environment_in(root, RCREPORT_LANG="en", **environment)
    watch = subprocess.Popen(
        line, cwd=root, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    )
    times = []
    try:
        for said in watch.stderr:
            if said.startswith(b"["):
                start = time.perf_counter()
            elif said.lower().startswith(b"error"):
                break
            elif b"book.html in" in said:
                times.append(time.perf_counter() - start)
                if len(times) > 8:
                    return min(times[1:])
                loads.write_text(f"{before}{int(moment) + len(times)}{after}", encoding="utf-8")
    finally:
        watch.kill()
        watch.communicate()
    raise RuntimeError(f"watch stopped: {said!r}")


class _Checkout:
    """With a copy of its own pier1, and a cache that starts empty."""

    def __init__(self, root, scratch):
        self.root, self.cache = root, {"RCREPORT_CACHE": str(scratch / "cache")}
        self.folder = shutil.copytree(
            root / "projects/pier1", scratch / "pier1", ignore=shutil.ignore_patterns("build")
        )
        self.first = self.check()

    def check(self):
        return command("check", self.folder, runs=1, root=self.root, **self.cache)

    def rebuild(self, load):
        return _rebuild_seconds(self.root, self.folder, load, self.cache)


def _in_turn(work, sides, runs):
    """The least of each side. They take turns, so that a slow minute of the machine hits both."""
    return [min(each) for each in zip(*([work(side) for side in sides] for _ in range(runs)), strict=True)]


def check_and_watch(scratch, against):
    sides = [_Checkout(ROOT, scratch)]
    if against:
        (root := scratch / "earlier").mkdir()
        archive = subprocess.run(["git", "archive", against], cwd=ROOT, check=True, capture_output=True)
        subprocess.run(["tar", "-x"], cwd=root, input=archive.stdout, check=True)
        sides.append(_Checkout(root, root / "scratch"))
    first = sides[0].first
    yield Row("`check projects/pier1`, very first run", str(first), "20 s", first.seconds <= 20)

    def compared(now, then=None):
        if then:
            yield Row(
                f"… against revision {against}", f"{now / then:.2f} × ({duration(then)})", "1 ×", now <= then
            )

    checks = _in_turn(_Checkout.check, sides, 15)
    yield Row("`check projects/pier1`", str(checks[0]), "1.1 s", checks[0].seconds <= 1.1)
    yield from compared(*(each.seconds for each in checks))
    for load, edit in (("D+L", "a load's edit"), ("L1-xy", "an edit of a governing load")):
        seconds = _in_turn(partial(_Checkout.rebuild, load=load), sides, 3)
        yield Row(f"`watch projects/pier1`, after {edit}", duration(seconds[0]), "0.5 s", seconds[0] <= 0.5)
        yield from compared(*seconds)
