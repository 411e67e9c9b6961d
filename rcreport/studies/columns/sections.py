"""A section's checks on a column: at every node, under the moments that deflection adds."""

from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from rcreport.analyses.solver.section import SectionSolver
from rcreport.analyses.solver.threads import in_chunks
from rcreport.checks import Check, coverage
from rcreport.checks.running import run
from rcreport.model.arrays import Bools, Floats, Ints
from rcreport.model.columns import Column
from rcreport.model.criteria import Criteria
from rcreport.model.laws import Laws
from rcreport.model.loads import FORCES, LoadBatch, Loads
from rcreport.model.once import once
from rcreport.model.project import Member
from rcreport.model.section import Section
from rcreport.results.checks import CheckTable, Gap, Reason, passes
from rcreport.results.columns import AT_SECTION, DeflectedShape, Peak
from rcreport.standards import CHECKS
from rcreport.studies.columns.check import check_column, peaks_of
from rcreport.studies.columns.paths import shape_under, under_load
from rcreport.studies.columns.peaks import end_forces, solver_for
from rcreport.studies.columns.solver import ColumnSolver
from rcreport.words import phrase

_MOST_NODES = 41
_CHUNK = 2000
"""Loads at a time, each of which becomes a load for every node."""


def solver_under(column: Column, criteria: Criteria, service: bool) -> ColumnSolver:
    """Under service loads the column bends by the laws that give its stresses."""
    linear = SectionSolver(column.section, Laws.linear(column.section)) if service else None
    return ColumnSolver(column, linear) if linear else solver_for(column, criteria)


def shapes_of(solver: ColumnSolver, forces: Floats, factor: float, peak: Peak) -> list[DeflectedShape]:
    """Under the design load, in each direction of imperfection that may be the worst; none if it falls."""
    column, angles = solver.column, [peak.angle]
    if column.crookedness and column.crookedness_angle is None:
        # The direction that is worst for the peak is often sideways, and spares the loaded faces.
        Mx, My = max(forces[1:3], forces[3:], key=np.linalg.norm)
        angles = list(dict.fromkeys([*angles * bool(peak.critical), float(np.degrees(np.arctan2(My, Mx)))]))
    if solver.section.laws.concrete == "linear":
        found = [
            shape_under(solver.divided(peak.segments, peak.method), forces, 1.0, angle) for angle in angles
        ]
    else:
        found = [under_load(solver, forces, factor, peak._replace(angle=angle)) for angle in angles]
    return [shape for shape in found if shape] if all(found) else []


class _Nodes(NamedTuple):
    values: Floats
    """By load, then by node: the fields of `AT_SECTION`."""
    fallen: Bools
    """The column does not stand under the load, which keeps its first-order moments."""


def _nodes(column: Column, batch: LoadBatch, service: bool) -> _Nodes:
    return _solved_nodes(batch.loads, column, batch.criteria, tuple(batch.rows.tolist()), service)


@once
def _solved_nodes(
    loads: Loads, column: Column, criteria: Criteria, rows: tuple[int, ...], service: bool
) -> _Nodes:
    batch = LoadBatch(loads, np.array(rows, np.intp), criteria)
    forces, peaks = end_forces(batch.loads)[batch.rows], peaks_of(column, batch)
    solver, count = solver_under(column, batch.criteria, service), min(column.segments + 1, _MOST_NODES)
    sets = 2 if column.crookedness and column.crookedness_angle is None else 1
    values, fallen = np.zeros((len(forces), sets, count + 1, 5)), np.zeros(len(forces), bool)
    # Tension only straightens a column, so that the ends are its worst sections.
    values[..., 1:, 0] = column.length
    values[..., 0, 1:3], values[..., 1:, 1:3] = forces[:, None, 1:3], forces[:, None, None, 3:]

    def work(part: slice) -> None:
        for at in (each for each in range(len(forces))[part] if forces[each, 0] > 0):
            shapes = shapes_of(solver, forces[at], batch.criteria.gamma_i, peaks[int(batch.rows[at])])
            fallen[at] = not shapes
            for number, shape in enumerate(shapes):
                even = np.linspace(0, len(shape.z) - 1, count).round().astype(np.intp)
                nodes = np.append(even, np.abs(shape.z - shape.critical.z).argmin())
                moments = shape.moments * (forces[at, 0] / shape.critical.forces.N)
                offsets = (shape.crookedness + shape.deflection)[:, ::-1]
                values[at, number:] = np.column_stack([shape.z, moments, offsets])[nodes]

    in_chunks(work, len(forces), chunk=4)
    return _Nodes(values.reshape(len(forces), -1, 5), fallen)


def _worst(table: CheckTable, nodes: int) -> Ints:
    """The position of each load's worst record. Of equals the lowest stands, but never an OK before an NG."""
    rank = np.nan_to_num(table.ratio + ~table.ok, nan=np.finfo(np.float64).max / 2)
    loads, starts, index = np.unique(table.rows // nodes, return_index=True, return_inverse=True)
    most = np.maximum.reduceat(rank, starts)[index]
    worst = np.flatnonzero(rank >= most - 1e-9 * np.abs(most))
    return worst[np.searchsorted(index[worst], np.arange(len(loads)))]


def _remarked(table: CheckTable, where: Bools, key: str) -> CheckTable:
    said, index = phrase(f"columns.reason.{key}"), table.reason_index
    both = (Reason(phrase("reason.both", first=said, second=own.phrase), own.unit) for own in table.reasons)
    shifted = np.where(where, len(table.reasons) + 1 + index, index).astype(np.int32)
    return replace(table, reasons=(*table.reasons, Reason(said), *both), reason_index=shifted)


def run_along(column: Column, check: Check, batch: LoadBatch) -> list[CheckTable]:
    """Each load's worst record of each kind, with the height and the moments that it was found at."""
    found, peaks, criteria = _nodes(column, batch, check.service), peaks_of(column, batch), batch.criteria
    collapse = np.array([peaks[row].N if row in peaks else np.inf for row in batch.rows.tolist()])
    # Where the `column` record is NG, it speaks for a load that the column does not stand under.
    void = found.fallen & passes(
        criteria.gamma_i * criteria.gamma_b * batch.forces("N")[0] / collapse, column.section.one_is_ok
    )
    count, tables = found.values.shape[1], []
    for start in range(0, len(batch.rows), _CHUNK):
        rows, values = batch.rows[start : start + _CHUNK], found.values[start : start + _CHUNK].reshape(-1, 5)
        forces: dict[str, Any] = {name: np.repeat(getattr(batch.loads, name)[rows], count) for name in FORCES}
        forces |= {"Mx": values[:, 1], "My": values[:, 2]}
        loads = Loads([""] * len(values), (criteria,), np.zeros(len(values), np.intp), **forces)
        for every in run(check, column.section, next(loads.by_criteria())):
            table = every.of_rows(every.rows[_worst(every, count)])
            own = start + table.rows // count
            fields = dict(zip((term.name for term in AT_SECTION), values[table.rows].T, strict=True))
            table = replace(table, rows=batch.rows[own], fields={**table.fields, **fields})
            table = _remarked(table, found.fallen[own] & ~void[own], "first_order")
            if (lost := void[own]).any():
                capacity, ratio = (np.where(lost, np.nan, each) for each in (table.capacity, table.ratio))
                table = _remarked(replace(table, capacity=capacity, ratio=ratio), lost, "buckles")
            tables.append(table)
    # `column` stands for the other two records of `ultimate`, and for all three in tension.
    if check.name == "ultimate":
        return [table.of_rows(np.array([*peaks], np.intp)) for table in tables if table.check == "ultimate"]
    return tables


def check_loads(member: Member, batch: LoadBatch) -> tuple[list[CheckTable], list[Gap]]:
    """The `column` records, and those of all that the section and the condition ask for and imply."""
    column, criteria = member.column, batch.criteria
    assert column
    along = cache(lambda check: run_along(column, check, batch))

    def runner(check: Check, _: Section, part: LoadBatch) -> list[CheckTable]:
        tables = [table.of_rows(part.rows) for table in along(check)]
        quiet = check.name in criteria.checks and check.name in part.criteria.implied
        return [_remarked(each, np.ones(len(each), bool), "worst") for each in tables] if quiet else tables

    part = LoadBatch(batch.loads, batch.rows, column.as_run(criteria))
    collapse = check_column(column, batch)
    tables, gaps = coverage.checked(column.section, part, CHECKS, ("N", "Mx", "My"), runner)
    return collapse + tables, gaps
