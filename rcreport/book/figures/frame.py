"""The frame of a plot: ranges, ticks, grid and titles."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from rcreport.book.figures.canvas import GREY, MARGIN, MEDIUM, Canvas, Pen
from rcreport.book.figures.figure import Box
from rcreport.book.figures.labels import Label, number
from rcreport.book.figures.lettering import SMALL
from rcreport.model.arrays import Floats

Range = tuple[float, float]

GRID = Pen(0.1, (), 0.85)


def ticks(span: Range, count: float) -> list[tuple[float, str]]:
    """About so many round values within the span, each written in full: no offset, no common factor."""
    low, high = map(float, span)
    least = ((high - low) or 1.0) / max(int(count), 2)
    decade = 10 ** (math.log10(least) // 1)
    steps = [factor * decade for factor in (0.2, 0.5, 1, 2, 5, 10)]
    # The finest step that gives no more than so many, or a finer one if that leaves fewer than two.
    for step in steps[sum(step < least for step in steps) :: -1]:
        multiples = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
        if len(multiples) > 1:
            break
    decimals = max(0, -math.floor(math.log10(step) + 1e-6))
    return [(times * step, number(times * step, decimals) if times else "0") for times in multiples]


def padded(values: Floats) -> Range:
    """A range round the values and zero. One that starts at zero starts exactly there."""
    low, high = float(values.min(initial=0)), float(values.max(initial=0))
    if (pad := 0.06 * (high - low)) < 1e-13:
        return -1.0, 1.0
    return (0.0 if abs(low) < 1e-9 * pad else low - pad), (0.0 if abs(high) < 1e-9 * pad else high + pad)


def _widened(span: Range, size: float) -> Range:
    low = 0.0 if span[0] == 0 else (span[0] + span[1] - size) / 2
    return low, low + size


@dataclass(frozen=True)
class Frame:
    box: Box
    x: Range
    y: Range

    def paper(self, x: ArrayLike, y: ArrayLike) -> Floats:
        """Where values lie on the canvas, a row each."""
        low, span = (self.x[0], self.y[0]), (self.x[1] - self.x[0], self.y[1] - self.y[0])
        values = np.column_stack([np.ravel(x), np.ravel(y)])
        return np.asarray(self.box[:2] + (values - low) / span * (self.box.width, self.box.height))

    @classmethod
    def draw(
        cls, canvas: Canvas, size: Range, spans: tuple[Range, Range], titles: tuple[Label, Label], equal: bool
    ) -> Self:
        """A frame that with its titles is ``size`` wide and high. ``equal`` gives both axes one scale."""
        width, height = size[0] - 2 * MARGIN, size[1] - 9
        y_title = canvas.set(titles[1], width=height, max_lines=2)
        left = y_title.height + 2.5
        for _ in range(4):  # the ticks' width decides the frame's, which under one scale decides the ticks
            box, (x, y) = Box(left, 0, width - 1, height), spans
            if equal:
                scale = max(np.ptp(x) / box.width, np.ptp(y) / box.height)
                x, y = _widened(x, scale * box.width), _widened(y, scale * box.height)
            up = [(value, canvas.set(text, SMALL)) for value, text in ticks(y, height / 8)]
            needed = y_title.height + 2.5 + max(text.width for _, text in up)
            if needed <= left:
                break
            left = needed
        frame = cls(box, x, y)
        widest = max(canvas.set(text, SMALL).width for _, text in ticks(x, 10))
        across = ticks(x, min(box.width / max(widest + 3, 8), 12))
        xs = frame.paper([value for value, _ in across], np.zeros(len(across)))[:, 0]
        ys = frame.paper(np.zeros(len(up)), [value for value, _ in up])[:, 1]
        frame._rule(canvas, xs, ys, GRID)
        origin = frame.paper(0, 0)
        frame._rule(canvas, origin[:, 0], origin[:, 1], Pen(0.15, (), GREY))
        canvas.area([box.corners], None, MEDIUM)
        canvas.lines(
            [*([(v, 0), (v, -0.8)] for v in xs), *([(box.left, v), (box.left - 0.8, v)] for v in ys)]
        )
        for at, (_, text) in zip(xs, across, strict=True):
            if at + (lettering := canvas.set(text, SMALL)).width / 2 <= width:
                canvas.text(lettering, (at, -1.4), (0.5, 1))
        for at, (_, lettering) in zip(ys, up, strict=True):
            canvas.text(lettering, (box.left - 1.3, at), (1, 0.5))
        canvas.text(canvas.set(titles[0], width=box.width, max_lines=2), (box.middle[0], -5.2), (0.5, 1))
        canvas.text(y_title, (0, height / 2), (0, 0.5), upright=False)
        canvas.reserve(Box(0, 0, width, height + 1.4))
        return frame

    @property
    def axes(self) -> list[Floats]:
        """The lines through the origin."""
        (x, y), (left, bottom, right, top) = self.paper(0, 0)[0], self.box
        return [np.array([(x, bottom), (x, top)]), np.array([(left, y), (right, y)])]

    def _rule(self, canvas: Canvas, xs: Floats, ys: Floats, pen: Pen) -> None:
        left, bottom, right, top = self.box
        canvas.lines([[(x, bottom), (x, top)] for x in xs if left < x < right], pen)
        canvas.lines([[(left, y), (right, y)] for y in ys if bottom < y < top], pen)
