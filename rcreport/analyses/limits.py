"""The limit states by name. Each takes the section's own criteria unless given others."""

import math

import numpy as np

from rcreport.analyses.solver.packing import outer_bars, yield_strains
from rcreport.analyses.solver.section import SectionSolver
from rcreport.analyses.solver.surface import Surface
from rcreport.model.arrays import Floats
from rcreport.model.criteria import Criteria
from rcreport.model.laws import Laws
from rcreport.model.section import Section


def _bar_pivots(section: Section, strains: Floats) -> Floats:
    return np.column_stack([section.bars.x, section.bars.y, strains])[outer_bars(section)]


def ultimate(section: Section, criteria: Criteria | None = None, fibres: Floats | None = None) -> Surface:
    """ε'cu at the most compressed fibre; steel has no strain limit."""
    laws = Laws.ultimate(section, criteria or section.criteria)
    return Surface(SectionSolver(section, laws, fibres), laws.eps_cu)


def first_yield(section: Section, criteria: Criteria | None = None, fibres: Floats | None = None) -> Surface:
    """The first bar yields in tension, or else (``crushes``) the concrete reaches ε'cu before one does."""
    laws = Laws.nonlinear(section, criteria or section.criteria)
    pivots = _bar_pivots(section, yield_strains(section, laws))
    return Surface(SectionSolver(section, laws, fibres), laws.eps_cu, pivots)


def cracking(section: Section, criteria: Criteria | None = None, fibres: Floats | None = None) -> Surface:
    """The most stretched fibre reaches ft, or else (``crushes``) the concrete reaches ε'cu first."""
    laws = Laws.nonlinear(section, criteria or section.criteria, tension=True)
    core = section.shape.core
    pivots = np.column_stack([core, np.full(len(core), laws.ft / laws.Ec)])
    return Surface(SectionSolver(section, laws, fibres), laws.eps_cu, pivots, section.shape.radius)


def allowable(
    section: Section,
    sigma_ca: float | None,
    sigma_sa: float | None,
    fibres: Floats | None = None,
    steel_yields: bool = True,
) -> Surface:
    """Linear concrete reaches σca (``crushes``) or a bar σsa in tension; None leaves that limit out.

    Bars stop at fy, as in an allowable-moment sheet. Without that, this is the surface of the stress check.
    """
    laws = Laws.linear(section, steel_yields)
    pivots = None if sigma_sa is None else _bar_pivots(section, sigma_sa / section.bars.Es)
    crush = math.inf if sigma_ca is None else sigma_ca / laws.Ec
    return Surface(SectionSolver(section, laws, fibres), crush, pivots)
