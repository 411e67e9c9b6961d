"""The workings of a relation: each event of the nonlinear curve, and one row of the average curve."""

import math
from dataclasses import replace

from rcreport.model.curvature import CRACKING, CurvatureSheet
from rcreport.model.formula import Formula, Term, evaluate, names_in
from rcreport.model.terms import given
from rcreport.results import symbols
from rcreport.results.curvature import (
    DUCTILITY,
    MOMENTS,
    SUBSCRIPTS,
    AverageCurve,
    AverageWorking,
    CurvatureStudy,
    Event,
    Moments,
    NonlinearCurve,
)
from rcreport.results.states import SectionState
from rcreport.results.steps import Calculation, Quantity, Step, Words
from rcreport.standards.jra2012.confinement import EPS_CCL
from rcreport.standards.jra2012.pier_curve import COMPRESSION_BAR
from rcreport.studies.curvature import formulas
from rcreport.studies.curvature.confined import law_lines
from rcreport.studies.curvature.formulas import term
from rcreport.words import phrase


class _Pad:
    """Quantities by name, and the steps that gave them."""

    def __init__(self, **known: Quantity) -> None:
        self.known, self.lines = known, list[Step | Words]()

    def __getitem__(self, name: str) -> float:
        return self.known[name].value or 0.0

    def give(self, what: Term, value: float) -> Quantity:
        if what.scientific and not value and what.unit != "1/m":
            what = replace(what, digits=0, scientific=False)
        self.known[what.name] = symbols.quantity(what, float(value))
        return self.known[what.name]

    def step(self, formula: Formula, value: float | None = None, remark: Words | None = None) -> None:
        """A ``value`` is the solver's own: the book fails unless the formula gives it."""
        terms = {name: self.known[name] for name in names_in(formula.expression or "0")}
        value = formula(**{name: self[name] for name in terms}) if value is None else value
        self.lines.append(Step(self.give(formula, value), formula.expression, remark, **terms))

    def head(self, name: str) -> None:
        self.lines.append(phrase(f"curvature.working.{name}"))

    def taken(self, symbols: bool = True) -> Calculation:
        lines, self.lines = self.lines, []
        return Calculation(lines, symbols)


def _phi(event: Event) -> Formula:
    return term(f"phi_{SUBSCRIPTS[event]}", f"φ_{SUBSCRIPTS[event]}", "1/m", means=f"phi_{event}")


def _event(curve: NonlinearCurve, event: Event, state: SectionState) -> Calculation:
    """The strain that defines the state, the curvature that follows from it, and the moment."""
    section, laws, bars = state.section, state.laws, state.section.bars
    pad = _Pad(x=symbols.depth(state), eps=Quantity("ε'_cu", laws.eps_cu, "", phrase("symbol.eps_cu")))
    if state.x is not None:
        pad.lines.append(Step(pad.known["x"]))
        if state.alpha:
            pad.lines.append(Step(symbols.angle(state)))
        strain = Formula("eps", "", digits=lambda value: 7 if value < 1e-3 else 6)
        if event == "cracking":
            low, high = section.shape.extent(state.alpha)
            pad.give(Term("d", "h", "mm", meaning="curvature.symbol.h", digits=1), high - low)
            pad.give(Term("ft", "f_t", "N/mm²", digits=3), laws.ft)
            pad.give(Term("Ec", "E_c", "N/mm²"), laws.Ec)
            pad.step(replace(strain, symbol="ε_t", expression="ft / Ec", meaning="curvature.symbol.eps_t"))
        elif event == "yield":
            bar = int((state.bar_strain * bars.Es / bars.fy).argmin())
            depth = state.depths(bars.x, bars.y)[bar]
            pad.give(Term("d", "d_y", "mm", meaning="curvature.symbol.d", digits=1), depth)
            pad.give(Term("fy", "f_y", "N/mm²", digits=given(bars.fy[bar], 0)), bars.fy[bar])
            pad.give(Term("gamma", "γ_s", digits=given(laws.gamma_s, 2), meaning=None), laws.gamma_s)
            pad.give(Term("Es", "E_s", "N/mm²"), bars.Es[bar])
            yields = replace(strain, symbol="ε_y", meaning="curvature.symbol.eps_y")
            pad.step(yields.instead("fy / (gamma * Es)"), -state.bar_strain[bar])
        lever = "x" if event == "ultimate" else "(d - x)"
        if event == "ultimate" and laws.concrete == "confined":
            pad.give(replace(EPS_CCL, name="eps"), laws.eps_cu)
            pad.give(replace(COMPRESSION_BAR, name="d"), state.depths(bars.x, bars.y).min())
            lever = "(x - d)"
        pad.step(_phi(event).instead(f"eps * 1e3 / {lever}"), abs(curve.at(event, "phi")))
    pad.give(term("Mx", "ΣF·e_y", "kN·m", means="symbol.sum_Mx"), Mx := curve.at(event, "Mx"))
    pad.give(term("My", "ΣF·e_x", "kN·m", means="symbol.sum_My"), My := curve.at(event, "My"))
    one = "My" if My else "Mx"
    length = "sqrt(Mx**2 + My**2)" if Mx and My else f"abs({one})" if Mx + My < 0 else one
    pad.step(term("M", f"M_{SUBSCRIPTS[event]}", "kN·m", length, f"M_{event}"), abs(curve.at(event, "M")))
    return pad.taken()


def _ductility(curve: NonlinearCurve) -> Calculation:
    pad = _Pad()
    pad.give(_phi("ultimate"), abs(curve.at("ultimate", "phi")))
    pad.give(_phi("yield"), curve.at("yield", "phi"))
    pad.step(DUCTILITY, remark=phrase("curvature.symbol.ductility"))
    return pad.taken(symbols=False)


class _Row(_Pad):
    """One row of the average curve."""

    def __init__(self, sheet: CurvatureSheet, curve: AverageCurve, working: AverageWorking) -> None:
        options, concrete = sheet.averaging, sheet.section.concrete
        super().__init__(fck=symbols.fck(sheet.section))
        self.curve, self.working, self.row = curve, working, working.row
        for name, symbol, unit in (("N", "N", "kN"), ("Mx", "M_x", "kN·m"), ("My", "M_y", "kN·m")):
            self.give(term(name, symbol, unit), getattr(curve, name)[self.row])
        for of, section in (("g", curve.gross), ("cr", curve.cracked)):
            for what, values in zip(formulas.axes(of), section, strict=True):
                self.give(what, values[self.row])
        for exponent in formulas.EXPONENTS:
            self.give(exponent, getattr(options, exponent.name))
        self.give(Term("Ec", "E_c", "N/mm²"), concrete.Ec)
        self.give(Term("ft", "f_t", "N/mm²", digits=3), concrete.ft)
        self.give(Term("mu", "μ", meaning="curvature.symbol.mu", digits=given), options.mu)

    def _turned(self, formula: Formula, wanted: float, period: int) -> None:
        """An angle, with the whole periods that bring it to the one wanted."""
        value = formula(**{name: self[name] for name in self.known})
        turns = round((wanted - value) / period) * period
        more = f" {'+' if turns > 0 else '-'} {abs(turns)}" if turns else ""
        self.step(formula.instead(formula.expression + more), wanted)

    def _arctan(self, angle: Formula, rise: str, run: str, wanted: float, form: str = "{}") -> None:
        """As a calculator gives it, turned to the quadrant wanted. A right angle is only stated."""
        y, x = (evaluate(each, {name: self[name] for name in self.known}) for each in (rise, run))
        if abs(x) <= 1e-6 * abs(y):
            self.step(angle.instead(""), wanted)
        else:
            period = 90 if form.endswith("/ 2") else 180
            self._turned(angle.instead(form.format(f"atan(({rise}) / ({run}))")), wanted, period)

    def _principal(self, total: Moments, of: str) -> None:
        """From the sums of the table to the centroid and the principal axes."""
        x, y, one, two, psi = formulas.axes(of)
        for name, (symbol, unit) in MOMENTS.items():
            self.give(term(name, symbol, unit), getattr(total, name))
        self.head("properties")
        for centre, first in ((x, "Sy"), (y, "Sx")):
            self.step(centre.instead(f"{first} / A" * bool(self[first])), self[centre.name])
        for axis, arm in (("x", y.name), ("y", x.name)):
            self.step(
                term(f"I_{axis}", f"I_{axis}", "mm⁴", f"I{axis}" + f" - A * {arm}**2" * bool(self[arm]))
            )
        product = term("I_xy", "I_xy", "mm⁴", f"Ixy - A * {x.name} * {y.name}")
        value = product(**{name: self[name] for name in self.known})
        value *= abs(value) > 1e-9 * (total.Ix + total.Iy)
        if value or total.Ixy:
            self.step(product, value)
        equal, angle, I1, I2 = (
            self[one.name] == self[two.name],
            *(self[each.name] for each in (psi, one, two)),
        )
        if equal or angle % 90 == 0:
            self.step(psi, angle, phrase("curvature.working.isotropic") if equal else None)
            first, second = ("I_y", "I_x") if angle % 180 == 90 else ("I_x", "I_y")
        else:
            self._arctan(psi, "2 * I_xy", "I_y - I_x", angle, "{} / 2")
            first = f"(I_x + I_y) / 2 {'-' if I1 < I2 else '+'} sqrt((I_y - I_x)**2 / 4 + I_xy**2)"
            second = f"I_x + I_y - {one.name}"
        self.step(one.instead(first), I1)
        self.step(two.instead(second), I2)

    def _moments(self, of: str) -> None:
        """No step is shown for what changes nothing."""
        x, y, one, two = formulas.moments(of)
        for moved, arm in ((x, f"y_{of}"), (y, f"x_{of}")):
            if self["N"] and self[arm]:
                self.step(moved)
            else:
                self.known[moved.name] = self.known[moved.name[:2]]
        for resolved, same in ((one, x), (two, y)):
            value = resolved(**{name: self[name] for name in self.known})
            value *= abs(value) > 1e-14 * math.hypot(self[x.name], self[y.name])
            self.step(resolved if self[f"psi_{of}"] else resolved.instead(same.name), value)

    def gross(self) -> Calculation:
        curve, row = self.curve, self.row
        self._principal(self.working.gross.total, "g")
        self.head("direction")
        self._moments("g")
        self.step(term("Mg", "M_g", "kN·m", "sqrt(M1**2 + M2**2)", "M_g"))
        if self["N"]:
            self.step(replace(term("e", "e_g", "mm", "Mg * 1e3 / N", "e_g"), digits=None))
        theta = math.degrees(math.atan2(self["M2"], self["M1"]))
        self._arctan(term("theta", "θ_M", "°", means="theta_M"), "M2", "M1", theta)
        bends = term("theta_c", "θ_c", "°", means="theta_c")
        self._arctan(bends, "I1_g * sin(theta)", "I2_g * cos(theta)", curve.theta_c[row])
        self._turned(term("alpha", "α", "°", "theta_c - psi_g", "symbol.alpha"), curve.alpha[row], 360)
        self.head("tension")
        fibre = {"x": self.working.fibre[0] - self["x_g"], "y": self.working.fibre[1] - self["y_g"]}
        for name, arm in (("u_t", "x * cos(p) + y * sin(p)"), ("v_t", "y * cos(p) - x * sin(p)")):
            self.step(
                replace(term(name, name, "mm", means=name), digits=1),
                evaluate(arm, fibre | {"p": self["psi_g"]}),
            )
        stress = "-(N * 1e3 / A) - (M1 * 1e6 / I1_g) * v_t - (M2 * 1e6 / I2_g) * u_t"
        cracks = phrase("curvature.working.cracks" if self.working.cracked else "curvature.working.uncracked")
        self.step(term("sigma_t", "σ_t", "N/mm²", stress, "sigma_t"), curve.sigma_t[row], cracks)
        return self.taken()

    def cracked(self, total: Moments, state: SectionState) -> Calculation:
        if self["alpha"] % 90:
            self.head("balance")
            self.give(term("Fx", "ΣF·e_y", "kN·m"), state.forces.Mx)
            self.give(term("Fy", "ΣF·e_x", "kN·m"), state.forces.My)
            about = term("about", "M_α", "kN·m", "Mx * cos(alpha) + My * sin(alpha)", "M_alpha")
            self.step(about)
            self.step(about.instead("Fx * cos(alpha) + Fy * sin(alpha)"), self["about"])
        self._principal(total, "cr")
        self.head("lam")
        lam, value = term("lam", "λ", "", "Ts_cr / Ts", "lam"), self.curve.lam[self.row]
        if not (Ts := self.curve.Ts[self.row]):
            self.step(lam.instead("f_cr / sigma_t"), value, phrase("curvature.working.no_bar"))
            return self.taken()
        self.step(term("Ts", "T_s", "kN", means="Ts"), Ts)
        self.step(term("M_cr", "M_cr", "kN·m", "Mg * (f_cr / sigma_t)", "M_cr"))
        self.step(term("Ts_cr", "T_(s,cr)", "kN", "Ts * (M_cr / Mg)", "Ts_cr"))
        self.step(lam, value)
        return self.taken()

    def average(self) -> Calculation:
        curve, row, of = self.curve, self.row, "eff" if self.working.cracked else "g"
        found = {what.name: at[row] for what, at in zip(formulas.AVERAGE, curve.average, strict=True)}
        found |= {"phi": abs(curve.phi[row]), "phi_x": curve.phi_x[row], "phi_y": curve.phi_y[row]}
        if self.working.cracked:
            self.head("properties")
            for formula in formulas.AVERAGE[: 2 if curve.share[row] else None]:
                gross, cracked = (formula.name.replace("eff", kind) for kind in ("g", "cr"))
                self.step(
                    formula.instead(gross) if self[gross] == self[cracked] else formula, found[formula.name]
                )
            blend = formulas.ANTICLOCKWISE if self["psi_cr"] > self["psi_g"] else formulas.CLOCKWISE
            for formula in [*formulas.SHARE, *blend[:-1]] if curve.share[row] else ():
                self.step(formula, found.get(formula.name))
            if curve.share[row]:
                self._arctan(blend[-1], "q", "p", found["psi_eff"], "psi_g + {} / 2")
        self.head("curvature")
        if self.working.cracked:
            self._moments(of)
        unturned = {} if self[f"psi_{of}"] else {"phi_x": "phi_1", "phi_y": "phi_2"}
        for formula in formulas.curvatures(of):
            self.step(
                formula.instead(unturned.get(formula.name, formula.expression)), found.get(formula.name)
            )
        return self.taken()


def _constants(sheet: CurvatureSheet, row: _Row) -> Calculation:
    for steel, suffix in symbols.steels(sheet.section).items():
        meaning = symbols.of_steel(phrase("curvature.symbol.n"), steel, suffix)
        terms = {"Es": symbols.modulus(steel, suffix), "Ec": row.known["Ec"]}
        row.lines.append(
            Step(Quantity(f"n_e{suffix}", steel.Es / row["Ec"], "", meaning, 4), "Es / Ec", **terms)
        )
    row.step(CRACKING[sheet.averaging.strength])
    return row.taken()


def worked(study: CurvatureStudy) -> CurvatureStudy:
    steps: dict[str, Calculation] = {}
    if curve := study.nonlinear:
        steps |= {event: _event(curve, event, at.state) for event, at in study.events.items() if at.state}
        steps |= {"ductility": _ductility(curve)} if curve.ductility is not None else {}
    if study.sheet.confined:
        study = replace(study, law=law_lines(study.sheet.confined))
    if not study.average or not (working := study.average_working):
        return replace(study, steps=steps)
    row = _Row(study.sheet, study.average, working)
    steps["constants"] = _constants(study.sheet, row)
    if study.average.converged[working.row]:
        steps["gross"] = row.gross()
        if working.cracked and (state := working.working.state):
            steps["cracked"] = row.cracked(working.cracked.total, state)
        steps["average"] = row.average()
    return replace(study, steps=steps, constants=tuple(row.known[each.name] for each in formulas.EXPONENTS))
