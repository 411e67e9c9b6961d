"""Clocks, and the rows of the report."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

ROOT = Path(__file__).parents[2]


class Row(NamedTuple):
    work: str
    measured: str
    target: str = ""
    met: bool | None = None

    def __str__(self):
        verdict = {None: "", True: "met", False: "**missed**"}[None if self.met is None else bool(self.met)]
        return f"| {self.work} | {self.measured} | {self.target} | {verdict} |"


class Process(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self):
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def fastest(work, runs=5):
    """The least wall time of some runs, and the last result."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def duration(seconds):
    unit, factor = ("s", 1) if seconds >= 1 else ("ms", 1e3) if seconds >= 1e-3 else ("µs", 1e6)
    return f"{seconds * factor:.3g} {unit}"


@contextmanager
def threads(count):
    with patch.dict(os.environ, RCREPORT_THREADS=str(count)):
        yield


# A child's peak memory starts from its parent's, so the command is run by a small process in between.
# On Linux, that also adds up the command and its PDF engine twenty times a second.
_WRAPPER = """
import resource, subprocess, sys, threading, time
def resident(pid):
    try:
        children = open(f"/proc/{pid}/task/{pid}/children").read().split()
        return int(open(f"/proc/{pid}/statm").read().split()[1]) + sum(map(resident, children))
    except OSError:
        return 0
def sample():
    while True:
        time.sleep(0.05)
        samples.append(resident(process.pid) * resource.getpagesize())
start, samples = time.perf_counter(), [0]
process = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL)
threading.Thread(target=sample, daemon=True).start()
code, seconds = process.wait(), time.perf_counter() - start
alone = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print(code, seconds, max(alone, *samples))
"""


def environment_in(root, **own):
    """Python keeps its bytecode, as it does in an installed copy."""
    inherited = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    return inherited | own | {"PYTHONPATH": str(root)}


def command(*arguments, runs=3, before=lambda: None, root=ROOT, **environment):
    """The quickest of some whole ``rcreport`` processes, with its peak memory."""
    found = []
    for _ in range(runs):
        before()
        line = [sys.executable, "-c", _WRAPPER, sys.executable, "-m", "rcreport", *map(str, arguments)]
        done = subprocess.run(
            line,
            cwd=root,
            env=environment_in(root, **environment),
            capture_output=True,
            text=True,
        )
        code, seconds, peak = done.stdout.split()
        if code not in ("0", "1"):
            raise RuntimeError(f"rcreport {arguments} exited {code}:\n{done.stderr}")
        found.append(Process(float(seconds), int(peak) / 1e6))
    return min(found)
