"""The surface in (N, Mx, My) on which a section reaches a limit state."""

import math
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from rcreport.analyses.solver.packing import TO_KERNEL, pack_lines, yield_strains
from rcreport.analyses.solver.section import SectionSolver, columns, run
from rcreport.kernel import crushing, meridian, surface
from rcreport.kernel.data import SOLVED, LimitData, LineData, Vector
from rcreport.kernel.record import STATUS
from rcreport.model.arrays import Bools, Floats
from rcreport.results.batches import States


def cos_sin(degrees: ArrayLike) -> tuple[Floats, Floats]:
    """Exact on the axes, so that a symmetric section gives an exact zero."""
    radians = np.radians(np.asarray(degrees, dtype=np.float64))
    cos, sin = np.cos(radians), np.sin(radians)
    return np.where(np.abs(cos) < 1e-14, 0.0, cos), np.where(np.abs(sin) < 1e-14, 0.0, sin)


class Surface:
    """The states in which the first of these is reached: the strain ``crush`` at the most compressed fibre,
    or at one of ``pivots`` (rows x, y, strain, in the section's coordinates) its tensile strain.

    Arguments of the methods are scalars or arrays, broadcast against each other. Capacities carry the
    material factors of the laws, and no member factor.
    """

    def __init__(
        self,
        solver: SectionSolver,
        crush: float = math.inf,
        pivots: Floats | None = None,
        pivot_radius: float = 0.0,
    ) -> None:
        self.solver = solver
        laws = solver.laws
        if pivots is None:
            points = np.empty((0, 3))
            # Past both yielding and cracking, more strain changes nothing.
            least = -max(float(yield_strains(solver.section, laws).max()), 2 * laws.ft / laws.Ec)
        else:
            points = np.ascontiguousarray(pivots - (*solver.section.reference, 0))
            least = -float(points[:, 2].min())
        most = crush if math.isfinite(crush) else -least
        bottom, top = solver.integrate([(least, 0, 0), (most, 0, 0)])[0]
        self.N_min, self.N_max = float(bottom[0]), float(top[0]) if math.isfinite(crush) else math.inf
        self.data = LimitData(float(crush), points, float(pivot_radius), _pole(bottom), _pole(top), least)

    def _solve(self, mode: int, queries: Floats, log: bool) -> States:
        return run(
            lambda *arrays: surface.solve_limits(self.solver.data, self.data, mode, *arrays),
            queries,
            meridian.TOLERANCE,
            log,
        )

    @cached_property
    def _lines(self) -> LineData | None:
        """Where `crushing` gives the general solver's digits. A jump in the law would magnify round-off."""
        laws = self.solver.laws
        plain = laws.concrete == "parabola" and not laws.ft and laws.steel_yields
        if not plain or len(self.data.pivots) or len(self.solver.data.points):
            return None
        return pack_lines(self.solver.section, laws)

    def at_angle(self, N: ArrayLike, alpha: ArrayLike, *, log: bool = False) -> States:
        """The limit states at the axial force N, with the neutral axis at the angle α."""
        section, lines = self.solver.data, None if log else self._lines

        def solve(rows: Floats, out: Floats, iterates: Floats) -> None:
            queries = np.column_stack([rows[:, 0] * TO_KERNEL[0], *cos_sin(rows[:, 1])])
            left: slice | Bools = slice(None)
            if lines:
                crushing.solve_crushing(section, lines, self.data, queries, out)
                left = out[:, STATUS] != SOLVED
            if len(answers := out[left]):
                surface.solve_limits(section, self.data, surface.AT_ANGLE, queries[left], answers, iterates)
                out[left] = answers

        return run(solve, columns(N, alpha), meridian.TOLERANCE, log)

    def in_direction(self, N: ArrayLike, Mx: ArrayLike, My: ArrayLike, *, log: bool = False) -> States:
        """The limit states at N whose moment points along (Mx, My); along +Mx where both are zero.

        Out of range wherever the contour at N does not contain the origin: see `axis_range`.
        """
        queries = columns(N, Mx, My)
        axial, moment = queries[:, 0], np.hypot(queries[:, 1], queries[:, 2])
        low, high = self.axis_range
        axial[~((low < axial) & (axial < high))] = np.nan
        axial *= TO_KERNEL[0]
        queries[moment == 0, 1] = 1
        queries[:, 1:] /= np.where(moment == 0, 1, moment)[:, None]
        return self._solve(surface.IN_DIRECTION, queries, log)

    def along_ray(self, N: ArrayLike, Mx: ArrayLike, My: ArrayLike, *, log: bool = False) -> States:
        """Where the rays from the origin through (N, Mx, My) meet the surface; along +Mx for no load."""
        if math.isinf(self.N_max):
            raise ValueError("a ray needs a closed surface: give the concrete a limit")
        queries = columns(N, Mx, My) * TO_KERNEL
        queries[~queries.any(axis=1), 1] = 1
        return self._solve(surface.ALONG_RAY, queries, log)

    @cached_property
    def axis_range(self) -> tuple[float, float]:
        """The least and greatest N carried with no moment; short of N_min and N_max with unequal steel."""
        low, high = self.along_ray([-1, 1], 0, 0).N
        return float(low), float(high)

    def balanced_planes(self, alpha: ArrayLike) -> Floats:
        """The planes that reach both limits at once, a row for each α."""
        cos, sin = (part.reshape(-1, 1) for part in cos_sin(alpha))
        core, (x, y, strain) = self.solver.data.core, self.data.pivots.T
        top = (core[:, 0] * sin + core[:, 1] * cos).max(axis=1, keepdims=True) + self.solver.data.radius
        depth = top - (x * sin + y * cos - self.data.pivot_radius)
        k = ((self.data.crush + strain) / depth).min(axis=1, keepdims=True)
        return np.hstack([self.data.crush - k * top, k * cos, k * sin])


def _pole(forces: Floats) -> Vector:
    N, Mx, My = (forces * TO_KERNEL).tolist()
    return N, Mx, My
