"""The general plot of curves, points and loads."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from rcreport.book.figures.cache import figure
from rcreport.book.figures.canvas import GUIDE, Canvas, Marker, Pen, unbroken
from rcreport.book.figures.figure import FULL, HALF, Box, Figure
from rcreport.book.figures.frame import Frame, Range, padded
from rcreport.book.figures.labels import Label, Lang
from rcreport.book.figures.legend import Entry, draw_legend, line_entry
from rcreport.book.figures.lettering import SMALL
from rcreport.book.figures.loads import Cloud, thinned
from rcreport.book.figures.placing import Room, along
from rcreport.book.figures.series import Line, LoadPoints, Note
from rcreport.model.arrays import Floats
from rcreport.results.numbers import Number

_PENS = {
    "solid": Pen(0.42),
    "dashed": Pen(0.32, (1.8, 0.9)),
    "dashdot": Pen(0.3, (3.0, 0.7, 0.5, 0.7)),
    "dotted": Pen(0.38, (0.4, 0.6)),
    "long": Pen(0.3, (4.0, 1.0)),
    "dashdotdot": Pen(0.3, (2.6, 0.6, 0.4, 0.6, 0.4, 0.6)),
    "thin": Pen(0.2),
    "guide": GUIDE,
    "none": None,
}
_CYCLE = ("solid", "dashed", "dashdot", "dotted", "long", "dashdotdot")
_MARKERS: tuple[Marker | None, ...] = (None, "square", "triangle", "diamond", "plus", "dot")
_FAR = 1.0
"""A load stretches an axis by at most this many times the curves' span; beyond, it is held at the edge."""


def _styles(lines: Sequence[Line]) -> Iterator[tuple[Pen | None, Marker | None]]:
    """Lines without a style take the dashes that no other line asked for, and then markers as well."""
    free = [style for style in _CYCLE if all(line.style != style for line in lines)] or list(_CYCLE)
    turn = 0
    for line in lines:
        if line.style or line.direct:
            yield _PENS[line.style] if line.style else Pen(0.28), line.marker
        else:
            yield _PENS[free[turn % len(free)]], line.marker or _MARKERS[turn // len(free) % len(_MARKERS)]
            turn += 1


def _span(curves: Sequence[object], loads: Floats) -> Range:
    values = np.concatenate([np.zeros(0), *(np.ravel(np.asarray(curve, float)) for curve in curves)])
    values = values[np.isfinite(values)]
    if len(values) and (reach := _FAR * np.ptp(values)):
        low, high = values.min(), values.max()
        loads = np.where(loads > high + reach, high + 0.15 * reach, loads)
        loads = np.where(loads < low - reach, low - 0.15 * reach, loads)
    return padded(np.concatenate([values, loads]))


def _visible(points: Floats, box: Box) -> list[Floats]:
    """The unbroken stretches of a curve within the box, without points that make no difference."""
    whole = shapely.MultiLineString(unbroken(points))
    clipped = shapely.clip_by_rect(whole.simplify(0.02, preserve_topology=False), *box.grown(0.01))
    return [shapely.get_coordinates(part) for part in shapely.get_parts(clipped) if not part.is_empty]


def _within(points: Floats, box: Box) -> Floats:
    box = box.grown(0.01)
    return points[((points >= box[:2]) & (points <= box[2:])).all(axis=1)]


@figure
def _plot(
    lines: Sequence[Line],
    notes: Sequence[Note],
    cloud: Cloud,
    lang: Lang,
    titles: tuple[Label, Label],
    size: Range,
    spans: tuple[Range, Range],
    equal: bool,
) -> Canvas:
    canvas = Canvas(lang)
    frame = Frame.draw(canvas, size, spans, titles, equal)
    after_grid = len(canvas.items)
    cloud.draw_crowd(canvas, frame)
    entries, direct = [], []
    for line, (pen, marker) in zip(lines, _styles(lines), strict=True):
        points = frame.paper(line.x, line.y)
        stretches, points = _visible(points, frame.box), _within(points, frame.box)
        if pen:
            canvas.lines(stretches, pen)
            if len(points) and not stretches:  # a curve that has shrunk to a point
                canvas.dots(points[:1], 1.0)
        if marker:
            spacing = 10 if not line.marker else 4 if pen else 0.3
            canvas.markers(thinned(points, spacing if len(points) > 30 else 0.1, 1000), marker)
        if line.label and line.direct and stretches:
            direct.append((line.label, along(stretches)))
        elif line.label and (stretches or len(points)):
            entries.append(line_entry(line.label, pen, marker))
    marked = [(note, at) for note in notes for at in _within(frame.paper(note.x, note.y), frame.box)]
    for note, at in marked:
        if note.marker:
            canvas.markers(at, note.marker, 1.3 if note.marker == "dot" else 1.6)
    entries += cloud.draw(canvas, frame)

    room = Room(canvas, frame.box.grown(-0.4), after_grid)
    room.spare(frame.axes)
    room.forbid(dots := [at for note, at in marked if note.marker], 0.8)
    cloud.keep_clear(room, frame)
    entries += cloud.name(room, frame)
    for note, at in marked:
        lettering = canvas.set(note.label, SMALL, min(50, frame.box.width * 0.7))
        if not room.beside(lettering, tuple(at), rivals=dots):
            entries.append(Entry((note.label, f" ({Number(float(note.x))}, {Number(float(note.y))})")))
    for label, curve in direct:
        lettering = canvas.set(label, SMALL, frame.box.width / 2)
        if not room.on(lettering, curve, (frame.box.right, frame.box.top)):
            any(room.beside(lettering, tuple(at), gap=0.01) for at in curve[:: len(curve) // 8 + 1])
    draw_legend(canvas, entries, size[0])
    return canvas


def line_plot(
    lines: Sequence[Line],
    lang: Lang,
    *,
    x_label: Label,
    y_label: Label,
    notes: Sequence[Note] = (),
    loads: LoadPoints | None = None,
    width: float = FULL,
    height: float | None = None,
    equal: bool = False,
    x_range: Range | None = None,
    y_range: Range | None = None,
) -> Figure:
    """Curves on linear axes. ``width`` and ``height`` are in mm; the legend comes beneath, beyond the height.

    ``equal`` gives both axes one scale; without a ``height`` the plot then takes only the width it needs.
    The origin is in view. A range, ascending, replaces the automatic one and clips.
    """
    cloud = Cloud.of(loads)
    x = x_range or _span([*(line.x for line in lines), *(note.x for note in notes)], cloud.x)
    y = y_range or _span([*(line.y for line in lines), *(note.y for note in notes)], cloud.y)
    if height is None:
        height = 68 if width <= HALF else 92
        if equal:
            height = float(np.clip((width - 17) * (y[1] - y[0]) / (x[1] - x[0]) + 9, 55, 104))
            width = min(width, max(1.4 * (height - 9) * (x[1] - x[0]) / (y[1] - y[0]) + 17, 110))
    return _plot(tuple(lines), tuple(notes), cloud, lang, (x_label, y_label), (width, height), (x, y), equal)
