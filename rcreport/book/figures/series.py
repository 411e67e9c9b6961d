"""What a plot shows, in the units of its axes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from numpy.typing import ArrayLike

from rcreport.book.figures.canvas import Marker
from rcreport.book.figures.labels import Label

Style = Literal["solid", "dashed", "dashdot", "dotted", "long", "dashdotdot", "thin", "guide", "none"]


@dataclass(frozen=True, eq=False)
class Line:
    """A curve. NaN breaks it."""

    x: ArrayLike
    y: ArrayLike
    label: "Label | None" = None
    style: Style | None = None
    """By default the next one, so that every line differs. "none" leaves only the markers."""
    marker: Marker | None = None
    direct: bool = False
    """Write the label on the curve, not in the legend: for nested contours, all solid by default."""


@dataclass(frozen=True)
class Note:
    """A point with its label beside it."""

    x: float
    y: float
    label: Label
    marker: Marker | None = "dot"


@dataclass(frozen=True, eq=False)
class LoadPoints:
    """Loads, however many."""

    x: ArrayLike
    y: ArrayLike
    names: Sequence[str]
    ok: ArrayLike
    labelled: Sequence[int] | None = None
    """The positions of the loads to name, the most important first. By default all of them if they are few,
    otherwise the first NG ones. At most 24 are named."""
