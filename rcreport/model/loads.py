"""Section forces. Many loads travel as arrays; one load is an object."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from rcreport.model.arrays import Floats, Ints, frozen
from rcreport.model.criteria import Criteria

FORCES = ("N", "Mx", "My", "Sx", "Sy", "Mx_top", "My_top")


@dataclass(frozen=True)
class Load:
    name: str
    criteria: Criteria
    N: float = 0.0
    Mx: float = 0.0
    My: float = 0.0
    Sx: float = 0.0
    """Shear along x; it goes with My."""
    Sy: float = 0.0
    """Shear along y; it goes with Mx."""
    Mx_top: float = np.nan
    """On a column, the moment at the top where it differs from Mx; otherwise NaN."""
    My_top: float = np.nan


@dataclass(frozen=True, eq=False)
class Loads:
    """The loads of one section or column, in input order. The fields are those of `Load`."""

    names: Sequence[str]
    criteria: tuple[Criteria, ...]
    """The distinct criteria."""
    criteria_index: Ints
    """Which of them each load has."""
    N: Floats
    Mx: Floats
    My: Floats
    Sx: Floats
    Sy: Floats
    Mx_top: Floats
    My_top: Floats

    @classmethod
    def of(cls, loads: Sequence[Load]) -> Self:
        distinct: dict[Criteria, int] = {}
        index = [distinct.setdefault(load.criteria, len(distinct)) for load in loads]
        forces = (frozen([getattr(load, force) for load in loads]) for force in FORCES)
        return cls(tuple(load.name for load in loads), tuple(distinct), np.array(index, np.intp), *forces)

    def __len__(self) -> int:
        return len(self.names)

    def __getitem__(self, row: int) -> Load:
        forces = (float(getattr(self, force)[row]) for force in FORCES)
        return Load(self.names[row], self.criteria[self.criteria_index[row]], *forces)

    def __iter__(self) -> Iterator[Load]:
        return (self[row] for row in range(len(self)))

    def by_criteria(self) -> Iterator["LoadBatch"]:
        """The loads in batches that share their criteria."""
        order = np.argsort(self.criteria_index, kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(self.criteria_index[order])) + 1):
            if len(rows):
                yield LoadBatch(self, rows, self.criteria[self.criteria_index[rows[0]]])


@dataclass(frozen=True, eq=False)
class LoadBatch:
    """Some rows of a `Loads`, all with the same criteria."""

    loads: Loads
    rows: Ints
    criteria: Criteria

    def forces(self, *names: str) -> tuple[Floats, ...]:
        """The named forces of these rows: ``N, Mx = batch.forces("N", "Mx")``."""
        return tuple(getattr(self.loads, name)[self.rows] for name in names)
