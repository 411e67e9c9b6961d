"""How much room the bars that have a size leave for the concrete."""

import numpy as np
import shapely

from rcreport.model.arrays import Floats
from rcreport.model.section import Section
from rcreport.model.webs import from_core


def _to_surface(section: Section) -> Floats:
    """From each bar's centre; in a round shape to the true curve, not to its polygon."""
    shape, bars = section.shape, section.bars
    if shape.radius:
        outer = shape.radius - np.hypot(*from_core(section))
        return np.minimum(outer, shape.dimensions.get("t", np.inf) - outer)
    surface = shapely.Polygon(shape.outline, shape.holes).boundary
    return np.asarray(shapely.distance(surface, shapely.points(bars.x, bars.y)))


def clearances(section: Section) -> tuple[float, float | None]:
    """The least clear cover, and the least clear gap between two bars, of which one bar has none."""
    bars = section.bars
    radius = np.array([group.size.diameter / 2 if group.size else 0 for group in section.groups])[bars.group]
    sized = radius > 0
    cover = float((_to_surface(section) - radius)[sized].min())
    place, radius = (bars.x + 1j * bars.y)[sized], radius[sized]
    gaps = ((np.abs(place[:at] - place[at]) - radius[:at]).min() - radius[at] for at in range(1, len(place)))
    return cover, min(map(float, gaps), default=None)
