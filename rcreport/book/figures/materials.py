"""The stress-strain curves of the materials."""

import math

import numpy as np

from rcreport.book.figures.figure import HALF, Figure
from rcreport.book.figures.labels import Label, Lang, equation, number, quantity
from rcreport.book.figures.plot import line_plot
from rcreport.book.figures.series import Line, Note
from rcreport.model.arrays import Point
from rcreport.model.laws import Laws
from rcreport.model.materials import Steel
from rcreport.words import phrase


def _curve(
    points: list[Point],
    notes: list[Note],
    strains: list[tuple[float, str]],
    lang: Lang,
    symbols: tuple[str, str],
    sign: Label,
) -> Figure:
    strain, stress = np.array(points).T
    guides = [Line([x, x], [0, np.interp(x + 1e-12, strain, stress)], style="guide") for x, _ in strains]
    on_guides = [
        Note(x, stress.max() * (0.25 + 0.3 * row), equation(name, number(x, 6, trim=True)), None)
        for row, (x, name) in enumerate(strains)
    ]
    high = 1.3 * float(stress.max())
    low = float(min(1.3 * stress.min(), -0.17 * high if stress.min() < 0 else -0.04 * high))
    return line_plot(
        [*guides, Line(strain, stress, style="solid")],
        lang,
        x_label=(quantity(symbols[0], "", phrase("figure.strain")), "  (", sign, ")"),
        y_label=quantity(symbols[1], "N/mm²", phrase("figure.stress")),
        notes=[*notes, *on_guides],
        width=HALF,
        height=54,
        y_range=(low, high),
    )


def concrete_curve(laws: Laws, lang: Lang) -> Figure:
    """Half width, compression positive."""
    strains = []
    if laws.concrete == "linear":
        end = 0.001
        points = [(0.0, 0.0), (end, laws.Ec * end)]
        notes = [Note(end / 2, laws.Ec * end / 2, equation("E_c", number(laws.Ec, 0), "N/mm²"), None)]
    else:
        end = laws.eps_cu
        if laws.concrete == "block":
            knee = (1 - laws.beta) * end
            points = [(0.0, 0.0), (knee, 0.0), (knee, laws.fc)]
        else:
            knee = min(laws.eps0, end)
            points = [(e, laws.fc * e / laws.eps0 * (2 - e / laws.eps0)) for e in np.linspace(0, knee, 41)]
        top = points[-1][1]
        points.append((end, top))
        notes = [Note((knee + end) / 2, top, equation("k_1·f′_cd", number(laws.fc, 2), "N/mm²"), None)]
        if knee < end:
            strains.append((knee, "(1 − β)·ε′_cu" if laws.concrete == "block" else "ε′_0"))
        strains.append((end, "ε′_cu"))
    start = -0.2 * end
    if math.isinf(laws.ft):
        points.insert(0, (start, laws.Ec * start))
    elif laws.ft:
        crack = -laws.ft / laws.Ec
        points[:0] = [(min(start, 1.5 * crack), 0.0), (crack, 0.0), (crack, -laws.ft)]
        notes.append(Note(crack, -laws.ft, equation("f_t", number(laws.ft, 2), "N/mm²")))
    else:
        points.insert(0, (start, 0.0))
    return _curve(points, notes, strains, lang, ("ε′_c", "σ_c"), phrase("figure.compression_positive"))


def steel_curve(steel: Steel, gamma_s: float, lang: Lang) -> Figure:
    """Half width, tension positive."""
    strength = steel.fy / gamma_s
    knee = strength / steel.Es
    strains = [(knee, "ε_y")]
    points = [(-3 * knee, -strength), (-knee, -strength), (knee, strength), (3 * knee, strength)]
    notes = [
        Note(2 * knee, strength, equation("f_yd", number(strength, 1), "N/mm²"), None),
        Note(-knee / 2, -strength / 2, equation("E_s", number(steel.Es, 0), "N/mm²"), None),
    ]
    return _curve(points, notes, strains, lang, ("ε_s", "σ_s"), phrase("figure.tension_positive"))
