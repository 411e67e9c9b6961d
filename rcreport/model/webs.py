"""The rectangle bw × d that stands for a section in shear, and its tension steel."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rcreport.model.arrays import Bools, Floats
from rcreport.model.bars import Face
from rcreport.model.detailing import OUTWARD, axis_of
from rcreport.model.formula import Formula, Term
from rcreport.model.layers import flanges, tension_side
from rcreport.model.once import once
from rcreport.model.section import Section
from rcreport.model.shape import Shape
from rcreport.model.surfaces import seen_from
from rcreport.model.terms import BW, PT, PW, D

SOLID = Formula(
    "solid", "A_e", "mm²", "pi * short**2 / 4 + (long - short) * short", meaning="section.web.solid"
)
DEPTH = Formula("he", "h_e", "mm", "short", digits=1, meaning="section.web.depth")
_WIDTH = Formula(BW.name, BW.symbol, BW.unit, "short", digits=1)
SQUARE_SIDES = tuple(each.instead("sqrt(pi) / 2 * short") for each in (DEPTH, _WIDTH))
"""Of the square that has the area of a circle."""
LONG_SIDES = tuple(each.instead("solid / short") for each in (DEPTH, _WIDTH))
SHORT_WIDTH, ROUND_WALLS, STRAIGHT_WALLS = _WIDTH, _WIDTH.instead("sqrt(pi) * t"), _WIDTH.instead("2 * t")
REACH = Term("reach", "y_m", "mm", digits=1, meaning="section.web.reach")
EFFECTIVE_DEPTH = Formula(D.name, D.symbol, D.unit, "he / 2 + reach", digits=1, meaning=D.meaning)


@dataclass(frozen=True)
class Web:
    """With one face in tension. bw and d are NaN for a polygon that does not give them."""

    face: Face
    bw: float
    d: float
    """To the centroid of the main tension bars; the full depth where there are none."""
    As: float
    """The bars on the tension side of the centroid, but for a flange's mats near it."""
    As_main: float
    """The main bars among them."""
    given: frozenset[str]
    """Which of bw, d and pt are the user's."""

    @property
    def pt(self) -> float:
        """Per cent, like `pw`."""
        return float(PT(As=self.As, bw=self.bw, d=self.d))

    @property
    def pw(self) -> float:
        return float(PW(As_main=self.As_main, bw=self.bw, d=self.d))


def depth_towards(shape: Shape, face: Face) -> float:
    return shape.height if axis_of(face) == "y" else shape.width


def outward_of(section: Section, face: Face) -> Floats:
    """How far each bar lies from the centre of the bounding box, towards the face."""
    (nx, ny), (x0, y0) = OUTWARD[face], section.shape.middle
    return (section.bars.x - x0) * nx + (section.bars.y - y0) * ny


def equivalent_rectangle(shape: Shape, face: Face) -> tuple[list[Formula], dict[str, float]]:
    """For a round shape: the formulas that lead to the depth and the width, and every value in them."""
    short, long, wall = 2 * shape.radius, max(shape.width, shape.height), shape.dimensions.get("t", 0.0)
    if shape.width == shape.height:
        formulas = [SQUARE_SIDES[0], ROUND_WALLS if wall else SQUARE_SIDES[1]]
    elif depth_towards(shape, face) > short:
        formulas = [SOLID, LONG_SIDES[0], STRAIGHT_WALLS if wall else SHORT_WIDTH]
    else:
        formulas = [DEPTH, ROUND_WALLS] if wall else [SOLID, DEPTH, LONG_SIDES[1]]
    values = {"short": short, "long": long, "t": wall}
    for formula in formulas:
        values[formula.name] = float(formula(**values))
    return formulas, values


def _named_width(section: Section, face: Face) -> float:
    shape, upright = section.shape.named, axis_of(face) == "y"
    size = shape.dimensions
    if shape.kind == "rectangle":
        return size["b" if upright else "h"]
    if shape.kind == "box":
        return 2 * size["tw"] if upright else size["tf"] + size["tf_bottom"]
    return size["bw"] if upright else flanges(section.shape, section.bars)[0]


def _widths(rings: Sequence[Floats], face: Face, levels: Floats) -> Floats:
    """How much concrete the line at each level cuts. The levels are measured outward."""
    total = np.zeros(len(levels))
    for ring in rings:
        along, out = seen_from(face, *ring.T)
        for a, b, low, high in zip(along, np.roll(along, -1), out, np.roll(out, -1), strict=True):
            cut = (low <= levels) != (high <= levels)
            total[cut] += (a + (b - a) * (levels[cut] - low) / (high - low)) * np.sign(high - low)
    return total


def between_voids(shape: Shape, face: Face) -> tuple[float, float]:
    """At the level through round voids that leaves least concrete: the whole width, and that of the voids."""
    x, y, d = np.array(shape.voids).T
    out = seen_from(face, x, y)[1]
    levels = np.unique(out[:, None] + d[:, None] * np.linspace(-0.5, 0.5, 101))
    lost = sum(
        np.sqrt(np.maximum(size**2 - 4 * (levels - at) ** 2, 0)) for at, size in zip(out, d, strict=True)
    )
    whole = _widths(shape.rings[: -len(d)], face, levels)
    least = np.argmin(whole - lost)
    return float(whole[least]), float(np.asarray(lost)[least])


def web_rectangle(section: Section, face: Face) -> tuple[float, float]:
    """The width and the depth of the web. NaN where no rule gives them."""
    shape, kind = section.shape, section.shape.named.kind
    sideways = kind in ("T", "I") and axis_of(face) == "x"
    if kind == "polygon" or shape.rotation or (shape.voids and (shape.radius or sideways)):
        return math.nan, math.nan
    if shape.radius:
        values = equivalent_rectangle(shape, face)[1]
        return values["bw"], values["he"]
    bw = _named_width(section, face)
    if shape.voids:
        whole, lost = between_voids(shape, face)
        bw = min(bw, whole - lost)
    return bw, depth_towards(shape, face)


def reach_of(section: Section, face: Face) -> float:
    """From the centre of the bounding box to the centroid of the main bars; NaN without any."""
    main = tension_side(section, face).main
    return (
        float(np.average(outward_of(section, face)[main], weights=section.bars.area[main]))
        if main.any()
        else math.nan
    )


def measured_web(section: Section, face: Face) -> tuple[float, float]:
    """For a polygon, to set beside what the user gives: d from the extreme fibre, and the least width.

    The width is taken from the main bars to as far inside the opposite face as they lie inside their own.
    """
    shape, reach = section.shape, np.nan_to_num(reach_of(section, face))
    depth, middle = depth_towards(shape, face), seen_from(face, *np.array(shape.middle))[1]
    corners = seen_from(face, *np.vstack(shape.rings).T)[1] - middle
    levels = np.clip(np.unique([*(corners - 1e-6), *(corners + 1e-6)]), -abs(reach), abs(reach))
    return float(_widths(shape.rings, face, np.unique(levels) + middle).min()), float(
        EFFECTIVE_DEPTH(he=depth, reach=reach)
    )


def tension_bars(section: Section, face: Face) -> tuple[Bools, Bools]:
    """The bars on the tension side of the centroid, and the main ones among them."""
    found = tension_side(section, face)
    return found.side, found.main


def tension_steel(section: Section, face: Face) -> float:
    """The area of the bars on the tension side, whatever pt is given for shear."""
    return float(section.bars.area[tension_bars(section, face)[0]].sum())


@once
def web_of(section: Section, face: Face) -> Web:
    given, area = section.detailing.web.get(face, {}), section.bars.area
    side, main = tension_bars(section, face)
    bw, d = web_rectangle(section, face)
    if main.any():
        d = float(EFFECTIVE_DEPTH(he=d, reach=reach_of(section, face)))
    bw, d = given.get("bw", bw), given.get("d", d)
    As, As_main = float(area[side].sum()), float(area[main].sum())
    if "pt" in given and side.any():
        As = As_main = given["pt"] / 100 * bw * d
    return Web(face, bw, d, As, As_main, frozenset(given))
