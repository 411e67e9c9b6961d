"""Fail where a build would change an example's committed results.

`rcreport check --frozen` would also fail on an NG, which an example may show on purpose.
"""

import sys
from pathlib import Path

from rcreport import load_project, solve
from rcreport.output.folder import RESULTS, outdated, result_files

folders = [file.parent for file in sorted(Path("projects").rglob("project.toml"))]
stale = False
for folder in folders:
    changes = outdated(folder / RESULTS, result_files(solve(load_project(folder))))
    print(f"{folder}: {changes or 'up to date'}")
    stale |= bool(changes)
sys.exit(stale or not folders)
