"""The `crack_width` check."""

import math

import numpy as np

from rcreport.analyses.detailing import formulas
from rcreport.analyses.detailing.gross import least_of_plane, moment_on
from rcreport.analyses.detailing.records import NO_BARS, Fields, chosen, picked, spread, table
from rcreport.analyses.solver.section import SectionSolver
from rcreport.model.arrays import Bools, Floats
from rcreport.model.bars import Face
from rcreport.model.crack_faces import KEYS, CrackFace, crack_face_of
from rcreport.model.criteria import Criteria
from rcreport.model.detailing import FACE_ANGLE, axis_of
from rcreport.model.laws import Laws
from rcreport.model.loads import LoadBatch
from rcreport.model.section import Section
from rcreport.model.webs import placed
from rcreport.results.batches import States
from rcreport.results.checks import NOT_CONVERGED, CheckTable
from rcreport.results.tables import snapped
from rcreport.words import phrase

_ALONG_THE_CRACKS = math.cos(math.radians(60))
"""Cracks run along the neutral axis. A face within 60° of it has them across its width."""


def modular_ratio(section: Section) -> float:
    return section.detailing.crack_n or section.steel.Es / section.concrete.Ec


def cracked_solver(section: Section) -> SectionSolver:
    return SectionSolver(section, Laws.linear(section, n=modular_ratio(section)))


def _stretched(section: Section, face: Face, states: States) -> Bools:
    mx, my = moment_on(face)
    phi_x, phi_y = states.planes[:, 1], states.planes[:, 2]
    bent = ~np.isnan(states.x) & (phi_x * mx + phi_y * my > _ALONG_THE_CRACKS * np.hypot(phi_x, phi_y))
    # In a tie every face cracks; the sides of a strip of slab are no faces, and have no rows.
    real = axis_of(face) == "y" or section.shape.radius > 0 or bool(placed(section, face).any())
    return bent | (real & (states.eps_top < 0))


def _on_face(
    section: Section, criteria: Criteria, face: Face, layer: CrackFace | None, stress: Floats
) -> Fields:
    bars = layer or CrackFace(face, given=frozenset(), **dict.fromkeys(KEYS, math.nan))
    k2, k3 = formulas.concrete_quality_factor(section.concrete.fck), formulas.layer_factor(bars.layers)
    L = formulas.crack_spacing(bars.c, bars.cs, bars.diameter)
    w = formulas.crack_width(bars.k1, k2, k3, L, stress / section.bars.Es.min(), criteria.eps_csd)
    if criteria.crack_limit:
        limit = criteria.crack_limit
    elif criteria.environment:
        limit = float(formulas.allowable_crack_width(criteria.environment, bars.c))
    else:
        raise ValueError("a crack-width check needs environment or crack_limit")
    return spread(
        len(stress),
        face=FACE_ANGLE[face],
        c=bars.c,
        cs=bars.cs,
        diameter=bars.diameter,
        layers=bars.layers,
        has_bars=float(layer is not None),
        w=w,
        limit=math.nan if bars.missing else limit,
    )


def check_crack_width(section: Section, batch: LoadBatch) -> list[CheckTable]:
    solver = cracked_solver(section)
    states = solver.under(*batch.forces("N", "Mx", "My"))
    least, greatest = solver.bar_stress_range(states.planes)
    stress = snapped(np.maximum(greatest, 0), least)
    eps, phi_x, phi_y = states.planes.T
    bottom = eps + least_of_plane(section.shape, section.reference, phi_y, phi_x)
    uncracked = snapped(bottom, states.eps_top) >= 0

    sides, badness = [], []
    for face in FACE_ANGLE:
        side = _on_face(section, batch.criteria, face, crack_face_of(section, face), stress)
        side["w"] = np.where(uncracked, 0, side["w"])
        ratio = np.nan_to_num(side["w"] / side["limit"], nan=np.inf)
        # A section without tension borrows the limit of the first face that has one.
        idle = np.where(np.isnan(side["limit"]), -2, -1)
        badness.append(np.where(_stretched(section, face, states) & ~uncracked, ratio, idle))
        sides.append(side)
    found = chosen(sides, np.argmax(badness, axis=0)) | {"sigma_se": stress}
    reasons = [
        (uncracked, phrase("detailing.reason.uncracked")),
        (np.isnan(found["limit"]), phrase("detailing.reason.unknown_layer")),
        (found["has_bars"] == 0, NO_BARS),
        (~states.solved, NOT_CONVERGED.phrase),
    ]
    fields = picked(found, "face", "sigma_se", "c", "cs", "diameter", "layers")
    limit = np.where(states.solved, found["limit"], np.nan)
    return [table("crack_width", "mm", batch.rows, found["w"], limit, reasons, fields)]
