"""The outer layer of bars along a face, which decides how far apart its cracks are."""

import math
from dataclasses import dataclass

import numpy as np

from rcreport.model.arrays import Ints
from rcreport.model.bars import JIS_SIZES, Face
from rcreport.model.detailing import FACES, axis_of
from rcreport.model.layers import SAME, Stack, flanges, spans, tension_side
from rcreport.model.section import Section
from rcreport.model.surfaces import Surface, seen_from, surfaces_towards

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


def _layers(section: Section, face: Face, stack: Stack) -> int:
    """More layers narrow the cracks, so only one behind the outer layer, with half its area, counts."""
    area, main = section.bars.area, tension_side(section, face).main
    outer, *inner = (layer.bars for layer in stack.layers if layer.stacked)
    along = seen_from(face, section.bars.x, section.bars.y)[0]
    beside = np.abs(along - np.clip(along, along[outer].min(), along[outer].max()))
    behind = main & (beside <= stack.cover)
    return 1 + sum(bool(behind[bars].any() and area[bars].sum() >= area[outer].sum() / 2) for bars in inner)


def _round_spacing(section: Section, face: Face, outer: Ints, cover: float) -> float:
    """The widest gap on the way round the tension half, or a bare stretch where it is stretched most."""
    shape = section.shape
    along, out = seen_from(face, section.bars.x[outer], section.bars.y[outer])
    places = (out + 1j * along)[np.argsort(np.arctan2(along, out))]
    if len(places) == 1:
        return 2 * shape.radius
    core_along, core_out = seen_from(face, *shape.core.T)
    tips = (core_out + shape.radius - cover + 1j * core_along)[core_out > core_out.max() - SAME]
    bare = np.abs(tips[:, None] - places).min(axis=1).max()
    return float(max(np.abs(np.diff(places)).max(), bare))


def _straight_spacing(section: Section, face: Face, surface: Surface, outer: Ints, cover: float) -> float:
    """The widest gap; a stretch without bars beside the layer counts, less one cover."""
    places = np.unique(surface.run(seen_from(face, section.bars.x[outer], section.bars.y[outer])[0]))
    length = float(surface.run(surface.along[-1:])[0])
    if len(places) == 1:
        return length
    return float(max(np.diff(places).max(), places[0] - cover, length - places[-1] - cover))


def _of_stack(section: Section, face: Face, stack: Stack) -> dict[str, float]:
    outer, cover, _ = stack.layers[0]
    diameter = section.bars.diameter[outer]
    sizes = [section.groups[index].size for index in np.unique(section.bars.group[outer])]
    phi = np.nan_to_num(diameter, nan=section.detailing.crack.get(face, {}).get("diameter", math.nan))
    if np.isnan(diameter).any():
        cs = math.nan  # A bar given by area may stand for a whole layer.
    elif stack.surface:
        cs = _straight_spacing(section, face, stack.surface, outer, cover)
    else:
        cs = _round_spacing(section, face, outer, cover)
    return {
        "c": float((stack.cover[outer] - phi / 2).min()),
        "cs": cs,
        "diameter": float(diameter.min()),
        "layers": _layers(section, face, stack),
        "k1": math.nan if any(size and size.name not in JIS_SIZES for size in sizes) else 1.0,
    }


def _derived(section: Section, face: Face) -> dict[str, float]:
    """Of several surfaces, as under a pair of webs, the worst of each value."""
    shape, stacks = section.shape, tension_side(section, face).stacks
    if shape.named.kind != "polygon" and not shape.rotation:
        extreme = seen_from(face, *shape.core.T)[1].max()
        stacks = [each for each in stacks if not each.surface or each.surface.out.max() > extreme - SAME]
    found = [_of_stack(section, face, stack) for stack in stacks if stack.layers]
    if not found:
        return dict.fromkeys(KEYS, math.nan)
    values = {key: float((np.max if key == "cs" else np.min)([each[key] for each in found])) for key in KEYS}
    pointed = not shape.radius and not any(not each.of_hole for each in surfaces_towards(shape, face))
    if pointed or len(found) < len(stacks) or np.ptp([each["c"] for each in found]) > SAME:
        # No one cover and spacing describe such a face.
        values["c"] = values["cs"] = math.nan
    return values


def is_a_face(section: Section, face: Face) -> bool:
    """The sides of a strip of slab or wall, and the tips of a flange, are cuts, and do not crack."""
    shape = section.shape
    if axis_of(face) == "y" or shape.radius or shape.rotation:
        return True
    if shape.named.kind != "rectangle":
        rows = tension_side(section, "top").main | tension_side(section, "bottom").main
        if shape.named.kind in ("T", "I"):
            rows = rows | flanges(section.shape, section.bars)[1]
        beyond = seen_from(face, section.bars.x - shape.centroid[0], section.bars.y)[1] > 0
        return bool((beyond & ~rows).any())
    outer = [stack.layers[0] for stack in tension_side(section, face).stacks if stack.layers]
    if not outer:
        return False
    for other in FACES["y"]:
        for stack in tension_side(section, other).stacks:
            x = np.sort(section.bars.x[stack.layers[0].bars]) if stack.layers else np.zeros(0)
            # Each bar of a strip takes one pitch of its width.
            if len(x) > 2 and np.abs(np.diff(x) - shape.width / len(x)).max() < SAME:
                return spans(section, face, outer[0]) and len(outer[0].bars) > 3
    return shape.height > shape.width or spans(section, face, outer[0])


def crack_face_of(section: Section, face: Face) -> CrackFace | None:
    """None where there is no bar on that side of the centroid."""
    if not tension_side(section, face).side.any():
        return None
    given = section.detailing.crack.get(face, {})
    values = _derived(section, face) | dict(given)
    values["c"] = values["c"] if values["c"] > 0 else math.nan
    # Bars that are staggered in depth may overlap when seen from the face.
    values["cs"] = float(np.maximum(values["cs"], np.nan_to_num(values["diameter"])))
    return CrackFace(face, given=frozenset(given), **values)
