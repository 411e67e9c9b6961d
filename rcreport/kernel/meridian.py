"""The limit state at a given neutral-axis angle: one root in the curvature.

At a fixed α the limit states form a curve, a meridian, from the surface's compression pole to its tension
pole. Above the balanced state the plane turns about the most compressed fibre, below it about the first
point to reach its tensile limit.
"""

import math
from typing import NamedTuple

from rcreport.kernel.algebra import dot, times
from rcreport.kernel.data import NOT_CONVERGED, SOLVED, Array, LimitData, SectionData, Tangent, Vector
from rcreport.kernel.integrate import extreme_fibre, integrate_bent
from rcreport.kernel.jit import inlined, inner
from rcreport.kernel.record import write_iterate

TOLERANCE = 1e-10
"""On forces over Nmax − Nmin, and moments over that times the section's size."""
_INNER_TOLERANCE = TOLERANCE / 50
_MAX_ITERATIONS = 200


class Goal(NamedTuple):
    """The point sought: ``n_weight``·N − ``m_weight``·|M'| = ``level``, with M' = M − N·shear.

    A given N has no ``m_weight``. A ray has no ``level``, and its shear puts the pole on the N axis.
    """

    n_weight: float
    m_weight: float
    level: float
    shear_x: float
    shear_y: float
    across_x: float
    across_y: float
    """M'·across is how far the moment misses the direction sought, if there is one."""


class State(NamedTuple):
    status: int
    crushes: bool
    iterations: int
    k: float
    u: float
    v: float
    """u and v place the point about which the plane turns."""
    plane: Vector
    forces: Vector
    tangent: Tangent


@inlined
def sheared(goal: Goal, forces: Vector) -> tuple[float, float]:
    return forces[1] - forces[0] * goal.shear_x, forces[2] - forces[0] * goal.shear_y


@inlined
def residual(goal: Goal, forces: Vector) -> tuple[float, Vector]:
    """The goal's residual, and its gradient in the forces."""
    value = goal.n_weight * forces[0] - goal.level
    if goal.m_weight == 0:
        return value, (goal.n_weight, 0.0, 0.0)
    mx, my = sheared(goal, forces)
    moment = math.sqrt(mx * mx + my * my)
    gx, gy = goal.m_weight * mx / moment, goal.m_weight * my / moment
    return value - goal.m_weight * moment, (goal.n_weight + gx * goal.shear_x + gy * goal.shear_y, -gx, -gy)


@inlined
def miss(goal: Goal, forces: Vector) -> float:
    mx, my = sheared(goal, forces)
    return abs(mx * goal.across_x + my * goal.across_y)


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


@inner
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
    last = before_last = math.inf
    iterations = 0
    while True:
        iterations += 1
        e, u, v = (limit.crush - k * top, top, top_v) if crushes else tension_pivot(limit, k, c, s)
        forces, tangent = integrate_bent(section, e, k, c, s)
        value, gradient = residual(goal, forces)
        if len(log) > 1:
            write_iterate(log, section, (e, k * c, k * s), forces, max(abs(value), miss(goal, forces)))
        if abs(value) <= _INNER_TOLERANCE or iterations == _MAX_ITERATIONS:
            break
        if balancing:
            balancing, crushes = False, value < 0
            k = guess if 0 < guess < high else high / 2
            continue
        if (value > 0) == crushes:
            low = k
        else:
            high = k
        step = -value / dot(gradient, times(tangent, (-u, c, s)))
        # About the compressed fibre, N is nearly linear in the depth x, that is in 1/k.
        after = k * k / (k - step) if crushes else k + step
        if not low < after < high or abs(value) > before_last / 2:
            after = _halved(low, high, unit)
            if not low < after < high:
                break
        k, last, before_last = after, abs(value), last
    status = SOLVED if abs(value) <= TOLERANCE else NOT_CONVERGED
    return State(status, crushes, iterations, k, u, v, (e, k * c, k * s), forces, tangent)
