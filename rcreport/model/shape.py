"""The concrete outline of a section, and its properties."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from rcreport.model.arrays import Floats, Point, frozen

ShapeKind = Literal["rectangle", "circle", "ring", "oval", "box", "T", "I", "polygon"]


def _cross(ring: Floats) -> Floats:
    after = np.roll(ring, -1, axis=0)
    return np.asarray(ring[:, 0] * after[:, 1] - after[:, 0] * ring[:, 1])


def _wound(points: ArrayLike, sign: int) -> Floats:
    ring = np.asarray(points, dtype=np.float64)
    return frozen(ring if sign * _cross(ring - ring[0]).sum() > 0 else ring[::-1])


@dataclass(frozen=True, eq=False)
class Shape:
    """A polygon with holes. A curve is a polygon of the same area, with its true extreme fibre beside it."""

    kind: ShapeKind
    dimensions: Mapping[str, float]
    """The input keys of a named shape, such as b and h."""
    outline: Floats
    """Vertices, anticlockwise, the first not repeated."""
    holes: tuple[Floats, ...]
    """Each clockwise."""
    core: Floats
    radius: float
    """The extreme fibre in any direction lies ``radius`` beyond the extreme point of ``core``."""

    @classmethod
    def of(
        cls,
        kind: ShapeKind,
        dimensions: Mapping[str, float],
        outline: ArrayLike,
        holes: Iterable[ArrayLike] = (),
        core: ArrayLike | None = None,
        radius: float = 0.0,
    ) -> Self:
        """A shape from rings in either winding."""
        outer = _wound(outline, 1)
        inner = tuple(_wound(hole, -1) for hole in holes)
        return cls(kind, dimensions, outer, inner, outer if core is None else frozen(core), radius)

    @cached_property
    def edges(self) -> Floats:
        """A row x1, y1, x2, y2 for each edge, with the concrete on its left."""
        rings = (self.outline, *self.holes)
        return frozen(np.vstack([np.hstack([ring, np.roll(ring, -1, axis=0)]) for ring in rings]))

    def _edges_about(self, origin: Point) -> tuple[Floats, Floats, Floats, Floats, Floats]:
        x1, y1, x2, y2 = (self.edges - np.tile(origin, 2)).T
        return x1, y1, x2, y2, x1 * y2 - x2 * y1

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        """Left, bottom, right, top."""
        left, bottom = self.core.min(axis=0) - self.radius
        right, top = self.core.max(axis=0) + self.radius
        return float(left), float(bottom), float(right), float(top)

    @property
    def width(self) -> float:
        return self.bounds[2] - self.bounds[0]

    @property
    def height(self) -> float:
        return self.bounds[3] - self.bounds[1]

    @property
    def middle(self) -> Point:
        """The centre of the bounding box."""
        left, bottom, right, top = self.bounds
        return (left + right) / 2, (bottom + top) / 2

    @cached_property
    def area(self) -> float:
        return float(self._edges_about(self.middle)[4].sum() / 2)

    @cached_property
    def centroid(self) -> Point:
        x1, y1, x2, y2, cross = self._edges_about(self.middle)
        offset = np.array([((x1 + x2) * cross).sum(), ((y1 + y2) * cross).sum()]) / (6 * self.area)
        # A symmetric shape keeps its centroid exactly on its axes.
        offset[np.abs(offset) < 1e-12 * max(self.width, self.height)] = 0
        return self.middle[0] + float(offset[0]), self.middle[1] + float(offset[1])

    @cached_property
    def inertia(self) -> tuple[float, float, float]:
        """Ix = ∫y² dA, Iy = ∫x² dA and Ixy = ∫xy dA, about the centroid."""
        x1, y1, x2, y2, cross = self._edges_about(self.centroid)
        return (
            float(((y1 * y1 + y1 * y2 + y2 * y2) * cross).sum() / 12),
            float(((x1 * x1 + x1 * x2 + x2 * x2) * cross).sum() / 12),
            float(((x1 * y2 + 2 * x1 * y1 + 2 * x2 * y2 + x2 * y1) * cross).sum() / 24),
        )

    def extent(self, alpha: float) -> tuple[float, float]:
        """The least and greatest x·sin α + y·cos α of the concrete."""
        along = self.core @ (np.sin(np.radians(alpha)), np.cos(np.radians(alpha)))
        return float(along.min() - self.radius), float(along.max() + self.radius)
