"""The limits on compression: in the bars, on the mean axial stress, and N'oud."""

import numpy as np

from rcreport.analyses.detailing import formulas
from rcreport.analyses.detailing.records import table
from rcreport.analyses.solver.section import SectionSolver
from rcreport.model.arrays import Floats
from rcreport.model.criteria import Criteria
from rcreport.model.laws import Laws
from rcreport.model.loads import LoadBatch
from rcreport.model.section import Section
from rcreport.results.checks import NOT_CONVERGED, CheckTable
from rcreport.results.tables import snapped


def check_bar_compression(section: Section, batch: LoadBatch) -> list[CheckTable]:
    solver = SectionSolver(section, Laws.linear(section))
    states = solver.under(*batch.forces("N", "Mx", "My"))
    least, greatest = solver.bar_stress_range(states.planes)
    stress = snapped(np.maximum(-least, 0), greatest)
    allowable = batch.criteria.increase * batch.criteria.need("sigma_sa_compression")
    capacity, failed = np.where(states.solved, allowable, np.nan), (~states.solved, NOT_CONVERGED.phrase)
    return [table("bar_compression", "N/mm²", batch.rows, stress, capacity, [failed])]


def check_axial_stress(section: Section, batch: LoadBatch) -> list[CheckTable]:
    stress = formulas.mean_axial_stress(np.maximum(batch.forces("N")[0], 0), section.shape.area)
    allowable = batch.criteria.increase * batch.criteria.need("sigma_ca_axial")
    return [table("axial_stress", "N/mm²", batch.rows, stress, allowable)]


def compressive_strengths(section: Section, criteria: Criteria) -> Floats:
    """f'yd of each bar. The concrete crushes before a bar can exceed Es·ε'cu."""
    return np.minimum(section.bars.fy / criteria.gamma_s, section.bars.Es * section.concrete.eps_cu)


def net_area(section: Section) -> float:
    return section.shape.area - section.deduct_bars * section.steel_area


def axial_cap(section: Section, criteria: Criteria) -> float:
    """N'oud."""
    concrete, steel = section.concrete, compressive_strengths(section, criteria) @ section.bars.area / 1e3
    fcd = concrete.fck / criteria.gamma_c
    return float(formulas.axial_cap(concrete.k1, fcd, net_area(section), float(steel), criteria.gamma_bn))


def check_axial_cap(section: Section, batch: LoadBatch) -> list[CheckTable]:
    demand = batch.criteria.gamma_i * np.maximum(batch.forces("N")[0], 0)
    return [table("axial_cap", "kN", batch.rows, demand, axial_cap(section, batch.criteria))]
