"""The arrays that describe a section and a limit state to the kernel, and its status codes."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Vector = tuple[float, float, float]
"""A strain plane (e, φx, φy), or forces (N, Mx, My)."""
Tangent = tuple[float, float, float, float, float, float]
"""The upper triangle of ∂forces/∂plane, by rows."""

SOLVED = 0
OUT_OF_RANGE = 1
"""No state carries the given forces."""
NOT_CONVERGED = 2


class SectionData(NamedTuple):
    edges: Array
    """Blocks of eight pairs of an edge and a row of ``pieces``: the edges' x, y, dx and dy, with the
    concrete on their left, then the six columns of the pieces. Padded with zeros."""
    pieces: Array
    """The concrete law: rows low, high, origin, c0, c1, c2, for σ = c0 + c1·d + c2·d² with
    d = ε − origin on low ≤ ε < high. Elsewhere σ = 0."""
    bars: Array
    """Blocks of eight bars: their x, then y, then Es·area, then yield strain. Padded with zeros."""
    points: Array
    """Concrete as rows x, y, area: fibres, and with a negative area what the bars displace."""
    core: Array
    """Rows x, y. The extreme fibre lies ``radius`` beyond the extreme one."""
    radius: float
    size: float
    """A length that makes moments comparable with forces."""
    elastic: Tangent
    """Of the uncracked section: the first guess, and the fallback where the tangent is singular."""


class LineData(NamedTuple):
    """A section without ``points`` once more, for lanes that hold planes instead of edges and bars."""

    edges: Array
    """Rows x, y, dx, dy."""
    rows: Array
    """Equal bars at equal steps: rows x, y, dx, dy, count, Es·area, yield strain. A lone bar is a row too."""


class LimitData(NamedTuple):
    """A limit state: whichever comes first of a concrete strain and some points' tensile strains."""

    crush: float
    """At the most compressed fibre; may be infinite."""
    pivots: Array
    """Rows x, y, tensile strain (positive); may be empty."""
    pivot_radius: float
    bottom: Vector
    """The forces at the tension end of the surface."""
    top: Vector
    """At the compression end. Without ``crush``, only a scale."""
    bottom_strain: float
    """The uniform strain that gives ``bottom``."""
