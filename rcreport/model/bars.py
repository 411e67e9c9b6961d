"""Longitudinal bars, as the user grouped them and as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, Self

import numpy as np

from rcreport.model.arrays import Floats, Ints, Point, frozen
from rcreport.model.materials import Steel

Face = Literal["top", "bottom", "left", "right"]
Placement = Face | Literal["ring", "along", "arc", "at"]


class BarSize(NamedTuple):
    name: str
    diameter: float
    area: float


JIS_SIZES = {
    size.name: size
    for size in (
        BarSize("D6", 6.35, 31.67),
        BarSize("D10", 9.53, 71.33),
        BarSize("D13", 12.7, 126.7),
        BarSize("D16", 15.9, 198.6),
        BarSize("D19", 19.1, 286.5),
        BarSize("D22", 22.2, 387.1),
        BarSize("D25", 25.4, 506.7),
        BarSize("D29", 28.6, 642.4),
        BarSize("D32", 31.8, 794.2),
        BarSize("D35", 34.9, 956.6),
        BarSize("D38", 38.1, 1140.0),
        BarSize("D41", 41.3, 1340.0),
        BarSize("D51", 50.8, 2027.0),
    )
}
"""Deformed bars of JIS G 3112, lightest first."""


def round_diameter(area: float | Floats) -> Floats:
    """Of a round bar with this area."""
    return np.asarray(np.sqrt(4 * area / np.pi))


@dataclass(frozen=True)
class BarGroup:
    """Like bars placed by one rule: a row along one face, a ring, a perimeter, an arc, or listed points."""

    points: tuple[Point, ...]
    area: float
    """Of one bar."""
    steel: Steel
    size: BarSize | None = None
    """None for bars given by area, which may stand for a whole layer."""
    placement: Placement = "at"
    """For drawings and tables only. What a check counts follows from the points."""
    cover: float | None = None
    """From the face to the bar centre."""
    edge: float | None = None
    entry: int = 0
    """Which entry of the section's ``bars`` made this group; one entry may name several faces."""
    main: tuple[Face, ...] | None = None
    """The tension faces whose main bars these are, where the user has said so."""


@dataclass(frozen=True, eq=False)
class Bars:
    """Every bar of a section, in input order."""

    x: Floats
    y: Floats
    area: Floats
    fy: Floats
    Es: Floats
    group: Ints
    diameter: Floats
    """NaN for bars given by area."""

    @classmethod
    def of(cls, groups: Sequence[BarGroup]) -> Self:
        index = np.repeat(np.arange(len(groups)), np.array([len(group.points) for group in groups], int))
        x, y = np.reshape([point for group in groups for point in group.points], (-1, 2)).T
        values = [(g.area, g.steel.fy, g.steel.Es, g.size.diameter if g.size else np.nan) for g in groups]
        area, fy, Es, diameter = map(frozen, np.reshape(values, (-1, 4))[index].T)
        return cls(frozen(x), frozen(y), area, fy, Es, index, diameter)

    def __len__(self) -> int:
        return len(self.x)
