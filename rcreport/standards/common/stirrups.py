"""What the rules for stirrups share: the directions in which a member needs them, and its web there."""

from collections.abc import Callable, Mapping

import numpy as np

from rcreport.checks import Procedure, Reasons, RecordKind, Work
from rcreport.model.criteria import Criteria
from rcreport.model.detailing import FACES, LINEAR, MOMENT, Axis
from rcreport.model.formula import Formula
from rcreport.model.section import Section
from rcreport.model.terms import BW, FACE, FORCE_TERMS
from rcreport.model.webs import web_of
from rcreport.standards.common.faces import by_face, take_web
from rcreport.standards.common.shear import ANGLE, AW, SPACING
from rcreport.words import phrase


def is_linear(section: Section, criteria: Criteria) -> bool:
    """A slab or a wall may do without stirrups."""
    return section.member in LINEAR


def none_given(work: Work) -> Reasons:
    return [(work[AW] == 0, phrase("reason.no_stirrups"))]


def each_way(records: Mapping[Axis, RecordKind], steps: Callable[[Work, Axis], object]) -> list[Procedure]:
    """``steps`` judge the loads that bend or shear the member along an axis; along y, also those that do
    neither. Without stirrups there, Aw is 0 and the spacing a metre."""

    def along(axis: Axis) -> Procedure:
        def run(every: Work) -> None:
            section, stirrups = every.section, every.section.detailing.stirrups
            area = stirrups.Aw(axis) if stirrups else 0
            if not (area or section.member == "column" or (section.member in LINEAR and axis == "y")):
                return
            acts = {
                a: (every[FORCE_TERMS[f"S{a}"]] != 0) | (every[FORCE_TERMS[MOMENT[a]]] != 0) for a in FACES
            }
            webs = {face: web_of(section, face) for face in FACES[axis]}
            first, second = (web.d if web.As else np.inf for web in webs.values())
            for work in every.only(acts[axis] | (~acts["x"] & (axis == "y"))):
                moment = work[FORCE_TERMS[MOMENT[axis]]]
                for face, part in by_face(
                    work, FACES[axis], np.where(moment == 0, second < first, moment < 0)
                ):
                    take_web(part, webs[face])
                    part.let(AW, area)
                    part.let(SPACING, stirrups.spacing if stirrups and area else 1000)
                    part.let(ANGLE, stirrups.angle if stirrups else 90)
                    steps(part, axis)

        return Procedure(run, [records[axis]])

    return [along(axis) for axis in FACES]


def at_least(name: str, least: Formula) -> list[Procedure]:
    """The stirrups' area against ``least``, in the records ``name``_x and _y."""
    records = {a: RecordKind(f"{name}_{a}", "mm²", (FACE, BW, SPACING), of_detailing=True) for a in FACES}

    def judge(work: Work, axis: Axis) -> None:
        work.calculate(least)
        work.judge(records[axis], least, AW, none_given(work))

    return each_way(records, judge)
