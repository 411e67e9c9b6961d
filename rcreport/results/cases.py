"""Which of the loads a book shows."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rcreport.model.arrays import Floats, Ints
from rcreport.model.loads import Load
from rcreport.model.project import Member, Project
from rcreport.model.section import Section
from rcreport.results.checks import CheckTable, Record, passes
from rcreport.results.project import MemberResults
from rcreport.results.steps import Anchor


class Case(NamedTuple):
    """One record, with the load that it checks."""

    member: Member
    row: int
    load: Load
    record: Record
    governing: bool

    @classmethod
    def of(cls, member: Member, row: int, record: Record, governing: bool) -> "Case":
        """On a column, a section's record has the moments that it was found under."""
        moments = {
            name: record.fields[key] for name in ("Mx", "My") if (key := f"{name}_total") in record.fields
        }
        load = member.loads[row]
        return cls(member, row, replace(load, **moments) if moments else load, record, governing)

    @property
    def section(self) -> Section:
        return self.member.section

    @property
    def severity(self) -> float:
        return self.record.severity

    @property
    def anchor(self) -> Anchor:
        """Give it to the part that shows the working: the summary and the result tables link to it."""
        return ("working", self.member, self.row, self.record.check)


class Selection:
    """The loads that tables list, and those whose working and log are shown."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.full = project.book.detail == "full"
        self._listed: dict[MemberResults, Ints] = {}
        self._cases: dict[tuple[MemberResults, CheckTable], list[Case]] = {}
        self._failures: dict[Member, dict[tuple[int, str], None]] = {}

    def listed(self, results: MemberResults) -> Ints:
        """The loads that tables list, ascending: all, or else the governing, named and worst NG."""
        if results not in self._listed:
            self._listed[results] = self._choose(results)
        return self._listed[results]

    def _choose(self, results: MemberResults) -> Ints:
        options, count = self.project.book, len(results.member.loads)
        if count <= options.max_loads:
            return np.arange(count)
        failing = failing_rows(results)[: options.max_ng]
        named = _named(results.member, {*_names(options.working), *_names(options.logs)})
        governing = [table.rows[table.governing] for table in results.tables]
        return np.unique(np.array([*failing, *named, *governing, *worst_of_conditions(results)], np.intp))

    def cases(self, results: MemberResults, table: CheckTable) -> list[Case]:
        """The records of the listed loads."""
        if (results, table) not in self._cases:
            governing, member = table.governing, results.member
            self.failures(results)
            self._cases[results, table] = [
                Case.of(member, row, results.record(table, position), position == governing)
                for row in self.listed(results).tolist()
                if (position := table.position(row)) is not None
            ]
        return list(self._cases[results, table])

    def failures(self, results: MemberResults) -> Collection[tuple[int, str]]:
        """The row and the check of the NG records that the book lists and works out, worst first."""
        if results.member not in self._failures:
            most, found = self.project.book.max_ng, list[tuple[float, int, int, str]]()
            for order, table in enumerate(results.tables):
                if table.ok.all():
                    continue
                failed = np.flatnonzero(~table.ok & np.isin(table.rows, self.listed(results)))
                ratios = np.nan_to_num(table.ratio[failed], nan=np.inf).tolist()
                rows = table.rows[failed].tolist()
                found += [(-ratio, row, order, table.check) for ratio, row in zip(ratios, rows, strict=True)]
            self._failures[results.member] = dict.fromkeys(
                (each[1], each[3]) for each in sorted(found)[:most]
            )
        return self._failures[results.member]

    def asks_for(self, case: Case) -> bool:
        asked = self.project.book.working
        return asked == "all" or case.load.name in _names(asked)

    def solves_by_hand(self, case: Case) -> bool:
        """Whether a closed form is wanted: of a load that is asked for, or that a stress sheet refers to."""
        sheets = (sheet for sheet in self.project.sheets if sheet.kind == "stress")
        return self.asks_for(case) or any(each.section is case.section for s in sheets for each in s.subjects)

    def works(self, case: Case) -> bool:
        """Whether the working is shown: of the governing record, the `failures`, and those asked for."""
        failed = (case.row, case.record.check) in self._failures.get(case.member, ())
        return case.governing or failed or self.asks_for(case)

    def worked(self, results: MemberResults, table: CheckTable) -> list[Case]:
        return list(filter(self.works, self.cases(results, table)))

    def logs(self, case: Case) -> bool:
        """Whether the book prints the convergence log of this record."""
        asked = self.project.book.logs
        governing = case.governing and (self.full or self._appended("logs", case.member))
        return asked != "none" and (governing or case.load.name in _names(asked))

    def coordinates(self, section: Section) -> bool:
        """Whether the book lists the section's corners and bars."""
        members = [each for each in self.project.members if each.section is section]
        wanted = self.full or any(self._appended("coordinates", each) for each in members)
        return self.project.book.coordinates and wanted

    def _appended(self, option: str, member: Member) -> bool:
        return option in self.project.book.given or not is_plain(member)


def is_plain(member: Member) -> bool:
    """A rectangle with two rows of bars at most, bent about one axis: its drawing says all about it."""
    section, loads = member.section, member.loads
    if member.column or member.study or not len(loads) or (loads.Mx.any() and loads.My.any()):
        return False
    levels = np.unique(np.round(section.bars.x if loads.My.any() else section.bars.y, 3))
    in_rows = all(group.placement != "at" for group in section.groups)
    return section.shape.kind == "rectangle" and in_rows and len(levels) <= 2


def worst_ratios(results: MemberResults) -> Floats:
    """The largest `Record.severity` of each load."""
    worst = np.full(len(results.member.loads), -np.inf)
    for table in results.tables:
        ratios = np.where(table.ok, 0.0, table.ratio) if table.of_detailing else table.ratio
        worst[table.rows] = np.maximum(worst[table.rows], np.where(np.isnan(ratios), np.inf, ratios))
    return worst


def worst_of_conditions(results: MemberResults) -> list[int]:
    """For each condition that the member's loads name, the load with the largest ratio."""
    loads, worst = results.member.loads, worst_ratios(results)
    names = [criteria.condition for criteria in loads.criteria]
    found = []
    for name in dict.fromkeys(filter(None, names)):
        rows = np.flatnonzero(np.array([each == name for each in names])[loads.criteria_index])
        found += [int(rows[np.argmax(worst[rows])])] if (worst[rows] > -np.inf).any() else []
    return found


def failing_rows(results: MemberResults) -> Ints:
    """The loads that have an NG, worst first."""
    worst = worst_ratios(results)
    failing = np.flatnonzero(~passes(worst, results.member.section.one_is_ok))
    return failing[np.argsort(-worst[failing], kind="stable")]


def _names(option: str | tuple[str, ...]) -> tuple[str, ...]:
    return () if isinstance(option, str) else option


def _named(member: Member, names: Collection[str]) -> list[int]:
    return [row for row, name in enumerate(member.loads.names) if name in names] if names else []
