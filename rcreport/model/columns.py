"""Slender pin-ended columns."""

from dataclasses import dataclass

from rcreport.model.section import Section
from rcreport.words import Text


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    section: Section
    length: float
    title: Text | None = None


@dataclass(frozen=True, eq=False)
class ColumnDiagram:
    name: str
