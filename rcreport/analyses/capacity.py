"""The `yield` and `ultimate` checks: loads against a limit surface, solved in each load's own direction."""

from functools import reduce
from itertools import product
from typing import NamedTuple, Self

import numpy as np

from rcreport.analyses import limits
from rcreport.analyses.solver.surface import Surface
from rcreport.model.arrays import Bools, Floats, Ints
from rcreport.model.loads import LoadBatch
from rcreport.model.section import Section
from rcreport.results.batches import States
from rcreport.results.checks import NOT_CONVERGED, CheckTable, Reason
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


def without_moment(surface: Surface, N: Floats, moment: Floats) -> Bools:
    """Loads whose moment is nil, or so slight beside N that a ratio of moments would be round-off."""
    return np.logical_and(N != 0, moment * 1e3 <= 1e-6 * np.abs(N) * surface.solver.data.size)


def origin_outside(surface: Surface, N: Floats) -> Bools:
    """Where the section carries N, but only together with some moment."""
    low, high = surface.axis_range
    return (surface.N_min < N) & (surface.N_max > N) & ~((low < N) & (high > N))


def _along_ray(surface: Surface, N: Floats, Mx: Floats, My: Floats) -> Comparison:
    states, moment = surface.along_ray(N, Mx, My), np.hypot(Mx, My)
    result = Comparison.of(surface, states, N, moment, without_moment(surface, N, moment))
    # Close to the N axis, N gives the length of the ray with more digits than the moment does.
    steep = ~result.axial & (moment * 1e3 < 0.01 * np.abs(N) * surface.solver.data.size)
    result.capacity[steep] = states.N[steep] / N[steep] * moment[steep]
    return result


def _at_constant_n(surface: Surface, N: Floats, Mx: Floats, My: Floats) -> tuple[Comparison, Bools]:
    """Also where the ray had to stand in."""
    states = surface.in_direction(N, Mx, My)
    result = Comparison.of(surface, states, N, np.hypot(Mx, My), np.zeros(len(N), bool))
    by_ray = origin_outside(surface, N)
    if by_ray.any():
        for values, others in zip(
            result, _along_ray(surface, N[by_ray], Mx[by_ray], My[by_ray]), strict=True
        ):
            values[by_ray] = others
    return result, by_ray


def _reasons(remarks: list[tuple[Bools, Phrase]], axial: Bools) -> list[tuple[Bools, Reason]]:
    """One reason for each combination of remarks that occurs."""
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
    return reasons


def _table(
    check: str,
    rows: Ints,
    result: Comparison,
    remarks: list[tuple[Bools, Phrase]],
    failures: list[tuple[Bools, Reason]],
    fields: dict[str, Floats],
    factors: tuple[float, float] = (1.0, 1.0),
) -> CheckTable:
    reasons = [*_reasons(remarks, result.axial), (np.isnan(result.capacity), NOT_CONVERGED), *failures]
    demand, capacity = result.demand * factors[0], result.capacity / factors[1]
    return CheckTable.of(check, "kN·m", rows, demand, capacity, reasons, fields)


def _out_of_range(surface: Surface, N: Floats) -> tuple[Bools, Reason]:
    outside = ~((surface.N_min < N) & (surface.N_max > N))
    return outside, Reason(phrase("reason.axial_range", low=surface.N_min, high=surface.N_max))


def check_yield(section: Section, batch: LoadBatch) -> list[CheckTable]:
    surface = limits.first_yield(section, batch.criteria)
    N, Mx, My = batch.forces("N", "Mx", "My")
    result, by_ray = _at_constant_n(surface, N, Mx, My)
    remarks = [(by_ray, phrase("reason.origin_outside")), (result.crushes, phrase("reason.crushes_first"))]
    axis = {"x": result.x, "alpha": result.alpha}
    return [_table("yield", batch.rows, result, remarks, [_out_of_range(surface, N)], axis)]


def check_ultimate(section: Section, batch: LoadBatch) -> list[CheckTable]:
    surface = limits.ultimate(section, batch.criteria)
    gamma_i, gamma_b = factors = batch.criteria.gamma_i, batch.criteria.gamma_b
    N, Mx, My = batch.forces("N", "Mx", "My")
    result, by_ray = _at_constant_n(surface, N, Mx, My)
    remarks = [(by_ray, phrase("reason.origin_outside"))]
    axis = {"x": result.x, "alpha": result.alpha}
    ray = _along_ray(surface, N, Mx, My)
    axial = np.where(N < 0, surface.N_min, surface.N_max)
    return [
        _table("ultimate", batch.rows, result, remarks, [_out_of_range(surface, N)], axis, factors),
        _table("ultimate_ray", batch.rows, ray, [], [], {"Nu": ray.N}, factors),
        CheckTable.of("axial", "kN", batch.rows, gamma_i * N, axial / gamma_b),
    ]
