"""Ultimate states at a given N and α, eight at a time.

This is `solve_meridian` where the concrete's limit is the only one and Newton's method needs no help, with
the same iterates to round-off. It is quicker because each lane holds a query, and bars are summed by rows.
"""

import math

from rcreport.kernel.data import NOT_CONVERGED, SOLVED, Array, LimitData, LineData, SectionData
from rcreport.kernel.integrate import (
    THREE_POINTS,
    TWO_POINTS,
    Rule,
    Sums,
    Turned,
    no_sums,
    stretch_between,
    turned_back,
    with_edge,
)
from rcreport.kernel.jit import entry, inlined
from rcreport.kernel.meridian import TOLERANCE, crushing_step, first_curvature
from rcreport.kernel.record import UNIFORM
from rcreport.kernel.simd import WIDTH, Simd, greater, in_lanes, load_column, store_column, total, where_less

_LAST_STEP = 3e-6
"""From a residual this small, one more step nearly always reaches the tolerance."""
_REACH = 1e3
"""Times the first guess. A longer step has divided by a difference that may be only round-off."""
_CLEAR = 0.999
"""The share of a bound up to which a step is clearly within it."""
_MAX_STEPS = 16
"""A query that needs more would hold up the other seven."""


@inlined
def _with_row(sums: Sums, row: Array, plane: Turned) -> Sums:
    """A row is three runs of bars: yielded, elastic, yielded. Each run's force is that at its middle."""
    (n, mu, mv, a, su), (e, k, c, s) = sums, plane
    x, y, dx, dy, count, ea, yielding = row[0], row[1], row[2], row[3], row[4], row[5], row[6]
    u1, v1, du, dv = x * s + y * c, x * c - y * s, dx * s + dy * c, dx * c - dy * s
    e1, de = e + k * u1, k * du
    enters, leaves = stretch_between(-yielding, yielding, e1, de, count)
    ends = in_lanes(0.0), math.ceil(enters), math.ceil(leaves), in_lanes(count)
    at_end = where_less(de, 0.0, -yielding, yielding)
    for run in range(3):
        bars, middle = ends[run + 1] - ends[run], (ends[run] + ends[run + 1] - 1.0) * 0.5
        u, v = u1 + middle * du, v1 + middle * dv
        force = ea * bars * (-at_end, e1 + middle * de, at_end)[run]
        n, mu, mv = n + force, mu + force * u, mv + force * v
        if run == 1:
            # Σ (i − middle)² = m·(m² − 1)/12 gives the elastic bars' couple about their middle.
            couple = ea * bars * de * (bars * bars - 1.0) * (1 / 12)
            mu, mv, a, su = mu + couple * du, mv + couple * dv, a + ea * bars, su + ea * bars * u
    return n, mu, mv, a, su


@inlined
def _integrate(lines: LineData, pieces: Array, plane: Turned, rule: Rule) -> Sums:
    """N, Mu and Mv, then ∂N/∂e and ∂N/∂k."""
    concrete, edges = no_sums(), lines.edges
    for i in range(len(edges)):
        edge = edges[i, 0], edges[i, 1], edges[i, 2], edges[i, 3]
        for j in range(len(pieces)):
            piece = pieces[j, 0], pieces[j, 1], pieces[j, 2], pieces[j, 3], pieces[j, 4], pieces[j, 5]
            concrete = with_edge(concrete, edge, piece, plane, rule)
    sums = concrete[0], concrete[1], concrete[2] * 0.5, concrete[3], concrete[4]
    for i in range(len(lines.rows)):
        sums = _with_row(sums, lines.rows[i], plane)
    return sums


@inlined
def _within(value: Simd, low: Simd, high: Simd) -> Simd:
    """The value, or NaN where it is not between these."""
    return where_less(low, value, where_less(value, high, value, math.nan), math.nan)


@inlined
def _curvature(
    section: SectionData, lines: LineData, limit: LimitData, n: Simd, c: Simd, s: Simd, top: Simd
) -> tuple[Simd, Simd]:
    """The last iterate, and its number. A lane that has ended stands still, whatever the others need.

    It ends in NaN where `solve_meridian` would bisect, or might for all that round-off can tell.
    """
    per_force = 1 / (limit.top[0] - limit.bottom[0])
    k = first_curvature(section, limit, n, c, s)
    low, high = k * (1 / _REACH), k * _REACH
    last = before_last = in_lanes(math.inf)
    going = iterations = in_lanes(1.0)
    for _ in range(_MAX_STEPS):
        plane = limit.crush - k * top, k, c, s
        reached, _mu, _mv, a, su = _integrate(lines, section.pieces, plane, TWO_POINTS)
        value, slope = per_force * (reached - n), per_force * (su - top * a)
        low, high = where_less(0.0, value, k, low), where_less(0.0, value, high, k)
        step = crushing_step(k, value, slope) - k
        after = k + _within(step, (low - k) * _CLEAR, (high - k) * _CLEAR)
        after = where_less(abs(value), before_last * 0.5 * _CLEAR, after, math.nan)
        going = where_less(TOLERANCE, abs(value), going, 0.0)
        k, iterations = where_less(0.0, going, after, k), iterations + going
        going, last, before_last = where_less(_LAST_STEP, abs(value), going, 0.0), abs(value), last
        if total(going) == 0:
            break
    return k, iterations


@entry
def solve_crushing(
    section: SectionData, lines: LineData, limit: LimitData, queries: Array, out: Array
) -> None:
    """An answer in ``out`` for each row N, cos α, sin α. One that is not `SOLVED` is for `solve_limits`."""
    least, most, crush = limit.bottom[0], limit.top[0], in_lanes(limit.crush)
    for at in range(0, len(queries), WIDTH):
        n, c, s = load_column(queries, at, 0), load_column(queries, at, 1), load_column(queries, at, 2)
        n = _within(n, least, most)
        top = in_lanes(-math.inf)
        for point in range(len(section.core)):
            top = greater(section.core[point, 0] * s + section.core[point, 1] * c, top)
        top = top + section.radius
        k, iterations = _curvature(section, lines, limit, n, c, s, top)
        e = crush - k * top
        forces = turned_back(_integrate(lines, section.pieces, (e, k, c, s), THREE_POINTS)[:3], c, s)
        miss, tolerance = abs(forces[0] - n), TOLERANCE * (most - least)
        status = where_less(miss, tolerance, float(SOLVED), float(NOT_CONVERGED))
        depth = where_less(UNIFORM * crush, k * section.size, crush / k, math.nan)
        # In the order of `record`'s columns.
        answer = (e, k * c, k * s, *forces, depth, crush, status, in_lanes(1.0), iterations)
        for column in range(len(answer)):
            store_column(out, at, column, answer[column])
