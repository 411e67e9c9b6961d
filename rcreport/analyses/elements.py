"""The internal forces of a state, gathered into as few rows as a checker can still recompute."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from rcreport.analyses.solver.packing import concrete_stress
from rcreport.model.arrays import Floats, Ints
from rcreport.results.states import Element, Forces, SectionState
from rcreport.results.symbols import steels
from rcreport.words import Phrase, phrase

_MOST_ROWS = {"depth": 30, "group": 18, "state": 0}
"""Rows by depth can each be recomputed from the coordinates, so they get more room."""
_MOST_LEVELS = 48
"""In bending about an axis, where a checker will want each row's arm from its depth."""


def _concrete(state: SectionState) -> Iterator[Element]:
    """All that is compressed, then all that is in tension. Confined concrete keeps a row for each zone."""
    confined = state.laws.concrete == "confined"
    for _, run in groupby(state.zones, lambda zone: zone.depth if confined else zone.kind == "tension"):
        zones = list(run)
        name = zones[0].kind if confined or zones[0].kind == "tension" else "compression"
        forces = Forces(*np.sum([zone.forces for zone in zones], axis=0).tolist())
        area = sum(zone.area for zone in zones)
        row = Element(phrase(f"book.proof.zone.{name}"), forces, area, 1e3 * forces.N / area)
        yield row._replace(depth=state.depth_of(forces)) if forces.N else row


def _bar_sets(state: SectionState) -> tuple[str, list[tuple[Phrase, Ints]]]:
    """Yielded bars together, and the others by depth or, where that leaves too many rows, by group."""
    section, bars = state.section, state.section.bars
    kinds = list(steels(section))
    steel = np.array([kinds.index(group.steel) for group in section.groups])[bars.group]
    level = np.round(state.depths(bars.x, bars.y), 2) * (state.x is not None)
    yielded = np.abs(state.bar_stress) >= bars.fy / state.laws.gamma_s * (1 - 1e-9)
    yielded &= state.laws.steel_yields
    regime = np.where(state.bar_strain > 0, 1 - yielded, 2 + yielded)
    for how, shared in (("depth", level), ("group", bars.group), ("state", steel)):
        keys = np.column_stack([regime, shared * ~yielded, steel])
        distinct, index = np.unique(keys, axis=0, return_inverse=True)
        if len(distinct) <= (_MOST_LEVELS if how == "depth" and not state.alpha % 90 else _MOST_ROWS[how]):
            break
    sets: list[tuple[Phrase, Ints]] = []
    for number in range(len(distinct)):
        members = np.flatnonzero(index.ravel() == number)
        first = members[0]
        label = (
            f" ({bars.group[first] + 1})"
            if how == "group" and not yielded[first]
            else f" {kinds[steel[first]].name}" * (len(kinds) > 1)
        )
        if len(members) == 1 and not label:
            key = "book.proof.bar_yielded" if yielded[first] else "book.proof.bar"
            label = f" No.\xa0{first + 1}"
        else:
            key = "book.proof.yielded" if yielded[first] else "book.proof.bars"
        sets.append((phrase(key, label=label), members))
    return how, sets


def _bars(state: SectionState, name: Phrase, members: Ints) -> Element:
    bars, (x0, y0) = state.section.bars, state.section.reference
    area, x, y = bars.area[members], bars.x[members], bars.y[members]
    force, total = -state.bar_stress[members] * area / 1e3, area.sum()

    def mean(values: Floats) -> float:
        return float((values * area).sum() / total)

    return Element(
        name,
        Forces(force.sum(), float(force @ (y - y0)) / 1e3, float(force @ (x - x0)) / 1e3),
        total,
        mean(state.bar_stress[members]),
        len(members),
        mean(state.depths(x, y)),
        -mean(state.bar_strain[members]),
    )


def elements(state: SectionState) -> tuple[str, list[Element]]:
    """How the bars were grouped, and the rows of the table. Their forces add up to the state's."""
    how, sets = _bar_sets(state)
    rows = [*_concrete(state), *(_bars(state, name, members) for name, members in sets)]
    if any(state.displaced):
        area = state.section.bars.area[concrete_stress(state.laws, state.bar_strain) != 0].sum()
        stress = -1e3 * state.displaced.N / area
        rows.append(Element(phrase("book.proof.displaced"), state.displaced, area, stress))
    return how, rows
