"""N-M and Mx-My diagrams of a section, with its loads."""

from collections.abc import Iterator

import numpy as np

from rcreport.analyses import diagrams
from rcreport.analyses.solver.surface import cos_sin
from rcreport.checks import Check, LimitSurface
from rcreport.model.arrays import Bools, Floats, Ints
from rcreport.results.batches import angle
from rcreport.results.project import MemberResults
from rcreport.results.steps import Math, Words
from rcreport.results.workings import Diagram, Plot
from rcreport.standards import RECORDS, SETTINGS
from rcreport.words import Phrase, phrase

_MOST_FACTOR_SETS = 3
_MOST_CONTOURS = 4
_MOST_NAMED = 14


class _Plots:
    """Of the loads that share one set of factors. ``rows`` are those loads, worst first."""

    def __init__(self, results: MemberResults, limit: LimitSurface, rows: Ints, failed: Ints) -> None:
        self.loads, self.rows, self.failed = results.member.loads, rows, failed
        criteria = self.loads[int(rows[0])].criteria
        section = results.member.section
        self.surface = limit.of(section, criteria)
        # Each curve is the surface with its moments and its axial forces divided by two numbers.
        self.limits = [(limit.label, 1.0, 1.0)]
        if limit.reduction and (gamma := limit.reduction(criteria)) != 1:
            self.limits += [
                (phrase("book.diagram.design"), gamma, 1),
                (phrase("book.diagram.design_ray"), gamma, gamma),
            ]
        if limit.limit:
            moment, formula = limit.limit
            values = {key: each.value(criteria) or 0.0 for key, each in SETTINGS.items()}
            share = section.in_force(formula)(**values, fck=section.concrete.fck, **{moment.name: 1.0})
            self.limits += [(phrase("figure.limit"), 1 / share, 1)] if share > 0 else []
        self.N, self.Mx, self.My = (values[rows] for values in (self.loads.N, self.loads.Mx, self.loads.My))

    def _plot(
        self, at: float, limits: list[tuple[Floats, Floats, Phrase]], x: Floats, y: Floats, chosen: Bools
    ) -> Plot:
        rows = self.rows[chosen]
        names = [self.loads.names[row] for row in rows[: _MOST_NAMED if len(rows) <= 3 * _MOST_NAMED else 3]]
        return Plot(at, limits, x[chosen], y[chosen], ~np.isin(rows, self.failed), names)

    def interactions(self) -> Iterator[Plot]:
        """In the axes that hold a load, and in the worst load's plane unless both do: it has a contour."""
        about_x, about_y = self.Mx != 0, self.My != 0
        planes = [0.0] * bool((about_x & ~about_y).any()) + [90.0] * bool((about_y & ~about_x).any())
        if about_x[0] and about_y[0] and len(planes) < 2:
            planes.append(float(angle(self.Mx[:1], self.My[:1])[0]))
        for theta in planes or [0.0] * bool((~about_x).any()):
            cos, sin = cos_sin(theta)
            along, across = self.Mx * cos + self.My * sin, self.My * cos - self.Mx * sin
            curve = diagrams.interaction(self.surface, theta)
            moment = curve.Mx * cos + curve.My * sin
            limits = [(moment / moments, curve.N / axial, label) for label, moments, axial in self.limits]
            yield self._plot(theta, limits, along, self.N, np.abs(across) <= 1e-4 * np.abs(along))

    def contours(self) -> Iterator[Plot]:
        """At the axial forces of the worst biaxial loads, rising."""
        inside = (self.surface.N_min < self.N) & (self.surface.N_max > self.N)
        levels = self.N[inside & (self.Mx != 0) & (self.My != 0)][:1000].tolist()
        for N in sorted(list(dict.fromkeys(levels))[:_MOST_CONTOURS]):
            curves = (
                (diagrams.contour(self.surface, N * axial), by, label) for label, by, axial in self.limits
            )
            limits = [(curve.Mx / by, curve.My / by, label) for curve, by, label in curves]
            yield self._plot(N, limits, self.Mx, self.My, self.N == N)


def _cap(results: MemberResults, rows: Ints) -> float | None:
    loads = results.member.loads
    gamma_i = np.array([criteria.gamma_i for criteria in loads.criteria])[loads.criteria_index]
    capping = (table for table in results.tables if table.check in RECORDS and RECORDS[table.check].caps_N)
    caps = [(table.capacity / gamma_i[table.rows])[np.isin(table.rows, rows)] for table in capping]
    return min((float(each.min()) for each in caps if len(each)), default=None)


def diagrams_of(results: MemberResults, check: Check) -> Iterator[Diagram]:
    """The records of a check that has a surface all have the same loads."""
    tables = [table for table in results.tables if any(table.check == kind.name for kind in check.records)]
    if results.member.column or not (check.diagram and tables):
        return
    loads, rows = results.member.loads, tables[0].rows
    worst = np.max([np.nan_to_num(table.ratio, nan=np.inf) for table in tables], axis=0)
    failed = rows[~np.logical_and.reduce([table.ok for table in tables])]
    rows = rows[np.argsort(-worst, kind="stable")]
    factors = [
        tuple(
            (", " * bool(at), Math(each.symbol), f"\xa0=\xa0{each.value(criteria) or 0:.12g}")
            for at, each in enumerate(check.settings)
        )
        for criteria in loads.criteria
    ]
    first: dict[Words, int] = {}
    kind = np.array([first.setdefault(key, at) for at, key in enumerate(factors)])[loads.criteria_index[rows]]
    for each in kind[np.sort(np.unique(kind, return_index=True)[1])][:_MOST_FACTOR_SETS]:
        plots = _Plots(results, check.diagram, rows[kind == each], failed)
        cap = _cap(results, plots.rows) if check.diagram.reduction else None
        yield Diagram(factors[each], list(plots.interactions()), list(plots.contours()), cap)
