"""The stress sheet: each load's working stresses, and their closed form where one exists."""

import numpy as np

from rcreport.analyses.closed_form import confirmed_closed_form
from rcreport.analyses.solver.section import SectionSolver
from rcreport.model.laws import Laws
from rcreport.model.sheets import StressSheet, Subject
from rcreport.results.closed_form import ClosedForm
from rcreport.results.project import MemberResults
from rcreport.results.sheets import SheetStudy
from rcreport.results.tables import DataTable, snapped
from rcreport.studies.sheets.bisection import top_fibre
from rcreport.studies.sheets.checks import checked
from rcreport.studies.sheets.grid import words
from rcreport.studies.tables import Block, table_of, texts, verdicts

_NUMBERS = (
    "N M b h d1 As1 d2 As2 n p1 p2 gamma yc e delta A B C P Q D real_roots r1 r2 theta k1 k2 k3 k x"
    " Ag Ig yg Mg sigma_c sigma_t sigma_s sigma_s2"
)


def _stresses(subject: Subject, results: MemberResults) -> Block:
    section, loads, rows = subject.section, subject.loads, subject.rows
    concrete, steel = results.tables
    solver = SectionSolver(section, Laws.linear(section))
    states = solver.under(loads.N[rows], loads.Mx[rows], loads.My[rows])
    least = solver.bar_stress_range(states.planes)[0]
    scale = np.maximum(np.abs(steel.demand), section.n * concrete.demand)
    eps, phi_x, phi_y = np.nan_to_num(states.planes).T
    bottom = eps - np.hypot(phi_x, phi_y) * top_fibre(solver, np.degrees(np.arctan2(-phi_y, -phi_x)))
    cases = [~states.solved, scale == 0, concrete.demand == 0, snapped(bottom, states.eps_top) >= 0]
    names = ("not_converged", "unloaded", "tension", "compression", "cracked")
    return {
        "section": section.name,
        "load": texts(loads.names)[rows],
        "N": loads.N[rows],
        "Mx": loads.Mx[rows],
        "My": loads.My[rows],
        "state": words(names, np.select(cases, range(4), 4)),
        **concrete.fields,
        "sigma_c": concrete.demand,
        "sigma_s": steel.demand,
        "sigma_s2": snapped(least, scale),
        "sigma_ca": concrete.capacity,
        "sigma_sa": steel.capacity,
        "ratio_concrete": concrete.ratio,
        "ratio_steel": steel.ratio,
        "verdict_concrete": verdicts(concrete),
        "verdict_steel": verdicts(steel),
    }


def _numbers(form: ClosedForm) -> list[float | None]:
    given, cubic, whole = form.given, form.cubic, form.uncracked
    values = given._asdict() | {"p1": given.p1, "p2": given.p2, "gamma": given.gamma} | form._asdict()
    if form.k:
        values["x"] = form.k * given.d1
    if cubic:
        values |= cubic._asdict() | {"real_roots": len(cubic.roots)}
        values |= zip(("k1", "k2", "k3"), cubic.roots, strict=False)
    if whole:
        values |= whole._asdict() | {"sigma_t": whole.sigma_bottom if form.state == "compression" else None}
    return [values.get(name) for name in _NUMBERS.split()]


def _closed_forms(sheet: StressSheet, stresses: DataTable) -> list[DataTable]:
    loads = ((subject.section, subject.loads[row]) for subject in sheet.subjects for row in subject.rows)
    labels, rows = [], []
    for (section, load), sigma_c, sigma_s in zip(
        loads, stresses["sigma_c"], stresses["sigma_s"], strict=True
    ):
        if form := confirmed_closed_form(section, load, sigma_c, sigma_s):
            labels.append((section.name, load.name, form.state, form.given.face))
            rows.append(np.array(_numbers(form), np.float64))
    if not rows:
        return []
    block = dict(zip(("section", "load", "state", "face"), np.array(labels, object).T, strict=True))
    block |= zip(_NUMBERS.split(), np.array(rows).T, strict=True)
    scale = np.maximum(block["n"] * block["sigma_c"], np.abs(block["sigma_s"]))
    block |= {name: snapped(block[name], scale) for name in block if name.startswith("sigma")}
    block |= {name: snapped(block[name], 1e-3) for name in ("delta", "A", "B", "C", "k1", "k2", "k3")}
    return [table_of("closed_form", [block], pure=("delta", "P"))]


def solve_stress_sheet(sheet: StressSheet) -> SheetStudy:
    checks = tuple(checked(subject, "stress") for subject in sheet.subjects)
    stresses = table_of("stresses", [_stresses(*pair) for pair in zip(sheet.subjects, checks, strict=True)])
    tables = (stresses, *_closed_forms(sheet, stresses))
    return SheetStudy("sheets", sheet.name, tables, sheet, checks)
