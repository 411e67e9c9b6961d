"""The `min_steel` and `max_steel` checks."""

from dataclasses import replace

import numpy as np

from rcreport.analyses import limits
from rcreport.analyses.capacity import compare
from rcreport.analyses.detailing import formulas
from rcreport.analyses.detailing.gross import section_modulus
from rcreport.analyses.detailing.records import NO_BARS, Fields, chosen, picked, spread, table
from rcreport.model.detailing import FACE_ANGLE, FACES, MOMENT
from rcreport.model.loads import LoadBatch
from rcreport.model.section import Section
from rcreport.model.webs import tension_steel, web_of
from rcreport.results.checks import NOT_CONVERGED, CheckTable, passes
from rcreport.words import phrase

RESERVE = 1.7
"""A section need not outlast cracking if so many times its moment would not crack it."""


def _tension_steel(section: Section, batch: LoadBatch, most: bool) -> Fields:
    """The face with the most, or the least, tension steel of those that each load's moments stretch.

    Without a moment, the top or the bottom, if it has bars.
    """
    unbent = ~np.any(batch.forces("Mx", "My"), axis=0)
    sides, badness = [], []
    for axis, faces in FACES.items():
        (M,) = batch.forces(MOMENT[axis])
        for face, sign in zip(faces, (1, -1), strict=True):
            web = replace(web_of(section, face), As=tension_steel(section, face))
            sides.append(spread(len(M), face=FACE_ANGLE[face], bw=web.bw, d=web.d, As=web.As))
            stretched = (sign * M > 0) | (unbent & (axis == "y" and web.As > 0))
            badness.append(np.where(stretched, web.pt if most else -web.pt, -np.inf))
    return chosen(sides, np.argmax(badness, axis=0))


def _beyond_cracking(section: Section, batch: LoadBatch) -> CheckTable:
    shape, (N, Mx, My) = section.shape, batch.forces("N", "Mx", "My")
    Zc = section_modulus(shape, Mx, My)
    Mc = formulas.cracking_moment(Zc, section.concrete.ft, N, shape.area)
    moment, surface = np.hypot(Mx, My), limits.ultimate(section, batch.criteria)
    # Ask whether the section carries Mc in the load's direction, so that a hollow in its contour is seen.
    theta, size = np.arctan2(My + 0.0, Mx + 0.0), np.where(Mc > 0, Mc, moment)
    found = compare(surface, N, size * np.cos(theta), size * np.sin(theta))
    Mu = np.where(found.origin_outside | found.constant_n.axial, np.nan, found.constant_n.capacity)
    with np.errstate(divide="ignore", invalid="ignore"):
        ductile, lightly_loaded = Mc / Mu, RESERVE * moment / Mc
    exempt = ~passes(ductile) & passes(lightly_loaded) & ~found.out_of_range
    reasons = [
        (np.isnan(Mu), NOT_CONVERGED.phrase),
        (found.origin_outside, phrase("detailing.reason.no_mu")),
        (exempt, phrase("detailing.reason.lightly_loaded")),
        (found.out_of_range, phrase("reason.axial_range", low=surface.N_min, high=surface.N_max)),
    ]
    demand, capacity = np.where(exempt, RESERVE * moment, Mc), np.where(exempt, Mc, Mu)
    return table("min_steel", "kN·m", batch.rows, demand, capacity, reasons, {"Mc": Mc, "Mu": Mu})


def check_min_steel(section: Section, batch: LoadBatch) -> list[CheckTable]:
    tables = [_beyond_cracking(section, batch)]
    if pt_min := batch.criteria.pt_min:
        found = _tension_steel(section, batch, most=False)
        least, fields = pt_min / 100 * found["bw"] * found["d"], picked(found, "face", "bw", "d")
        reasons = [(found["As"] == 0, NO_BARS)]
        tables.append(table("min_tension_steel", "mm²", batch.rows, least, found["As"], reasons, fields))
    return tables


def check_max_steel(section: Section, batch: LoadBatch) -> list[CheckTable]:
    criteria, found = batch.criteria, _tension_steel(section, batch, most=True)
    most, fields = criteria.pt_max / 100 * found["bw"] * found["d"], picked(found, "face", "bw", "d")
    total = np.full(len(batch.rows), section.steel_area)
    tension = table("max_tension_steel", "mm²", batch.rows, found["As"], most, (), fields)
    whole = table("max_total_steel", "mm²", batch.rows, total, criteria.p_max / 100 * section.shape.area)
    # The total is the same for every load, so one working can show both.
    return [tension, replace(whole, tie_break=tension.ratio)]
