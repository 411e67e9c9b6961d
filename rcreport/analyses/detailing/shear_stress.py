"""The `shear_stress` check: mean shear stress and stirrups against allowables."""

from dataclasses import replace

import numpy as np

from rcreport.analyses.detailing import formulas, shear
from rcreport.analyses.detailing.gross import section_modulus
from rcreport.analyses.detailing.records import Fields, picked, spread, table
from rcreport.model.detailing import FACE_ANGLE, Axis, axis_of
from rcreport.model.loads import LoadBatch
from rcreport.model.section import Section
from rcreport.model.webs import Web
from rcreport.results.checks import CheckTable
from rcreport.words import phrase


def allowable_shear(section: Section, batch: LoadBatch, web: Web) -> Fields:
    criteria, shape, axis = batch.criteria, section.shape, axis_of(web.face)
    N, Mx, My, S = batch.forces("N", "Mx", "My", f"S{axis}")
    # Both moments undo the compression that cN gives credit for.
    Zc = section_modulus(shape, Mx, My, web.face)
    M0 = formulas.decompression_moment(N, shape.area, Zc)
    ce = criteria.ce or formulas.depth_correction(web.d)
    cpt = criteria.cpt or formulas.steel_correction(web.pt)
    cN = formulas.axial_correction(M0, np.hypot(Mx, My))
    if criteria.cN:
        cN = np.where(N > 0, criteria.cN, min(criteria.cN, 1))
    base = criteria.need("tau_c") if criteria.seismic else criteria.increase * criteria.need("tau_a1")
    cracked_through = -formulas.mean_axial_stress(N, shape.area) > section.concrete.ft
    tau_a = np.where(cracked_through, 0, formulas.concrete_shear_stress(ce, cpt, cN, base))
    tau_a2 = criteria.increase * criteria.need("tau_a2")
    Sca = formulas.shear_force(tau_a, web.bw, web.d)

    Aw, Ssa, spacing, angle = 0.0, 0.0, 1000.0, 90.0
    sigma_wa = criteria.increase * (criteria.sigma_wa or np.nan)
    if stirrups := shear.counted_stirrups(section, web):
        sigma_wa = criteria.increase * criteria.need("sigma_wa")
        Aw, spacing, angle = stirrups.Aw(axis), stirrups.spacing, stirrups.angle
        Ssa = float(formulas.stirrup_shear(Aw, sigma_wa, spacing, web.d, angle))
    return spread(
        len(N),
        face=FACE_ANGLE[web.face],
        bw=web.bw,
        d=web.d,
        pt=web.pt,
        ce=ce,
        cpt=cpt,
        cN=cN,
        Zc=Zc,
        M0=M0,
        cracked_through=cracked_through.astype(float),
        tau_a=tau_a,
        tau_a2=tau_a2,
        Sca=Sca,
        Ssa=Ssa,
        s=spacing,
        sigma_wa=sigma_wa,
        Aw=Aw,
        Aw_required=formulas.required_stirrups(np.abs(S), Sca, spacing, sigma_wa, web.d, angle),
        V=np.minimum(Sca + Ssa, formulas.shear_force(tau_a2, web.bw, web.d)),
    )


def _records(section: Section, batch: LoadBatch, axis: Axis, found: Fields) -> list[CheckTable]:
    (N,), sheared, stirrups = batch.forces("N"), found["S"] > 0, found["Aw"] > 0
    tension = [
        (N < 0, phrase("detailing.reason.tension")),
        (found["cracked_through"] > 0, phrase("detailing.reason.cracked_through")),
    ]
    below_table = np.isnan(found["tau_a"]), phrase("detailing.reason.below_cpt")
    wide = shear.stirrup_remarks(section, axis, found)
    limit = np.where(stirrups, found["tau_a2"], np.minimum(found["tau_a"], found["tau_a2"]))
    stress = table(
        f"shear_stress_{axis}",
        "N/mm²",
        batch.rows,
        formulas.mean_shear_stress(found["S"], found["bw"], found["d"]),
        shear.where_bars(found, limit),
        [
            *((where & ~stirrups, text) for where, text in (tension[0], *wide, tension[1], below_table)),
            shear.without_bars(found),
        ],
        picked(found, "face", "bw", "d", "pt", "ce", "cpt", "cN", "tau_a")
        | {"Aw_per_m": found["Aw_required"] * 1000 / found["s"]},
        sheared,
    )
    bars = table(
        f"shear_bars_{axis}",
        "mm²",
        batch.rows,
        found["Aw_required"],
        shear.where_bars(found, np.where(below_table[0], np.nan, found["Aw"])),
        [*tension, below_table, shear.without_bars(found)],
        picked(found, "face", "Sca", "s", "sigma_wa"),
        sheared & stirrups,
    )
    # Of loads that need no stirrups, the one that comes closest to needing them governs.
    closeness = found["S"] / np.where(found["Sca"] > 0, found["Sca"], np.nan)
    return [stress, replace(bars, tie_break=closeness[sheared & stirrups])]


def check_shear_stress(section: Section, batch: LoadBatch) -> list[CheckTable]:
    found = shear.by_axis(section, batch, allowable_shear)
    tables = [each for axis, fields in found.items() for each in _records(section, batch, axis, fields)]
    return tables + shear.both_directions("shear_stress_xy", batch, found)
