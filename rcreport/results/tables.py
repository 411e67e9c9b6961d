"""Tabular results: each table is one CSV file in ``results/``."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Series:
    """One column. NaN is an empty cell; the analysis has already snapped noise to 0."""

    name: str
    unit: str
    values: NDArray[Any] | Sequence[str]


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    series: tuple[Series, ...]

    def __len__(self) -> int:
        return len(self.series[0].values)

    def __getitem__(self, name: str) -> Any:
        """The values of the named column."""
        return {series.name: series.values for series in self.series}[name]


@dataclass(frozen=True, eq=False)
class Study:
    """The tables of one sheet, column or section. Subclasses add what their chapter needs."""

    kind: str
    """The input table that asked for it, and its folder in ``results/``: "sheets", "columns" and so on."""
    name: str
    tables: tuple[Table, ...]

    def __getitem__(self, name: str) -> Table:
        return {table.name: table for table in self.tables}[name]
