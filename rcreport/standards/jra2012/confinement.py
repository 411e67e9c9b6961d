"""Confined concrete: the law of Hoshikuma, Kawashima, Nagaya and Taylor (1997), and a state under it."""

import numpy as np

from rcreport.checks import Work
from rcreport.checks.work import Page
from rcreport.model.confinement import Bending
from rcreport.model.formula import MECHANICS, Formula, Source, Term
from rcreport.model.laws import Laws
from rcreport.model.loads import Load, Loads
from rcreport.model.section import Section
from rcreport.results.states import SectionState, Zone
from rcreport.results.steps import Paragraph
from rcreport.standards.common.shear import SPACING
from rcreport.standards.jra2012.pier_terms import EC, rule, term, whole
from rcreport.words import phrase

SOURCE = Source("jra-2012", "pier_concrete", "memory")

HOOP_AREA, CELL = term("Ah", "A_h", "mm²", 1), term("dh", "d_h", "mm")
HOOP_STEEL = Term("fy_hoop", "f_wy", "N/mm²", digits=whole, meaning="symbol.fwy")
HOOP_STRENGTH = rule(term("fyh", "f_(wy,c)", "N/mm²", whole), "min(fy_hoop, 345)", SOURCE)
RHO = rule(term("rho_s", "ρ_s", "", 6), "min(4 * Ah / (s * dh), 0.018)", SOURCE)
_ALPHA, _BETA = term("alpha_c", "α_c", "", 1), term("beta_c", "β_c", "", 1)
SHAPE_FACTORS = {
    "round": (rule(_ALPHA, "1.0", SOURCE), rule(_BETA, "1.0", SOURCE)),
    "flat": (rule(_ALPHA, "0.2", SOURCE), rule(_BETA, "0.4", SOURCE)),
}
SIGMA_CC = rule(term("sigma_cc", "σ_cc", "N/mm²", 3), "fck + 3.8 * alpha_c * rho_s * fyh", SOURCE)
EPS_CC = rule(term("eps_cc", "ε_cc", "", 7), "0.002 + 0.033 * beta_c * (rho_s * fyh / fck)", SOURCE)
E_DES = rule(term("E_des", "E_des", "N/mm²", 1), "11.2 * (fck**2 / (rho_s * fyh))", SOURCE)
EPS_CCL = rule(term("eps_ccl", "ε_ccl", "", 7), "eps_cc + 0.5 * sigma_cc / E_des", SOURCE)
POWER = rule(term("n_c", "n_c", "", 4), "Ec * eps_cc / (Ec * eps_cc - sigma_cc)", SOURCE, "one_source")
STRAIN, _STRESS = term("eps_law", "ε_(c,i)", "", 7), term("sigma_law", "σ_(c,i)", "N/mm²", 3)
STRESS = {
    "rising": rule(_STRESS, "Ec * eps_law * (1 - (eps_law // eps_cc)**(n_c - 1) // n_c)", MECHANICS),
    "falling": rule(_STRESS, "sigma_cc - E_des * (eps_law - eps_cc)", MECHANICS),
}
"""The law as the page shows it. The kernel has its own, which no project can change."""

# The concrete's force, as a calculator can confirm it.
DEPTH = Term("x", "x", "mm", digits=1)
EDGE_STRAIN = Term("eps_top", "ε'_c", digits=6)
FALLING_DEPTH = term("d_falling", "d_f", "mm", 1)
FALLING = rule(
    term("sigma_falling", "σ_f", "N/mm²", 3),
    "sigma_cc - E_des * (eps_top * ((x - d_falling) / x) - eps_cc)",
    MECHANICS,
)
RISEN = term("eps_risen", "ε_r", "", 7)
WIDTH = Term("b", "b", "mm")
RISEN_DEPTH = rule(term("x_r", "x_r", "mm", 1), "x * eps_risen / eps_top", MECHANICS)
AREAS = {
    "rising": rule(term("A_rising", "A_r", "mm²"), "b * x_r", MECHANICS),
    "falling": rule(term("A_falling", "A_(c,f)", "mm²"), "b * (x - x_r - d_c)", MECHANICS),
}
FALLING_MIDDLE = rule(FALLING_DEPTH, "(x - x_r + d_c) / 2", MECHANICS)
FALLING_ARM = rule(
    term("d_fallen", "d_(f,C)", "mm", 1),
    "d_falling + E_des * eps_top * (x - x_r - d_c)**2 / (12 * x * sigma_falling)",
    MECHANICS,
)
SHORTFALL = rule(term("q_r", "q_r", "", 4), "(eps_risen // eps_cc)**(n_c - 1) // n_c", MECHANICS)
RISING = rule(
    term("sigma_rising", "σ_r", "N/mm²", 3), "Ec * eps_risen * (1 / 2 - q_r / (n_c + 1))", MECHANICS
)
RISING_ARM = rule(
    term("d_risen", "d_r", "mm", 1),
    "x * (1 - (eps_risen / eps_top) * ((1 // 3 - q_r // (n_c + 2)) / (1 // 2 - q_r // (n_c + 1))))",
    MECHANICS,
)


def confined_law(work: Work, bending: Bending) -> Laws:
    hoops, cell = bending.hoops, bending.confinement.d
    for each, value in ((HOOP_AREA, hoops.area), (SPACING, hoops.spacing), (HOOP_STEEL, hoops.steel.fy)):
        work.let(each, value)
    work.let(EC, bending.section.concrete.Ec)
    work.state(CELL, cell or bending.core_diameter, phrase("working.given" if cell else "pier.working.core"))
    for factor in SHAPE_FACTORS[form := bending.form]:
        work.calculate(factor, phrase(f"pier.working.form.{form}"))
    for formula in (HOOP_STRENGTH, RHO, SIGMA_CC, EPS_CC, E_DES, EPS_CCL, POWER):
        work.calculate(formula)
    for branch, strain in (("rising", work[EPS_CC] / 2), ("falling", work[EPS_CCL])) if work.shown else ():
        work.let(STRAIN, strain)
        work.calculate(STRESS[branch], phrase(f"pier.working.branch.{branch}"))
    Ec, peak, strain, limit = (float(work[each]) for each in (EC, SIGMA_CC, EPS_CC, EPS_CCL))
    return Laws("confined", Ec, peak, strain, limit, power=float(work[POWER]), descent=float(work[E_DES]))


def sheet_for(section: Section, page: Page | None = None) -> Work:
    """For the law alone, where no load is checked."""
    (batch,) = Loads.of([Load("", section.criteria)]).by_criteria()
    return Work(section, batch, (), page)


def has_a_law(bending: Bending) -> bool:
    """The rising branch needs an Ec above the secant to its peak."""
    return 1 < confined_law(sheet_for(bending.section), bending).power < np.inf


def _confirm(work: Work, formula: Formula, value: float) -> None:
    work.let(formula, value)
    work.show(formula, formula.expression)


def _rectangle(work: Work, state: SectionState, zone: Zone) -> None:
    """The rising zone, in closed form."""
    laws, shape = state.laws, state.section.shape
    work.let(WIDTH, shape.height if state.alpha % 180 else shape.width)
    work.state(RISEN, min(state.eps_top, laws.lost_beyond, laws.eps0), phrase("pier.working.risen"))
    work.calculate(RISEN_DEPTH)
    _confirm(work, AREAS["rising"], zone.area)
    work.calculate(SHORTFALL)
    _confirm(work, RISING, 1e3 * zone.forces.N / zone.area)
    _confirm(work, RISING_ARM, state.depth_of(zone.forces))


def concrete_steps(work: Work, state: SectionState) -> None:
    """The mean stress of each branch, in the table of internal forces. It also takes the plane."""
    work.let(DEPTH, state.x or 0.0)
    work.let(EDGE_STRAIN, state.eps_top)
    rising = [zone for zone in state.zones if zone.kind == "rising"]
    if whole := len(rising) == 1 and state.section.shape.kind == "rectangle":
        _rectangle(work, state, rising[0])
    elif rising:
        work.say(Paragraph(phrase("pier.working.strips", count=len(rising)), "note"))
    for zone in (zone for zone in state.zones if zone.kind == "falling"):
        if bare := whole and state.laws.lost_beyond < state.eps_top:
            _confirm(work, AREAS["falling"], zone.area)
            _confirm(work, FALLING_MIDDLE, zone.depth)
        else:
            work.state(FALLING_DEPTH, zone.depth, phrase("pier.working.centroid"))
        _confirm(work, FALLING, 1e3 * zone.forces.N / zone.area)
        if bare:
            _confirm(work, FALLING_ARM, state.depth_of(zone.forces))
