"""The concrete of a state, in zones of one formula of stress, each made of polygons and circular segments.

Points are (x', y'): along the neutral axis from the reference point, and from that axis towards compression.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
import shapely

from rcreport.analyses.proof import integrate
from rcreport.model.arrays import Floats, Ints
from rcreport.results.states import Arc, Forces, Plane, SectionState, Zone, ZoneKind, ZonePart

STRIPS = 8
_SHARPEST_ARC = math.radians(12)
"""Equal sides that turn by less than this stand for an arc."""
_LEAST_SIDES = 3
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)


class _Circle(NamedTuple):
    centre: Floats
    radius: float
    """Of the circle that has the area of the sides."""
    side: float


def _cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def _rings(region: shapely.Geometry) -> Iterator[Floats]:
    """Outlines anticlockwise and holes clockwise, so that a hole's moments are negative."""
    for piece in shapely.get_parts(shapely.orient_polygons(region)):
        if isinstance(piece, shapely.Polygon) and piece.area:
            for ring in shapely.get_rings(piece):
                yield shapely.get_coordinates(ring)[:-1]


def _circles(ring: Floats) -> Iterator[_Circle]:
    after = np.roll(ring, -1, axis=0) - ring
    before, side = np.roll(after, 1, axis=0), np.hypot(*after.T)
    turn = np.arctan2(_cross(before, after), (before * after).sum(axis=1))
    if not (even := (np.abs(turn) > 1e-3) & (np.abs(turn) < _SHARPEST_ARC)).any():
        return
    even &= np.isclose(side, np.roll(side, 1), rtol=1e-4) & np.isclose(turn, np.roll(turn, 1), rtol=1e-3)
    # One for each run of such corners.
    for at in [0] if even.all() else np.flatnonzero(even & np.roll(even, -1) & ~np.roll(even, 1)):
        inward = np.array([-after[at, 1], after[at, 0]]) / (2 * math.tan(turn[at] / 2))
        reach = side[at] / (2 * math.sin(abs(turn[at]) / 2))
        radius = reach * math.sqrt(math.sin(turn[at]) / turn[at])
        yield _Circle(ring[at] + after[at] / 2 + inward, radius, side[at])


def _on_circles(ring: Floats, circles: list[_Circle], cuts: tuple[float, float]) -> Ints:
    """For each side, which circle it follows; −1 for none."""
    ends, found = np.roll(ring, -1, axis=0), np.full(len(ring), -1)
    for number, (centre, radius, side) in enumerate(circles):
        near = np.abs(np.hypot(*(ring - centre).T) - radius) < side**2 / (8 * radius)
        found[near & np.roll(near, -1) & (np.hypot(*(ends - ring).T) < 1.01 * side) & (found < 0)] = number
    for level in cuts if circles else ():
        found[np.isclose(ring[:, 1], level, rtol=1e-12) & np.isclose(ends[:, 1], level, rtol=1e-12)] = -1
    return found


def _moments(ring: Floats, lift: float) -> tuple[float, ...]:
    """∫y'ⁿ dA for n to 3, then ∫x'·y'ⁿ dA for n to 2, round the ring. Gauss's rule is exact for them."""
    step = np.roll(ring, -1, axis=0) - ring
    x, y = (ring[:, None] + step[:, None] * (_NODES[:, None] + 1) / 2).transpose(2, 0, 1)
    dy, y = step[:, 1:] * _WEIGHTS / 2, y + lift
    return tuple(float((x**m / m * y**n * dy).sum()) for m, count in ((1, 4), (2, 3)) for n in range(count))


def _parts(ring: Floats, on: Ints, circles: list[_Circle], lift: float) -> Iterator[ZonePart]:
    """The polygon of the ring's corners, then what each arc adds to it or takes from it."""

    def lifted(points: Floats) -> list[tuple[float, float]]:
        return [(x, y + lift) for x, y in points.tolist()]

    def arc(number: int, angle: float) -> Arc:
        return Arc(lifted(circles[number].centre[None])[0], circles[number].radius, angle)

    if on[0] >= 0 and (on == on[0]).all():
        yield ZonePart([], _moments(ring, lift), arc(on[0], 360))
        return
    start = int(np.argmax(on != np.roll(on, 1)))
    ring, on = np.roll(ring, -start, axis=0), np.roll(on, -start)
    corners, segments = [], []
    for number, run in groupby(range(len(ring)), on.__getitem__):
        sides = list(run)
        if number < 0 or len(sides) < _LEAST_SIDES:
            corners += sides
            continue
        corners.append(sides[0])
        points = ring.take([*sides, sides[-1] + 1], axis=0, mode="wrap")
        rays = points - circles[number].centre
        swept = np.arctan2(_cross(rays[:-1], rays[1:]), (rays[:-1] * rays[1:]).sum(axis=1)).sum()
        own = arc(number, abs(math.degrees(swept)))
        segments.append(ZonePart(lifted(points[[0, -1]]), _moments(points, lift), own))
    points = ring[corners]
    distinct = points[np.hypot(*(points - np.roll(points, 1, axis=0)).T) > 1e-5 * np.ptp(ring)]
    yield ZonePart(lifted(distinct), _moments(points, lift))
    yield from segments


class _Concrete:
    """The section turned so that its most compressed point is at the top, on the level 0."""

    def __init__(self, state: SectionState) -> None:
        self.state, shape, angle = state, state.section.shape, math.radians(state.alpha)
        cos, sin = round(math.cos(angle), 15), round(math.sin(angle), 15)
        self.turn = np.array([[cos, sin], [-sin, cos]])
        self.drop = np.array([0, state.reference_depth])
        self.region = shapely.transform(
            shape.region,
            lambda points: (points - state.section.reference) @ self.turn - self.drop,
        )
        self.circles = [circle for ring in _rings(self.region) for circle in _circles(ring)]
        self.size = 4 * (max(shape.width, shape.height) + math.dist(shape.middle, state.section.reference))

    def _level(self, strain: float) -> float:
        state = self.state
        if state.x is None:
            return -self.size if state.eps_top > strain else self.size
        level = (strain - state.eps_top) / math.hypot(state.plane.phi_x, state.plane.phi_y)
        return min(max(level, -self.size), self.size)

    def between(self, least: float, most: float) -> tuple[ZonePart, ...]:
        """The concrete whose strain lies between these."""
        low, high = cuts = self._level(least), self._level(most)
        if not low < high:
            return ()
        band = self.region & shapely.box(-self.size, low, self.size, high)
        return tuple(
            part
            for ring in _rings(band)
            for part in _parts(ring, _on_circles(ring, self.circles, cuts), self.circles, self.state.x or 0)
            if abs(part.moments[0]) > 1e-9 * self.state.section.shape.area
        )

    def zone(self, kind: ZoneKind, forces: Floats, parts: tuple[ZonePart, ...]) -> Zone:
        area, first, *_ = np.sum([part.moments for part in parts], axis=0)
        return Zone(kind, Forces(*forces.tolist()), parts, float((self.state.x or 0) - first / area))

    def uniform(self, parts: tuple[ZonePart, ...], stress: float) -> Floats:
        area, first, _, _, sideways, *_ = np.sum([part.moments for part in parts], axis=0)
        x, y = self.turn @ (sideways, first + area * (self.drop[1] - (self.state.x or 0)))
        return np.array([stress * area / 1e3, stress * y / 1e6, stress * x / 1e6])


def _pulled(state: SectionState) -> Floats:
    """The resultant of the concrete that is in tension and not cracked."""
    # Without the deduction the reference point may move, so the plane and the moments are carried over.
    section, (eps, phi_x, phi_y) = replace(state.section, deduct_bars=False), state.plane
    x, y = np.subtract(section.reference, state.section.reference)
    plane = Plane(eps + phi_x * y + phi_y * x, phi_x, phi_y)
    with_it, without = (
        integrate(section, laws, plane)[0] for laws in (state.laws, replace(state.laws, ft=0))
    )
    N, Mx, My = np.subtract(with_it, without)
    return np.array([N, Mx + N * y / 1e3, My + N * x / 1e3])


def _confined(state: SectionState, concrete: _Concrete) -> Iterator[Zone]:
    """The falling branch, then the rising one: in strips, unless a rectangle gives a closed form."""
    laws = state.laws
    top = min(state.eps_top, laws.lost_beyond, laws.eps0 + laws.fc / laws.descent)
    peak, foot = min(top, laws.eps0), max(state.eps_bottom, 0)
    whole = state.section.shape.kind == "rectangle" and not foot
    strains = [top, *np.linspace(peak, min(foot, peak), 2 if whole else STRIPS + 1)]
    below = [
        np.array(integrate(state.section, replace(laws, ft=0, lost_beyond=strain), state.plane)[0])
        for strain in strains
    ]
    for at, (high, low) in enumerate(pairwise(strains)):
        if parts := concrete.between(low, high):
            yield concrete.zone("rising" if at else "falling", below[at] - below[at + 1], parts)
    if laws.ft and (uncracked := concrete.between(-laws.ft / laws.Ec, 0)):
        yield concrete.zone("tension", _pulled(state), uncracked)


def zones(state: SectionState) -> Iterator[Zone]:
    """Their forces add up to ``state.concrete``."""
    laws, concrete, rest = state.laws, _Concrete(state), np.array(state.concrete)
    if laws.concrete == "confined":
        yield from _confined(state, concrete)
        return
    block = laws.concrete == "block"
    peak = math.inf if laws.concrete == "linear" else (1 - laws.beta) * laws.eps_cu if block else laws.eps0
    curved, tension = () if block else concrete.between(0, peak), []
    if flat := concrete.between(peak, math.inf):
        forces = concrete.uniform(flat, laws.fc)
        yield concrete.zone("block" if block else "plateau", forces, flat)
        rest = rest - forces
    if laws.ft and (uncracked := concrete.between(-laws.ft / laws.Ec, 0)):
        forces = _pulled(state) if curved else rest
        tension, rest = [concrete.zone("tension", forces, uncracked)], rest - forces
    if curved:
        yield concrete.zone("linear" if laws.concrete == "linear" else "parabola", rest, curved)
    yield from tension
