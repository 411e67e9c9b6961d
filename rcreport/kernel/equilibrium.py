"""The strain plane that carries given forces.

For laws that never soften this minimises a convex energy, so Newton's method with a line search
converges from any start.
"""

import math

from rcreport.kernel.algebra import blended, dot, moved, solved, times
from rcreport.kernel.data import NOT_CONVERGED, OUT_OF_RANGE, SOLVED, Array, SectionData, Tangent, Vector
from rcreport.kernel.integrate import integrate
from rcreport.kernel.jit import entry, inlined, inner
from rcreport.kernel.record import write_answer, write_iterate

TOLERANCE = 1e-10
"""On the out-of-balance forces over the given ones, moments being divided by the section's size."""
_MAX_ITERATIONS = 200
_MAX_TRIALS = 60
_NOTHING = (math.nan, math.nan, math.nan)


@inlined
def _norm(forces: Vector, size: float) -> float:
    return abs(forces[0]) + (abs(forces[1]) + abs(forces[2])) / size


@inner
def solve_plane(
    section: SectionData, target: Vector, start: Vector, max_strain: float, log: Array
) -> tuple[int, int, Vector, Vector, Tangent]:
    """Status, iterations, plane, forces and tangent. OUT_OF_RANGE once strains run past ``max_strain``."""
    size = section.size
    scale = _norm(target, size)
    plane = start if scale > 0 else (0.0, 0.0, 0.0)
    forces, tangent = integrate(section, plane)
    for iteration in range(1, _MAX_ITERATIONS + 1):
        unbalanced = moved(target, -1.0, forces)
        error = _norm(unbalanced, size) / scale if scale > 0 else 0.0
        if len(log) > 1:
            write_iterate(log, section, plane, forces, error)
        if error <= TOLERANCE:
            return SOLVED, iteration, plane, forces, tangent
        if abs(plane[0]) + (abs(plane[1]) + abs(plane[2])) * size > max_strain:
            return OUT_OF_RANGE, iteration, plane, forces, tangent
        # A trace of the elastic stiffness gives a direction where all is cracked or yielded.
        step = solved(blended(tangent, 1e-13 + 1e-7 * min(error, 1.0), section.elastic), unbalanced)
        if not 0 < dot(step, unbalanced) < math.inf:
            step = solved(section.elastic, unbalanced)
        descent = dot(step, unbalanced)
        reach = max_strain / (abs(step[0]) + (abs(step[1]) + abs(step[2])) * size)
        low, high, t = 0.0, math.inf, min(1.0, reach / 16)
        origin = plane
        for trial in range(_MAX_TRIALS):
            plane = moved(origin, t, step)
            forces, tangent = integrate(section, plane)
            slope = dot(step, moved(forces, -1.0, target))
            if -0.5 * descent <= slope <= 0.1 * descent or (slope < 0 and t > reach):
                break
            if slope < 0:
                low = t
            else:
                high = t
            after = t - slope / dot(step, times(tangent, step))
            if high == math.inf:
                t = min(after, 4 * t) if after > 1.5 * t else 1.5 * t
            elif low < after < high and trial % 3 != 2:
                t = after
            else:
                t = math.sqrt(low * high) if low > 0 else high / 16
    return NOT_CONVERGED, _MAX_ITERATIONS, plane, forces, tangent


@entry
def solve_planes(section: SectionData, max_strain: float, queries: Array, out: Array, log: Array) -> None:
    """An answer in ``out`` for each row N, Mx, My of ``queries``, starting from the uncracked section."""
    for row in range(len(queries)):
        target = queries[row, 0], queries[row, 1], queries[row, 2]
        start = solved(section.elastic, target)
        status, iterations, plane, forces, _ = solve_plane(section, target, start, max_strain, log)
        if status != SOLVED:
            plane, forces = _NOTHING, _NOTHING
        write_answer(out, row, section, plane, forces, status, False, iterations)
