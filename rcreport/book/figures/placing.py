"""Finding room for labels."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from rcreport.book.figures.canvas import BLACK, MEDIUM, WHITE, Canvas, Dots, Pen, Shape, Words
from rcreport.book.figures.figure import Box
from rcreport.book.figures.lettering import Lettering
from rcreport.model.arrays import Floats, Ints, Point

_CELL = 0.5
_PAD = 0.35
_REACH = 40
"""The longest leader."""
_LEADER = Pen(0.1)


def spread(wanted: ArrayLike, sizes: ArrayLike) -> Floats:
    """Centres as near the wanted, ascending ones as they can be without the items overlapping."""
    size = np.asarray(sizes, dtype=np.float64)
    packed = np.cumsum(size) - size / 2
    blocks: list[list[float]] = []  # neighbours that touch move together, by the mean of their shifts
    for shift in np.asarray(wanted) - packed:
        blocks.append([shift])
        while len(blocks) > 1 and np.mean(blocks[-2]) > np.mean(blocks[-1]):
            blocks[-2:] = [blocks[-2] + blocks[-1]]
    return np.asarray(packed + [np.mean(block) for block in blocks for _ in block])


def along(lines: Sequence[Floats], step: float = _CELL / 2) -> Floats:
    """Points no further than ``step`` apart on the polylines."""
    starts, ends = np.vstack([line[:-1] for line in lines]), np.vstack([line[1:] for line in lines])
    counts = (np.hypot(*(ends - starts).T) / step).astype(int) + 1
    segment = np.repeat(np.arange(len(counts)), counts)
    fraction = (np.arange(len(segment)) - (np.cumsum(counts) - counts)[segment]) / counts[segment]
    return np.vstack([starts[segment] + fraction[:, None] * (ends - starts)[segment], ends[-1:]])


def _window_sums(grid: Floats, columns: int, rows: int) -> Floats:
    total = np.zeros((grid.shape[0] + 1, grid.shape[1] + 1))
    total[1:, 1:] = grid.cumsum(0).cumsum(1)
    return np.asarray(
        total[columns:, rows:] - total[:-columns, rows:] - total[columns:, :-rows] + total[:-columns, :-rows]
    )


class Room:
    """The free paper in one part of a canvas.

    Labels never cover text, leaders or what is `forbid`-den, and keep off lines and dots where they can.
    """

    def __init__(self, canvas: Canvas, box: Box, first_item: int = 0) -> None:
        self.canvas, self.box = canvas, box
        shape = (int(box.width / _CELL), int(box.height / _CELL))
        self._ink, self._taken, self._text = np.zeros(shape), np.zeros(shape), np.zeros(shape, bool)
        for item in canvas.items[first_item:]:
            if isinstance(item, Shape) and item.pen:
                lines = [np.vstack([line, line[:1]]) for line in item.lines] if item.closed else item.lines
                self.avoid(along(lines), 1.0 if item.pen.grey == BLACK else 0.4)
            elif isinstance(item, Dots):
                self.avoid(item.points, 1.0 if item.grey == BLACK else 0.3)
            elif isinstance(item, Words):
                self._write(item.box)

    def _cells(self, points: ArrayLike) -> tuple[Ints, Ints]:
        cells = np.floor((np.reshape(points, (-1, 2)) - self.box[:2]) / _CELL).astype(np.intp)
        cells = cells[((cells >= 0) & (cells < self._ink.shape)).all(axis=1)]
        return cells[:, 0], cells[:, 1]

    def _span(self, box: Box) -> tuple[slice, slice]:
        left, bottom, right, top = (max(v / _CELL, 0) for v in box.moved(-self.box.left, -self.box.bottom))
        return slice(int(left + 1e-6), math.ceil(right - 1e-6)), slice(
            int(bottom + 1e-6), math.ceil(top - 1e-6)
        )

    def _write(self, box: Box) -> None:
        self._taken[self._span(box)] = self._text[self._span(box)] = 1

    def avoid(self, points: ArrayLike, weight: float = 1.0) -> None:
        cells = self._cells(points)
        self._ink[cells] = np.maximum(self._ink[cells], weight)

    def forbid(self, points: ArrayLike, radius: float) -> None:
        steps = np.linspace(-radius, radius, 2 + int(2 * radius / _CELL))
        offsets = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
        self._taken[self._cells(np.reshape(points, (-1, 1, 2)) + offsets)] = 1

    def _costs(self, lettering: Lettering, near: Box) -> tuple[Floats, Floats, Floats, Point]:
        """The x and y of each place near the box, the ink under a label centred there, and its half size."""
        columns, rows = (math.ceil((side + 2 * _PAD) / _CELL) for side in (lettering.width, lettering.height))
        across, up = self._span(near.grown(lettering.width))
        ink, taken = self._ink[across, up], self._taken[across, up]
        if columns > ink.shape[0] or rows > ink.shape[1]:
            return np.zeros((0, 1)), np.zeros((1, 0)), np.zeros((0, 0)), (0, 0)
        cost = np.where(_window_sums(taken, columns, rows) > 0.5, np.inf, _window_sums(ink, columns, rows))
        x = self.box.left + (across.start + np.arange(cost.shape[0]) + columns / 2) * _CELL
        y = self.box.bottom + (up.start + np.arange(cost.shape[1]) + rows / 2) * _CELL
        return x[:, None], y[None, :], cost.round(3), (columns * _CELL / 2, rows * _CELL / 2)

    def _put(self, lettering: Lettering, centre: Point, framed: bool = False) -> Box:
        x, y = lettering.width / 2 + _PAD, lettering.height / 2 + _PAD / 2
        box = Box(-x, -y, x, y).moved(*centre)
        self.canvas.area([box.corners], WHITE, MEDIUM if framed else None)
        self.canvas.text(lettering, centre)
        self._write(box)
        return box

    def beside(
        self, lettering: Lettering, point: Point, gap: float = 0.9, framed: bool = False
    ) -> Box | None:
        """Write the label next to the point, or further off with a leader. None where there is no room."""
        x, y, ink, (half_x, half_y) = self._costs(lettering, Box(*point, *point).grown(_REACH))
        end_x, end_y = np.clip(point[0], x - half_x, x + half_x), np.clip(point[1], y - half_y, y + half_y)
        distance = np.hypot(end_x - point[0], end_y - point[1])
        off_centre = np.hypot(x - point[0] - 0.2, (y - point[1] - 0.2) * 1.5)
        cost = distance + 0.1 * off_centre + 1.5 * ink + 6 * (ink > 0)
        cost = np.where((distance < gap) | (distance > _REACH), np.inf, np.round(cost, 4))
        for _ in range(60):
            if not cost.size or cost.min() == np.inf:
                break
            i, j = np.unravel_index(np.argmin(cost), cost.shape)
            tip = np.array([end_x[i, 0], end_y[0, j]])
            leader = np.array([point + (tip - point) * min(gap / distance[i, j], 1), tip])
            if distance[i, j] > gap + 1.1:
                if self._text[self._cells(path := along([leader]))].any():
                    cost[max(i - 3, 0) : i + 4, max(j - 3, 0) : j + 4] = np.inf
                    continue
                self.canvas.line(leader, _LEADER)
                self._taken[self._cells(path)] = 1
            return self._put(lettering, (float(x[i, 0]), float(y[0, j])), framed)
        return None

    def on(self, lettering: Lettering, curve: Floats, toward: Point) -> Box | None:
        """Write the label across the curve, where it hides least else and lies nearest ``toward``."""
        x, y, ink, (half_x, half_y) = self._costs(lettering, self.box)
        if not ink.size:
            return None
        own = np.zeros_like(self._ink)
        own[self._cells(curve)] = 1
        size = round(2 * half_x / _CELL), round(2 * half_y / _CELL)
        others = _window_sums(self._ink * (1 - own), *size)
        i, j = np.round((curve - (x[0, 0], y[0, 0])) / _CELL).astype(np.intp).T
        inside = (i >= 0) & (i < ink.shape[0]) & (j >= 0) & (j < ink.shape[1])
        i, j = i[inside], j[inside]
        cost = 3 * others[i, j] + 0.2 * ink[i, j] + 0.15 * np.hypot(x[i, 0] - toward[0], y[0, j] - toward[1])
        if not len(cost) or cost.min() == np.inf:
            return None
        best = np.argmin(np.round(cost, 4))
        return self._put(lettering, (float(x[i[best], 0]), float(y[0, j[best]])))
