"""Try other bars in a section. More steel is not always better, so nothing here assumes that it is."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np

from rcreport.analyses.project import check_member
from rcreport.model.loads import FORCES, Loads
from rcreport.model.project import Member
from rcreport.model.section import Section
from rcreport.results.checks import Record
from rcreport.results.design import RequiredArea, Trial

STEEL_RATIOS = (1e-4, 0.16)
"""The range of the search, as shares of the gross area."""
_STEP = 1.25
_TOLERANCE = 1e-7
_UPPER_LIMITS = ("max_tension_steel", "max_total_steel")
"""They say how much is too much, not how much is needed."""


def _worst_of_each(
    section: Section, members: Sequence[Member], leave_out: Collection[str] = ()
) -> Iterator[tuple[int, int, Record]]:
    """For each kind of record of each member: the member's place, the governing load's, and its record."""
    for number, member in enumerate(members):
        column = member.column and replace(member.column, section=section)
        results = check_member(Member(section, member.loads, column))
        for table in results.tables:
            if table.check not in leave_out:
                yield number, int(table.rows[table.governing]), results.record(table, table.governing)


def _badness(record: Record) -> float:
    return math.inf if record.ratio is None else record.ratio


def trial(section: Section, members: Sequence[Member]) -> Trial | None:
    """``members`` with this section in place of their own. None where they have nothing to check."""
    worst = max((record for _, _, record in _worst_of_each(section, members)), key=_badness, default=None)
    return Trial(section, worst) if worst else None


def _scaled(section: Section, factor: float) -> Section:
    return replace(
        section, groups=tuple(replace(group, area=group.area * factor) for group in section.groups)
    )


def _only(member: Member, chosen: Collection[int]) -> Member:
    loads, rows = member.loads, np.array(sorted(chosen), np.intp)
    forces = (getattr(loads, force)[rows] for force in FORCES)
    names = [loads.names[row] for row in rows]
    return replace(member, loads=Loads(names, loads.criteria, loads.criteria_index[rows], *forces))


def _least_factor(section: Section, members: Sequence[Member]) -> tuple[float | None, Record | None]:
    """Step up to the first factor that passes, then halve the step before it. Also what failed last."""

    def failure(factor: float) -> Record | None:
        records = (
            record for _, _, record in _worst_of_each(_scaled(section, factor), members, _UPPER_LIMITS)
        )
        return max((record for record in records if record.verdict == "NG"), key=_badness, default=None)

    # Whole powers of the step, so that the section as it stands is among those tried.
    first, last = (math.log(ratio * section.shape.area / section.steel_area, _STEP) for ratio in STEEL_RATIOS)
    low, failed = 0.0, None
    for power in range(min(math.floor(first), 0), max(math.ceil(last), 0) + 1):
        if (record := failure(high := _STEP**power)) is None:
            break
        low, failed = high, record
    else:
        return None, failed
    while failed and high - low > _TOLERANCE * high:
        if record := failure(middle := (low + high) / 2):
            low, failed = middle, record
        else:
            high = middle
    return high, failed


def required_area(section: Section, members: Sequence[Member]) -> RequiredArea:
    """Search with the few loads that govern, then confirm with all; any that fails joins the few."""
    chosen: list[set[int]] = [set() for _ in members]
    for number, row, _ in _worst_of_each(section, members, _UPPER_LIMITS):
        chosen[number].add(row)
    while True:
        few = [_only(member, rows) for member, rows in zip(members, chosen, strict=True) if rows]
        factor, failed = _least_factor(section, few)
        if factor is None:
            return RequiredArea(None, failed)
        worst = _worst_of_each(_scaled(section, factor), members, _UPPER_LIMITS)
        others = [(number, row) for number, row, record in worst if record.verdict == "NG"]
        if all(row in chosen[number] for number, row in others):
            return RequiredArea(None, failed) if others else RequiredArea(factor * section.steel_area, failed)
        for number, row in others:
            chosen[number].add(row)
