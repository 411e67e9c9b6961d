"""All that the book prints of the checks, finished: it only lays these out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from rcreport.model.arrays import Bools, Floats
from rcreport.model.criteria import Origin
from rcreport.model.formula import Term
from rcreport.model.laws import Laws
from rcreport.model.project import Member
from rcreport.model.section import Section
from rcreport.results.cases import Case
from rcreport.results.states import ConvergenceLog
from rcreport.results.steps import Anchor, Line, Words
from rcreport.words import Phrase, Text

if TYPE_CHECKING:
    from rcreport.results.columns import ColumnWorkings


@dataclass(frozen=True)
class Method:
    """One line of 計算方法. Its sources join the list of literature, each once."""

    title: Words
    text: Words
    sources: Sequence[Phrase] = ()


class Law(NamedTuple):
    """Laws under which a section is solved."""

    section: Section
    laws: Laws
    gamma_c: float


class Finding(NamedTuple):
    """What a record's numbers mean, such as 要せん断補強."""

    head: Phrase
    said: Phrase
    note: Phrase | None = None
    """For the summary, where the reader should know."""


class Verdicts(NamedTuple):
    """The listed records of one kind, and the symbols of their demand and capacity where they share them."""

    cases: Sequence[Case]
    demand: str | None
    capacity: str | None
    group: Words | None = None
    """A head over them, where several kinds stand side by side."""
    findings: Sequence[Finding | None] = ()


class Listing(NamedTuple):
    """A table with a line for each listed load."""

    caption: Words
    columns: Sequence[tuple[Term, Sequence[float | None]]]
    verdicts: Sequence[Verdicts]
    notes: Sequence[Words] = ()


class Overview(NamedTuple):
    """A table with some loads side by side, and all that was checked of them."""

    rows: Sequence[int]
    listings: Sequence[Sequence[Listing]]
    """By topic; one for each kind of record."""


class Working(NamedTuple):
    """How one load's records came about."""

    cases: Sequence[Case]
    title: Words | None
    """Names the records, where their topic does not."""
    lines: Sequence[Line]
    log: ConvergenceLog | None = None
    """Only if the book is to print it."""

    @property
    def log_anchor(self) -> Anchor:
        return ("log", *self.cases[0].anchor)


class Plot(NamedTuple):
    """Limits and loads: N against M at the angle ``at``, or My against Mx at the axial force ``at``."""

    at: float
    limits: Sequence[tuple[Floats, Floats, Phrase]]
    x: Floats
    y: Floats
    ok: Bools
    names: Sequence[str]
    """Of the first loads, which are the worst."""


class Diagram(NamedTuple):
    """Of the loads that share one set of factors. It illustrates the verdicts, and decides none."""

    factors: Words
    interactions: Sequence[Plot]
    contours: Sequence[Plot]
    cap: float | None
    """The greatest N that another check allows."""


class TopicWorkings(NamedTuple):
    """A part of a member's chapter."""

    title: Words
    listings: Sequence[Listing]
    diagrams: Sequence[Diagram]
    workings: Sequence[Working]


class Use(NamedTuple):
    """All that the book says of some criteria, so that those which read alike are listed once."""

    condition: Text | str | None
    preset: str | None
    underwater: bool
    checks: tuple[str, ...]
    implied: tuple[str, ...]
    omitted: tuple[tuple[str, Text], ...]
    values: tuple[tuple[str, float, Origin], ...]
    """By the key of their setting."""


class Users(NamedTuple):
    """The names of the members and of the loads that have a `Use`."""

    members: Sequence[str]
    loads: Sequence[str] | None
    """None for all loads of these members."""
    idle: frozenset[str]
    """The checks that these loads ask for, but that make no record of any."""


@dataclass(frozen=True, eq=False)
class Workings:
    topics: Mapping[Member, Sequence[TopicWorkings]]
    overviews: Mapping[Member, Sequence[Overview]]
    methods: Sequence[Method]
    laws: Sequence[Law]
    uses: Mapping[Use, Users]
    """Those of one condition next to each other."""
    checks: Sequence[str]
    """Every check in ``uses``, in the order of their records."""
    settings: Mapping[str, Term]
    """Of every key in ``uses``, in the order in which they are listed."""
    forms: Mapping[str, Sequence[Phrase]]
    """By document: the checks that follow its form, although no section's standard has them."""
    columns: Mapping[Member, "ColumnWorkings"] = field(default_factory=dict)
