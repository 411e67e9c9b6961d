"""Points on a limit surface: at a given α, in a given moment direction, or along a ray from the origin."""

import math

from rcreport.kernel.algebra import moved, solved, times
from rcreport.kernel.data import NOT_CONVERGED, OUT_OF_RANGE, SOLVED, Array, LimitData, SectionData, Vector
from rcreport.kernel.integrate import turned_back
from rcreport.kernel.jit import entry, inlined
from rcreport.kernel.meridian import TOLERANCE, Goal, State, first_curvature, miss, sheared, solve_meridian
from rcreport.kernel.record import write_answer

# What a row of queries holds.
AT_ANGLE = 0
"""N, cos α, sin α."""
IN_DIRECTION = 1
"""N, cos θ, sin θ. The contour at that N must contain the origin."""
ALONG_RAY = 2
"""N, Mx, My, not all zero."""

_MAX_TURNS = 120
_NOTHING = (math.nan, math.nan, math.nan)


@inlined
def _turning(goal: Goal, state: State, drift: float) -> tuple[float, float]:
    """How the curvature and the moment's angle change with α, while the goal's residual stays zero.

    ``drift`` is the rate at which the goal's ``n_weight`` changes with α.
    """
    by_k = times(state.tangent, (-state.u, 1.0, 0.0))
    by_alpha = times(state.tangent, (-state.k * state.v, 0.0, state.k))
    mu, mv = sheared(goal, state.forces)
    rate = goal.n_weight * by_alpha[0] + drift * state.forces[0]
    rate -= goal.m_weight * (sheared(goal, by_alpha)[0] + mv)
    dk = -rate / (goal.n_weight * by_k[0] - goal.m_weight * sheared(goal, by_k)[0])
    du, dv = sheared(goal, moved(by_alpha, dk, by_k))
    return dk, (mu * dv - mv * du) / (mu * mu + mv * mv)


@inlined
def _solve(
    section: SectionData, limit: LimitData, mode: int, query: Vector, log: Array
) -> tuple[int, bool, int, Vector, Vector]:
    """Status, whether the concrete governs, iterations, plane and forces.

    Unless α is given, Newton's method turns it until the moment points the right way. The moment never
    opposes the curvature, which brackets α within θ ± 180°. A ray's goal is its projection on the plane
    of bending, which holds within θ ± 90°.
    """
    n, tx, ty = query
    per_force = 1 / (limit.top[0] - limit.bottom[0])
    per_moment = 0.0 if mode == AT_ANGLE else per_force / section.size
    shear_x = shear_y = moment = axial = 0.0
    if mode == ALONG_RAY:
        strain, pole = (limit.crush, limit.top) if n > 0 else (limit.bottom_strain, limit.bottom)
        shear_x, shear_y = pole[1] / pole[0], pole[2] / pole[0]
        tx, ty = tx - n * shear_x, ty - n * shear_y
        moment, axial = math.hypot(tx, ty), n * section.size
        if moment <= 1e-9 * abs(axial):
            return SOLVED, n > 0, 0, (strain, 0.0, 0.0), pole
        tx, ty = tx / moment, ty / moment
        # Only the first guess needs N: take that of a diamond through the poles.
        n = pole[0] * abs(axial) / (abs(axial) + 8 * moment)
    elif not (limit.bottom[0] < n and (n < limit.top[0] or limit.crush == math.inf)):
        return OUT_OF_RANGE, False, 0, _NOTHING, _NOTHING

    turn, cos, sin = 0.0, 1.0, 0.0  # of α − θ
    if mode != AT_ANGLE:
        _, c, s = solved(section.elastic, (0.0, tx, ty))
        turn = math.atan2(tx * s - ty * c, tx * c + ty * s)
        cos, sin = math.cos(turn), math.sin(turn)
    high = math.pi / 2 if axial != 0 else math.pi
    low = -high
    c, s = tx * cos - ty * sin, ty * cos + tx * sin
    guess = math.nan if len(limit.pivots) else first_curvature(section, limit, n, c, s)
    last = before_last = math.inf
    iterations = 0
    for _ in range(_MAX_TURNS):
        c, s = tx * cos - ty * sin, ty * cos + tx * sin
        n_weight, m_weight, level, drift = per_force, 0.0, n * per_force, 0.0
        if axial != 0:
            length = math.sqrt((moment * cos) ** 2 + axial**2)
            n_weight, drift = per_force * moment * cos / length, -per_force * moment * sin / length
            m_weight, level = per_moment * axial / length, 0.0
        shear_u, shear_v = shear_x * c + shear_y * s, shear_y * c - shear_x * s
        goal = Goal(n_weight, m_weight, level, shear_u, shear_v, sin * per_moment, cos * per_moment)
        state = solve_meridian(section, limit, goal, c, s, guess, log)
        iterations += state.iterations
        if state.status != SOLVED:
            break
        mu, mv = sheared(goal, state.forces)
        if mode == AT_ANGLE or (miss(goal, state.forces) <= TOLERANCE and mu * cos - mv * sin > 0):
            # At θ ± 90° the projection no longer tests the moment's length, so the point may be off the ray.
            off = moment * state.forces[0] * section.size - axial * math.sqrt(mu * mu + mv * mv)
            if axial != 0 and abs(off) * per_moment > 1e-8 * math.hypot(moment, axial):
                break
            plane = state.e, state.k * c, state.k * s
            return SOLVED, state.crushes, iterations, plane, turned_back(state.forces, c, s)
        error = turn + math.atan2(mv, mu)
        if error < 0:
            low = turn
        else:
            high = turn
        dk, slope = _turning(goal, state, drift)
        after = turn - error / slope
        if not low < after < high or abs(error) > before_last / 2:
            after = (low + high) / 2
            if not low < after < high:
                break
        guess = state.k + dk * (after - turn)
        if not state.k / 2 < guess < 2 * state.k:
            guess = state.k
        turn, last, before_last = after, abs(error), last
        cos, sin = math.cos(turn), math.sin(turn)
    return NOT_CONVERGED, False, iterations, _NOTHING, _NOTHING


@entry
def solve_limits(
    section: SectionData, limit: LimitData, mode: int, queries: Array, out: Array, log: Array
) -> None:
    """An answer in ``out`` for each row of ``queries``. Rows do not influence each other."""
    for row in range(len(queries)):
        query = queries[row, 0], queries[row, 1], queries[row, 2]
        status, crushes, iterations, plane, forces = _solve(section, limit, mode, query, log)
        write_answer(out, row, section, plane, forces, status, crushes, iterations)
