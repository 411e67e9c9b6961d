"""Running the command: in this process, which is quick, or in one of its own."""

import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from click.testing import CliRunner

from rcreport.cli import rcreport

ROOT = Path(__file__).parents[2]


class Ran(NamedTuple):
    code: int
    out: str
    err: str


def run(*arguments, **environment):
    result = CliRunner().invoke(rcreport, list(map(str, arguments)), env=environment, catch_exceptions=False)
    return Ran(result.exit_code, result.stdout, result.stderr)


def start(*arguments, environment=None, **options):
    """A process of its own, with its output piped as bytes."""
    return subprocess.Popen(
        [sys.executable, "-m", "rcreport", *map(str, arguments)],
        env=os.environ | {"PYTHONPATH": str(ROOT)} | (environment or {}),
        **({"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options),
    )


def tree(folder):
    """Every file under the folder, with its bytes."""
    files = (path for path in sorted(folder.rglob("*")) if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
