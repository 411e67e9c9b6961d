"""The steps from a solved plane to the concrete's force and the point at which it acts."""

from collections.abc import Iterator

import numpy as np

from rcreport.model.formula import evaluate, names_in
from rcreport.model.materials import BETA, EPS0
from rcreport.results import symbols
from rcreport.results.states import MOMENTS, Resultant, SectionState, Zone
from rcreport.results.steps import Quantity, Step
from rcreport.results.symbols import quantity
from rcreport.words import phrase

_THINNEST = 0.05
"""mm. A shallower neutral axis prints as 0.0, which no formula can divide by."""


def _plane(state: SectionState) -> Iterator[Step]:
    if state.x is not None:
        yield Step(symbols.depth(state))
        if state.alpha % 90:
            yield Step(symbols.angle(state))
    yield Step(symbols.edge_strain(state))
    if state.laws.concrete == "linear" and state.eps_top > 0:
        Es = symbols.modulus(state.section.steel)
        n = Quantity("n", state.section.steel.Es / state.laws.Ec, "", phrase("symbol.n"))
        yield Step(_edge_stress(state), "Es * top / n", Es=Es, n=n, top=symbols.edge_strain(state))


def _edge_stress(state: SectionState) -> Quantity:
    return Quantity("σ_c", state.laws.Ec * state.eps_top, "N/mm²", phrase("symbol.sigma_c"))


class _Steps:
    """Each step may use the results of those before it."""

    def __init__(self, state: SectionState) -> None:
        self.state, laws = state, state.laws
        self.terms = {
            "x": symbols.depth(state),
            "top": symbols.edge_strain(state),
            "sigma": _edge_stress(state),
            "f": symbols.plateau(laws),
            "eps0": quantity(EPS0, laws.eps0),
            "beta": quantity(BETA, laws.beta),
            "Ec": Quantity("E_c", laws.Ec, "N/mm²", phrase("symbol.Ec")),
            "alpha": symbols.angle(state),
        }

    def step(self, name: str, symbol: str, unit: str, formula: str, digits: int = 1) -> Step:
        used = {each: self.terms[each] for each in names_in(formula)}
        value = float(evaluate(formula, {each: term.value or 0 for each, term in used.items()}))
        self.terms[name] = Quantity(symbol, value, unit, phrase(f"symbol.{name}"), digits)
        return Step(self.terms[name], formula, **used)

    def force(self, name: str, formula: str, zones: list[Zone]) -> Step:
        """Its value is the solver's, so the book holds the geometry to that."""
        symbol = "C_t" if name == "Ct" else "C" if len(zones) == len(self.state.zones) else "C_c"
        total = sum(zone.forces.N for zone in zones)
        self.terms[name] = symbols.force(symbol, total, "kN", phrase(f"symbol.{name}"))
        return Step(self.terms[name], formula, **{each: self.terms[each] for each in names_in(formula)})

    def rectangle(self, zones: list[Zone]) -> Iterator[Step]:
        state, shape = self.state, self.state.section.shape
        self.terms["b"] = symbols.width(
            shape.height if (turned := bool(state.alpha % 180)) else shape.width, turned
        )
        if state.laws.concrete == "linear":
            force, depth = "sigma * b * x // 2 // 1e3", "x / 3"
        elif state.laws.concrete == "block":
            force, depth = "f * b * beta * x // 1e3", "beta * x / 2"
        else:
            yield self.step("eta", "η", "", "top / eps0", 4)
            fullness, share = (
                ("(1 - 1 / (3 * eta))", "(6 * eta**2 - 4 * eta + 1) / (12 * eta**2 - 4 * eta)")
                if state.eps_top >= state.laws.eps0
                else ("eta * (1 - eta / 3)", "(4 - eta) / (12 - 4 * eta)")
            )
            force, depth = f"(f * b * x / 1e3) * {fullness}", f"({share}) * x"
        yield self.force("C", force, zones)
        yield self.step("dC", "d_C", "mm", depth)

    def _take_moments(self, zones: list[Zone]) -> None:
        for zone in zones:
            for name, term in _zone_moments(self.state, zone).items():
                self.terms[name + _mark(zone)] = term

    def any_shape(self, zones: list[Zone]) -> Iterator[Step]:
        """The stress is a polynomial in y', so its force and moments are sums of the zones' own moments."""
        self._take_moments(zones)
        kinds = {zone.kind for zone in zones}
        if kinds == {"linear"}:
            yield self.force("C", "sigma * G1 / (x * 1e3)", zones)
            depth, sideways = "G2 / G1", "H1 / G1"
        elif "parabola" not in kinds:
            yield self.force("C", "f * G0p // 1e3", zones)
            depth, sideways = "G1p / G0p", "H0p / G0p"
        else:
            yield self.step("y_peak", "y'_0", "mm", "x * eps0 / top")

            def summed(moment: str, n: int) -> str:
                curved = f"2 * {moment}{n + 1} / y_peak - {moment}{n + 2} / y_peak**2"
                return f"({moment}{n}p + {curved})" if "plateau" in kinds else f"({curved})"

            yield self.force("C", f"f / 1e3 * {summed('G', 0)}", zones)
            depth, sideways = (f"f / (C * 1e3) * {summed(*each)}" for each in (("G", 1), ("H", 0)))
        yield self.step("dC", "d_C", "mm", f"x - {depth}")
        if _is_lopsided(self.state):
            yield self.step("xC", "x'_C", "mm", sideways)

    def tension(self, zone: Zone) -> Iterator[Step]:
        self._take_moments([zone])
        yield self.force("Ct", "Ec * top * G1t / (x * 1e3)", [zone])
        yield self.step("dCt", "d_Ct", "mm", "x - G2t / G1t")
        if _is_lopsided(self.state):
            yield self.step("xCt", "x'_Ct", "mm", "H1t / G1t")

    def arms(self) -> Iterator[Step]:
        """From the depth of the force to its distances from the reference point."""
        state, shape, angle = self.state, self.state.section.shape, np.radians(self.state.alpha)
        if state.alpha % 90:
            corner = shape.core[np.argmax(shape.core @ (np.sin(angle), np.cos(angle)))]
            for axis, value in zip("xy", corner - state.section.reference, strict=True):
                meaning = phrase(f"symbol.{axis}_extreme")
                self.terms[f"{axis}e"] = Quantity(f"{axis}_e", float(value), "mm", meaning)
            self.terms["R"] = Quantity("R", shape.radius, "mm", phrase("symbol.R"))
            yield self.step(
                "d0", "d_0", "mm", "xe * sin(alpha) + ye * cos(alpha)" + " + R" * bool(shape.radius)
            )
            aside = _is_lopsided(state)
            yield self.step("arm_y", "e_y", "mm", "(d0 - dC) * cos(alpha)" + " - xC * sin(alpha)" * aside)
            yield self.step("arm_x", "e_x", "mm", "(d0 - dC) * sin(alpha)" + " + xC * cos(alpha)" * aside)
            return
        self.terms["d0"] = Quantity("d_0", state.reference_depth, "mm", phrase("symbol.d0"))
        axis, ahead = "x" if state.alpha % 180 else "y", np.sin(angle) + np.cos(angle) > 0
        yield self.step(f"arm_{axis}", f"e_{axis}", "mm", "d0 - dC" if ahead else "dC - d0")


def _mark(zone: Zone) -> str:
    return {"block": "p", "plateau": "p", "tension": "t"}.get(zone.kind, "")


def _is_lopsided(state: SectionState) -> bool:
    """Whether the concrete's force may act beside the line through the reference point."""
    size = state.section.shape.width + state.section.shape.height
    return any(
        abs(H) > 1e-6 * size * abs(G)
        for z in state.zones
        for G, H in zip(z.moments[:3], z.moments[4:], strict=True)
    )


def _zone_moments(state: SectionState, zone: Zone) -> dict[str, Quantity]:
    """Those that the zone's steps use, by their names in `MOMENTS`."""
    orders = {"linear": (1, 2), "tension": (1, 2), "parabola": (1, 2, 3)}.get(zone.kind, (0, 1))
    used = {"G0", *(f"G{n}" for n in orders), *(f"H{n}" for n in orders[:-1] if _is_lopsided(state))}
    return {
        name: symbols.zone_moment(name, value, _mark(zone))
        for name, value in zip(MOMENTS, zone.moments, strict=True)
        if name in used
    }


def resultant(state: SectionState) -> Resultant:
    plane = list(_plane(state))
    compressed = [zone for zone in state.zones if zone.kind != "tension"]
    if state.x is None or state.x < _THINNEST or not compressed or state.laws.concrete == "confined":
        return Resultant(plane)
    work, plain = _Steps(state), state.section.shape.kind == "rectangle" and state.alpha % 90 == 0
    plain = plain and state.eps_bottom <= 0 and not _is_lopsided(state)
    steps = [*work.rectangle(compressed)] if plain else [*work.any_shape(compressed), *work.arms()]
    shown = [] if plain else compressed
    for zone in state.zones[len(compressed) :]:
        steps += work.tension(zone)
        shown = [*shown, zone]
    return Resultant(plane, [(zone, _zone_moments(state, zone)) for zone in shown], steps)
