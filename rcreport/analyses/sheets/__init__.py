"""Stress, M-N and biaxial sheets."""

from rcreport.model.project import Project
from rcreport.results.tables import Study


def solve_sheets(project: Project) -> tuple[Study, ...]:
    return ()
