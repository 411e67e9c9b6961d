"""A solid section with hoops, bent about one of its axes."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rcreport.model.arrays import Bools, Floats
from rcreport.model.bars import Face, round_diameter
from rcreport.model.detailing import OUTWARD, Axis, Stirrups, axis_of
from rcreport.model.section import Section
from rcreport.model.webs import tension_bars

_SAME = 1e-3
"""mm. Bars this close to one level are on it."""


class Confinement(NamedTuple):
    """The largest cell of hoops and ties on the compressed face. What is None is derived."""

    d: float | None = None
    """Its side across the force."""
    ns: float | None = None
    """The compression bars in it."""


def is_round(section: Section, axis: Axis) -> bool:
    """Whether a force along the axis compresses a half circle: in a circle, or lengthwise in an oval."""
    shape = section.shape
    return bool(shape.radius) and (shape.width if axis == "y" else shape.height) <= 2 * shape.radius + _SAME


@dataclass(frozen=True, eq=False)
class Bending:
    """Levels are measured from the gross centroid, towards the compressed side."""

    section: Section
    face: Face
    """In tension."""
    confinement: Confinement

    @cached_property
    def plain(self) -> Section:
        """As the method takes it: bars displace nothing, and N acts at the gross centroid."""
        section = self.section
        if section.deduct_bars or section.moment_about != "gross":
            return replace(section, deduct_bars=False, moment_about="gross")
        return section

    @property
    def axis(self) -> Axis:
        return axis_of(self.face)

    @property
    def up(self) -> tuple[int, int]:
        """x and y of the way to the compressed side."""
        x, y = OUTWARD[self.face]
        return -x, -y

    @property
    def round(self) -> bool:
        return is_round(self.section, self.axis)

    @property
    def form(self) -> str:
        return "round" if self.round else "flat"

    @property
    def hoops(self) -> Stirrups:
        assert self.section.detailing.stirrups
        return self.section.detailing.stirrups

    @property
    def hoop_diameter(self) -> float:
        return self.hoops.size.diameter if self.hoops.size else float(round_diameter(self.hoops.area))

    @cached_property
    def levels(self) -> Floats:
        """Of the bars."""
        bars, (x0, y0), (x, y) = self.section.bars, self.section.shape.centroid, self.up
        return (bars.x - x0) * x + (bars.y - y0) * y

    @cached_property
    def across(self) -> Floats:
        """Where the bars lie along the face."""
        bars, (x0, y0) = self.section.bars, self.section.shape.centroid
        return bars.x - x0 if self.axis == "y" else bars.y - y0

    @property
    def low(self) -> float:
        return float(self.levels.min())

    @property
    def high(self) -> float:
        return float(self.levels.max())

    @cached_property
    def edges(self) -> tuple[float, float]:
        """The levels of the tension edge and the compressed edge."""
        shape, (x, y) = self.section.shape, self.up
        low, high = shape.extent(float(np.degrees(np.arctan2(x, y))))
        middle = shape.centroid[0] * x + shape.centroid[1] * y
        return low - middle, high - middle

    @cached_property
    def diameters(self) -> Floats:
        groups = self.section.groups
        each = [group.size.diameter if group.size else float(round_diameter(group.area)) for group in groups]
        return np.array(each)[self.section.bars.group]

    @cached_property
    def covers(self) -> Floats:
        """From the compressed surface to each bar's centre."""
        shape, bars = self.section.shape, self.section.bars
        if not self.round:
            return self.edges[1] - self.levels
        return np.asarray(shape.radius - np.hypot(*shape.from_core(bars.x, bars.y)))

    @cached_property
    def buckling(self) -> Bools:
        """The outermost compression bars. Bars of several sizes on one hoop have their centres apart."""
        return np.asarray(self.levels >= self.high - self.diameters.max() / 2)

    @property
    def first_to_yield(self) -> int:
        """Of the outermost tension bars."""
        bars = self.section.bars
        return int(np.where(self.levels <= self.low + _SAME, bars.fy / bars.Es, np.inf).argmin())

    @property
    def core_diameter(self) -> float:
        """Of a round hoop around the outermost bars, to its centre line."""
        clear = (self.covers - self.diameters / 2)[self.buckling].min()
        return float(2 * (self.section.shape.radius - clear) + self.hoop_diameter)

    @property
    def round_bars(self) -> int:
        """How many bars lie in the half circles."""
        straight = self.edges[1] - self.section.shape.radius
        return int((np.abs(self.levels) >= straight - _SAME).sum())

    def mirrors(self, other: "Bending") -> bool:
        """Whether the opposite face in tension gives the same results."""
        bars, web = self.section.bars, self.section.detailing.web

        def layout(side: Bending) -> Floats:
            places = np.round([side.levels, np.abs(side.across)], 2)
            main = tension_bars(side.section, side.face)[1]
            rows = np.vstack([places, bars.area, bars.fy, bars.Es, main])
            return np.asarray(rows[:, np.lexsort(rows)])

        alike = np.allclose(layout(self), layout(other), rtol=0, atol=0.011)
        return bool(alike) and web.get(self.face) == web.get(other.face)
