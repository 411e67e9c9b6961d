"""What drawings of a section share: scales, dimension lines, hatching, the concrete and its bars."""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np
import shapely
from numpy.typing import ArrayLike

from rcreport.book.figures.canvas import BLACK, GREY, PALE, THIN, WHITE, Canvas, Pen, PlacedText, Shape, arc
from rcreport.book.figures.figure import Box
from rcreport.book.figures.labels import Label
from rcreport.book.figures.legend import Entry
from rcreport.book.figures.lettering import SMALL
from rcreport.book.figures.loads import thinned
from rcreport.book.figures.placing import line_strings, spread
from rcreport.model.arrays import Floats, Point
from rcreport.model.bars import round_diameter
from rcreport.model.section import Section
from rcreport.words import phrase

OUTLINE = Pen(0.35)
NEUTRAL_AXIS = Pen(0.3, (3.0, 0.7, 0.5, 0.7))
LEADER = Pen(0.11)
EXTENSION = Pen(0.1, (), GREY)
SMALLEST_BAR = 0.35
"""On the paper. Below this a bar would not print."""

ToPaper = Callable[[ArrayLike], Floats]


def round_scales(least: float) -> Iterator[float]:
    """The n of the usual scales 1:n, from ``least`` up."""
    decade = 10.0 ** math.floor(math.log10(least))
    while True:
        steps = (1, 2, 2.5, 3, 4, 5, 6, 8) if decade < 10 else (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
        yield from (step * decade for step in steps if step * decade >= least * (1 - 1e-9))
        decade *= 10


def concrete_of(section: Section, paper: ToPaper) -> shapely.Polygon | shapely.MultiPolygon:
    return shapely.transform(section.shape.region, paper)


def rings(area: shapely.Geometry) -> list[Floats]:
    parts = shapely.get_parts(shapely.orient_polygons(shapely.simplify(area, 0.01)))
    return [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(parts)]


def hatch(canvas: Canvas, area: shapely.Geometry, spacing: float = 1.2) -> None:
    """Lines at 45°, cut to the area here because PDF viewers blur patterns."""
    if not shapely.is_empty(area):
        left, bottom, right, top = shapely.bounds(area)
        starts = np.arange(left - (top - bottom), right, spacing * math.sqrt(2))
        ends = np.array([[(x, bottom), (x + top - bottom, top)] for x in starts.tolist()]).reshape(-1, 2, 2)
        lines = shapely.multilinestrings(np.asarray(shapely.linestrings(ends)))
        pieces = shapely.get_parts(shapely.intersection(lines, shapely.make_valid(area)))
        canvas.lines(map(shapely.get_coordinates, pieces), Pen(0.11, (), 0.3))


def _hatch_sample(canvas: Canvas, at: Point) -> None:
    box = Box(-2.5, -1.2, 2.5, 1.2).moved(*at)
    hatch(canvas, shapely.box(*box))
    canvas.area([box.corners], None, THIN)


COMPRESSED_ZONE = Entry(phrase("figure.compressed_zone"), _hatch_sample, 5)


def draw_concrete(canvas: Canvas, concrete: shapely.Geometry, fill: float | None = PALE) -> None:
    canvas.area(rings(concrete), fill, OUTLINE)


def bar_diameters(section: Section, paper: ToPaper, scale: float) -> Floats:
    """On the paper. A bar given by area, perhaps a whole layer, is a circle of that area or of what fits."""
    bars = section.bars
    sized = np.array([group.size.diameter if group.size else np.nan for group in section.groups])[bars.group]
    by_area = np.isnan(sized)
    diameter: Floats = np.where(by_area, round_diameter(bars.area), sized) / scale
    if by_area.any():
        centres = shapely.points(bar_centres(section, paper)[by_area])
        room = shapely.distance(concrete_of(section, paper).boundary, centres)
        diameter[by_area] = np.minimum(diameter[by_area], 2 * room)
    return diameter


def bar_centres(section: Section, paper: ToPaper) -> Floats:
    return paper(np.column_stack([section.bars.x, section.bars.y]))


def draw_bars(canvas: Canvas, section: Section, paper: ToPaper, scale: float, smallest: float) -> None:
    """Solid at their true diameter; open where given by area."""
    points = bar_centres(section, paper)
    by_area = np.array([group.size is None for group in section.groups])[section.bars.group]
    diameter = np.maximum(bar_diameters(section, paper, scale), smallest).round(2)
    for size in np.unique(diameter)[::-1].tolist():
        canvas.dots(thinned(points[diameter == size], size / 3, 20_000), size)
        if size >= 0.8:
            canvas.dots(points[(diameter == size) & by_area], size - 0.4, WHITE)
    canvas.dots(points[by_area & (diameter > 2.5)], 0.4)


def reference_mark(canvas: Canvas, at: Point) -> None:
    """The quartered circle of a centroid."""
    canvas.area([arc(at, 1.1)], WHITE, THIN)
    canvas.area([[at, *arc(at, 1.1, start, start + 90)] for start in (0, 180)], BLACK)


def dimension_chain(
    canvas: Canvas,
    stations: Sequence[float],
    labels: Sequence["Label | None"],
    level: float,
    feet: Sequence[float],
    vertical: bool = False,
    start: float = -math.inf,
) -> float:
    """Dimensions between ascending stations, on a line at ``level``, with an extension line from each foot.

    The figures stand on the side away from the feet; those too long for their gap move aside, on a leader.
    None goes before ``start``. Returns the level of their outer edge.
    """
    side = 1 if level > feet[0] else -1

    def at(station: float, across: float) -> Point:
        return (across, station) if vertical else (station, across)

    ends = zip(stations, feet, strict=True)
    canvas.lines([[at(s, foot + side * 0.8), at(s, level + side * 0.5)] for s, foot in ends], EXTENSION)
    canvas.line([at(stations[0], level), at(stations[-1], level)])
    canvas.dots([at(station, level) for station in stations], 0.55)
    spans = [
        (canvas.set(label, SMALL), low, high)
        for label, low, high in zip(labels, stations, stations[1:], strict=False)
        if label
    ]
    centres = spread(
        [(low + high) / 2 for _, low, high in spans], [text.width + 1 for text, _, _ in spans], start
    )
    moved = [
        not low - 0.3 <= centre <= high + 0.3 for centre, (_, low, high) in zip(centres, spans, strict=True)
    ]
    base = level + side * (1.6 if any(moved) else 0.6)
    for centre, aside, (text, low, high) in zip(centres, moved, spans, strict=True):
        canvas.text(text, at(centre, base), at(0.5, side < 0), upright=not vertical)
        if aside:
            canvas.line([at((low + high) / 2, level), at(centre, base)], Pen(0.1))
    return base + side * SMALL * 1.05


def break_at_text(canvas: Canvas, *pens: Pen) -> None:
    """Interrupt the lines drawn with these pens wherever they would run through lettering."""
    boxes = [item.box.grown(0.15) for item in canvas.items if isinstance(item, PlacedText)]
    lettered = shapely.box(*np.reshape(boxes, (-1, 4)).T)
    for index, item in enumerate(canvas.items):
        if isinstance(item, Shape) and item.pen in pens:
            strings = line_strings(item.lines)
            if (met := shapely.intersects(strings[:, None], lettered).any(axis=0)).any():
                pieces = shapely.get_parts(shapely.difference(strings, shapely.union_all(lettered[met])))
                lines = [shapely.get_coordinates(piece) for piece in pieces if not piece.is_empty]
                canvas.items[index] = item._replace(lines=lines)
