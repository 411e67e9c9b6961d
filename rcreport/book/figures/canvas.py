"""A sheet of paper without edges: draw on it in mm, y upward, and it is trimmed to what was drawn."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rcreport.book.figures.figure import Box
from rcreport.book.figures.labels import Label, Lang
from rcreport.book.figures.lettering import SECOND_GREY, SIZE, SMALL, Lettering, Typesetter
from rcreport.model.arrays import Floats, Point
from rcreport.words import Phrase

BLACK, GREY, PALE, WHITE = 0.0, 0.45, 0.93, 1.0
MARGIN = 0.6

Marker = Literal["circle", "dot", "square", "triangle", "diamond", "cross", "plus"]
_SHARES = {"square": 0.88, "triangle": 1.1, "diamond": 0.85, "plus": 1.2}
"""The size at which each looks as large as a circle."""


class Pen(NamedTuple):
    width: float = 0.18
    dashes: tuple[float, ...] = ()
    grey: float = BLACK


THIN, MEDIUM, THICK = Pen(0.13), Pen(0.22), Pen(0.4)
GUIDE = Pen(0.13, (0.9, 0.6), GREY)
CENTRE_LINE = Pen(0.13, (3.5, 0.7, 0.6, 0.7), GREY)


class Shape(NamedTuple):
    """Polylines in one style. Filled ones are closed, and a hole winds against its outline."""

    lines: list[Floats]
    pen: Pen | None
    fill: float | None = None
    closed: bool = False


class Dots(NamedTuple):
    points: Floats
    diameter: float
    grey: float
    rim: Pen | None
    marker: Marker


class PlacedText(NamedTuple):
    lettering: Lettering
    box: Box
    upright: bool
    grey: float


def arc(centre: ArrayLike, radius: float, start: float = 0, end: float = 360) -> Floats:
    """Anticlockwise from +x, in degrees."""
    return np.asarray(np.add(centre, radius * _unit_arc(start, end)))


@lru_cache(maxsize=16)
def _unit_arc(start: float, end: float) -> Floats:
    angles = np.radians(np.linspace(start, end, 2 + int(abs(end - start) / 6)))
    return np.column_stack([np.cos(angles), np.sin(angles)])


def unbroken(points: Floats) -> list[Floats]:
    """The stretches of a line between its gaps, which are points that are not finite."""
    stretches = np.split(points, np.flatnonzero(np.diff(np.isfinite(points).all(axis=1))) + 1)
    return [part for part in stretches if len(part) > 1 and np.isfinite(part).all()]


class Canvas:
    def __init__(self, lang: Lang) -> None:
        self.lang = lang
        self.set = Typesetter(lang).set
        self.items: list[Shape | Dots | PlacedText] = []
        self._extents: list[Box] = []

    @property
    def bounds(self) -> Box:
        self._extents = [Box.union(self._extents)]
        return self._extents[0]

    def reserve(self, box: Box) -> None:
        """Keep this much paper, even if it stays blank."""
        self._extents.append(box)

    def _add(self, lines: Iterable[ArrayLike], pen: Pen | None, fill: float | None, closed: bool) -> None:
        arrays = [array for line in lines if len(array := np.asarray(line, dtype=np.float64)) > 1]
        if arrays and not np.isfinite(np.concatenate(arrays)).all():
            arrays = [part for array in arrays for part in unbroken(array)]
        if arrays:
            self.items.append(Shape(arrays, pen, fill, closed))
            self.reserve(Box.around(np.concatenate(arrays)))

    def lines(self, lines: Iterable[ArrayLike], pen: Pen = THIN) -> None:
        self._add(lines, pen, None, closed=False)

    def line(self, points: ArrayLike, pen: Pen = THIN) -> None:
        self.lines([points], pen)

    def area(self, rings: Iterable[ArrayLike], fill: float | None, pen: Pen | None = None) -> None:
        self._add(rings, pen, fill, closed=True)

    def dots(
        self,
        points: ArrayLike,
        diameter: float,
        grey: float = BLACK,
        rim: Pen | None = None,
        marker: Marker = "circle",
    ) -> None:
        xy = np.asarray(points, dtype=np.float64).reshape(-1, 2)
        if len(xy := xy[np.isfinite(xy).all(axis=1)]):
            self.items.append(Dots(xy, diameter, grey, rim, marker))
            self.reserve(Box.around(xy).grown(diameter / 2))

    def markers(self, points: ArrayLike, marker: Marker, size: float = 1.6) -> None:
        if marker == "dot":
            self.dots(points, size)
        elif marker == "cross":
            self.dots(points, size, rim=Pen(0.24 * size), marker=marker)
        else:
            self.dots(points, size * _SHARES.get(marker, 1 - MEDIUM.width / size), WHITE, MEDIUM, marker)

    def arrow(self, points: ArrayLike, pen: Pen = THIN, head: float = 1.8) -> None:
        """A line with a head at its last point."""
        line = np.array(points, dtype=np.float64)
        tip, along = line[-1].copy(), line[-1] - line[-2]
        if reach := np.hypot(*along):
            along *= head / reach
            across = np.array([-along[1], along[0]]) * 0.24
            self.line([*line[np.hypot(*(line - tip).T) > 0.8 * head], tip - 0.8 * along], pen)
            self.area([[tip, tip - along + across, tip - along - across]], pen.grey)

    def text(
        self,
        label: "Label | Lettering",
        at: Point,
        anchor: Point = (0.5, 0.5),
        size: float = SIZE,
        upright: bool = True,
        grey: float = BLACK,
    ) -> Box:
        """``anchor`` is the point of the text's box that goes ``at``: (0, 0) its lower left, (1, 1) its upper
        right. Text that is not upright reads from the bottom up."""
        lettering = label if isinstance(label, Lettering) else self.set(label, size)
        width, height = (lettering.width, lettering.height)[:: 1 if upright else -1]
        box = Box(0, 0, width, height).moved(at[0] - anchor[0] * width, at[1] - anchor[1] * height)
        if lettering.glyphs:
            self.items.append(PlacedText(lettering, box, upright, grey))
            self.reserve(box)
        return box

    def title(self, title: Phrase, at: Point) -> None:
        """Centred above the point; in both languages, the English under the Japanese."""
        if self.lang == "both":
            at = at[0], self.text(title.say("en"), at, (0.5, 0), SMALL, grey=SECOND_GREY).top + 0.4
        self.text(title.say("en" if self.lang == "en" else "ja"), at, (0.5, 0))
