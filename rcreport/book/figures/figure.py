"""A finished figure, and the rectangles by which it is laid out. Lengths are mm on the paper, y upward."""

from base64 import b64encode
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

FULL = 170.0
"""The width of the text."""
HALF = 82.0
"""Two figures of this width stand side by side."""


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: ArrayLike) -> "Box":
        """NaN is passed over."""
        xy = np.asarray(points).reshape(-1, 2)
        return cls(*np.fmin.reduce(xy).tolist(), *np.fmax.reduce(xy).tolist())

    @classmethod
    def union(cls, boxes: Iterable["Box"]) -> "Box":
        return cls.around([edge for box in boxes for edge in box])

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def middle(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> list[tuple[float, float]]:
        left, bottom, right, top = self
        return [(left, bottom), (right, bottom), (right, top), (left, top)]

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def moved(self, x: float, y: float) -> "Box":
        return Box(self.left + x, self.bottom + y, self.right + x, self.top + y)


@dataclass(frozen=True)
class Figure:
    svg: bytes
    width_mm: float
    height_mm: float
    texts: tuple[tuple[str, Box], ...] = ()
    """What the figure says and where, from its lower left corner. The SVG holds only outlines."""

    @property
    def data_uri(self) -> str:
        return "data:image/svg+xml;base64," + b64encode(self.svg).decode()
