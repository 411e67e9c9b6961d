"""How much room the bars that have a size leave for the concrete."""

import numpy as np
import shapely

from rcreport.model.section import Section


def clearances(section: Section) -> tuple[float, float | None]:
    """The least clear cover, and the least clear gap between two bars, of which one bar has none."""
    sized = [
        (point, group.size.diameter / 2) for group in section.groups if group.size for point in group.points
    ]
    xy, radius = np.array([point for point, _ in sized]), np.array([radius for _, radius in sized])
    surface = shapely.Polygon(section.shape.outline, section.shape.holes).boundary
    cover = float((shapely.distance(surface, shapely.points(xy)) - radius).min())
    gaps = (
        (np.hypot(*(xy[:bar] - xy[bar]).T) - radius[:bar]).min() - radius[bar] for bar in range(1, len(xy))
    )
    return cover, min(map(float, gaps), default=None)
