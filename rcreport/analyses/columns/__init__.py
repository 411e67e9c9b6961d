"""Slender pin-ended columns."""

from rcreport.model.columns import Column
from rcreport.model.loads import LoadBatch
from rcreport.model.project import Project
from rcreport.results.checks import CheckTable
from rcreport.results.tables import Study


def check_column(column: Column, batch: LoadBatch) -> list[CheckTable]:
    raise NotImplementedError


def solve_column_studies(project: Project) -> tuple[Study, ...]:
    return ()
