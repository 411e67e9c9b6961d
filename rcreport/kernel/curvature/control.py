"""Equilibrium on a straight load path, with the deformation given and the load free.

On the path F = base + t·direction, the deformation that does work with t is direction·plane: the curvature
in the moment's direction where N is constant. Holding it leaves two unknowns, and follows a falling moment.
"""

import math
from typing import NamedTuple

from rcreport.kernel.algebra import blended, dot, moved, times
from rcreport.kernel.data import NOT_CONVERGED, SOLVED, Array, SectionData, Tangent, Vector
from rcreport.kernel.equilibrium import TOLERANCE
from rcreport.kernel.integrate import integrate
from rcreport.kernel.jit import entry, inlined
from rcreport.kernel.record import write_answer, write_iterate

_MAX_ITERATIONS = 200
_MAX_TRIALS = 80
_NOTHING = (math.nan, math.nan, math.nan)


class PathData(NamedTuple):
    base: Vector
    p: Vector
    q: Vector
    """Two planes that do no work with the path's direction, each of about unit strain."""


@inlined
def _newton_step(path: PathData, tangent: Tangent, along_p: float, along_q: float) -> Vector:
    """Not finite unless the tangent is positive definite between p and q."""
    by_p = times(tangent, path.p)
    pp, pq, qq = dot(path.p, by_p), dot(path.q, by_p), dot(path.q, times(tangent, path.q))
    determinant = pp * qq - pq * pq
    if not (pp > 0 and determinant > 0):
        return _NOTHING
    step = moved((0.0, 0.0, 0.0), (qq * along_p - pq * along_q) / determinant, path.p)
    return moved(step, (pp * along_q - pq * along_p) / determinant, path.q)


@inlined
def _solve(
    section: SectionData, path: PathData, plane: Vector, log: Array
) -> tuple[int, int, Vector, Vector]:
    """Status, iterations, plane and forces. Each step lowers the energy, so the state is a stable one."""
    size = section.size
    forces, tangent = integrate(section, plane)
    for iteration in range(1, _MAX_ITERATIONS + 1):
        unbalanced = moved(path.base, -1.0, forces)
        along_p, along_q = dot(path.p, unbalanced), dot(path.q, unbalanced)
        error = (abs(along_p) + abs(along_q)) / (abs(forces[0]) + (abs(forces[1]) + abs(forces[2])) / size)
        if len(log) > 1:
            write_iterate(log, section, plane, forces, error)
        if error <= TOLERANCE:
            return SOLVED, iteration, plane, forces
        step = _newton_step(path, blended(tangent, 1e-13, section.elastic), along_p, along_q)
        if not dot(step, unbalanced) < math.inf:
            step = _newton_step(path, section.elastic, along_p, along_q)
        descent, origin = dot(step, unbalanced), plane
        strain = abs(plane[0]) + (abs(plane[1]) + abs(plane[2])) * size
        low, high = 0.0, math.inf
        t = min(1.0, strain / (abs(step[0]) + (abs(step[1]) + abs(step[2])) * size))
        for _ in range(_MAX_TRIALS):
            plane = moved(origin, t, step)
            forces, tangent = integrate(section, plane)
            slope = dot(step, moved(forces, -1.0, path.base))
            if -0.5 * descent <= slope <= 0.1 * descent:
                break
            low, high = (t, high) if slope < 0 else (low, t)
            t = min(2 * t, (low + high) / 2)
    return NOT_CONVERGED, _MAX_ITERATIONS, _NOTHING, _NOTHING


@entry
def solve_controlled(section: SectionData, path: PathData, guesses: Array, out: Array, log: Array) -> None:
    """For each row of ``guesses``, a plane: the state on the path that has the same deformation along it."""
    for row in range(len(guesses)):
        guess = guesses[row, 0], guesses[row, 1], guesses[row, 2]
        status, iterations, plane, forces = _solve(section, path, guess, log)
        write_answer(out, row, section, plane, forces, status, False, iterations)
