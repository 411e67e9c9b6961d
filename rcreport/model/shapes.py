"""The named shapes, each centred on its bounding box. Arguments are the input keys."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from rcreport.model.arrays import Floats, Point
from rcreport.model.shape import Shape

_SIDES = 128
"""Sides to a full circle. With the area and the extreme fibre exact, results are within 0.01 %."""


def _corners(b: float, h: float) -> list[Point]:
    return [(-b / 2, -h / 2), (b / 2, -h / 2), (b / 2, h / 2), (-b / 2, h / 2)]


def _mirrored(right: list[Point]) -> list[Point]:
    return right + [(-x, y) for x, y in reversed(right)]


def _stadium(b: float, h: float) -> Floats:
    """Two half circles joined by straight sides; a circle where b = h."""
    if h > b:
        return _stadium(h, b)[:, ::-1]
    step = 2 * math.pi / _SIDES
    radius, shift = h / 2, (b - h) / 2
    angles = (np.arange(_SIDES // 4) + 0.5) * step
    quarter = np.column_stack([np.cos(angles), np.sin(angles)]) * radius * math.sqrt(step / math.sin(step))
    if shift:
        # End the arc where a circle's side crosses its axis, then step out to the true straight side.
        quarter = np.vstack([quarter, (0, quarter[-1, 1]), (0, radius)])
    quarter[:, 0] += shift
    top = np.vstack([quarter, quarter[::-1] * (-1, 1)])
    return np.vstack([top, -top])


def rectangle(b: float, h: float) -> Shape:
    return Shape.of("rectangle", {"b": b, "h": h}, _corners(b, h))


def circle(d: float) -> Shape:
    return Shape.of("circle", {"d": d}, _stadium(d, d), core=[(0, 0)], radius=d / 2)


def ring(d: float, t: float) -> Shape:
    """A tube of outer diameter d and wall thickness t."""
    hole = _stadium(d - 2 * t, d - 2 * t)
    return Shape.of("ring", {"d": d, "t": t}, _stadium(d, d), [hole], core=[(0, 0)], radius=d / 2)


def oval(b: float, h: float, t: float | None = None) -> Shape:
    """小判形: half circles at the ends of the longer of b and h; hollow with a wall thickness t."""
    radius = min(b, h) / 2
    centre = np.array([b / 2 - radius, h / 2 - radius])
    dimensions = {"b": b, "h": h} | ({"t": t} if t else {})
    holes = [_stadium(b - 2 * t, h - 2 * t)] if t else []
    return Shape.of("oval", dimensions, _stadium(b, h), holes, core=[-centre, centre], radius=radius)


def box(b: float, h: float, tw: float, tf: float, tf_bottom: float | None = None) -> Shape:
    """A hollow rectangle with side walls tw thick, and top and bottom walls tf thick."""
    lower = tf_bottom or tf
    x, top, bottom = b / 2 - tw, h / 2 - tf, lower - h / 2
    dimensions = {"b": b, "h": h, "tw": tw, "tf": tf, "tf_bottom": lower}
    return Shape.of("box", dimensions, _corners(b, h), [_mirrored([(x, bottom), (x, top)])])


def tee(b: float, h: float, bw: float, tf: float) -> Shape:
    """A top flange b × tf on a web bw wide."""
    right = [(bw / 2, -h / 2), (bw / 2, h / 2 - tf), (b / 2, h / 2 - tf), (b / 2, h / 2)]
    return Shape.of("T", {"b": b, "h": h, "bw": bw, "tf": tf}, _mirrored(right))


def i_section(
    b: float, h: float, bw: float, tf: float, b_bottom: float | None = None, tf_bottom: float | None = None
) -> Shape:
    """A top flange b × tf, a web bw wide, and a bottom flange like the top one unless given."""
    foot, lower = b_bottom or b, tf_bottom or tf
    right = [(foot / 2, -h / 2), (foot / 2, lower - h / 2), (bw / 2, lower - h / 2)]
    right += [(bw / 2, h / 2 - tf), (b / 2, h / 2 - tf), (b / 2, h / 2)]
    dimensions = {"b": b, "h": h, "bw": bw, "tf": tf, "b_bottom": foot, "tf_bottom": lower}
    return Shape.of("I", dimensions, _mirrored(right))


def polygon(outline: ArrayLike, holes: Iterable[ArrayLike] = ()) -> Shape:
    """Any simple outline, in its own coordinates."""
    return Shape.of("polygon", {}, outline, holes)
