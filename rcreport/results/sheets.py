"""What the sheets found."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from rcreport.model.arrays import Floats
from rcreport.model.section import Section
from rcreport.model.sheets import Sheet
from rcreport.results.project import MemberResults
from rcreport.results.states import ConvergenceLog
from rcreport.results.tables import Study


class Solve(NamedTuple):
    """How one point of a sheet, or one check of a load, was found."""

    section: Section
    state: str
    load: str
    """Empty for a point of the grid."""
    N: float
    alpha: float
    status: str
    x: float
    log: ConvergenceLog | None


class Drawn(NamedTuple):
    """The points of one curve of a plot; NaN leaves a gap."""

    section: Section
    state: str
    x: Floats
    y: Floats
    at: tuple[float, ...] = ()
    """What is constant along it: N, α, or σca and σsa. Of a surface, the N of each row."""


@dataclass(frozen=True, eq=False)
class SheetStudy(Study):
    sheet: Sheet
    checks: tuple[MemberResults, ...] = ()
    """For each section, the records that the sheet shows: the same as those of ``checks.json``."""
    solves: tuple[Solve, ...] = ()
    drawn: Mapping[str, list[Drawn]] = field(default_factory=dict)
    """With the workings: the curves of each kind of plot."""
    difference: float = 0.0
    """With the workings: the most by which strips or fibres miss a moment, over its table's greatest."""

    def curves(self, plot: str, section: Section) -> list[Drawn]:
        return [curve for curve in self.drawn[plot] if curve.section is section]
