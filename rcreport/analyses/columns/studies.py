"""The tables of every column and column diagram of a project."""

import math

from rcreport.analyses.columns.bresler import contour_study
from rcreport.analyses.columns.check import peaks_of
from rcreport.analyses.columns.paths import compared_paths, path_of, under_load
from rcreport.analyses.columns.peaks import end_forces, solver_for
from rcreport.analyses.columns.slenderness import slenderness_study
from rcreport.analyses.columns.tables import path_tables, peak_table
from rcreport.analyses.solver.threads import in_chunks
from rcreport.model.columns import Column, ContourDiagram
from rcreport.model.loads import LoadBatch, Loads
from rcreport.model.project import Project
from rcreport.results.columns import ColumnStudy, CriticalSection, Peak
from rcreport.results.tables import Study


def _under_loads(
    column: Column, batch: LoadBatch, peaks: dict[int, Peak]
) -> dict[int, CriticalSection | None]:
    solver, forces, rows = solver_for(column, batch.criteria), end_forces(batch.loads), list(peaks)
    sections: dict[int, CriticalSection | None] = dict.fromkeys(rows)

    def work(part: slice) -> None:
        for row in rows[part]:
            if shape := under_load(solver, forces[row], batch.criteria.gamma_i, peaks[row]):
                sections[row] = shape.critical

    in_chunks(work, len(rows), chunk=4)
    return sections


def column_study(column: Column, loads: Loads) -> ColumnStudy:
    peaks: dict[int, Peak] = {}
    loaded: dict[int, CriticalSection | None] = {}
    ratios: dict[int, float] = {}
    for batch in loads.by_criteria():
        found = peaks_of(column, batch)
        peaks |= found
        loaded |= _under_loads(column, batch, found)
        for row, peak in found.items():
            ratio = batch.criteria.gamma_i * batch.criteria.gamma_b * loads.N[row] / peak.N
            # Rounded, so that round-off does not choose between loads that mirror each other.
            ratios[row] = float(f"{ratio:.6g}") if peak.critical else math.inf
    peaks = dict(sorted(peaks.items()))
    paths = {
        row: (path_of(column, loads[row], peaks[row]), *compared_paths(column, loads[row]))
        for row in sorted(sorted(peaks, key=lambda row: -ratios[row])[: column.paths])
    }
    tables = [peak_table(loads, column.method, peaks, loaded, paths)] if peaks else []
    tables += path_tables([path for same_load in paths.values() for path in same_load])
    return ColumnStudy("columns", column.name, tuple(tables), column, peaks, loaded, paths)


def solve_column_studies(project: Project) -> tuple[Study, ...]:
    columns = [column_study(member.column, member.loads) for member in project.members if member.column]
    diagrams = [
        contour_study(diagram) if isinstance(diagram, ContourDiagram) else slenderness_study(diagram)
        for diagram in project.column_diagrams
    ]
    return (*columns, *diagrams)
