"""A whole project."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from rcreport.errors import Problem
from rcreport.model.columns import Column, ColumnDiagram
from rcreport.model.loads import Loads
from rcreport.model.notes import Note, Revision
from rcreport.model.section import Section
from rcreport.model.standards import Adoption
from rcreport.model.tables import TableReading
from rcreport.words import Phrase, Text

if TYPE_CHECKING:
    from rcreport.model.curvature import CurvatureSheet
    from rcreport.model.sheets import Sheet

FORMAT = 1
"""The version of the project folder and of ``results/``."""


@dataclass(frozen=True)
class Cover:
    """The ``[project]`` table: what the book's cover shows."""

    title: Text
    job: Text | None = None
    """業務名"""
    route: Text | None = None
    """路線名"""
    location: Text | None = None
    """所在地"""
    client: Text | None = None
    """発注者"""
    contractor: Text | None = None
    """受注者"""
    date: date | Text | None = None
    prepared_by: Text | None = None
    checked_by: Text | None = None
    approved_by: Text | None = None
    note: Text | None = None


@dataclass(frozen=True)
class BookOptions:
    """The ``[book]`` table: what the book prints."""

    detail: Literal["standard", "full"] = "standard"
    """In full, each check has its own table, and each working every drawing and its own list of symbols."""
    working: Literal["governing", "all"] | tuple[str, ...] = "governing"
    """Loads whose working is shown beside the governing ones."""
    logs: Literal["governing", "none"] | tuple[str, ...] = "governing"
    """Loads whose convergence log is printed beside the governing ones."""
    max_loads: int = 50
    """A member with more loads lists only its governing and NG cases."""
    max_ng: int = 100
    """The most NG cases listed for one member; the rest are counted."""
    coordinates: bool = True
    given: frozenset[str] = frozenset()
    """The keys that the project sets itself."""
    font: Path | None = None
    """A font file inside the project folder, tried before the bundled fonts."""
    wording: Mapping[str, Text] = field(default_factory=dict)
    """The project's own entries of the catalogue, by key."""
    notes: tuple[Note, ...] = ()
    revisions: tuple[Revision, ...] = ()
    changes: str | None = None
    """The git revision against which a chapter lists what has changed."""
    first_page: int | None = None
    """Of the first page after the cover. By default the cover is counted, as page 1."""
    first_chapter: int = 1
    page_prefix: str = ""
    cover: bool = True
    contents: bool = True


class StudyName(NamedTuple):
    kind: str
    name: str
    title: Text | None = None


@dataclass(frozen=True, eq=False)
class Member:
    """A section or a column, with its loads. A section may have none."""

    section: Section
    loads: Loads
    column: Column | None = None
    study: StudyName | None = None
    """Where a study gives the verdicts. The loads are then the cases that it makes."""

    @property
    def name(self) -> str:
        return (self.study or self.column or self.section).name

    @property
    def title(self) -> Text | None:
        return (self.study or self.column or self.section).title


@dataclass(frozen=True, eq=False)
class Doubt:
    """A load table with other readings. It stands as read, unless one of them turns an OK into NG."""

    problem: Problem
    others: Callable[[], Iterable[tuple[Phrase, tuple[Member, ...]]]]
    """Each other reading, with the members that it changes."""


@dataclass(frozen=True, eq=False)
class Project:
    """A validated project folder. Get one from `rcreport.load_project`."""

    folder: Path
    cover: Cover
    sections: Mapping[str, Section]
    members: tuple[Member, ...]
    """Every section, then every column, in input order."""
    book: BookOptions = field(default_factory=BookOptions)
    studies: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)
    """The `Request`s of each of the `KINDS`."""
    files: tuple[str, ...] = ()
    """The input files, relative to the folder, with forward slashes."""
    fingerprint: str = ""
    """SHA-256 of the inputs' text, whatever their encoding and line ends."""
    warnings: tuple[Problem, ...] = ()
    tables: tuple[TableReading, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    standards: tuple[Adoption, ...] = ()

    @property
    def sheets(self) -> tuple["Sheet", ...]:
        return self.studies.get("sheets", ())

    @property
    def column_diagrams(self) -> tuple[ColumnDiagram, ...]:
        return self.studies.get("column_diagrams", ())

    @property
    def curvatures(self) -> tuple["CurvatureSheet", ...]:
        return self.studies.get("curvature", ())
