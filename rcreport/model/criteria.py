"""What a load is checked against."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Criteria:
    """The checks, allowables and factors in force, after every override. Loads share equal criteria."""

    checks: tuple[str, ...] = ("ultimate",)
    sigma_ca: float | None = None
    sigma_sa: float | None = None
    increase: float = 1.0
    gamma_c: float = 1.0
    gamma_s: float = 1.0
    gamma_b: float = 1.0
    gamma_i: float = 1.0
