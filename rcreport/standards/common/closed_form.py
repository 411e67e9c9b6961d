"""The closed-form working of a stress check, for a rectangle with one or two layers."""

import re
from collections.abc import Iterator

from rcreport.results import symbols
from rcreport.results.closed_form import ClosedForm, Cubic, Rectangle, Uncracked
from rcreport.results.steps import Line, Math, Paragraph, Quantity, Step, Words
from rcreport.words import phrase

Terms = dict[str, Quantity]

_COEFFICIENTS = {"A": "a_1", "B": "a_2", "C": "a_3"}
_CANCELLED = 1e-4
"""Where D is less than this of its terms, the textbook forms of D and θ need too many digits."""


def _terms(form: ClosedForm) -> Terms:
    s = form.given

    def given(symbol: str, name: str, unit: str) -> Quantity:
        return Quantity(symbol, getattr(s, name), unit, phrase(f"sheets.symbol.{name}"))

    turned, lengths = s.face in ("left", "right"), {"d1": "d_1", "d2": "d_2", "yc": "y_c"}
    return {
        **{name: given(symbol, name, "mm") for name, symbol in lengths.items()},
        "b": symbols.width(s.b, turned),
        "h": Quantity("h'", s.h, "mm", phrase("symbol.h_turned")) if turned else given("h", "h", "mm"),
        "As1": given("A_s1", "As1", "mm²"),
        "As2": given("A_s2", "As2", "mm²"),
        "n": Quantity("n", s.n, "", phrase("symbol.n")),
        "N": symbols.force("N", s.N, "kN", phrase("symbol.N")),
        "M": symbols.force(
            "M'" if s.M < 0 else "M", s.M, "kN·m", phrase("sheets.symbol.M" if s.M < 0 else "symbol.M")
        ),
        "p1": given("p_1", "p1", ""),
        "p2": given("p_2", "p2", ""),
        "gamma": given("γ", "gamma", ""),
        "sigma_c": Quantity("σ_c", form.sigma_c, "N/mm²", phrase("symbol.sigma_c"), 3),
        "sigma_s": Quantity("σ_s", form.sigma_s, "N/mm²", phrase("symbol.sigma_s"), 1),
        "sigma_s2": Quantity("σ_s2", form.sigma_s2, "N/mm²", phrase("sheets.symbol.sigma_s2"), 1),
    }


def _equation(left: str) -> Words:
    return phrase("sheets.closed.equation"), "\u2003", Math(left + " = 0")


class _Working:
    """Each step may use the results of those before it."""

    def __init__(self, form: ClosedForm) -> None:
        self.form, self.terms = form, _terms(form)

    def step(
        self, name: str, formula: str, result: Quantity | None = None, remark: Words | None = None
    ) -> Step:
        """What stands in [brackets] belongs to the second layer, and is left out where there is none."""
        self.terms[name] = result or self.terms[name]
        formula = re.sub(r"\[(.*?)\]", r"\1" if self.form.given.As2 else "", formula)
        used = {word: self.terms[word] for word in re.findall(r"\w+", formula) if word in self.terms}
        return Step(self.terms[name], formula, remark, **used)

    def cubic(self, cubic: Cubic) -> Iterator[Step | Words]:
        step, delicate = self.step, abs(cubic.D) < _CANCELLED * (cubic.Q / 2) ** 2
        yield step("e", "M * 1e3 / N", Quantity("e", cubic.e, "mm", phrase("symbol.e"), 2))
        yield step("delta", "(e - yc) / d1", Quantity("δ_e", cubic.delta, "", phrase("sheets.symbol.delta")))
        yield _equation("k_x^3 + a_1·k_x^2 + a_2·k_x + a_3")
        for name, formula in (
            ("A", "3 * delta"),
            ("B", "6 * n * (p1 * (1 + delta)[ + p2 * (delta + gamma)])"),
            ("C", "-(6 * n * (p1 * (1 + delta)[ + p2 * gamma * (delta + gamma)]))"),
            ("P", "B - A**2 / 3"),
            ("Q", "2 * A**3 / 27 - A * B / 3 + C"),
        ):
            yield step(name, formula, Quantity(_COEFFICIENTS.get(name, name), getattr(cubic, name)))
        expanded = "A**3 * C / 27 - (A * B)**2 / 108 - A * B * C / 6 + B**3 / 27 + C**2 / 4"
        D = Quantity("D_k", cubic.D, "", phrase("sheets.symbol.D"))
        yield step("D", expanded if delicate else "(Q / 2)**2 + (P / 3)**3", D)
        roots = [Quantity(f"k_x{number}", root, digits=5) for number, root in enumerate(cubic.roots, 1)]
        if cubic.theta is None:
            yield phrase("sheets.closed.one_root")
            for name, value, sign in (("r1", cubic.r1, "+"), ("r2", cubic.r2, "-")):
                yield step(name, f"-Q / 2 {sign} sqrt(D)", Quantity(f"r_{name[1]}", value))
            yield step("k1", "cbrt(r1) + cbrt(r2) - A / 3", roots[0])
            return
        yield phrase("sheets.closed.three_roots")
        yield step("r", "sqrt((Q / 2)**2 + abs(D))", Quantity("r", cubic.r1))
        theta = Quantity("ψ_k", cubic.theta, "°", None, 4)
        yield step("theta", "atan2(sqrt(abs(D)), -Q / 2)" if delicate else "acos(-Q / (2 * r))", theta)
        self.terms["sixty"] = Quantity("60°", 60, "°", None, 0)
        angles = (
            "2 * cbrt(r) * cos(theta / 3)",
            *(f"-(2 * cbrt(r) * cos(theta / 3 {s} sixty))" for s in "-+"),
        )
        for root, formula in zip(roots, angles, strict=True):
            yield step("root", formula + " - A / 3", root)

    def cracked(self, s: Rectangle, k: float) -> Iterator[Step | Words]:
        step, cubic = self.step, self.form.cubic
        yield step("p1", "As1 / (b * d1)")
        if s.As2:
            yield step("p2", "As2 / (b * d1)")
            yield step("gamma", "d2 / d1")
        ratio = Quantity("k_x", k, "", phrase("sheets.symbol.k"), 5)
        if cubic:
            yield from self.cubic(cubic)
            yield phrase("sheets.closed.stresses")
            yield step(
                "k", "", ratio, phrase("sheets.closed.chosen", root=Math(f"k_x{cubic.roots.index(k) + 1}"))
            )
        else:
            yield _equation(
                "k_x^2 + 2n (p_1 + p_2) k_x − 2n (p_1 + p_2·γ)" if s.As2 else "k_x^2 + 2n·p_1·k_x − 2n·p_1"
            )
            yield step(
                "k", "sqrt((n * (p1[ + p2]))**2 + 2 * n * (p1[ + p2 * gamma])) - n * (p1[ + p2])", ratio
            )
            yield phrase("sheets.closed.stresses")
        yield step("x", "k * d1", Quantity("x", k * s.d1, "mm", phrase("symbol.x"), 1))
        factor = Quantity(
            "C_M" if self.form.by_moment else "C_N", self.form.factor, "", phrase("sheets.symbol.factor")
        )
        if self.form.by_moment:
            yield step("factor", "k / 2 * (1 - k / 3)[ + n * p2 * (1 - gamma / k) * (1 - gamma)]", factor)
            moment = "M * 1e6 + N * 1e3 * (d1 - yc)" if s.N else "M * 1e6"
            yield step("sigma_c", f"({moment}) / (b * d1**2 * factor)")
        else:
            yield step("factor", "k / 2 - n * p1 * (1 / k - 1)[ + n * p2 * (1 - gamma / k)]", factor)
            yield step("sigma_c", "N * 1e3 / (b * d1 * factor)")
        yield step("sigma_s", "n * sigma_c * (1 / k - 1)")
        if s.As2:
            yield step("sigma_s2", "n * sigma_c * (gamma / k - 1)")

    def uncracked(self, s: Rectangle, whole: Uncracked) -> Iterator[Step | Words]:
        step, pressed = self.step, self.form.state == "compression"
        area, moment, inertia = (
            ("b * h + ", "b * h**2 // 2 + ", "b * (yg**3 + (h - yg)**3) / 3 + ") if pressed else ("", "", "")
        )
        Ag = Quantity("A_g", whole.Ag, "mm²", phrase("sheets.symbol.Ag"))
        yg = Quantity("y_g", whole.yg, "mm", phrase("sheets.symbol.yg"), 2)
        Ig = Quantity("I_g", whole.Ig, "mm⁴", phrase("sheets.symbol.Ig"), 5, scientific=True)
        yield step("Ag", area + "n * (As1[ + As2])", Ag)
        yield step("yg", f"({moment}n * (As1 * d1[ + As2 * d2])) / Ag", yg)
        if whole.Ig:
            yield step("Ig", inertia + "n * (As1 * (d1 - yg)**2[ + As2 * (yg - d2)**2])", Ig)
        yield step(
            "Mg", "M + N * (yg - yc) / 1e3", Quantity("M_g", whole.Mg, "kN·m", phrase("sheets.symbol.Mg"), 3)
        )
        yield phrase("sheets.closed.stresses")

        def at(arm: str, sign: str = "+") -> str:
            return "N * 1e3 / Ag" + (f" {sign} Mg * 1e6 / Ig * {arm}" if whole.Ig else "")

        if pressed:
            yield step("sigma_c", at("yg"))
            sigma_t = Quantity("σ_cb", whole.sigma_bottom, "N/mm²", phrase("sheets.symbol.sigma_t"), 3)
            yield step("sigma_t", at("(h - yg)", "-"), sigma_t, phrase("sheets.closed.all_compressed"))
        else:
            top = Quantity("σ_0", whole.sigma_top, "N/mm²", phrase("sheets.symbol.sigma_0"), 3)
            yield step("top", at("yg"), top, phrase("sheets.closed.all_stretched"))
        yield step("sigma_s", f"-n * ({at('(d1 - yg)', '-')})")
        if s.As2:
            yield step("sigma_s2", f"-n * ({at('(yg - d2)')})")


def closed_form_lines(form: ClosedForm) -> list[Line]:
    s, working = form.given, _Working(form)
    if form.uncracked:
        steps = working.uncracked(s, form.uncracked)
    elif form.k:
        steps = working.cracked(s, form.k)
    else:
        return []
    face, state = phrase(f"book.bars.placement.{s.face}"), phrase(f"sheets.closed.state.{form.state}")
    lines: list[Line] = [Paragraph(phrase("sheets.closed.intro", face=face, state=state))]
    if net := [
        name for name, on in zip(("A_s1", "A_s2"), s.net, strict=True) if on and (s.As2 or "1" in name)
    ]:
        lines.append(Paragraph(phrase("sheets.closed.net", areas=Math(", ".join(net)))))
    return [*lines, *steps]
