"""Size the bars of each section: lay them out again in other sizes, and check each layout in full."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING, Context

from rcreport.analyses.sizing import required_area, trial
from rcreport.errors import InputError, Problem
from rcreport.inputs.layouts import Entry, Layout, read_layouts
from rcreport.model.bars import JIS_SIZES
from rcreport.model.project import Member, Project
from rcreport.results.design import RequiredArea, Trial


@dataclass(frozen=True, eq=False)
class Candidate:
    """A layout and its trial, or else why its bars do not fit."""

    layout: Layout | None
    trial: Trial | None
    misfit: Problem | None = None

    @property
    def passes(self) -> bool:
        return self.trial is not None and self.trial.passes

    @property
    def area(self) -> float:
        return self.layout.section.steel_area if self.layout else float("inf")


@dataclass(frozen=True, eq=False)
class Design:
    present: Candidate
    sizes: Mapping[str, Candidate]
    """One size for all bars, lightest first, up to the first that passes. Empty for bars given by area."""
    proposal: Candidate | None
    required: RequiredArea
    """In the places and proportions of the proposal, or else of the present bars."""


def _candidate(layout: Layout, changes: Mapping[int, Entry], members: Sequence[Member]) -> Candidate:
    try:
        changed = layout.changed(changes)
    except InputError as error:
        return Candidate(None, None, error.problems[0])
    return Candidate(changed, trial(changed.section, members))


def _sizes(layout: Layout) -> dict[int, float]:
    """The area of one bar, for each entry that gives a size."""
    return {group.entry: group.area for group in layout.section.groups if group.size}


def _one_size(layout: Layout, members: Sequence[Member]) -> Iterator[tuple[str, Candidate]]:
    for size in JIS_SIZES if _sizes(layout) else ():
        candidate = _candidate(layout, {entry: {"size": size} for entry in _sizes(layout)}, members)
        yield size, candidate
        if candidate.passes:
            return


def _thinned(best: Candidate, members: Sequence[Member]) -> Candidate:
    """Take one entry at a time to the next smaller size that passes, until none can go further."""
    while layout := best.layout:
        lighter: list[Candidate] = []
        for entry, area in _sizes(layout).items():
            smaller = (size.name for size in reversed(JIS_SIZES.values()) if size.area < area)
            tried = (_candidate(layout, {entry: {"size": size}}, members) for size in smaller)
            lighter += filter(None, [next((each for each in tried if each.passes), None)])
        if not lighter:
            break
        best = min(lighter, key=lambda candidate: candidate.area)
    return best


def _by_area(layout: Layout, area: float, members: Sequence[Member]) -> Candidate:
    """Every area scaled alike, and rounded up to four figures."""
    factor, rounding = area / layout.section.steel_area, Context(4, ROUND_CEILING)
    areas = {
        group.entry: float(rounding.create_decimal(group.area * factor)) for group in layout.section.groups
    }
    return _candidate(layout, {entry: {"area": max(value, 1.0)} for entry, value in areas.items()}, members)


def design_section(layout: Layout, members: Sequence[Member], each: bool = False) -> Design | None:
    """``members`` are the section and its columns. None where no load is checked on any of them."""
    present = Candidate(layout, trial(layout.section, members))
    if present.trial is None:
        return None
    sizes = dict(_one_size(layout, members))
    passing = [candidate for candidate in sizes.values() if candidate.passes]
    if each and sizes:
        passing = [_thinned(start, members) for start in (*passing, present) if start.passes]
    proposal = min(passing, key=lambda candidate: candidate.area, default=None)
    required = required_area(((proposal and proposal.layout) or layout).section, members)
    if not sizes and required.area and (scaled := _by_area(layout, required.area, members)).passes:
        proposal = scaled
    return Design(present, sizes, proposal, required)


def design_project(project: Project, each: bool = False) -> Iterator[tuple[Layout, Design | None]]:
    for layout in read_layouts(project):
        members = [member for member in project.members if member.section is layout.section and member.loads]
        yield layout, design_section(layout, members, each)
