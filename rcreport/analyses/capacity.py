"""The `yield` and `ultimate` checks: loads against a limit surface, solved in each load's own direction."""

from functools import reduce
from itertools import product
from typing import NamedTuple, Self

import numpy as np

from rcreport.analyses import limits
from rcreport.analyses.solver.crossing import first_crossing
from rcreport.analyses.solver.surface import Surface
from rcreport.model.arrays import Bools, Floats
from rcreport.model.loads import LoadBatch
from rcreport.model.section import Section
from rcreport.results.batches import States
from rcreport.results.checks import NOT_CONVERGED, CheckTable, Reason, passes
from rcreport.results.tables import snapped
from rcreport.words import Phrase, phrase


class Comparison(NamedTuple):
    """Unfactored demands and capacities: moments, or axial forces where ``axial``."""

    demand: Floats
    capacity: Floats
    N: Floats
    x: Floats
    alpha: Floats
    crushes: Bools
    axial: Bools

    @classmethod
    def of(cls, surface: Surface, states: States, N: Floats, moment: Floats, axial: Bools) -> Self:
        capacity = np.where(axial, states.N, states.M)
        N_limit, x = snapped(states.N, surface.N_max), snapped(states.x, surface.solver.data.size)
        return cls(np.where(axial, N, moment), capacity, N_limit, x, states.alpha, states.crushes, axial)


def _along_ray(surface: Surface, N: Floats, Mx: Floats, My: Floats, factor: float) -> Comparison:
    states, moment = first_crossing(surface, np.column_stack([N, Mx, My]), factor), np.hypot(Mx, My)
    lever = np.abs(N) * surface.solver.data.size / 1e3
    # Beside N, a slight moment is round-off, and a small one gives the ray's length with fewer digits.
    axial, steep = (N != 0) & (moment <= 1e-6 * lever), moment < 0.01 * lever
    result = Comparison.of(surface, states, N, moment, axial)
    steep &= ~axial
    result.capacity[steep] = states.N[steep] / N[steep] * moment[steep]
    return result


class Comparisons(NamedTuple):
    """A load is compared at constant N, unless that comparison has no meaning or would mislead."""

    ray: Comparison
    constant_n: Comparison
    """Already replaced by the ray's wherever one of the next two holds."""
    origin_outside: Bools
    """The section carries this N only together with some moment."""
    in_a_hollow: Bools
    """The contour is not convex: the crossing found at this N is not the one that decides."""
    out_of_range: Bools


def compare(surface: Surface, N: Floats, Mx: Floats, My: Floats, factor: float = 1.0) -> Comparisons:
    """``factor`` is what the ratios will be multiplied by."""
    ray = _along_ray(surface, N, Mx, My, factor)
    direct = Comparison.of(
        surface, surface.in_direction(N, Mx, My), N, np.hypot(Mx, My), np.zeros(len(N), bool)
    )
    low, high = surface.axis_range
    carried = (surface.N_min < N) & (surface.N_max > N)
    origin_outside = carried & ~((low < N) & (high > N))
    ratio = direct.demand / direct.capacity
    # The margin keeps round-off between two solves of one point on the surface from counting.
    hollow = (np.abs(ratio - 1) > 1e-7) & (passes(ratio) != passes(ray.demand / ray.capacity))
    hollow |= np.isnan(ratio) & carried & ~origin_outside
    by_ray = origin_outside | hollow
    for values, others in zip(direct, ray, strict=True):
        values[by_ray] = others[by_ray]
    return Comparisons(ray, direct, origin_outside, hollow, ~carried)


def _reasons(remarks: list[tuple[Bools, Phrase]], result: Comparison) -> list[tuple[Bools, Reason]]:
    """One reason for each combination of remarks that occurs."""
    axial = result.axial
    remarks = [
        (where, said) for where, said in [*remarks, (axial, phrase("reason.no_moment"))] if where.any()
    ]
    reasons = []
    for chosen in product((False, True), repeat=len(remarks)):
        picked = [remark for remark, on in zip(remarks, chosen, strict=True) if on]
        if picked:
            text = reduce(lambda a, b: phrase("reason.both", first=a, second=b), [said for _, said in picked])
            where = np.logical_and.reduce([where for where, _ in picked])
            reasons.append((where, Reason(text, "kN" if picked[-1][0] is axial else None)))
    return [*reasons, (np.isnan(result.capacity), NOT_CONVERGED)]


def _table(
    check: str,
    batch: LoadBatch,
    result: Comparison,
    reasons: list[tuple[Bools, Reason]],
    fields: dict[str, Floats],
) -> CheckTable:
    gamma_i, gamma_b = (1, 1) if check == "yield" else (batch.criteria.gamma_i, batch.criteria.gamma_b)
    return CheckTable.of(
        check, "kN·m", batch.rows, result.demand * gamma_i, result.capacity / gamma_b, reasons, fields
    )


def _at_constant_n(check: str, batch: LoadBatch, surface: Surface, found: Comparisons) -> CheckTable:
    result = found.constant_n
    remarks = [
        (found.origin_outside, phrase("reason.origin_outside")),
        (found.in_a_hollow, phrase("reason.in_a_hollow")),
        (result.crushes & (check == "yield"), phrase("reason.crushes_first")),
    ]
    beyond = Reason(phrase("reason.axial_range", low=surface.N_min, high=surface.N_max))
    reasons = [*_reasons(remarks, result), (found.out_of_range, beyond)]
    return _table(check, batch, result, reasons, {"x": result.x, "alpha": result.alpha})


def check_yield(section: Section, batch: LoadBatch) -> list[CheckTable]:
    surface = limits.first_yield(section, batch.criteria)
    N, Mx, My = batch.forces("N", "Mx", "My")
    return [_at_constant_n("yield", batch, surface, compare(surface, N, Mx, My))]


def check_ultimate(section: Section, batch: LoadBatch) -> list[CheckTable]:
    criteria = batch.criteria
    surface = limits.ultimate(section, criteria)
    N, Mx, My = batch.forces("N", "Mx", "My")
    found = compare(surface, N, Mx, My, criteria.gamma_i * criteria.gamma_b)
    axial = np.where(N < 0, surface.N_min, surface.N_max)
    return [
        _at_constant_n("ultimate", batch, surface, found),
        _table("ultimate_ray", batch, found.ray, _reasons([], found.ray), {"Nu": found.ray.N}),
        CheckTable.of("axial", "kN", batch.rows, criteria.gamma_i * N, axial / criteria.gamma_b),
    ]
