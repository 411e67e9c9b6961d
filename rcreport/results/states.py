"""One solved state of a section, in the detail that a checker needs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from rcreport.model.arrays import Bools, Floats, Point
from rcreport.model.laws import Laws
from rcreport.model.section import Section
from rcreport.words import Phrase

if TYPE_CHECKING:
    from rcreport.results.steps import Quantity, Step


class Forces(NamedTuple):
    """kN and kN·m, about the section's reference point."""

    N: float
    Mx: float
    My: float


class Plane(NamedTuple):
    """ε = eps + phi_x·y + phi_y·x, compression-positive, with x and y from the reference point, in mm."""

    eps: float
    phi_x: float
    phi_y: float


ZoneKind = Literal["linear", "block", "plateau", "parabola", "rising", "falling", "tension"]


MOMENTS = ("G0", "G1", "G2", "G3", "H0", "H1", "H2")
"""Gn = ∫y'ⁿ dA and Hn = ∫x'·y'ⁿ dA. x' runs along the neutral axis from the reference point, and y' from that
axis towards compression."""


class Arc(NamedTuple):
    centre: Point
    radius: float
    angle: float
    """At the centre, in degrees."""


class ZonePart(NamedTuple):
    """A polygon or, with an arc, the circular segment between two corners. Points are (x', y')."""

    corners: Sequence[Point]
    moments: Sequence[float]
    """`MOMENTS`; those of a hole have the opposite sign."""
    arc: Arc | None = None


class Zone(NamedTuple):
    """Concrete whose stress has one formula."""

    kind: ZoneKind
    forces: Forces
    parts: Sequence[ZonePart]
    depth: float
    """Of its centroid."""

    @property
    def moments(self) -> list[float]:
        return [sum(each) for each in zip(*(part.moments for part in self.parts), strict=True)]

    @property
    def area(self) -> float:
        return self.moments[0]


class Resultant(NamedTuple):
    """How the concrete's force, and the point at which it acts, follow from the plane."""

    plane: Sequence["Step"] = ()
    zones: Sequence[tuple[Zone, Mapping[str, "Quantity"]]] = ()
    """Those whose parts are to be listed, each with the `MOMENTS` that the steps use."""
    steps: Sequence["Step"] = ()


class Element(NamedTuple):
    """Concrete or bars, and their resultant. ``stress`` is the mean, with the sign that is printed."""

    name: Phrase
    forces: Forces
    area: float
    stress: float
    bars: int | None = None
    depth: float | None = None
    """Of the bars' centroid, or of the concrete's force."""
    strain: float | None = None

    def arm(self, axis: int) -> float:
        """From the reference point to the resultant: y for axis 1, x for axis 2."""
        return 1e3 * self.forces[axis] / self.forces.N


@dataclass(frozen=True, eq=False)
class SectionState:
    """A strain plane and the stresses it makes. ``concrete`` + ``displaced`` + the bars = ``forces``."""

    section: Section
    laws: Laws
    plane: Plane
    forces: Forces
    alpha: float
    x: float | None
    """From the most compressed fibre to the neutral axis; None under uniform strain."""
    eps_top: float
    """At the most compressed fibre."""
    eps_bottom: float
    concrete: Forces
    """The resultant over the gross outline."""
    displaced: Forces
    """What ``deduct_bars`` takes off it; otherwise zero."""
    bar_strain: Floats
    """Compression-positive, like the plane."""
    bar_stress: Floats
    """Tension-positive, as it is printed."""
    profile: tuple[Floats, Floats]
    """Depths from the most compressed fibre, and the concrete stress at each, for drawing."""
    zones: tuple[Zone, ...] = ()
    """Their forces add up to ``concrete``."""
    elements: tuple[Element, ...] = ()
    """The zones and the bars. Their forces add up to ``forces``."""
    bars_by: str = "depth"
    """How the elements gather the bars: by depth, by group or by state."""
    resultant: Resultant = field(default_factory=Resultant)

    def depths(self, x: Floats, y: Floats) -> Floats:
        """From the most compressed fibre, at right angles to the neutral axis."""
        angle = np.radians(self.alpha)
        return np.asarray(self.section.shape.extent(self.alpha)[1] - x * np.sin(angle) - y * np.cos(angle))

    @property
    def reference_depth(self) -> float:
        return float(self.depths(*np.array(self.section.reference)))

    def depth_of(self, forces: Forces) -> float:
        """Of the point at which they act."""
        arms = 1e3 * np.array([forces.My, forces.Mx]) / forces.N
        return float(self.depths(*(self.section.reference + arms)))


@dataclass(frozen=True, eq=False)
class ConvergenceLog:
    """The solver's own iterates, one row each."""

    method: Literal["newton", "bisection"]
    x: Floats
    """Neutral-axis depth; NaN under uniform strain."""
    alpha: Floats
    N: Floats
    Mx: Floats
    My: Floats
    residual: Floats
    """Dimensionless; the solve ends when it is within ``tolerance``."""
    tolerance: float
    converged: bool


@dataclass(frozen=True, eq=False)
class Solution:
    """The state behind one record, confirmed by a second integration, and how it was found."""

    state: SectionState | None
    """None where no capacity exists."""
    log: ConvergenceLog | None
    """None where nothing had to be iterated."""


@dataclass(frozen=True, eq=False)
class Curve:
    """Points on a limit surface, in drawing order; NaN where there is none."""

    N: Floats
    Mx: Floats
    My: Floats
    crushes: Bools
    """Where the concrete's limit governs."""
