"""The `shear_capacity` check: design shear against Vcd + Vsd, and against crushing of the web."""

import numpy as np

from rcreport.analyses import limits
from rcreport.analyses.detailing import formulas, shear
from rcreport.analyses.detailing.gross import moment_on, section_modulus
from rcreport.analyses.detailing.records import Fields, picked, spread, table
from rcreport.model.detailing import FACE_ANGLE, Axis, axis_of
from rcreport.model.loads import LoadBatch
from rcreport.model.section import Section
from rcreport.model.webs import Web
from rcreport.results.checks import NOT_CONVERGED, CheckTable
from rcreport.words import phrase


def design_shear(section: Section, batch: LoadBatch, web: Web) -> Fields:
    criteria, shape, (N,) = batch.criteria, section.shape, batch.forces("N")
    fcd = section.concrete.fck / criteria.gamma_c
    direction = moment_on(web.face)
    Zc = section_modulus(shape, *direction)
    M0 = formulas.decompression_moment(N, shape.area, Zc)
    Mud = limits.ultimate(section, criteria).in_direction(0, *direction).M[0] / criteria.gamma_b
    beta_d, beta_p = formulas.depth_factor(web.d), formulas.steel_factor(web.pw)
    beta_n = np.where(N == 0, 1.0, formulas.axial_factor(M0, Mud))
    fvcd, fwcd = formulas.shear_strength(fcd), formulas.web_strength(fcd)
    Vcd = formulas.concrete_shear_capacity(beta_d, beta_p, beta_n, fvcd, web.bw, web.d, criteria.gamma_bc)
    Vwcd = formulas.web_crushing_capacity(fwcd, web.bw, web.d, criteria.gamma_bw)
    Aw, fwyd, Vsd = 0.0, np.nan, 0.0
    if stirrups := shear.counted_stirrups(section, web):
        Aw, fwyd = (
            stirrups.Aw(axis_of(web.face)),
            min(stirrups.steel.fy / criteria.gamma_s, criteria.fwyd_max),
        )
        Vsd = float(
            formulas.stirrup_shear(Aw, fwyd, stirrups.spacing, web.d, stirrups.angle, criteria.gamma_bs)
        )
    return spread(
        len(N),
        face=FACE_ANGLE[web.face],
        bw=web.bw,
        d=web.d,
        pw=web.pw,
        Zc=Zc,
        M0=M0,
        Mud=Mud,
        beta_d=beta_d,
        beta_p=beta_p,
        beta_n=beta_n,
        fvcd=fvcd,
        fwcd=fwcd,
        Aw=Aw,
        fwyd=fwyd,
        Vcd=Vcd,
        Vsd=Vsd,
        Vwcd=Vwcd,
        V=np.minimum(Vcd + Vsd, Vwcd),
    )


def _records(section: Section, batch: LoadBatch, axis: Axis, found: Fields) -> list[CheckTable]:
    demand, sheared = batch.criteria.gamma_i * found["S"], found["S"] > 0
    Vyd = found["Vcd"] + found["Vsd"]
    reasons = [
        *shear.stirrup_remarks(section, axis, found),
        (Vyd == 0, phrase("detailing.reason.tension_leaves_nothing")),
        (np.isnan(found["beta_n"]), NOT_CONVERGED.phrase),
        shear.without_bars(found),
    ]
    fields = picked(found, "face", "bw", "d", "pw", "beta_d", "beta_p", "beta_n", "Vcd", "Vsd")
    capacity, crushing = shear.where_bars(found, Vyd), shear.where_bars(found, found["Vwcd"])
    web = picked(found, "face", "bw", "d")
    return [
        table(f"shear_capacity_{axis}", "kN", batch.rows, demand, capacity, reasons, fields, sheared),
        table(f"web_crushing_{axis}", "kN", batch.rows, demand, crushing, reasons[-1:], web, sheared),
    ]


def check_shear_capacity(section: Section, batch: LoadBatch) -> list[CheckTable]:
    found = shear.by_axis(section, batch, design_shear)
    tables = [each for axis, fields in found.items() for each in _records(section, batch, axis, fields)]
    return tables + shear.both_directions("shear_capacity_xy", batch, found, batch.criteria.gamma_i)
