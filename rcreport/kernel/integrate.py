"""The one question of every analysis: which forces, and which tangent, does a strain plane give?"""

import math

from rcreport.kernel.algebra import blended, moved
from rcreport.kernel.data import Array, SectionData, Tangent, Vector
from rcreport.kernel.jit import entry, inlined, inner
from rcreport.kernel.lanes import WIDTH, add, add_product, clip, load, mul, spread, total, where_equal

# Three Gauss points on 0..1 are exact to degree 5; the integrands below reach degree 4.
_NODES = (0.5 - math.sqrt(0.15), 0.5, 0.5 + math.sqrt(0.15))
_WEIGHTS = (5 / 18, 8 / 18, 5 / 18)


@inlined
def _on_piece(pieces: Array, piece: int, strain: float) -> tuple[float, float]:
    d = strain - pieces[piece, 2]
    secant = pieces[piece, 4] + pieces[piece, 5] * d
    return pieces[piece, 3] + secant * d, secant + pieces[piece, 5] * d


@inlined
def _polygon(edges: Array, pieces: Array, e: float, k: float, c: float, s: float) -> tuple[Vector, Tangent]:
    """Green's theorem, ∬ f(u)·vᵐ dA = ∮ f(u)·vᵐ⁺¹/(m + 1) du, with u along the strain gradient.

    Each edge is cut where the law changes, so that every integrand is a polynomial.
    """
    n = mu = mv = a = su = sv = iuu = iuv = ivv = 0.0
    for edge in range(len(edges)):
        x1, y1, x2, y2 = edges[edge, 0], edges[edge, 1], edges[edge, 2], edges[edge, 3]
        u1, v1, u2, v2 = x1 * s + y1 * c, x1 * c - y1 * s, x2 * s + y2 * c, x2 * c - y2 * s
        rise = u2 - u1
        if rise == 0:
            continue
        if rise < 0:
            u1, v1, u2, v2 = u2, v2, u1, v1
        e1, e2 = e + k * u1, e + k * u2
        for piece in range(len(pieces)):
            low, high = pieces[piece, 0], pieces[piece, 1]
            if e2 < low or e1 >= high:
                continue
            t0 = (low - e1) / (e2 - e1) if e1 < low else 0.0
            t1 = (high - e1) / (e2 - e1) if e2 > high else 1.0
            start, end = max(e1, low), min(e2, high)
            for point in range(3):
                t = t0 + _NODES[point] * (t1 - t0)
                u, v = u1 + t * (u2 - u1), v1 + t * (v2 - v1)
                stress, modulus = _on_piece(pieces, piece, start + _NODES[point] * (end - start))
                area = _WEIGHTS[point] * (t1 - t0) * rise * v
                force, stiffness = stress * area, modulus * area
                n, mu, mv = n + force, mu + force * u, mv + force * v
                a, su, sv = a + stiffness, su + stiffness * u, sv + stiffness * v
                iuu, iuv, ivv = iuu + stiffness * u * u, iuv + stiffness * u * v, ivv + stiffness * v * v
    mv, sv, iuv, ivv = mv / 2, sv / 2, iuv / 2, ivv / 3
    return (n, mu * c - mv * s, mu * s + mv * c), (
        a,
        su * c - sv * s,
        su * s + sv * c,
        iuu * c * c - 2 * iuv * c * s + ivv * s * s,
        (iuu - ivv) * c * s + iuv * (c * c - s * s),
        iuu * s * s + 2 * iuv * c * s + ivv * c * c,
    )


@inlined
def _bars(bars: Array, plane: Vector) -> tuple[Vector, Tangent]:
    e, phi_x, phi_y = spread(plane[0]), spread(plane[1]), spread(plane[2])
    n = mx = my = a = sy = sx = iyy = ixy = ixx = spread(0.0)
    for at in range(0, len(bars), 4 * WIDTH):
        x, y, ea = load(bars, at), load(bars, at + WIDTH), load(bars, at + 2 * WIDTH)
        strain = add_product(add_product(e, phi_x, y), phi_y, x)
        elastic = clip(strain, load(bars, at + 3 * WIDTH))
        force, stiffness = mul(ea, elastic), where_equal(strain, elastic, ea)
        ky, kx = mul(stiffness, y), mul(stiffness, x)
        n, mx, my = add(n, force), add_product(mx, force, y), add_product(my, force, x)
        a, sy, sx = add(a, stiffness), add(sy, ky), add(sx, kx)
        iyy, ixy, ixx = add_product(iyy, ky, y), add_product(ixy, ky, x), add_product(ixx, kx, x)
    tangent = total(a), total(sy), total(sx), total(iyy), total(ixy), total(ixx)
    return (total(n), total(mx), total(my)), tangent


@inlined
def integrate_bent(section: SectionData, e: float, k: float, c: float, s: float) -> tuple[Vector, Tangent]:
    """`integrate` for the plane (e, k·c, k·s), with k ≥ 0 and c, s the cosine and sine of α."""
    plane = e, k * c, k * s
    pieces, points = section.pieces, section.points
    forces, tangent = _polygon(section.edges, pieces, e, k, c, s)
    for point in range(len(points)):
        x, y, area = points[point, 0], points[point, 1], points[point, 2]
        strain = e + plane[1] * y + plane[2] * x
        for piece in range(len(pieces)):
            if pieces[piece, 0] <= strain < pieces[piece, 1]:
                stress, modulus = _on_piece(pieces, piece, strain)
                forces = moved(forces, stress * area, (1.0, y, x))
                tangent = blended(tangent, modulus * area, (1.0, y, x, y * y, x * y, x * x))
    steel, steel_tangent = _bars(section.bars, plane)
    return moved(forces, 1.0, steel), blended(tangent, 1.0, steel_tangent)


@inlined
def polar(plane: Vector) -> Vector:
    """The curvature, and the cosine and sine of α; α = 0 under uniform strain."""
    k = math.sqrt(plane[1] * plane[1] + plane[2] * plane[2])
    return (k, plane[1] / k, plane[2] / k) if k > 0 else (0.0, 1.0, 0.0)


@inner
def integrate(section: SectionData, plane: Vector) -> tuple[Vector, Tangent]:
    """The forces of a strain plane and their tangent, exact for a polygon."""
    k, c, s = polar(plane)
    return integrate_bent(section, plane[0], k, c, s)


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
