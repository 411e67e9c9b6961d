"""The steps that lead a checker through a solved state. The solver gives the values; these confirm them."""

from collections.abc import Iterator

import numpy as np

from rcreport.model.criteria import Criteria
from rcreport.model.laws import Laws
from rcreport.model.materials import K1
from rcreport.model.section import Section
from rcreport.model.terms import given
from rcreport.results import symbols
from rcreport.results.states import SectionState
from rcreport.results.steps import Line, Quantity, Step
from rcreport.results.symbols import quantity
from rcreport.standards.common.settings import GAMMA_C, GAMMA_S
from rcreport.words import phrase


def plateau(section: Section, criteria: Criteria) -> Step:
    return Step(
        symbols.plateau(Laws.nonlinear(section, criteria)),
        "k1 * fck / gamma",
        k1=quantity(K1, section.concrete.k1),
        fck=symbols.fck(section),
        gamma=quantity(GAMMA_C, criteria.gamma_c),
    )


def yield_strengths(section: Section, criteria: Criteria) -> Iterator[Step]:
    for steel, suffix in symbols.steels(section).items():
        design, own = (symbols.of_steel(phrase(key), steel, suffix) for key in ("symbol.fyd", "symbol.fy"))
        fy = Quantity(f"f_y{suffix}", steel.fy, "N/mm²", own, given(steel.fy, 0))
        fyd = Quantity(f"f_yd{suffix}", steel.fy / criteria.gamma_s, "N/mm²", design, 1)
        yield Step(fyd, "fy / gamma", fy=fy, gamma=quantity(GAMMA_S, criteria.gamma_s))


def strengths(section: Section, criteria: Criteria) -> Iterator[Line]:
    """What the `Proof` of a nonlinear state rests on."""
    yield phrase("book.working.strengths")
    yield plateau(section, criteria)
    yield from yield_strengths(section, criteria)


def bar_stress(result: Quantity, state: SectionState, sign: int) -> Iterator[Step]:
    """The greatest bar stress of a linear state: in tension with ``sign`` 1, in compression with −1."""
    section, bars, bar = state.section, state.section.bars, int(np.argmax(sign * state.bar_stress))
    steel = section.groups[bars.group[bar]].steel
    symbol, meaning = ("ε_s", "symbol.eps_s") if sign > 0 else ("ε'_s", "symbol.eps_sc")
    strain = symbols.strain(symbol, -sign * state.bar_strain[bar], phrase(meaning))
    if state.x and abs(state.x) > 0.05:
        formula = "top * ((d - x) / x)" if sign > 0 else "top * ((x - d) / x)"
        yield from depth_steps(state, bar)
        yield Step(
            strain, formula, top=symbols.edge_strain(state), d=bar_depth(state, bar), x=symbols.depth(state)
        )
    yield Step(
        result, "Es * strain", Es=symbols.modulus(steel, symbols.steels(section)[steel]), strain=strain
    )


def depth_steps(state: SectionState, bar: int) -> Iterator[Step]:
    """Beside an inclined axis, no dimension of the drawing gives a bar's depth."""
    if state.alpha % 90:
        section = state.section
        x, y = np.subtract((section.bars.x[bar], section.bars.y[bar]), section.reference).tolist()
        yield Step(
            bar_depth(state, bar),
            "d0 - (x * sin(alpha) + y * cos(alpha))",
            phrase("book.proof.numbered_bar", number=bar + 1),
            d0=Quantity("d_0", state.reference_depth, "mm", phrase("symbol.d0"), 1),
            x=Quantity("x_s", x, "mm", phrase("symbol.x_bar")),
            y=Quantity("y_s", y, "mm", phrase("symbol.y_bar")),
            alpha=symbols.angle(state),
        )


def bar_depth(state: SectionState, bar: int) -> Quantity:
    bars = state.section.bars
    return Quantity("d_s", float(state.depths(bars.x, bars.y)[bar]), "mm", phrase("symbol.d"), 1)
