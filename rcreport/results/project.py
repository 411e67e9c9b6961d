"""The results of a whole project."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from rcreport.model.project import Member, Project
from rcreport.results.checks import CheckTable, Record, Verdict, passes
from rcreport.results.tables import Study
from rcreport.words import Phrase


def _number(value: float) -> float | None:
    return None if math.isnan(value) else float(value)


@dataclass(frozen=True, eq=False)
class MemberResults:
    member: Member
    tables: tuple[CheckTable, ...]
    """One for each kind of record, in the order in which a load's records are listed."""

    @property
    def verdict(self) -> Verdict:
        return "OK" if all(table.ok.all() for table in self.tables) else "NG"

    def record(self, table: CheckTable, position: int) -> Record:
        index = table.reason_index[position]
        reason = table.reasons[index] if index >= 0 else None
        return Record(
            section=self.member.section.name,
            load=self.member.loads.names[table.rows[position]],
            check=table.check,
            demand=_number(table.demand[position]),
            capacity=_number(table.capacity[position]),
            ratio=_number(table.ratio[position]),
            verdict="OK" if passes(table.ratio[position]) else "NG",
            unit=(reason and reason.unit) or table.unit,
            column=self.member.column.name if self.member.column else None,
            reason=reason.phrase if reason else None,
            fields={name: _number(values[position]) for name, values in table.fields.items()},
        )

    def records_of(self, row: int) -> Iterator[Record]:
        """The records of one of the member's loads."""
        for table in self.tables:
            if (position := table.position(row)) is not None:
                yield self.record(table, position)


@dataclass(frozen=True, eq=False)
class Results:
    """Everything that a project asked for. Get one from `rcreport.solve`."""

    project: Project
    members: tuple[MemberResults, ...]
    studies: tuple[Study, ...] = ()

    @property
    def verdict(self) -> Verdict:
        return "OK" if all(member.verdict == "OK" for member in self.members) else "NG"

    @property
    def warnings(self) -> tuple[Phrase, ...]:
        """What the studies could not compute. No verdict rests on it."""
        return tuple(warning for study in self.studies for warning in study.warnings)

    def records(self) -> Iterator[Record]:
        """Every record, in the order of ``checks.json``: by member, then load, then check."""
        for results in self.members:
            for row in range(len(results.member.loads)):
                yield from results.records_of(row)

    def governing(self) -> Iterator[Record]:
        """The worst record of each check of each member."""
        for results in self.members:
            for table in results.tables:
                yield results.record(table, table.governing)

    def study(self, name: str, kind: str = "sheets") -> Study:
        """The tables of the sheet, or other study, of that name."""
        return {(study.kind, study.name): study for study in self.studies}[kind, name]
