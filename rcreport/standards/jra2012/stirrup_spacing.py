"""`stirrup_spacing`: the widest spacing of stirrups, which is less where the shear needs them."""

from dataclasses import replace

import numpy as np

from rcreport import standards
from rcreport.checks import Check, RecordKind, Work
from rcreport.checks.running import run
from rcreport.checks.work import Page
from rcreport.model.arrays import Bools
from rcreport.model.detailing import FACES, Axis
from rcreport.model.formula import Formula, Source
from rcreport.model.once import once
from rcreport.model.project import Member
from rcreport.model.section import Section
from rcreport.model.terms import D
from rcreport.results.checks import Record
from rcreport.results.project import MemberResults
from rcreport.results.steps import Judgement, Paragraph, Step
from rcreport.results.symbols import stated
from rcreport.standards.common import stirrups
from rcreport.standards.common.shear import AW, SPACING
from rcreport.standards.jra2012.min_steel import AMOUNTS
from rcreport.words import phrase

SOURCE = Source("jra-2012", "stirrups", "memory")

WIDEST = Formula("s_max", "s_max", "mm", "min(3 * d / 4, 400)", SOURCE)
WIDEST_IF_NEEDED = WIDEST.instead("min(d / 2, 300)")
RECORDS = {axis: RecordKind(f"stirrup_spacing_{axis}", "mm", [D], of_detailing=True) for axis in FACES}


def _say_why(work: Work, check: Check, bare: MemberResults, record: Record) -> None:
    """The shear beside what the concrete alone carries, which no other working has."""
    page = Page({each.check: each for each in bare.records_of(0)}, (), {})
    for procedure in check.procedures:
        if any(kind.name == record.check for kind in procedure.records):
            procedure.run(Work(bare.member.section, work.batch, check.settings, page))
    for verdict in page.lines:
        if isinstance(verdict, Judgement) and verdict.record == record:
            limit = verdict.capacity
            steps = [
                line for line in page.lines if isinstance(line, Step) and line.result.symbol == limit.symbol
            ]
            signs = "≤>" if work.section.one_is_ok else "<≥"
            said = stated(verdict.demand), f"\u2002{signs[record.verdict != 'OK']}\u2002", stated(limit)
            work.say(phrase("working.stirrups.without"), *steps[-1:], Paragraph(said, "comparison"))


@once
def _without_stirrups(section: Section) -> Section:
    return replace(section, detailing=replace(section.detailing, stirrups=None))


def _needed(work: Work, axis: Axis) -> Bools:
    """Whether the load's own check of shear fails without stirrups. Without such a check, any shear may."""
    rows, force = work.batch.rows, f"S{axis}"
    checks = [each for name in work.criteria.checks if force in (each := standards.CHECKS[name]).covers]
    if not checks:
        return np.asarray(work.batch.forces(force)[0] != 0)
    bare = _without_stirrups(work.section)
    failed = [rows[:0]]
    for check in checks:
        kinds = {kind.name for kind in check.records if [each.name for each in kind.covers] == [force]}
        tables = run(check, bare, work.batch)
        for table in (table for table in tables if table.check in kinds):
            failed.append(table.rows[~table.ok])
            if work.shown:
                results = MemberResults(Member(bare, work.batch.loads), tables)
                _say_why(work, check, results, results.record(table, 0))
    return np.isin(rows, np.concatenate(failed))


def _spacing(work: Work, axis: Axis) -> None:
    lacking = not work[AW]
    needed = work.each(False) if lacking else _needed(work, axis)
    with work.quiet(lacking):
        with work.where(needed):
            work.calculate(WIDEST_IF_NEEDED, phrase("working.stirrups.needed"))
        with work.where(~needed):
            work.calculate(WIDEST, phrase("working.stirrups.not_needed"))
        work.judge(RECORDS[axis], SPACING, WIDEST, stirrups.none_given(work), lacking)


CHECK: Check = Check(
    "stirrup_spacing",
    AMOUNTS,
    (),
    stirrups.each_way(RECORDS, _spacing),
    applies=lambda section, criteria: section.detailing.stirrups or stirrups.is_linear(section, criteria),
    reads_web=True,
)
