"""Stress, M-N and biaxial sheets."""

from dataclasses import replace

from rcreport.analyses.sheets.biaxial import solve_biaxial_sheet
from rcreport.analyses.sheets.logs import log_tables, logged_solves
from rcreport.analyses.sheets.mn import solve_mn_sheet
from rcreport.analyses.sheets.stress import solve_stress_sheet
from rcreport.model.project import Project
from rcreport.model.sheets import BiaxialSheet, MNSheet, Sheet, StressSheet
from rcreport.results.sheets import SheetStudy


def _tabulate(sheet: Sheet) -> SheetStudy:
    if isinstance(sheet, StressSheet):
        return solve_stress_sheet(sheet)
    if isinstance(sheet, MNSheet):
        return solve_mn_sheet(sheet)
    assert isinstance(sheet, BiaxialSheet)
    return solve_biaxial_sheet(sheet)


def solve_sheet(sheet: Sheet) -> SheetStudy:
    study, solves = _tabulate(sheet), tuple(logged_solves(sheet))
    return replace(study, tables=(*study.tables, *log_tables(solves)), solves=solves)


def solve_sheets(project: Project) -> tuple[SheetStudy, ...]:
    return tuple(map(solve_sheet, project.sheets))
