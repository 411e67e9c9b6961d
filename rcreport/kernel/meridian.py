"""The limit state at a given neutral-axis angle: one root in the curvature.

At a fixed α the limit states form a curve, a meridian, from the surface's compression pole to its tension
pole. Above the balanced state the plane turns about the most compressed fibre, below it about the first
point to reach its tensile limit.
"""

import math
from typing import NamedTuple

from rcreport.kernel.data import NOT_CONVERGED, SOLVED, Array, LimitData, SectionData, Tangent, Vector
from rcreport.kernel.integrate import extreme_fibre, integrate_turned, turned_back
from rcreport.kernel.jit import inlined
from rcreport.kernel.record import write_iterate
from rcreport.kernel.simd import Simd

TOLERANCE = 1e-10
"""On forces over Nmax − Nmin, and moments over that times the section's size."""
_NEAR = 3e-5
"""From a residual this small, Newton's next iterate is likely to be the last."""
_MAX_ITERATIONS = 200


class Goal(NamedTuple):
    """The point sought, in the axes u and v of `integrate_turned`.

    With M' = M − N·shear, it has ``n_weight``·N − ``m_weight``·M'u = ``level``. A given N has no
    ``m_weight``. A ray has no ``level``, and its shear puts the pole on the N axis.
    """

    n_weight: float
    m_weight: float
    level: float
    shear_u: float
    shear_v: float
    across_u: float
    across_v: float
    """M'·across is how far the moment misses the direction sought, if there is one."""


class State(NamedTuple):
    """The plane ε = e + k·u, which turns about the point (u, v); forces and tangent in those axes."""

    status: int
    crushes: bool
    iterations: int
    e: float
    k: float
    u: float
    v: float
    forces: Vector
    tangent: Tangent


@inlined
def sheared(goal: Goal, forces: Vector) -> tuple[float, float]:
    return forces[1] - forces[0] * goal.shear_u, forces[2] - forces[0] * goal.shear_v


@inlined
def miss(goal: Goal, forces: Vector) -> float:
    mu, mv = sheared(goal, forces)
    return abs(mu * goal.across_u + mv * goal.across_v)


@inlined
def tension_pivot(limit: LimitData, k: float, c: float, s: float) -> Vector:
    """At the curvature k: the plane's e, and u and v of the point that is at its tensile limit."""
    pivots = limit.pivots
    e, u, v = -math.inf, 0.0, 0.0
    for point in range(len(pivots)):
        x, y = pivots[point, 0], pivots[point, 1]
        along = x * s + y * c - limit.pivot_radius
        if -pivots[point, 2] - k * along > e:
            e, u, v = -pivots[point, 2] - k * along, along, x * c - y * s
    return e, u, v


@inlined
def balanced_curvature(limit: LimitData, top: float, c: float, s: float) -> float:
    """Where both limits are reached at once; infinite if the state has only one."""
    pivots = limit.pivots
    k = math.inf
    for point in range(len(pivots)):
        depth = top - (pivots[point, 0] * s + pivots[point, 1] * c - limit.pivot_radius)
        k = min(k, (limit.crush + pivots[point, 2]) / depth)
    return k


@inlined
def _halved(low: float, high: float, unit: float) -> float:
    """Bisection in 1/(k + unit), which maps every curvature up to infinity onto a finite range."""
    return 2 / (1 / (low + unit) + 1 / (high + unit)) - unit


@inlined
def crushing_step(k: Simd, value: Simd, slope: Simd) -> Simd:
    """Newton's next k about the compressed fibre, where N is nearly linear in the depth x, that is in 1/k."""
    return k * k * slope / (k * slope + value)


@inlined
def first_curvature(section: SectionData, limit: LimitData, n: Simd, c: Simd, s: Simd) -> Simd:
    """From x/h ≈ (N − Nmin)/(Nmax − Nmin), with h that of a rectangle of the same gyration."""
    k = section.elastic
    depth = math.sqrt(12.0 * (k[3] * c * c + 2 * k[4] * c * s + k[5] * s * s) / k[0])
    return limit.crush * (limit.top[0] - limit.bottom[0]) / ((n - limit.bottom[0]) * depth)


@inlined
def solve_meridian(
    section: SectionData, limit: LimitData, goal: Goal, c: float, s: float, guess: float, log: Array
) -> State:
    """Newton's method on the curvature, kept within a bracket. The goal must lie between the poles."""
    top, top_v = extreme_fibre(section, c, s)
    low, high = 0.0, balanced_curvature(limit, top, c, s)
    crushes = limit.crush < math.inf
    # With two limits, the first iterate is the balanced state: its residual tells which one governs.
    balancing = high < math.inf
    unit = (limit.crush if crushes else -limit.bottom_strain) / (2 * top)
    k = high if balancing else guess if 0 < guess < math.inf else unit
    # Where α is still to be found, this root must be finer than the one built on it.
    tolerance = TOLERANCE if goal.across_u == 0 and goal.across_v == 0 else TOLERANCE / 50
    last = before_last = math.inf
    iterations = 0
    while True:
        iterations += 1
        e, u, v = (limit.crush - k * top, top, top_v) if crushes else tension_pivot(limit, k, c, s)
        # Far from a given N only N and its slope count, at half the cost. They come out bit for bit
        # as in the whole integration, so keeping a log changes no iterate.
        whole = goal.m_weight != 0 or last < _NEAR or len(log) > 1 or iterations == _MAX_ITERATIONS
        if not whole:
            forces, tangent = integrate_turned(section, e, k, c, s)
            value = goal.n_weight * forces[0] - goal.level
            slope = goal.n_weight * (tangent[1] - u * tangent[0])
        if whole or abs(value) <= tolerance:
            forces, tangent = integrate_turned(section, e, k, c, s)
            moment, dn = sheared(goal, forces)[0], tangent[1] - u * tangent[0]
            value, slope = goal.n_weight * forces[0] - goal.level, goal.n_weight * dn
            if moment > 0:
                value -= goal.m_weight * moment
                slope -= goal.m_weight * (tangent[3] - u * tangent[1] - goal.shear_u * dn)
            if len(log) > 1:
                residual = max(abs(value), miss(goal, forces))
                write_iterate(log, section, (e, k * c, k * s), turned_back(forces, c, s), residual)
            # The second test ends a solve whose bracket has shrunk to the last digits of k.
            stuck = iterations == _MAX_ITERATIONS or high - low <= 1e-15 * k
            if abs(value) <= tolerance or stuck:
                status = SOLVED if abs(value) <= TOLERANCE else NOT_CONVERGED
                return State(status, crushes, iterations, e, k, u, v, forces, tangent)
        if balancing:
            balancing, crushes = False, value < 0
            k = guess if 0 < guess < high else high / 2
            continue
        if (value > 0) == crushes:
            low = k
        else:
            high = k
        after = crushing_step(k, value, slope) if crushes else k - value / slope
        if not low < after < high or abs(value) > before_last / 2:
            after = _halved(low, high, unit)
        k, last, before_last = after, abs(value), last
