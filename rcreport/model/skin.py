"""The bars under a section's surfaces. Each point of a surface belongs to the bar nearest to it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from rcreport.model.arrays import Bools, Floats, Ints
from rcreport.model.detailing import FACES, OUTWARD
from rcreport.model.once import once
from rcreport.model.section import Section

_STEP, _MOST_POINTS = 10.0, 20_000
"""mm between the points of the surface, and how many of them."""
_DUCT = 1000.0
"""mm. A hole no longer round than this is a duct, and needs no bars of its own."""


class Stretch(NamedTuple):
    """Of surface: the bars that serve it, and the widest gap between them. Without bars, its length."""

    area: float
    length: float
    gap: float
    ends: tuple[int, int] | None = None
    """The bars that it lies between, each of which gives it half its area."""


def _owners(points: Floats, section: Section, among: Ints) -> Ints:
    """The bar that is nearest to each point."""
    tree = shapely.STRtree(np.asarray(shapely.points(section.bars.x[among], section.bars.y[among])))
    return np.asarray(among[tree.nearest(shapely.points(points))])


def _of_strip(section: Section) -> Iterator[Stretch]:
    """The two faces that its rows of bars run along: the ends of a strip of slab or wall are no surfaces."""
    shape, bars = section.shape, section.bars
    columns, rows = (len(np.unique(np.round(each, 3))) for each in (bars.x, bars.y))
    upright = 1 < columns < rows and shape.height > shape.width
    width, depth = (shape.height, shape.width) if upright else (shape.width, shape.height)
    places = np.column_stack([bars.x, bars.y]) - shape.middle
    steps = np.linspace(-width / 2, width / 2, int(min(width / _STEP, _MOST_POINTS)) + 2)
    for face in FACES["x" if upright else "y"]:
        outward = np.array(OUTWARD[face])
        along = np.abs(outward[::-1])
        if not len(near := np.flatnonzero(places @ outward > -1e-3)):
            yield Stretch(0.0, width, width)
            continue
        own = np.unique(_owners(np.outer(steps, along) + outward * depth / 2 + shape.middle, section, near))
        at = np.sort(places[own] @ along)
        # The next strip is like this one, so a gap also runs over the strip's ends.
        gap = max(np.diff(at).max(initial=0), width - np.ptp(at))
        yield Stretch(
            float(bars.area[own].sum()), width, section.detailing.crack.get(face, {}).get("cs", gap)
        )


def _of_far_side(outline: shapely.Polygon, before: Floats, after: Floats, pairs: Floats) -> Bools:
    """Whether each pair of bars lies beyond the middle of the concrete, seen from between two points of its
    surface. The points run with the concrete on their left."""
    start, (dx, dy) = (before + after) / 2, (after - before).T
    inward = np.column_stack([-dy, dx]) / np.hypot(dx, dy)[:, None]
    depth = ((pairs - start[:, None]) * inward[:, None]).sum(axis=2).min(axis=1)
    # Nearly always the concrete goes on for twice the bars' depth, which is much quicker to see.
    twice = np.stack([start + inward * _STEP, start + inward * 2 * depth[:, None]], axis=1)
    shapely.prepare(outline)
    far = (depth > _STEP) & ~shapely.contains_properly(outline, shapely.linestrings(twice))
    for at in np.flatnonzero(far):
        ray = shapely.LineString([start[at], start[at] + inward[at] * outline.length])
        through = [part for part in shapely.get_parts(ray.intersection(outline)) if part.length > _STEP]
        first = min(through, key=shapely.Point(start[at]).distance, default=None)
        far[at] = first is not None and depth[at] > first.length / 2 + _STEP
    return np.asarray(far)


def _surfaces(
    region: shapely.Geometry,
) -> Iterator[tuple[shapely.Polygon, shapely.LinearRing, shapely.Polygon]]:
    """Each solid's surfaces, run with the concrete on the left, and the concrete that lies behind each."""
    for solid in shapely.get_parts(shapely.orient_polygons(region)):
        yield solid, solid.exterior, shapely.Polygon(solid.exterior)
        yield from ((solid, ring, solid) for ring in solid.interiors if ring.length > _DUCT)


def _of_perimeter(section: Section) -> Iterator[Stretch]:
    """From each bar to the next, with half the area of each. Bars do not serve the face opposite them."""
    bars, shape = section.bars, section.shape
    places = np.column_stack([bars.x, bars.y])
    for solid, ring, outline in _surfaces(shape.region):
        steps = np.linspace(0, 1, int(min(ring.length / _STEP, _MOST_POINTS)) + 4)
        points = shapely.get_coordinates(shapely.line_interpolate_point(ring, steps, normalized=True))
        inside = np.flatnonzero(shapely.intersects_xy(solid.buffer(1), bars.x, bars.y))
        own = _owners(points, section, inside) if len(inside) else inside
        if not len(changes := np.flatnonzero(np.diff(own))):
            yield Stretch(float(bars.area[own[:1]].sum()), ring.length, ring.length)
            continue
        pairs = np.column_stack([own[changes], own[changes + 1]])
        gaps = np.hypot(*(places[pairs[:, 0]] - places[pairs[:, 1]]).T).tolist()
        far_side = _of_far_side(outline, points[changes], points[changes + 1], places[pairs])
        for (one, other), gap, far in zip(pairs.tolist(), gaps, far_side, strict=True):
            area = float(bars.area[one] + bars.area[other]) / 2
            yield Stretch(0.0, gap, gap) if far else Stretch(area, gap, gap, (one, other))


def is_strip(section: Section) -> bool:
    return section.member in ("slab", "wall", "deck")


@once
def stretches(section: Section) -> tuple[Stretch, ...]:
    return tuple(_of_strip(section) if is_strip(section) else _of_perimeter(section))
