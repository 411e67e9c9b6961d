"""What the checks of bending with axial force share: a load against a limit surface, and its working."""

import math
from collections.abc import Iterator
from functools import reduce
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rcreport import analyses
from rcreport.checks import Reasons, RecordKind, Work
from rcreport.model.arrays import Bools
from rcreport.model.formula import Formula, Term
from rcreport.model.materials import EPS0, EPS_CU
from rcreport.model.terms import MX, MY, THETA, M, N, force_term
from rcreport.results import symbols
from rcreport.results.checks import NOT_CONVERGED, Reason
from rcreport.results.states import SectionState, Solution
from rcreport.results.steps import Line, Paragraph, Proof, Quantity, Step
from rcreport.results.symbols import force, quantity
from rcreport.standards.common.states import plateau, strengths, yield_strengths
from rcreport.standards.common.stress import ALPHA, X
from rcreport.words import Phrase, phrase

if TYPE_CHECKING:
    from rcreport.analyses.capacity import Comparison, Comparisons
    from rcreport.analyses.solver.surface import Surface

LITERATURE = (phrase("source.mn_interaction"), phrase("source.biaxial_capacity"))
N_LIMIT = force_term("N_limit", "N_u", "kN", "symbol.Nu")


class Limit(NamedTuple):
    """How a check turns the moment on a surface into its verdict."""

    moment: Term
    """On the surface."""
    of_moments: tuple[Formula | None, Formula] | None = None
    """The demand from M, and the capacity from ``moment``; without one, that itself is compared."""
    of_forces: tuple[Formula | None, Formula] | None = None
    """The same from N and `N_LIMIT`, for a load that meets the surface without a moment."""


def at_constant_n(name: str, heads: tuple[str, str]) -> RecordKind:
    return RecordKind(name, "kN·m", (X, ALPHA), (N, THETA, ALPHA, X), (N, MX, MY), heads, signed=True)


def compared(work: Work, surface: "Surface", factor: float = 1.0) -> "Comparisons":
    """``factor`` is what the ratios will be multiplied by."""
    return analyses.capacity.compare(surface, work[N], work[MX], work[MY], factor)


def solution_of(work: Work, check: str) -> Solution:
    """Of the load that is shown, for a record that `analyses.working.working_of` knows."""
    return work.once(check, lambda: analyses.working.working_of(work.section, work.load, check))


def reasons_of(result: "Comparison", *remarks: tuple[Bools, Phrase]) -> list[tuple[Bools, Reason]]:
    """One reason for each combination of remarks that occurs."""
    axial = result.axial
    occur = [(where, said) for where, said in [*remarks, (axial, phrase("reason.no_moment"))] if where.any()]
    reasons = []
    for chosen in product((False, True), repeat=len(occur)):
        if picked := [remark for remark, on in zip(occur, chosen, strict=True) if on]:
            text = reduce(lambda a, b: phrase("reason.both", first=a, second=b), [said for _, said in picked])
            where = np.logical_and.reduce([where for where, _ in picked])
            reasons.append((where, Reason(text, "kN" if picked[-1][0] is axial else None)))
    return [*reasons, (np.isnan(result.capacity), NOT_CONVERGED)]


def constant_n_reasons(
    work: Work, surface: "Surface", found: "Comparisons", *more: tuple[Bools, Phrase]
) -> Reasons:
    """Also takes the fields of `at_constant_n`, and shows the range of N that a load has left."""
    work.let(X, found.constant_n.x)
    work.let(ALPHA, found.constant_n.alpha)
    if work.shown and found.out_of_range[0]:
        work.say(*axial_limit(work, surface))
    outside = found.origin_outside, phrase("reason.origin_outside")
    remarks = reasons_of(found.constant_n, outside, (found.in_a_hollow, phrase("reason.in_a_hollow")), *more)
    beyond = Reason(phrase("reason.axial_range", low=surface.N_min, high=surface.N_max))
    return [*remarks, (found.out_of_range, beyond)]


def _moment(result: Quantity, x: Quantity, y: Quantity, direction: str) -> Iterator[Step]:
    """The length of a moment and, off the axes, its direction."""
    if x.value and y.value:
        yield Step(result, M.expression, Mx=x, My=y)
        theta = math.degrees(math.atan2(y.value, x.value))
        meaning = phrase("symbol.theta" if direction == "θ" else "symbol.theta_u")
        yield Step(Quantity(direction, theta, "°", meaning), "atan2(y, x)", x=x, y=y)
    else:
        only = y if y.value else x
        yield Step(result, "abs(m)" if (only.value or 0) < 0 else "m", m=only)


def _eccentricity(symbol: str, meaning: Phrase, moment: Quantity, axial: Quantity) -> Step:
    e = Quantity(symbol, 1e3 * (moment.value or 0) / (axial.value or 0), "mm", meaning)
    return Step(e, "M * 1e3 / N", M=moment, N=axial)


def _show_state(work: Work, kind: RecordKind, state: SectionState, on_ray: bool) -> None:
    assert work.page
    if reason := work.page.records[kind.name].reason:
        work.say(Paragraph(phrase("book.working.remark", reason=reason), "alert"))
    yields = state.eps_top < state.laws.eps_cu * (1 - 1e-9)
    limit = phrase("book.limit.yield" if yields else "book.limit.ultimate")
    lead = phrase("book.working.on_ray" if on_ray else "book.working.at_constant_n", limit=limit)
    work.say(Paragraph(lead, "lead"), *strengths(work.section, work.criteria), Proof(state, work.load.name))


def judge_forces(work: Work, kind: RecordKind, limit: Limit, reasons: Reasons = ()) -> None:
    """N against `N_LIMIT`."""
    work.say(phrase("book.working.check"))
    demand, capacity = limit.of_forces or (None, None)
    for formula in filter(None, (demand, capacity)):
        work.calculate(formula)
    work.judge(kind, demand or N, capacity or N_LIMIT, reasons)


def judge_bending(
    work: Work,
    kind: RecordKind,
    limit: Limit,
    result: "Comparison",
    reasons: Reasons,
    solution: Solution | None,
    along_ray: bool = False,
) -> None:
    """``solution`` is the state to show, where the work has a page."""
    state, on_ray = solution.state if solution and np.isfinite(result.capacity[0]) else None, False
    if work.page and solution:
        work.page.log = solution.log
    if state:
        load, (total, about_x, about_y) = work.load, state.forces
        on_ray = load.N != 0 and (along_ray or not math.isclose(total, load.N, rel_tol=1e-6, abs_tol=1e-3))
        sum_N = force("ΣF", total, "kN", phrase("symbol.sum_N"))
        sum_Mx = force("ΣF·e_y", about_x * bool(load.Mx or not load.My), "kN·m", phrase("symbol.sum_Mx"))
        sum_My = force("ΣF·e_x", about_y * bool(load.My), "kN·m", phrase("symbol.sum_My"))
        _show_state(work, kind, state, on_ray)
    with work.quiet(np.isnan(result.capacity)), work.where(result.axial):
        work.let(N_LIMIT, result.capacity)
        if state:
            work.say(phrase("book.working.capacity"))
            work.show(N_LIMIT, "total", total=sum_N)
        judge_forces(work, kind, limit, reasons)
    with work.quiet(np.isnan(result.capacity)), work.where(~result.axial):
        work.let(M, result.demand)
        work.let(limit.moment, result.capacity)
        if state and work.shown:
            applied = work.quantity(M)
            work.say(
                phrase("book.working.demand"), *_moment(applied, work.quantity(MX), work.quantity(MY), "θ")
            )
            work.say(*[_eccentricity("e", phrase("symbol.e"), applied, work.quantity(N))] if on_ray else [])
        demand, capacity = limit.of_moments or (None, None)
        if demand:
            work.calculate(demand)
        if state and work.shown:
            # Near the N axis the record has more digits of the moment's length than the state.
            resisted = work.quantity(limit.moment)
            work.say(phrase("book.working.capacity"), *_moment(resisted, sum_Mx, sum_My, "θ_u"))
            work.say(*[_eccentricity("e_u", phrase("symbol.e_u"), resisted, sum_N)] if on_ray else [])
        if capacity:
            work.calculate(capacity)
        work.say(phrase("book.working.check"))
        work.judge(kind, demand or M, capacity or limit.moment, reasons)


def axial_limit(work: Work, surface: "Surface") -> Iterator[Line]:
    """The steps to Nmin for a load in tension, and otherwise to Nmax."""
    section, tension, laws = work.section, work.load.N < 0, surface.solver.laws
    peak, steels = plateau(section, work.criteria), list(yield_strengths(section, work.criteria))
    yield phrase("book.working.strengths")
    yield from steels if tension else [peak, *steels]
    yield phrase("book.working.capacity")
    eps_cu = quantity(EPS_CU, laws.eps_cu)
    terms: dict[str, Quantity] = {}
    products = []
    for (steel, suffix), strength in zip(symbols.steels(section).items(), steels, strict=True):
        area = sum(group.area * len(group.points) for group in section.groups if group.steel == steel)
        stress = strength.result
        if not tension:
            value = min(steel.fy / laws.gamma_s, steel.Es * laws.eps_cu)
            meaning = symbols.of_steel(phrase("symbol.sigma_s_max"), steel, suffix)
            stress, Es = (
                Quantity(f"σ'_su{suffix}", value, "N/mm²", meaning, 1),
                symbols.modulus(steel, suffix),
            )
            yield Step(stress, "min(f, E * eps)", f=strength.result, E=Es, eps=eps_cu)
        elif (value := -steel.Es * surface.data.bottom_strain) < (stress.value or 0) * (1 - 1e-9):
            # At first yield a stronger steel is still elastic.
            strain = symbols.strain("ε_y", -surface.data.bottom_strain, phrase("symbol.eps_y"))
            stress = Quantity(
                f"σ_s{suffix}", value, "N/mm²", symbols.of_steel(phrase("symbol.sigma_s"), steel, suffix), 1
            )
            yield Step(stress, "E * eps", E=symbols.modulus(steel, suffix), eps=strain)
        meaning = symbols.of_steel(phrase("symbol.Ast"), steel, suffix)
        terms |= {f"A{suffix}": Quantity(f"A_s{suffix}", area, "mm²", meaning), f"s{suffix}": stress}
        products.append(f"s{suffix} * A{suffix}")
    if tension:
        least = force("N_min", surface.N_min, "kN", phrase("symbol.Nmin"))
        yield Step(least, f"-(({' + '.join(products)}) / 1e3)", **terms)
        return
    stress = peak.result
    if laws.concrete == "parabola" and laws.eps_cu < laws.eps0:
        reached = laws.eps_cu / laws.eps0
        stress = Quantity("σ_c", laws.fc * reached * (2 - reached), "N/mm²", phrase("symbol.sigma_c"))
        yield Step(
            stress, "f * (e / e0) * (2 - e / e0)", f=peak.result, e=eps_cu, e0=quantity(EPS0, laws.eps0)
        )
    net = " - ".join(["Ac", *(name for name in terms if name.startswith("A") and section.deduct_bars)])
    most = force("N_max", surface.N_max, "kN", phrase("symbol.Nmax"))
    formula = f"(f * ({net}) + {' + '.join(products)}) / 1e3"
    yield Step(most, formula, f=stress, Ac=symbols.gross_area(section), **terms)
