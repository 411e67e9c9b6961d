"""The `column` check: γi·N against the peak load over γb."""

from dataclasses import replace
from typing import Literal

import numpy as np

from rcreport.checks.running import run
from rcreport.model.arrays import Ints
from rcreport.model.columns import Column
from rcreport.model.criteria import Criteria
from rcreport.model.loads import Load, LoadBatch, Loads
from rcreport.model.once import once
from rcreport.model.section import Section
from rcreport.results.checks import NOT_CONVERGED, CheckTable, Reason
from rcreport.results.columns import Peak
from rcreport.standards import CHECKS
from rcreport.standards.common.ultimate import ND, NUD
from rcreport.studies.columns.peaks import end_forces, find_peaks
from rcreport.words import phrase

End = Literal["bottom", "top"]


def peaks_of(column: Column, batch: LoadBatch) -> dict[int, Peak]:
    """By the row of each compressive load."""
    rows = batch.rows[batch.loads.N[batch.rows] > 0]
    return _peaks(batch.loads, column, batch.criteria, tuple(rows.tolist()))


@once
def _peaks(loads: Loads, column: Column, criteria: Criteria, rows: tuple[int, ...]) -> dict[int, Peak]:
    """The check and the tables in results/ both need every peak, and a peak costs milliseconds."""
    peaks = find_peaks(column, criteria, end_forces(loads)[list(rows)], for_verdicts=True) if rows else []
    return dict(zip(rows, peaks, strict=True))


def _check_peaks(column: Column, batch: LoadBatch) -> CheckTable:
    peaks = peaks_of(column, batch)
    rows = np.array(list(peaks), np.intp)
    values = np.full((5, len(rows)), np.nan)
    for at, peak in enumerate(peaks.values()):
        if peak.critical:
            values[:, at] = *peak.critical.forces, peak.critical.z, peak.unstable
    fields = dict(zip(("Nu", "Mxu", "Myu", "z", "instability"), values, strict=True))
    demand = ND(gamma_i=batch.criteria.gamma_i, N=batch.loads.N[rows])
    capacity = NUD(N_limit=values[0], gamma_b=batch.criteria.gamma_b)
    segments = np.array([peak.segments for peak in peaks.values()], np.intp)
    reasons = [
        (segments == count, Reason(phrase("columns.reason.refined", count=count)))
        for count in sorted(set(segments.tolist()) - {column.segments})
    ]
    shot = np.array([peak.method != column.method for peak in peaks.values()], bool)
    reasons.append((shot, Reason(phrase("columns.reason.shot"))))
    reasons.append((np.isnan(capacity), NOT_CONVERGED))
    return CheckTable.of("column", "kN", rows, demand, capacity, reasons, fields)


def _end_checks(section: Section, batch: LoadBatch) -> tuple[list[tuple[End, CheckTable]], Ints]:
    """The ultimate check's tables for both ends, and which of them has each load's worst record."""
    top = end_forces(batch.loads)[:, 3:]
    ends: dict[End, Loads] = {"bottom": batch.loads, "top": replace(batch.loads, Mx=top[:, 0], My=top[:, 1])}
    tables = [
        (end, table)
        for end, loads in ends.items()
        for table in run(CHECKS["ultimate"], section, replace(batch, loads=loads))
    ]
    ratios = np.array([table.ratio for _, table in tables])
    # Among ratios that differ by round-off the first stands, but never an OK before an NG.
    rank = np.where(np.isnan(ratios), np.inf, ratios * np.where(ratios < 1, 1, 2))
    return tables, (rank >= rank.max(axis=0) * (1 - 1e-9)).argmax(axis=0)


def section_case(column: Column, load: Load) -> tuple[End, Load, str]:
    """For a load with N ≤ 0: the end that governs, its forces, and the section's record that does."""
    tables, worst = _end_checks(column.section, next(Loads.of([load]).by_criteria()))
    end, table = tables[worst[0]]
    Mx, My = end_forces(load)[0, 3:].tolist() if end == "top" else (load.Mx, load.My)
    return end, replace(load, Mx=Mx, My=My), table.check


def _check_ends(column: Column, batch: LoadBatch) -> list[CheckTable]:
    """Tension only straightens a column, so without compression the ends are its worst sections."""
    tables, worst = _end_checks(column.section, batch)
    chosen = []
    for number, (end, table) in enumerate(tables):
        mine = worst == number
        said = phrase(
            "columns.reason.section_check",
            end=phrase(f"columns.end.{end}"),
            check=phrase(f"columns.section_check.{table.check}"),
        )
        reasons = [(np.ones(mine.sum(), bool), Reason(said, table.unit))]
        for index, own in enumerate(table.reasons):
            both = Reason(phrase("reason.both", first=said, second=own.phrase), own.unit or table.unit)
            reasons.append((table.reason_index[mine] == index, both))
        chosen.append(
            CheckTable.of("column", "kN", batch.rows[mine], table.demand[mine], table.capacity[mine], reasons)
        )
    return chosen


def check_column(column: Column, batch: LoadBatch) -> list[CheckTable]:
    tables = [_check_peaks(column, batch)]
    if len(others := batch.rows[~(batch.loads.N[batch.rows] > 0)]):
        tables += _check_ends(column, replace(batch, rows=others))
    return [CheckTable.joined(tables)]
