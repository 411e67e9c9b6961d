"""Many solved states of one section, as arrays."""

from dataclasses import dataclass

import numpy as np

from rcreport.model.arrays import Bools, Floats, Ints
from rcreport.results.states import ConvergenceLog


@dataclass(frozen=True, eq=False)
class States:
    """One row for each question asked. Numbers are NaN wherever ``solved`` is false."""

    planes: Floats
    """Rows of a `Plane`."""
    N: Floats
    Mx: Floats
    My: Floats
    x: Floats
    """From the most compressed fibre to the neutral axis; NaN under uniform strain."""
    eps_top: Floats
    solved: Bools
    out_of_range: Bools
    """No such state exists. A row that is neither this nor solved did not converge."""
    crushes: Bools
    """In a limit state: the concrete's limit governs, not the tensile one."""
    iterations: Ints
    log: ConvergenceLog | None = None

    def __len__(self) -> int:
        return len(self.N)

    @property
    def M(self) -> Floats:
        return np.hypot(self.Mx, self.My)

    @property
    def alpha(self) -> Floats:
        """Of the neutral axis, above −180° and up to 180°; NaN under uniform strain."""
        return np.where(np.isnan(self.x), np.nan, angle(self.planes[:, 1], self.planes[:, 2]))

    @property
    def theta(self) -> Floats:
        return angle(self.Mx, self.My)


def angle(about_x: Floats, about_y: Floats) -> Floats:
    """atan2 in degrees, to 0.00001°, so that noise can neither show beside 0° nor turn 180° into −180°."""
    degrees = np.round(np.degrees(np.arctan2(about_y + 0.0, about_x + 0.0)), 5) + 0.0
    return np.where(degrees == -180, 180.0, degrees)
