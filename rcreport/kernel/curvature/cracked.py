"""The linear section with its neutral axis held at the angle that it has before cracking."""

import math

from rcreport.kernel.algebra import moved, solved
from rcreport.kernel.data import NOT_CONVERGED, SOLVED, Array, SectionData, Tangent, Vector
from rcreport.kernel.equilibrium import TOLERANCE
from rcreport.kernel.integrate import extreme_fibre, integrate_turned, polar, turned_back
from rcreport.kernel.jit import entry, inlined, inner
from rcreport.kernel.record import write_answer, write_iterate

_MAX_ITERATIONS = 200
_NOTHING = (math.nan, math.nan, math.nan)


@inner
def stretch(section: SectionData, gross: Tangent, forces: Vector) -> float:
    """The strain of the uncracked section's most stretched fibre, tension-positive."""
    plane = solved(gross, forces)
    k, c, s = polar(plane)
    return k * extreme_fibre(section, -c, -s)[0] - plane[0]


@entry
def cracking_step(
    section: SectionData, gross: Tangent, base: Vector, direction: Vector, limit: float
) -> float:
    """The t at which base + t·direction stretches a fibre to ``limit``: 0 if base does, infinite if none."""
    if stretch(section, gross, base) >= limit:
        return 0.0
    rate = stretch(section, gross, direction)
    if rate <= 0:
        return math.inf
    # The stretch is convex and homogeneous, so it is at least t·rate less that of −base.
    low, high = 0.0, (limit + stretch(section, gross, moved((0.0, 0.0, 0.0), -1.0, base))) / rate
    while low < (low + high) / 2 < high:
        middle = (low + high) / 2
        if stretch(section, gross, moved(base, middle, direction)) < limit:
            low = middle
        else:
            high = middle
    return low


@inlined
def neutral_direction(section: SectionData, gross: Tangent, forces: Vector, spare: Vector) -> Vector:
    """`polar` of the uncracked section's plane; of that under ``spare`` where the forces do not bend it."""
    plane = solved(gross, forces)
    bent = polar(plane)[0] * section.size > 1e-9 * abs(plane[0])
    return polar(plane if bent else solved(gross, spare))


@inlined
def _solve(
    section: SectionData, target: Vector, c: float, s: float, log: Array
) -> tuple[int, int, Vector, Vector]:
    """The plane ε = e + k·u that carries N and the moment about the neutral axis.

    The forces are proportional to the plane, so one unknown is left: the angle of (e, k·size). That of
    (N, Mu/size) rises with it, and stays within 90° of it.
    """
    size = section.size
    n, m = target[0], (target[1] * c + target[2] * s) / size
    length = math.sqrt(n * n + m * m)
    n, m = n / length, m / length
    # The plane is (n, m) + t·(−m, n); t/(1 + |t|) maps its range onto −1 to 1 for bisection.
    low, high, t, last = -1.0, 1.0, 0.0, math.inf
    for iteration in range(1, _MAX_ITERATIONS + 1):
        e, k = n - t * m, (m + t * n) / size
        forces, (a, su, _, iuu, _, _) = integrate_turned(section, e, k, c, s)
        along, across = n * forces[0] + m * forces[1] / size, n * forces[1] / size - m * forces[0]
        reached = math.sqrt(along * along + across * across)
        error, scale = math.hypot(along / reached - 1, across / reached), length / reached
        plane = e * scale, k * c * scale, k * s * scale
        forces = moved((0.0, 0.0, 0.0), scale, turned_back(forces, c, s))
        if len(log) > 1:
            write_iterate(log, section, plane, forces, error)
        if error <= TOLERANCE:
            return SOLVED, iteration, plane, forces
        if across < 0:
            low = t / (1 + abs(t))
        else:
            high = t / (1 + abs(t))
        t -= across / (m * m * a - 2 * m * n * su / size + n * n * iuu / size**2)
        if not low < t / (1 + abs(t)) < high or (iteration > 20 and error > last / 2):
            t = (low + high) / (2 - abs(low + high))
        last = error
    return NOT_CONVERGED, _MAX_ITERATIONS, _NOTHING, _NOTHING


@entry
def solve_cracked(
    section: SectionData, gross: Tangent, spare: Vector, queries: Array, out: Array, log: Array
) -> None:
    """An answer in ``out`` for each row N, Mx, My of ``queries``, not all zero."""
    for row in range(len(queries)):
        target = queries[row, 0], queries[row, 1], queries[row, 2]
        _, c, s = neutral_direction(section, gross, target, spare)
        status, iterations, plane, forces = _solve(section, target, c, s, log)
        write_answer(out, row, section, plane, forces, status, False, iterations)
