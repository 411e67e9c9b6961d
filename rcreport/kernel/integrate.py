"""The one question of every analysis: which forces, and which tangent, does a strain plane give?"""

import math

from rcreport.kernel.algebra import blended, moved
from rcreport.kernel.data import Array, SectionData, Tangent, Vector
from rcreport.kernel.jit import entry, inlined, inner
from rcreport.kernel.simd import WIDTH, Simd, greater, in_lanes, lesser, load, total, where_equal

Rule = tuple[tuple[float, float], ...]
"""Gauss points on 0..1, each with its weight."""
THREE_POINTS = (0.5 - math.sqrt(0.15), 5 / 18), (0.5, 8 / 18), (0.5 + math.sqrt(0.15), 5 / 18)
"""Exact to degree 5. The moments' integrands reach degree 4."""
TWO_POINTS = (0.5 - math.sqrt(1 / 12), 0.5), (0.5 + math.sqrt(1 / 12), 0.5)
"""Exact to degree 3, which is enough for N and its slopes."""

Sums = tuple[Simd, ...]
"""Lanes of the three forces, then of the six terms of the tangent."""
Turned = tuple[Simd, Simd, Simd, Simd]
"""The plane ε = e + k·u as e, k, cos α and sin α."""


@inlined
def with_edge(sums: Sums, edge: tuple[Simd, ...], piece: tuple[Simd, ...], plane: Turned, rule: Rule) -> Sums:
    """The sums with an edge's concrete under one piece of the law. Its lanes are edges, or else planes.

    By Green's theorem, ∬ f(u)·vᵐ dA = ∮ f(u)·vᵐ⁺¹/(m + 1) du; dividing by m + 1 is left to the caller. The
    edge is cut to the piece's strains, so that every integrand is a polynomial.
    """
    n, mu, mv, a, su, sv, iuu, iuv, ivv = sums
    (x, y, dx, dy), (low, high, origin, c0, c1, c2), (e, k, c, s) = edge, piece, plane
    u1, v1, du, dv = x * s + y * c, x * c - y * s, dx * s + dy * c, dx * c - dy * s
    e1, de = e + k * u1, k * du
    t0, t1 = stretch_between(low, high, e1, de, 1.0)
    dt, d1 = t1 - t0, e1 - origin
    for point in range(len(rule)):
        t = t0 + rule[point][0] * dt
        u, v, d = u1 + t * du, v1 + t * dv, d1 + t * de
        area = rule[point][1] * dt * du * v
        secant = c1 + c2 * d
        force, stiffness = (c0 + secant * d) * area, (secant + c2 * d) * area
        ku, kv = stiffness * u, stiffness * v
        n, mu, mv = n + force, mu + force * u, mv + force * v
        a, su, sv = a + stiffness, su + ku, sv + kv
        iuu, iuv, ivv = iuu + ku * u, iuv + ku * v, ivv + kv * v
    return n, mu, mv, a, su, sv, iuu, iuv, ivv


@inlined
def stretch_between(low: Simd, high: Simd, e1: Simd, de: Simd, end: float) -> tuple[Simd, Simd]:
    """Of t from 0 to ``end``, where the strain e1 + t·de enters and leaves the range from low to high."""
    # A line of constant strain lies wholly inside the range or wholly outside.
    per_strain = 1.0 / where_equal(de, 0.0, 1e-300, de)
    to_low, to_high = (low - e1) * per_strain, (high - e1) * per_strain
    return lesser(greater(lesser(to_low, to_high), 0.0), end), lesser(
        greater(greater(to_low, to_high), 0.0), end
    )


@inlined
def no_sums() -> Sums:
    zero = in_lanes(0.0)
    return zero, zero, zero, zero, zero, zero, zero, zero, zero


@inlined
def _three(blocks: Array, at: int) -> tuple[Simd, Simd, Simd]:
    return load(blocks, at), load(blocks, at + WIDTH), load(blocks, at + 2 * WIDTH)


@inlined
def integrate_turned(section: SectionData, e: float, k: float, c: float, s: float) -> tuple[Vector, Tangent]:
    """`integrate` for ε = e + k·u, in the axes u = x·s + y·c and v = x·c − y·s: u stands for y, v for x."""
    sums, edges = no_sums(), section.edges
    for at in range(0, len(edges), 10 * WIDTH):
        edge = (*_three(edges, at), load(edges, at + 3 * WIDTH))
        piece = _three(edges, at + 4 * WIDTH) + _three(edges, at + 7 * WIDTH)
        sums = with_edge(sums, edge, piece, (e, k, c, s), THREE_POINTS)
    n, mu, mv, a, su, sv, iuu, iuv, ivv = sums
    mv, sv, iuv, ivv = mv * 0.5, sv * 0.5, iuv * 0.5, ivv * (1 / 3)

    bars = section.bars
    for at in range(0, len(bars), 4 * WIDTH):
        x, y = load(bars, at), load(bars, at + WIDTH)
        ea, yielding = load(bars, at + 2 * WIDTH), load(bars, at + 3 * WIDTH)
        u, v = x * s + y * c, x * c - y * s
        strain = e + k * u
        elastic = greater(lesser(strain, yielding), -yielding)
        force, stiffness = ea * elastic, where_equal(strain, elastic, ea, 0.0)
        ku, kv = stiffness * u, stiffness * v
        n, mu, mv = n + force, mu + force * u, mv + force * v
        a, su, sv = a + stiffness, su + ku, sv + kv
        iuu, iuv, ivv = iuu + ku * u, iuv + ku * v, ivv + kv * v
    forces = total(n), total(mu), total(mv)
    tangent = total(a), total(su), total(sv), total(iuu), total(iuv), total(ivv)

    if len(section.points):
        more_forces, more_tangent = _points(section.points, section.pieces, e, k, c, s)
        return moved(forces, 1.0, more_forces), blended(tangent, 1.0, more_tangent)
    return forces, tangent


@inner
def _points(points: Array, pieces: Array, e: float, k: float, c: float, s: float) -> tuple[Vector, Tangent]:
    forces, tangent = (0.0, 0.0, 0.0), (0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    for point in range(len(points)):
        x, y, area = points[point, 0], points[point, 1], points[point, 2]
        u, v = x * s + y * c, x * c - y * s
        strain = e + k * u
        for piece in range(len(pieces)):
            if pieces[piece, 0] <= strain < pieces[piece, 1]:
                d, c2 = strain - pieces[piece, 2], pieces[piece, 5]
                secant = pieces[piece, 4] + c2 * d
                forces = moved(forces, (pieces[piece, 3] + secant * d) * area, (1.0, u, v))
                tangent = blended(tangent, (secant + c2 * d) * area, (1.0, u, v, u * u, u * v, v * v))
    return forces, tangent


@inlined
def turned_back(forces: Vector, c: float, s: float) -> Vector:
    """From the axes u and v to y and x."""
    return forces[0], forces[1] * c - forces[2] * s, forces[1] * s + forces[2] * c


@inlined
def polar(plane: Vector) -> Vector:
    """The curvature, and the cosine and sine of α; α = 0 under uniform strain."""
    k = math.sqrt(plane[1] * plane[1] + plane[2] * plane[2])
    return (k, plane[1] / k, plane[2] / k) if k > 0 else (0.0, 1.0, 0.0)


@inner
def integrate(section: SectionData, plane: Vector) -> tuple[Vector, Tangent]:
    """The forces of a strain plane and their tangent, exact for a polygon."""
    k, c, s = polar(plane)
    forces, (a, su, sv, iuu, iuv, ivv) = integrate_turned(section, plane[0], k, c, s)
    _, sy, sx = turned_back((a, su, sv), c, s)
    iyy = iuu * c * c - 2 * iuv * c * s + ivv * s * s
    ixy = (iuu - ivv) * c * s + iuv * (c * c - s * s)
    ixx = iuu * s * s + 2 * iuv * c * s + ivv * c * c
    return turned_back(forces, c, s), (a, sy, sx, iyy, ixy, ixx)


@inlined
def extreme_fibre(section: SectionData, c: float, s: float) -> tuple[float, float]:
    """u = x·s + y·c and v = x·c − y·s of the concrete's point of greatest u."""
    core = section.core
    top, across = -math.inf, 0.0
    for point in range(len(core)):
        u = core[point, 0] * s + core[point, 1] * c
        if u > top:
            top, across = u, core[point, 0] * c - core[point, 1] * s
    return top + section.radius, across


@inlined
def top_strain(section: SectionData, plane: Vector) -> float:
    """The strain of the most compressed fibre."""
    k, c, s = polar(plane)
    return plane[0] + k * extreme_fibre(section, c, s)[0]


@entry
def integrate_planes(section: SectionData, planes: Array, out: Array) -> None:
    """For each row of ``planes``, a row of ``out``: three forces, then the six terms of the tangent."""
    for row in range(len(planes)):
        forces, tangent = integrate(section, (planes[row, 0], planes[row, 1], planes[row, 2]))
        for term in range(3):
            out[row, term] = forces[term]
        for term in range(6):
            out[row, 3 + term] = tangent[term]
