"""What a load is checked against."""

from dataclasses import dataclass
from typing import Literal

from rcreport.words import Text

Origin = Literal["default", "preset", "section", "condition", "load"]
Environment = Literal["normal", "corrosive", "severe"]


@dataclass(frozen=True)
class Criteria:
    """The checks, allowables and factors in force, after every override. Loads share equal criteria.

    Allowables are base values, before ``increase``.
    """

    checks: tuple[str, ...] = ("ultimate",)
    sigma_ca: float | None = None
    sigma_sa: float | None = None
    increase: float = 1.0
    gamma_c: float = 1.0
    gamma_s: float = 1.0
    gamma_b: float = 1.0
    gamma_i: float = 1.0

    sigma_ca_axial: float | None = None
    sigma_sa_compression: float | None = None
    sigma_wa: float | None = None
    """Of the stirrups."""
    tau_a1: float | None = None
    tau_a2: float | None = None
    tau_c: float | None = None
    seismic: bool = False
    """τc takes the place of increase × τa1."""
    ce: float | None = None
    """This and the next two replace the values of the tables and the formula."""
    cpt: float | None = None
    cN: float | None = None

    gamma_bc: float = 1.3
    """The member factor of Vcd; the next three are those of Vsd, Vwcd and N'oud."""
    gamma_bs: float = 1.1
    gamma_bw: float = 1.3
    gamma_bn: float = 1.3
    fwyd_max: float = 400.0

    environment: Environment | None = None
    crack_limit: float | None = None
    """In mm, in place of the limit of the environment."""
    eps_csd: float = 150e-6

    pt_min: float | None = None
    """Tension steel in per cent of bw·d, like ``pt_max``."""
    pt_max: float = 2.0
    p_max: float = 6.0
    """All steel, in per cent of the section."""

    condition: str | None = None
    title: Text | None = None
    """Of the condition."""
    preset: str | None = None
    underwater: bool = False
    """Has already had its effect on the preset's allowables."""
    origins: tuple[tuple[str, Origin], ...] = ()
    """Where each value that is not a default came from."""

    def origin(self, key: str) -> Origin:
        return dict(self.origins).get(key, "default")

    def need(self, key: str) -> float:
        """A value that has no default, for a check that cannot do without it."""
        if (value := getattr(self, key)) is None:
            raise ValueError(f"the checks {self.checks} need {key}")
        return float(value)


USES = {
    "stress": ("sigma_ca", "sigma_sa", "increase"),
    "yield": ("gamma_c", "gamma_s"),
    "ultimate": ("gamma_c", "gamma_s", "gamma_b", "gamma_i"),
    "bar_compression": ("sigma_sa_compression", "increase"),
    "axial_stress": ("sigma_ca_axial", "increase"),
    "axial_cap": ("gamma_c", "gamma_s", "gamma_bn", "gamma_i"),
    "shear_stress": ("tau_a1", "tau_c", "tau_a2", "sigma_wa", "increase", "ce", "cpt", "cN"),
    "shear_capacity": (
        *("gamma_c", "gamma_s", "gamma_b", "gamma_bc", "gamma_bs", "gamma_bw", "gamma_i"),
        "fwyd_max",
    ),
    "crack_width": ("environment", "crack_limit", "eps_csd"),
    "min_steel": ("gamma_c", "gamma_s", "pt_min"),
    "max_steel": ("pt_max", "p_max"),
}
"""The values that each check may read."""


def used_keys(criteria: Criteria, stirrups: bool) -> list[str]:
    """The values that the checks of these criteria do read, on a section with or without stirrups."""
    idle = {"tau_a1" if criteria.seismic else "tau_c"}
    idle |= set() if stirrups else {"sigma_wa", "gamma_bs", "fwyd_max"}
    idle |= {"environment"} if criteria.crack_limit else {"crack_limit"}
    idle |= {key for key in ("ce", "cpt", "cN", "pt_min") if getattr(criteria, key) is None}
    return list(dict.fromkeys(key for check in criteria.checks for key in USES[check] if key not in idle))
