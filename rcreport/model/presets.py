"""Sets of usual values that a design condition can start from.

The allowables follow 道路橋示方書 and the factors 土木学会 practice, both as quoted by secondary sources.
"""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from rcreport.model.materials import Steel
from rcreport.model.section import Section

Preset = Literal[
    "allowable_normal",
    "allowable_temperature",
    "allowable_wind",
    "allowable_seismic",
    "limit_ultimate",
    "limit_service",
]

INCREASE = {
    "allowable_normal": 1.0,
    "allowable_temperature": 1.15,
    "allowable_wind": 1.25,
    "allowable_seismic": 1.5,
}

STRENGTHS = (21, 24, 27, 30)
BY_STRENGTH = {
    "sigma_ca": (7, 8, 9, 10),
    "sigma_ca_axial": (5.5, 6.5, 7.5, 8.5),
    "tau_a1": (0.22, 0.23, 0.24, 0.25),
    "tau_a2": (1.6, 1.7, 1.8, 1.9),
    "tau_c": (0.33, 0.35, 0.36, 0.37),
}

BY_GRADE = {345.0: 200.0, 390.0: 230.0, 490.0: 290.0}
"""By yield strength: the allowable compression, which is also the base value of seismic tension."""
_TENSION, TENSION_UNDER_WATER, _SEISMIC_STIRRUPS = 180.0, 160.0, 200.0

_FACTORS = {
    "limit_ultimate": {"gamma_c": 1.3, "gamma_s": 1.0, "gamma_b": 1.1}
    | {"gamma_bc": 1.3, "gamma_bs": 1.1, "gamma_bw": 1.3, "gamma_bn": 1.3},
    "limit_service": {"gamma_c": 1.0, "gamma_s": 1.0, "gamma_b": 1.0, "eps_csd": 150e-6},
}


def preset_check(preset: Preset) -> str:
    """What a condition checks unless it lists its own."""
    return {"limit_ultimate": "ultimate", "limit_service": "crack_width"}.get(preset, "stress")


def _tabled(steels: Sequence[Steel]) -> bool:
    return all(steel.fy in BY_GRADE for steel in steels)


def preset_values(preset: Preset, section: Section, underwater: bool) -> dict[str, float]:
    """By their keys in `Criteria`. What the tables do not cover for these materials is left out."""
    if preset in _FACTORS:
        return dict(_FACTORS[preset])
    seismic, fck = preset == "allowable_seismic", section.concrete.fck
    values = {"increase": INCREASE[preset], "seismic": seismic}
    if STRENGTHS[0] <= fck <= STRENGTHS[-1]:
        values |= {key: round(float(np.interp(fck, STRENGTHS, row)), 10) for key, row in BY_STRENGTH.items()}
    tension = TENSION_UNDER_WATER if underwater else _TENSION
    if _tabled(steels := [group.steel for group in section.groups]):
        weakest = min(BY_GRADE[steel.fy] for steel in steels)
        values |= {"sigma_sa": weakest if seismic else tension, "sigma_sa_compression": weakest}
    stirrups = section.detailing.stirrups
    if _tabled([stirrups.steel if stirrups else section.steel]):
        values["sigma_wa"] = _SEISMIC_STIRRUPS if seismic else tension
    return values
