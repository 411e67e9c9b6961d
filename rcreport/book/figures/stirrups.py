"""Stirrups in the drawing of a section. The input gives only their legs, so their shape is schematic."""

from collections.abc import Iterator

import numpy as np
import shapely

from rcreport.book.figures import drafting
from rcreport.book.figures.canvas import Canvas, Pen
from rcreport.book.figures.labels import number
from rcreport.book.figures.legend import Entry, line_entry
from rcreport.model.arrays import Floats
from rcreport.model.bars import round_diameter
from rcreport.model.detailing import Axis
from rcreport.model.section import Section
from rcreport.words import phrase

_MOST_LEGS = 40
_AXES: tuple[Axis, Axis] = ("x", "y")


def _legs(core: shapely.Geometry, along: int, places: Floats) -> Iterator[Floats]:
    """Straight across the core, along one axis, at these places on the other."""
    for place in places:
        ends = np.full((2, 2), place)
        ends[:, along] = -1e4, 1e4
        yield from map(shapely.get_coordinates, shapely.get_parts(shapely.LineString(ends) & core))


def draw_stirrups(canvas: Canvas, section: Section, paper: drafting.ToPaper, scale: float) -> list[Entry]:
    """A hoop round the bars, and the other legs evenly between. A strip of slab has legs but no hoop."""
    if (stirrups := section.detailing.stirrups) is None:
        return []
    concrete, centres = drafting.concrete_of(section, paper), drafting.bar_centres(section, paper)
    pen = Pen(float(np.clip(round_diameter(stirrups.area) / scale, 0.2, 0.6)), (), 0.3)
    radii = np.maximum(drafting.bar_diameters(section, paper, scale), drafting.SMALLEST_BAR) / 2
    clear = (shapely.distance(concrete.boundary, shapely.points(centres)) - radii).min() - pen.width / 2
    core = concrete.buffer(-max(clear, pen.width), join_style="mitre")
    legs, size = [stirrups.legs.get(axis, 0.0) for axis in _AXES], (section.shape.width, section.shape.height)
    strip = section.shape.kind == "rectangle" and any(not legs[k] and size[k] >= size[1 - k] for k in (0, 1))
    if strip:  # Its legs end at the outer layers, if there are two.
        across = int(not legs[0])
        if np.ptp(centres[:, across]) > 0:
            corners = np.reshape(concrete.bounds, (2, 2))
            corners[:, across] = (
                (centres[:, across] - radii).min() - 0.6,
                (centres[:, across] + radii).max() + 0.6,
            )
            core = shapely.box(*corners.ravel())
    else:
        rings = drafting.rings(core)
        canvas.area(rings if max(legs) >= 4 else rings[:1], None, pen)
    for along in (0, 1) if not (section.shape.holes or core.is_empty) else ():
        count, (low, high) = int(np.ceil(legs[along])), np.reshape(core.bounds, (2, 2))[:, 1 - along]
        if 0 < count <= _MOST_LEGS and (strip or "bw" not in section.shape.dimensions):
            shares = (np.arange(count) + 0.5) / count if strip else np.linspace(0, 1, count)[1:-1]
            places, bars = low + shares * (high - low), centres[:, 1 - along]
            # A tie hooks round a bar, if there is one near.
            nearest = np.abs(bars - places[:, None]).round(6).argmin(axis=1)
            beside = bars[nearest] + np.where(places > (low + high) / 2, 1, -1) * (
                radii[nearest] + pen.width / 2
            )
            hooked = np.abs(beside - places) < (high - low) / count / 2
            canvas.lines(_legs(core, along, np.where(hooked, beside, places)), pen)
    kind = stirrups.size.name if stirrups.size else f"{number(stirrups.area, 2, trim=True)} mm²"
    counts = ", ".join(f"{axis}: {number(n, 2, trim=True)}" for axis, n in zip(_AXES, legs, strict=True) if n)
    said = f" {kind} @{number(stirrups.spacing, trim=True)},  ", phrase("figure.legs"), f" {counts}"
    return [line_entry((phrase("figure.stirrups"), *said), pen)]
