"""`tie_spacing`: ties close enough to keep a column's bars from buckling."""

import numpy as np

from rcreport.checks import Check, Procedure, RecordKind, Work
from rcreport.model.bars import JIS_SIZES, round_diameter
from rcreport.model.formula import Formula, Source, Term
from rcreport.model.terms import N
from rcreport.standards.common.shear import SPACING
from rcreport.standards.jra2012.min_steel import AMOUNTS
from rcreport.words import phrase

SOURCE = Source("jsce-2007", "stirrups", "memory")

BAR, TIE = Term("bar_diameter", "ϕ_b", "mm"), Term("tie_diameter", "ϕ_t", "mm")
SIDE = Term("least_side", "b_min", "mm")
WIDEST = Formula("s_tie", "s_(t,max)", "mm", "min(12 * bar_diameter, 48 * tie_diameter, least_side)", SOURCE)
RECORD = RecordKind("tie_spacing", "mm", (BAR, TIE), of_detailing=True)


def _diameter(area: float) -> float:
    """Of a bar that is given by its area."""
    return min(float(round_diameter(area)), JIS_SIZES["D51"].diameter)


def _spacing(every: Work) -> None:
    section, ties = every.section, every.section.detailing.stirrups
    hooped = bool(ties and all(ties.legs.values()))
    for work in every.only(every[N] > 0):
        work.let(
            BAR, min(group.size.diameter if group.size else _diameter(group.area) for group in section.groups)
        )
        work.let(TIE, (ties.size.diameter if ties.size else _diameter(ties.area)) if ties else np.nan)
        work.let(SIDE, min(section.shape.named.width, section.shape.named.height))
        work.let(SPACING, ties.spacing if ties else np.nan)
        by_area = not all(group.size for group in section.groups), phrase("reason.diameter_from_area")
        with work.quiet(not hooped):
            work.calculate(WIDEST)
            work.judge(RECORD, SPACING, WIDEST, [by_area, (not hooped, phrase("reason.no_ties"))], not hooped)


CHECK = Check(
    "tie_spacing",
    AMOUNTS,
    (),
    [Procedure(_spacing, [RECORD])],
    applies=lambda section, criteria: section.member == "column",
)
