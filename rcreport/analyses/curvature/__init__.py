"""Moment-curvature relations."""

from rcreport.model.project import Project
from rcreport.results.tables import Study


def solve_curvatures(project: Project) -> tuple[Study, ...]:
    return ()
