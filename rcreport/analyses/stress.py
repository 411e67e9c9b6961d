"""The `stress` check: working stresses against allowables, with linear materials and cracked concrete."""

import numpy as np

from rcreport.analyses.solver.section import SectionSolver
from rcreport.model.laws import Laws
from rcreport.model.loads import LoadBatch
from rcreport.model.section import Section
from rcreport.results.checks import NOT_CONVERGED, CheckTable
from rcreport.results.tables import snapped


def check_stress(section: Section, batch: LoadBatch) -> list[CheckTable]:
    criteria = batch.criteria
    if criteria.sigma_ca is None or criteria.sigma_sa is None:
        raise ValueError("a stress check needs sigma_ca and sigma_sa")
    solver = SectionSolver(section, Laws.linear(section))
    states = solver.under(*batch.forces("N", "Mx", "My"))
    least, greatest = solver.bar_stress_range(states.planes)
    concrete = np.maximum(states.eps_top, 0) * solver.laws.Ec
    scale = np.maximum(np.maximum(np.abs(least), np.abs(greatest)), section.n * concrete)
    axis = {"x": snapped(states.x, solver.data.size), "alpha": states.alpha}
    return [
        CheckTable.of(
            check,
            "N/mm²",
            batch.rows,
            snapped(stress, scale),
            np.where(states.solved, allowable * criteria.increase, np.nan),
            [(~states.solved, NOT_CONVERGED)],
            fields,
        )
        for check, stress, allowable, fields in (
            ("stress_concrete", concrete, criteria.sigma_ca, axis),
            ("stress_steel", greatest, criteria.sigma_sa, {}),
        )
    ]
