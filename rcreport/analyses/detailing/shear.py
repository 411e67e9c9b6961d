"""What both forms of the shear check share: the tension face of each load, and the two directions."""

from collections.abc import Callable

import numpy as np

from rcreport.analyses.detailing import formulas
from rcreport.analyses.detailing.records import NO_BARS, Fields, chosen, table
from rcreport.model.arrays import Bools, Floats
from rcreport.model.detailing import FACES, MOMENT, Axis, Stirrups, axis_of
from rcreport.model.loads import LoadBatch
from rcreport.model.section import Section
from rcreport.model.webs import Web, web_of
from rcreport.results.checks import CheckTable
from rcreport.words import Phrase, phrase

Form = Callable[[Section, LoadBatch, Web], Fields]
"""Works out every load as if the web's face were in tension. ``V`` is the shear force that it can carry."""


def counted_stirrups(section: Section, web: Web) -> Stirrups | None:
    """Sets further apart than d may all miss a diagonal crack."""
    stirrups = section.detailing.stirrups
    return stirrups if stirrups and stirrups.Aw(axis_of(web.face)) and stirrups.spacing <= web.d else None


def by_axis(section: Section, batch: LoadBatch, form: Form) -> dict[Axis, Fields]:
    """For each direction in which there is shear: the form on the face that each load's moment stretches.

    Without that moment, on the weaker of the faces that have bars.
    """
    found = {}
    for axis, faces in FACES.items():
        S, M = batch.forces(f"S{axis}", MOMENT[axis])
        if S.any():
            webs = [web_of(section, face) for face in faces]
            sides = [form(section, batch, web) | {"As": np.full(len(S), web.As)} for web in webs]
            first, second = (np.where(side["As"] > 0, np.nan_to_num(side["V"]), np.inf) for side in sides)
            found[axis] = chosen(sides, np.where(M == 0, second < first, M < 0)) | {"S": np.abs(S)}
    return found


def stirrup_remarks(section: Section, axis: Axis, found: Fields) -> list[tuple[Bools, Phrase]]:
    stirrups = section.detailing.stirrups
    given = bool(stirrups and stirrups.Aw(axis))
    return [(given & (found["Aw"] == 0), phrase("detailing.reason.wide_spacing"))]


def without_bars(found: Fields) -> tuple[Bools, Phrase]:
    return found["As"] == 0, NO_BARS


def where_bars(found: Fields, capacity: Floats) -> Floats:
    """No truss forms without a tension chord, so nothing is carried."""
    return np.where(found["As"] > 0, capacity, np.nan)


def both_directions(
    check: str, batch: LoadBatch, found: dict[Axis, Fields], factor: float = 1.0
) -> list[CheckTable]:
    """For loads with shear along both axes: the resultant against the ellipse through the two capacities."""
    if len(found) < 2:
        return []
    x, y = found["x"], found["y"]
    Vx, Vy = where_bars(x, x["V"]), where_bars(y, y["V"])
    capacity = formulas.biaxial_shear_capacity(x["S"], y["S"], Vx, Vy)
    demand, both = factor * np.hypot(x["S"], y["S"]), (x["S"] > 0) & (y["S"] > 0)
    reasons = [without_bars(x), without_bars(y)]
    return [table(check, "kN", batch.rows, demand, capacity, reasons, {"Vx": Vx, "Vy": Vy}, both)]
