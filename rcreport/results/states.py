"""One solved state of a section, in the detail that a checker needs."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from rcreport.model.arrays import Bools, Floats
from rcreport.model.laws import Laws
from rcreport.model.section import Section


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
class Working:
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
