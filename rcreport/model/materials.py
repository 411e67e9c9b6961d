"""Concrete and reinforcing steel, with the values that follow from the strength."""

from dataclasses import dataclass
from typing import Literal, Self

import numpy as np

_FCK = (18, 24, 30, 40, 50, 60, 70, 80)
_EC = (22_000, 25_000, 28_000, 31_000, 33_000, 35_000, 37_000, 38_000)
EC_TABLE_RANGE = (_FCK[0], _FCK[-1])


def youngs_modulus(fck: float) -> float:
    """Ec from the 土木学会 table. Below its first row, in proportion to the cube root of f'ck."""
    if fck < _FCK[0]:
        return float(_EC[0] * (fck / _FCK[0]) ** (1 / 3))
    return float(np.interp(fck, _FCK, _EC))


def tensile_strength(fck: float) -> float:
    """ft = 0.23 f'ck^(2/3)."""
    return float(0.23 * fck ** (2 / 3))


def strength_factor(fck: float) -> float:
    """k1 = 1 − 0.003 f'ck ≤ 0.85."""
    return min(1 - 0.003 * fck, 0.85)


def ultimate_strain(fck: float) -> float:
    """ε'cu = (155 − f'ck)/30000, within 0.0025 to 0.0035."""
    return min(max((155 - fck) / 30_000, 0.0025), 0.0035)


def block_depth_factor(eps_cu: float) -> float:
    """β = 0.52 + 80 ε'cu: the depth of the equivalent stress block over that of the neutral axis."""
    return 0.52 + 80 * eps_cu


@dataclass(frozen=True)
class Concrete:
    name: str
    fck: float
    Ec: float
    ft: float
    k1: float
    eps0: float
    eps_cu: float
    beta: float
    law: Literal["parabola", "block"] = "parabola"
    """The law of the ultimate state. States short of ε'cu always use the parabola."""
    given: frozenset[str] = frozenset()
    """The values that the user gave; the others follow from fck."""

    @classmethod
    def of(
        cls, name: str, fck: float, law: Literal["parabola", "block"] = "parabola", **given: float
    ) -> Self:
        """A concrete whose values follow from ``fck`` unless given."""
        eps_cu = given.get("eps_cu", ultimate_strain(fck))
        derived = {
            "Ec": youngs_modulus(fck),
            "ft": tensile_strength(fck),
            "k1": strength_factor(fck),
            "eps0": 0.002,
            "eps_cu": eps_cu,
            "beta": block_depth_factor(eps_cu),
        }
        return cls(name, fck, law=law, given=frozenset(given), **(derived | given))


@dataclass(frozen=True)
class Steel:
    name: str
    fy: float
    Es: float = 200_000.0
