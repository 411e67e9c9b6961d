"""The outer layer of bars along a face, which decides how far apart its cracks are."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from rcreport.model.arrays import Bools, Floats
from rcreport.model.bars import JIS_SIZES, Face
from rcreport.model.detailing import OUTWARD, axis_of
from rcreport.model.section import Section
from rcreport.model.webs import depth_towards, from_core, outward_of, placed, tension_bars

KEYS = ("c", "cs", "diameter", "layers", "k1")


@dataclass(frozen=True)
class CrackFace:
    """NaN stands for what can be neither derived nor found in the input."""

    face: Face
    c: float
    """The least clear cover."""
    cs: float
    """The widest spacing."""
    diameter: float
    """Of the thinnest bar."""
    layers: float
    k1: float
    given: frozenset[str]

    @property
    def missing(self) -> list[str]:
        return [key for key in KEYS if math.isnan(getattr(self, key))]


def _layers(section: Section, rows: Bools, cover: Floats, outer: Bools) -> int:
    """More layers narrow the cracks, so only a row with half the outer layer's area counts as one."""
    area, levels = section.bars.area, np.round(cover, 3)
    inner = rows & ~outer
    totals = (area[inner & (levels == level)].sum() for level in np.unique(levels[inner]))
    return 1 + sum(bool(total >= area[outer].sum() / 2) for total in totals)


def _round_spacing(section: Section, face: Face, outer: Bools) -> float:
    """The widest gap on the way round the tension half."""
    places = (section.bars.x + 1j * section.bars.y)[outer] / complex(*OUTWARD[face])
    gaps = np.abs(np.diff(places[np.argsort(np.angle(places))]))
    return float(gaps.max(initial=0)) or 2 * section.shape.radius


def _straight_spacing(section: Section, face: Face, outer: Bools, cover: float) -> float:
    """The widest gap; a stretch without bars beside the layer counts, less one cover."""
    shape, along = section.shape, int(axis_of(face) == "x")
    points = np.column_stack([section.bars.x, section.bars.y])[outer]
    line = np.array([points[0], points[0]])
    line[:, along] = shape.bounds[along], shape.bounds[along + 2]
    bounds = shapely.intersection(shapely.Polygon(shape.outline), shapely.LineString(line)).bounds
    start, end, places = bounds[along], bounds[along + 2], np.unique(points[:, along])
    if len(places) == 1:
        return end - start
    return float(max(np.diff(places).max(), places[0] - start - cover, end - places[-1] - cover))


def _derived(section: Section, face: Face, side: Bools) -> dict[str, float]:
    shape = section.shape
    sizes = [group.size for group in section.groups]
    diameter = np.array([size.diameter if size else np.nan for size in sizes])[section.bars.group]
    plain = np.array([bool(size and size.name not in JIS_SIZES) for size in sizes])[section.bars.group]
    if shape.radius:
        cover = shape.radius - np.hypot(*from_core(section))
    else:
        cover = depth_towards(shape, face) / 2 - outward_of(section, face)
    # Bars of several sizes on one stirrup have their centres a little apart.
    outer = side & (cover <= cover[side].min() + np.nan_to_num(diameter / 2, nan=1.0))
    values = {
        "diameter": float(diameter[outer].min()),
        "k1": math.nan if plain[outer].any() else 1.0,
        "layers": _layers(section, side & placed(section, face, "ring"), cover, outer),
        "c": math.nan,
        "cs": math.nan,
    }
    if shape.kind == "polygon" or (shape.kind in ("T", "I") and axis_of(face) == "x"):
        return values
    phi = np.nan_to_num(diameter, nan=section.detailing.crack.get(face, {}).get("diameter", math.nan))
    values["c"] = float((cover - phi / 2)[outer].min())
    # A bar given by area may stand for a whole layer, whose spacing is then unknown.
    if not math.isnan(values["diameter"]):
        values["cs"] = (
            _round_spacing(section, face, outer)
            if shape.radius
            else _straight_spacing(section, face, outer, float(cover[outer].min()))
        )
    return values


def crack_face_of(section: Section, face: Face) -> CrackFace | None:
    """None where there is no bar on that side of the centroid."""
    side = tension_bars(section, face)[0]
    if not side.any():
        return None
    given = section.detailing.crack.get(face, {})
    values = _derived(section, face, side) | dict(given)
    values["c"] = values["c"] if values["c"] > 0 else math.nan
    # Bars that are staggered in depth may overlap when seen from the face.
    values["cs"] = float(np.maximum(values["cs"], np.nan_to_num(values["diameter"])))
    return CrackFace(face, given=frozenset(given), **values)
