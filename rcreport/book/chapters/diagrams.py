"""N-M and Mx-My diagrams of a section, with its loads. They illustrate the verdicts, and decide none."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from rcreport.analyses import diagrams, limits
from rcreport.analyses.solver.surface import Surface, cos_sin
from rcreport.book.blocks import Block, Picture, Words
from rcreport.book.chapters import detailing
from rcreport.book.context import Context
from rcreport.book.figures import FULL, Figure, Label, Line, LoadPoints, contour_plot, interaction_plot
from rcreport.book.numbers import Number
from rcreport.model.arrays import Ints
from rcreport.model.criteria import Criteria
from rcreport.results.batches import angle
from rcreport.results.checks import CheckTable
from rcreport.results.project import MemberResults
from rcreport.words import phrase

_MOST_FACTOR_SETS = 3
_MOST_CONTOURS = 4
_MOST_NAMED = 14


def _factors(criteria: Criteria) -> tuple[float, ...]:
    return criteria.gamma_c, criteria.gamma_s, criteria.gamma_b, criteria.gamma_i


class _Limit(NamedTuple):
    """A curve to draw: the surface with its moments and its axial forces divided by these."""

    label: Label
    moments: float = 1.0
    axial: float = 1.0


class _Diagrams:
    """Of the loads that share one set of factors. ``rows`` are those loads, worst first."""

    def __init__(
        self, context: Context, results: MemberResults, rows: Ints, failed: Ints, first_yield: bool
    ) -> None:
        self.lang, self.loads, self.rows, self.failed = context.lang, results.member.loads, rows, failed
        section, criteria = results.member.section, self.loads[int(rows[0])].criteria
        self.surface: Surface = (limits.first_yield if first_yield else limits.ultimate)(section, criteria)
        self.cap = None if first_yield else detailing.axial_cap(section, criteria)
        self.limits = [_Limit(phrase("book.diagram.yield" if first_yield else "book.diagram.ultimate"))]
        if not first_yield and (gamma := criteria.gamma_b * criteria.gamma_i) != 1:
            self.limits += [
                _Limit(phrase("book.diagram.design"), gamma),
                _Limit(phrase("book.diagram.design_ray"), gamma, gamma),
            ]
        self.N, self.Mx, self.My = (values[rows] for values in (self.loads.N, self.loads.Mx, self.loads.My))

    def _points(self, x: np.ndarray, y: np.ndarray, chosen: np.ndarray) -> LoadPoints:
        rows = self.rows[chosen]
        named = rows[: _MOST_NAMED if len(rows) <= 3 * _MOST_NAMED else 3]
        names = [self.loads.names[row] for row in named]
        return LoadPoints(x[chosen], y[chosen], names, ~np.isin(rows, self.failed), range(len(named)))

    def interaction(self, theta: float) -> Figure:
        cos, sin = cos_sin(theta)
        along, across = self.Mx * cos + self.My * sin, self.My * cos - self.Mx * sin
        curve = diagrams.interaction(self.surface, theta)
        moment = curve.Mx * cos + curve.My * sin
        return interaction_plot(
            [Line(moment / limit.moments, curve.N / limit.axial, limit.label) for limit in self.limits],
            self._points(along, self.N, np.abs(across) <= 1e-4 * np.abs(along)),
            self.lang,
            moment={0: "M_x", 90: "M_y"}.get(theta, "M"),  # type: ignore[call-overload]
            cap=self.cap,
            height=88,
        )

    def contour(self, N: float, width: float) -> Figure:
        lines = []
        for limit in self.limits:
            curve = diagrams.contour(self.surface, N * limit.axial)
            lines.append(Line(curve.Mx / limit.moments, curve.My / limit.moments, limit.label))
        return contour_plot(lines, self._points(self.Mx, self.My, self.N == N), self.lang, width=width)

    def pictures(self, name: Callable[[Words], Words]) -> Iterator[Picture]:
        biaxial = (self.Mx != 0) & (self.My != 0)
        planes = [
            theta
            for theta, on in ((0.0, (self.My == 0) & (self.Mx != 0)), (90.0, (self.Mx == 0) & (self.My != 0)))
            if on.any()
        ]
        if biaxial[0]:
            planes.append(float(angle(self.Mx[:1], self.My[:1])[0]))
        if not planes and not biaxial.all():
            planes.append(0.0)
        for theta in planes:
            caption = name(phrase("book.diagram.interaction", theta=Number(round(theta, 2))))
            notes = [phrase("book.diagram.in_plane")] if len(planes) > 1 or biaxial.any() else []
            yield Picture(caption, self.interaction(theta), notes=notes)
        inside = biaxial & (self.surface.N_min < self.N) & (self.surface.N_max > self.N)
        for N in list(dict.fromkeys(self.N[inside][:1000].tolist()))[:_MOST_CONTOURS]:
            caption = name(phrase("book.diagram.contour", N=Number(N, 1)))
            yield Picture(caption, self.contour(N, FULL))


def diagram_blocks(context: Context, results: MemberResults, tables: list[CheckTable]) -> list[Block]:
    """``tables`` are those of ``yield``, or of the ultimate records, which all have the same loads."""
    loads, rows = results.member.loads, tables[0].rows
    worst = np.max([np.nan_to_num(table.ratio, nan=np.inf) for table in tables], axis=0)
    failed = rows[~np.logical_and.reduce([table.ok for table in tables])]
    rows = rows[np.argsort(-worst, kind="stable")]
    first_yield = tables[0].check == "yield"
    keys = [_factors(criteria)[: 2 if first_yield else 4] for criteria in loads.criteria]
    first: dict[tuple[float, ...], int] = {}
    kind = np.array([first.setdefault(key, at) for at, key in enumerate(keys)])[loads.criteria_index[rows]]
    kinds = kind[np.sort(np.unique(kind, return_index=True)[1])]
    blocks: list[Block] = []
    for each in kinds[:_MOST_FACTOR_SETS]:
        factors = ", ".join(f"γ{name} = {value:g}" for name, value in zip("csbi", keys[each], strict=False))

        def name(caption: Words, factors: str = factors) -> Words:
            return phrase("book.of", what=caption, name=factors) if len(kinds) > 1 else caption

        blocks += _Diagrams(context, results, rows[kind == each], failed, first_yield).pictures(name)
    return blocks
