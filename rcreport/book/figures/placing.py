"""Finding room for labels."""

import math
from collections.abc import Sequence
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from rcreport.book.figures.canvas import BLACK, MEDIUM, WHITE, Canvas, Dots, Pen, PlacedText, Shape, arc
from rcreport.book.figures.figure import Box
from rcreport.book.figures.lettering import Lettering
from rcreport.model.arrays import Bools, Floats, Ints, Point

_PAD = 0.35
_SHORTEST_LEADER = 2.2
_REACHES = (0.25, 0.65, 1.05), (2.3, 3, 4, 5, 6.5), (8, 10, 12, 14, 17, 20, 23, 27, 31)
_WAYS = arc((0, 0), 1, 0, 352.5)[::2]
"""How far from its point a label is tried, round by round, and in which directions."""
_LEADER = Pen(0.14)
_NO_POINTS = np.zeros((0, 2))


def spread(wanted: ArrayLike, sizes: ArrayLike, start: float = -math.inf) -> Floats:
    """Centres as near the wanted, ascending ones as can be, with no overlap and nothing before ``start``."""
    size = np.asarray(sizes, dtype=np.float64)
    packed = np.cumsum(size) - size / 2
    blocks: list[list[float]] = []  # neighbours that touch move together, by the mean of their shifts
    for shift in (np.asarray(wanted) - packed).tolist():
        blocks.append([shift])
        while len(blocks) > 1 and fmean(blocks[-2]) > fmean(blocks[-1]):
            blocks[-2:] = [blocks[-2] + blocks[-1]]
    return np.asarray(packed + [max(fmean(block), start) for block in blocks for _ in block])


def line_strings(lines: Sequence[Floats]) -> NDArray[Any]:
    """Made in one call, which is several times faster than one by one."""
    which = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
    return np.asarray(shapely.linestrings(np.concatenate([_NO_POINTS, *lines]), indices=which))


def along(lines: Sequence[Floats], step: float = 0.5) -> Floats:
    """Points no further than ``step`` apart on the polylines."""
    strings = line_strings(lines)
    return shapely.get_coordinates(shapely.segmentize(strings[shapely.length(strings) > 0], step))


def _meeting(low: Floats, high: Floats, other_low: Floats, other_high: Floats) -> Bools:
    """For each box a row, that tells which of the other boxes it touches. A point is its own two corners."""
    meeting: Bools = low[:, :1] <= other_high[:, 0]
    meeting &= low[:, 1:] <= other_high[:, 1]
    meeting &= high[:, :1] >= other_low[:, 0]
    meeting &= high[:, 1:] >= other_low[:, 1]
    return meeting


def _hits(things: Sequence[shapely.Geometry], shapes: NDArray[Any]) -> Ints:
    """How many of the things each shape touches."""
    return np.bincount(shapely.STRtree(things).query(shapes, "intersects")[0], minlength=len(shapes))


class _Place(NamedTuple):
    cost: float
    centre: Floats
    leader: list[Floats] | None


class Room:
    """The free paper in one part of a canvas.

    Labels never cover text, leaders or what is `forbid`-den, and keep off lines and dots where they can.
    """

    def __init__(self, canvas: Canvas, box: Box, first_item: int = 0, backing: float | None = WHITE) -> None:
        """Items before ``first_item`` are background, which a label's ``backing`` may hide."""
        self.canvas, self.box, self._backing = canvas, box, backing
        self._texts = [item.box for item in canvas.items[first_item:] if isinstance(item, PlacedText)]
        self._marks = np.zeros((0, 4))
        self._leaders: list[shapely.Geometry] = []
        ink = [(_NO_POINTS, 0.0)]
        lines: dict[float, list[Floats]] = {1.0: [], 0.4: []}
        for item in canvas.items[first_item:]:
            if isinstance(item, Shape) and item.pen:
                lines[1.0 if item.pen.grey == BLACK else 0.4] += (
                    np.concatenate([line, line[:1]]) if item.closed else line for line in item.lines
                )
            elif isinstance(item, Dots):
                ink.append((item.points, 1.0 if item.grey == BLACK or item.rim else 0.1))
        ink += [(along(alike), weight) for weight, alike in lines.items() if alike]
        self._ink = np.concatenate([points for points, _ in ink])
        self._weights = np.repeat([weight for _, weight in ink], [len(points) for points, _ in ink])

    def forbid(self, points: ArrayLike, radius: float) -> None:
        xy = np.reshape(points, (-1, 2))
        self._marks = np.concatenate([self._marks, np.hstack([xy - radius, xy + radius])])

    def spare(self, lines: Sequence[Floats]) -> None:
        """Lines of the background, which a label hides only to save a long leader."""
        points = along(lines)
        self._ink = np.concatenate([self._ink, points])
        self._weights = np.concatenate([self._weights, np.full(len(points), 0.1)])

    def _ink_under(self, low: Floats, high: Floats, clear: bool = False) -> Floats:
        """Under each box that has these corners; infinite where a label may not stand."""
        taken = np.concatenate([np.reshape(self._texts, (-1, 4)), self._marks])
        free = np.asarray(((low >= self.box[:2]) & (high <= self.box[2:])).all(axis=1))
        free &= ~_meeting(low, high, taken[:, :2], taken[:, 2:]).any(axis=1)
        if self._leaders:
            free[free] = _hits(self._leaders, np.asarray(shapely.box(*low[free].T, *high[free].T))) == 0
        ink = np.full(len(low), np.inf)
        if free.any():
            low, high = low[free] - 0.3, high[free] + 0.3
            near = _meeting(low.min(0, keepdims=True), high.max(0, keepdims=True), self._ink, self._ink)[0]
            points = np.asfortranarray(self._ink[near])
            which, what = _meeting(low, high, points, points).nonzero()
            weights = self._weights[near][what]
            ink[free] = np.bincount(which, np.where(clear & (weights == 1), np.inf, weights), len(low))
        return ink

    def _put(self, lettering: Lettering, centre: Floats, framed: bool = False) -> bool:
        half = _half(lettering)
        box = Box(*centre - half, *centre + half)
        if framed or self._backing is not None:
            self.canvas.area([box.corners], self._backing, MEDIUM if framed else None)
        self.canvas.text(lettering, tuple(centre))
        self._texts.append(box.grown(0.15))
        return True

    def _best(
        self, half: Floats, point: Point, gap: float, reaches: Sequence[float], rivals: Floats, clear: bool
    ) -> _Place:
        ways, distance = np.tile(_WAYS, (len(reaches), 1)), gap + np.repeat(reaches, len(_WAYS))
        tips = point + distance[:, None] * ways
        centres = tips + half * np.clip(2.5 * ways, -1, 1)
        ink = self._ink_under(centres - half, centres + half, clear)
        apart = np.maximum(np.abs(centres[:, None] - rivals) - half, 0)
        nearest = np.hypot(apart[..., 0], apart[..., 1]).min(axis=1, initial=np.inf)
        plain = (distance <= gap + 1.1) & (nearest > distance + 1.2)
        led = (distance >= gap + _SHORTEST_LEADER) & (ink < np.inf)
        cost = distance + 4 * ink + 6 * (ink > 0) + 6 * ((nearest < 2.8) & ~plain)
        cost += 0.1 * np.hypot(*((centres - point - 0.2) * (1, 1.5)).T)
        cost[~(plain | led)] = np.inf
        if led.any():  # A leader may not cross text, and should not cross other leaders or marks.
            ends = np.stack([point + min(gap + 0.5, 1.4) * ways[led], tips[led]], axis=1)
            leaders = np.asarray(shapely.linestrings(ends))
            texts, marks = (shapely.box(*np.reshape(each, (-1, 4)).T) for each in (self._texts, self._marks))
            crossed = _hits([*marks, *self._leaders], leaders)
            cost[led] += np.where(_hits(texts, leaders), np.inf, 6 * crossed)
        best = np.argmin(cost := cost.round(4))
        return _Place(
            cost[best], centres[best], None if plain[best] else [point + gap * ways[best], tips[best]]
        )

    def beside(
        self,
        lettering: Lettering,
        point: Point,
        gap: float = 0.9,
        framed: bool = False,
        rivals: ArrayLike = (),
        clear: bool = False,
    ) -> bool:
        """Write the label next to the point, or further off with a leader. False where there is no room.

        It always has a leader if it might be taken to belong to one of the ``rivals``. With ``clear``, a
        place where it would hide a black line is no room.
        """
        others = np.reshape(rivals, (-1, 2))
        others, best = others[(others != point).any(axis=1)], _Place(np.inf, _NO_POINTS, None)
        for reaches in _REACHES:
            if best.cost > gap + reaches[0]:  # No place costs less than its distance.
                place = self._best(_half(lettering), point, gap, reaches, others, clear)
                best = place if place.cost < best.cost else best
        if best.cost == np.inf:
            return False
        if best.leader:
            self.canvas.line(best.leader, _LEADER)
            self._leaders.append(shapely.LineString(best.leader))
        return self._put(lettering, best.centre, framed)

    def on(self, lettering: Lettering, curve: Floats, toward: Point) -> bool:
        """Write the label across the curve, where it hides least and lies nearest ``toward``."""
        low, high = curve - _half(lettering), curve + _half(lettering)
        ink, own = self._ink_under(low, high), _meeting(low, high, curve, curve).sum(axis=1)
        cost = 3 * np.maximum(ink - own, 0) + 0.2 * ink + 0.15 * np.hypot(*(curve - toward).T)
        return cost.min(initial=np.inf) < np.inf and self._put(lettering, curve[np.argmin(cost.round(4))])


def _half(lettering: Lettering) -> Floats:
    return np.array([lettering.width / 2 + _PAD, lettering.height / 2 + _PAD / 2])
