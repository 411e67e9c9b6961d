"""A section under one set of laws: forces from strains, and strains from forces."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from rcreport.analyses.solver.packing import TO_KERNEL, outer_bars, pack, yield_strains
from rcreport.analyses.solver.threads import in_chunks
from rcreport.kernel import equilibrium, record
from rcreport.kernel.data import OUT_OF_RANGE, SOLVED
from rcreport.kernel.integrate import integrate_planes
from rcreport.model.arrays import Floats
from rcreport.model.laws import Laws
from rcreport.model.section import Section
from rcreport.results.batches import States, angle
from rcreport.results.states import ConvergenceLog

_LOG_ROWS = 2000
_MAX_STRAIN = 1.0
"""Yielding materials that need more than this to carry the forces do not carry them."""


def columns(*values: ArrayLike) -> Floats:
    """Scalars or arrays, broadcast against each other and flattened, as the columns of one table."""
    arrays = np.broadcast_arrays(*values)
    table = np.empty((*arrays[0].shape, len(arrays)))
    for column, array in enumerate(arrays):
        table[..., column] = array
    return table.reshape(-1, len(arrays))


def read_log(log: Floats, tolerance: float, converged: bool) -> ConvergenceLog:
    rows = log[1 : int(log[0, 0]) + 1]
    N, Mx, My = (rows[:, 3:6] / TO_KERNEL).T
    alpha, residual = angle(rows[:, 1], rows[:, 2]), rows[:, record.RESIDUAL]
    return ConvergenceLog("newton", rows[:, record.DEPTH], alpha, N, Mx, My, residual, tolerance, converged)


def run(
    solve: Callable[[Floats, Floats, Floats], None], queries: Floats, tolerance: float, log: bool
) -> States:
    """Answer the queries by ``solve(queries, out, log)``. A log is of one query."""
    if log and len(queries) != 1:
        raise ValueError("a convergence log needs exactly one query")
    out = np.empty((len(queries), record.ANSWER_COLUMNS))
    iterates = np.zeros((_LOG_ROWS if log else 1, record.LOG_COLUMNS))
    status, crushes, iterations = (np.empty(len(queries), kind) for kind in (np.int8, bool, np.intp))

    def work(rows: slice) -> None:
        # All that touches every row is done here, in its thread and while the rows are in the cache.
        solve(queries[rows], out[rows], iterates)
        status[rows], crushes[rows] = out[rows, record.STATUS], out[rows, record.CRUSHES]
        iterations[rows] = out[rows, record.ITERATIONS]
        for column, factor in enumerate(TO_KERNEL, 3):
            out[rows, column] /= factor

    in_chunks(work, len(queries))
    return States(
        planes=out[:, :3],
        N=out[:, 3],
        Mx=out[:, 4],
        My=out[:, 5],
        x=out[:, record.DEPTH],
        eps_top=out[:, record.TOP_STRAIN],
        solved=status == SOLVED,
        out_of_range=status == OUT_OF_RANGE,
        crushes=crushes,
        iterations=iterations,
        log=read_log(iterates, tolerance, status[0] == SOLVED) if log else None,
    )


class SectionSolver:
    """With ``fibres`` (rows x, y, net area), concrete is summed over them instead of integrated exactly."""

    def __init__(self, section: Section, laws: Laws, fibres: Floats | None = None) -> None:
        self.section = section
        self.laws = laws
        self.data = pack(section, laws, fibres)

    def integrate(self, planes: ArrayLike) -> tuple[Floats, Floats]:
        """For rows of planes: rows N, Mx, My, and the 3 × 3 tangents ∂(N, Mx, My)/∂(eps, phi_x, phi_y)."""
        rows = np.array(planes, dtype=np.float64, order="C").reshape(-1, 3)
        out = np.empty((len(rows), 9))
        in_chunks(lambda part: integrate_planes(self.data, rows[part], out[part]), len(rows))
        return out[:, :3] / TO_KERNEL, out[:, [[3, 4, 5], [4, 6, 7], [5, 7, 8]]] / TO_KERNEL[:, None]

    def under(self, N: ArrayLike, Mx: ArrayLike, My: ArrayLike, *, log: bool = False) -> States:
        """The strain planes that carry the forces. No strain limit applies: compare ``eps_top`` with one."""
        max_strain = math.inf if self.laws.concrete == "linear" else _MAX_STRAIN
        return run(
            lambda *arrays: equilibrium.solve_planes(self.data, max_strain, *arrays),
            columns(N, Mx, My) * TO_KERNEL,
            equilibrium.TOLERANCE,
            log,
        )

    def bar_strains(self, planes: Floats) -> Floats:
        """A row for each plane and a column for each bar, compression-positive."""
        x0, y0 = self.section.reference
        x, y = self.section.bars.x - x0, self.section.bars.y - y0
        return np.asarray(planes[:, :1] + planes[:, 1:2] * y + planes[:, 2:] * x)

    def bar_stress_range(self, planes: Floats) -> tuple[Floats, Floats]:
        """For each plane, the least and the greatest stress of any bar, tension-positive."""
        bars, (x0, y0) = self.section.bars, self.section.reference
        limit = yield_strains(self.section, self.laws)
        least, greatest = np.full(len(planes), np.inf), np.full(len(planes), -np.inf)
        eps, phi_x, phi_y = np.ascontiguousarray(planes.T)
        for bar in outer_bars(self.section):
            strain = eps + phi_x * (bars.y[bar] - y0) + phi_y * (bars.x[bar] - x0)
            stress = -bars.Es[bar] * np.clip(strain, -limit[bar], limit[bar])
            least, greatest = np.minimum(least, stress), np.maximum(greatest, stress)
        return least, greatest
