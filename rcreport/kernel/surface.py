"""Points on a limit surface: at a given α, in a given moment direction, or along a ray from the origin."""

import math

from rcreport.kernel.algebra import dot, moved, solved, times
from rcreport.kernel.data import NOT_CONVERGED, OUT_OF_RANGE, SOLVED, Array, LimitData, SectionData, Vector
from rcreport.kernel.jit import entry, inlined
from rcreport.kernel.meridian import TOLERANCE, Goal, State, miss, residual, sheared, solve_meridian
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
def _first_curvature(section: SectionData, limit: LimitData, n: float, c: float, s: float) -> float:
    """From x/h ≈ (N − Nmin)/(Nmax − Nmin), with h that of a rectangle of the same gyration."""
    if len(limit.pivots):
        return math.nan
    k = section.elastic
    depth = math.sqrt(12 * (k[3] * c * c + 2 * k[4] * c * s + k[5] * s * s) / k[0])
    return limit.crush * (limit.top[0] - limit.bottom[0]) / ((n - limit.bottom[0]) * depth)


@inlined
def _turning(goal: Goal, state: State, c: float, s: float) -> tuple[float, float]:
    """How the curvature and the moment's angle change with α, while the goal's residual stays zero."""
    by_k = times(state.tangent, (-state.u, c, s))
    by_alpha = times(state.tangent, (-state.k * state.v, -state.k * s, state.k * c))
    gradient = residual(goal, state.forces)[1]
    dk = -dot(gradient, by_alpha) / dot(gradient, by_k)
    mx, my = sheared(goal, state.forces)
    dx, dy = sheared(goal, moved(by_alpha, dk, by_k))
    return dk, (mx * dy - my * dx) / (mx * mx + my * my)


@inlined
def _solve_direction(
    section: SectionData, limit: LimitData, goal: Goal, n: float, tx: float, ty: float, log: Array
) -> tuple[State, int, int]:
    """Newton's method on α until the moment points along (tx, ty); with the status and the iterations.

    The moment never opposes the curvature, so α is bracketed by θ ± 180°.
    """
    _, c, s = solved(section.elastic, (0.0, tx, ty))
    length = math.sqrt(c * c + s * s)
    c, s = c / length, s / length
    turn = math.atan2(tx * s - ty * c, tx * c + ty * s)  # α − θ
    low, high = -math.pi, math.pi
    guess = _first_curvature(section, limit, n, c, s)
    last = before_last = math.inf
    iterations = turns = 0
    while True:
        state = solve_meridian(section, limit, goal, c, s, guess, log)
        iterations, turns = iterations + state.iterations, turns + 1
        if state.status != SOLVED or turns == _MAX_TURNS:
            return state, NOT_CONVERGED, iterations
        mx, my = sheared(goal, state.forces)
        behind = (mx * tx + my * ty) * (goal.across_y * tx - goal.across_x * ty) < -TOLERANCE
        if miss(goal, state.forces) <= TOLERANCE and not behind:
            return state, SOLVED, iterations
        error = turn + math.atan2(c * my - s * mx, c * mx + s * my)
        if error < 0:
            low = turn
        else:
            high = turn
        dk, slope = _turning(goal, state, c, s)
        after = turn - error / slope
        if not low < after < high or abs(error) > before_last / 2:
            after = (low + high) / 2
            if not low < after < high:
                return state, NOT_CONVERGED, iterations
        guess = state.k + dk * (after - turn)
        if not state.k / 2 < guess < 2 * state.k:
            guess = state.k
        turn, last, before_last = after, abs(error), last
        c, s = tx * math.cos(turn) - ty * math.sin(turn), ty * math.cos(turn) + tx * math.sin(turn)


@inlined
def _ray_goal(section: SectionData, limit: LimitData, load: Vector) -> tuple[Goal, float, float]:
    """The goal of a ray, and the direction of its M'; (0, 0) for a ray through the pole."""
    span = limit.top[0] - limit.bottom[0]
    pole = limit.top if load[0] > 0 else limit.bottom
    shear_x, shear_y = pole[1] / pole[0], pole[2] / pole[0]
    mx, my = load[1] - load[0] * shear_x, load[2] - load[0] * shear_y
    moment, axial = math.hypot(mx, my), load[0] * section.size
    length = math.hypot(moment, axial)
    tx, ty = (mx / moment, my / moment) if moment > 1e-9 * length else (0.0, 0.0)
    scale = 1 / (span * section.size)
    weights = moment / length / span, axial / length * scale
    return Goal(weights[0], weights[1], 0.0, shear_x, shear_y, -ty * scale, tx * scale), tx, ty


@entry
def solve_limits(
    section: SectionData, limit: LimitData, mode: int, queries: Array, out: Array, log: Array
) -> None:
    """An answer in ``out`` for each row of ``queries``. Rows do not influence each other."""
    span = limit.top[0] - limit.bottom[0]
    for row in range(len(queries)):
        n, tx, ty = queries[row, 0], queries[row, 1], queries[row, 2]
        if mode == ALONG_RAY:
            goal, tx, ty = _ray_goal(section, limit, (n, tx, ty))
            if tx == 0 and ty == 0:
                strain, pole = (limit.crush, limit.top) if n > 0 else (limit.bottom_strain, limit.bottom)
                write_answer(out, row, section, (strain, 0.0, 0.0), pole, SOLVED, n > 0, 0)
                continue
            # Only the first guess needs N: take that of a diamond through the poles.
            n = limit.top[0] if n > 0 else limit.bottom[0]
            axial = abs(goal.m_weight) * section.size
            n *= axial / (axial + 8 * goal.n_weight)
        elif not (limit.bottom[0] < n and (n < limit.top[0] or limit.crush == math.inf)):
            write_answer(out, row, section, _NOTHING, _NOTHING, OUT_OF_RANGE, False, 0)
            continue
        else:
            scale = 0.0 if mode == AT_ANGLE else 1 / (span * section.size)
            goal = Goal(1 / span, 0.0, n / span, 0.0, 0.0, -ty * scale, tx * scale)
        if mode == AT_ANGLE:
            guess = _first_curvature(section, limit, n, tx, ty)
            state = solve_meridian(section, limit, goal, tx, ty, guess, log)
            status, iterations = state.status, state.iterations
        else:
            state, status, iterations = _solve_direction(section, limit, goal, n, tx, ty, log)
        plane, forces = (state.plane, state.forces) if status == SOLVED else (_NOTHING, _NOTHING)
        write_answer(out, row, section, plane, forces, status, state.crushes, iterations)
