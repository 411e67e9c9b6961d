"""One function for each design formula. All take scalars or arrays, in mm, mm², kN, kN·m and N/mm².

The allowable-stress forms follow 道路橋示方書 and the limit-state forms 土木学会 practice.
"""

import numpy as np

from rcreport.model.arrays import Floats

Values = Floats | float

CE_TABLE = ((300, 1000, 3000, 5000, 10_000), (1.4, 1.0, 0.7, 0.6, 0.5))
CPT_TABLE = ((0.1, 0.2, 0.3, 0.5, 1.0), (0.7, 0.9, 1.0, 1.2, 1.5))
CRACK_LIMITS = {"normal": 0.005, "corrosive": 0.004, "severe": 0.0035}
"""The allowable crack width over the clear cover."""
MOST_COVER = 100.0
"""A thicker cover does not allow a wider crack."""


def _inclination(angle: Values) -> Floats:
    return np.asarray(np.sin(np.radians(angle)) + np.cos(np.radians(angle)))


def mean_axial_stress(N: Values, Ac: Values) -> Floats:
    """σn = N/Ac."""
    return np.asarray(N * 1e3 / Ac)


def decompression_moment(N: Values, Ac: Values, Zc: Values) -> Floats:
    """M0 = N/Ac·Zc: the moment that cancels N's stress at the tension face. Zc is in mm³."""
    return np.asarray(N * Zc / Ac / 1e3)


# Shear, allowable-stress form


def mean_shear_stress(S: Values, bw: Values, d: Values) -> Floats:
    """τm = S/(bw·d)."""
    return np.asarray(S * 1e3 / (bw * d))


def depth_correction(d: Values) -> Floats:
    """ce, from 1.4 at d ≤ 300 to 0.5 at d ≥ 10000."""
    return np.asarray(np.interp(d, *CE_TABLE))


def steel_correction(pt: Values) -> Floats:
    """cpt, from 0.7 at pt = 0.1 % to 1.5 at pt ≥ 1 %. NaN below the table."""
    return np.asarray(np.interp(np.round(pt, 12), *CPT_TABLE, left=np.nan))


def axial_correction(M0: Values, M: Values) -> Floats:
    """cN = 1 + M0/M, within 1 to 2."""
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return np.where(np.greater(M0, 0), np.minimum(1 + np.divide(M0, np.abs(M)), 2), 1.0)


def concrete_shear_stress(ce: Values, cpt: Values, cN: Values, tau: Values) -> Floats:
    """τa = ce·cpt·cN·τ, where τ is increase × τa1, or τc in an earthquake."""
    return np.asarray(ce * cpt * cN * tau)


def shear_force(tau: Values, bw: Values, d: Values) -> Floats:
    """S = τ·bw·d."""
    return np.asarray(tau * bw * d / 1e3)


def required_stirrups(S: Values, Sca: Values, s: Values, sigma: Values, d: Values, angle: Values) -> Floats:
    """Aw = 1.15 (S − Sca) s / (σ·d (sin θ + cos θ)), and 0 where the concrete carries S alone."""
    return np.asarray(1.15 * np.maximum(S - Sca, 0) * 1e3 * s / (sigma * d * _inclination(angle)))


def stirrup_shear(
    Aw: Values, sigma: Values, s: Values, d: Values, angle: Values, gamma_b: float = 1
) -> Floats:
    """Aw·σ (sin α + cos α) z/(s·γb) with z = d/1.15: Vsd at σ = fwyd, and Ssa at the allowable stress."""
    return np.asarray(Aw * sigma * _inclination(angle) * (d / 1.15) / s / gamma_b / 1e3)


# Shear, limit-state form


def shear_strength(fcd: Values) -> Floats:
    """fvcd = 0.20 f'cd^(1/3) ≤ 0.72."""
    return np.asarray(np.minimum(0.20 * np.cbrt(fcd), 0.72))


def depth_factor(d: Values) -> Floats:
    """βd = (1000/d)^(1/4) ≤ 1.5."""
    return np.asarray(np.minimum((1000 / d) ** 0.25, 1.5))


def steel_factor(pw: Values) -> Floats:
    """βp = pw^(1/3) ≤ 1.5, with pw in per cent."""
    return np.asarray(np.minimum(np.cbrt(pw), 1.5))


def axial_factor(M0: Values, Mud: Values) -> Floats:
    """βn = 1 + 2 M0/Mud ≤ 2 in compression and 1 + 4 M0/Mud ≥ 0 in tension; Mud is that at N = 0."""
    return np.asarray(np.clip(1 + np.where(np.less(M0, 0), 4, 2) * M0 / Mud, 0, 2))


def concrete_shear_capacity(
    beta_d: Values, beta_p: Values, beta_n: Values, fvcd: Values, bw: Values, d: Values, gamma_b: float
) -> Floats:
    """Vcd = βd·βp·βn·fvcd·bw·d/γb."""
    return shear_force(beta_d * beta_p * beta_n * fvcd / gamma_b, bw, d)


def web_strength(fcd: Values) -> Floats:
    """fwcd = 1.25 √f'cd ≤ 7.8."""
    return np.asarray(np.minimum(1.25 * np.sqrt(fcd), 7.8))


def web_crushing_capacity(fwcd: Values, bw: Values, d: Values, gamma_b: float) -> Floats:
    """Vwcd = fwcd·bw·d/γb."""
    return shear_force(fwcd / gamma_b, bw, d)


def biaxial_shear_capacity(Sx: Values, Sy: Values, Vx: Values, Vy: Values) -> Floats:
    """The radius of the ellipse (Sx/Vx)² + (Sy/Vy)² = 1 in the direction of (Sx, Sy)."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.asarray(np.hypot(Sx, Sy) / np.hypot(np.divide(Sx, Vx), np.divide(Sy, Vy)))


# Compression, cracks and least steel


def axial_cap(k1: float, fcd: Values, Ac: Values, steel_force: Values, gamma_b: float) -> Floats:
    """N'oud = (k1·f'cd·Ac + Σ f'yd·As)/γb, the sum being given in kN."""
    return np.asarray((k1 * fcd * Ac / 1e3 + steel_force) / gamma_b)


def concrete_quality_factor(fck: Values) -> Floats:
    """k2 = 15/(f'c + 20) + 0.7."""
    return np.asarray(15 / (fck + 20) + 0.7)


def layer_factor(layers: Values) -> Floats:
    """k3 = 5 (n + 2)/(7n + 8)."""
    return np.asarray(5 * (layers + 2) / (7 * layers + 8))


def crack_spacing(c: Values, cs: Values, diameter: Values) -> Floats:
    """L = 4c + 0.7 (cs − φ)."""
    return np.asarray(4 * c + 0.7 * (cs - diameter))


def crack_width(k1: Values, k2: Values, k3: Values, L: Values, strain: Values, eps_csd: float) -> Floats:
    """w = 1.1 k1·k2·k3·L (σse/Es + ε'csd), with strain = σse/Es."""
    return np.asarray(1.1 * k1 * k2 * k3 * L * (strain + eps_csd))


def allowable_crack_width(environment: str, c: Values) -> Floats:
    """wa = 0.005c, 0.004c or 0.0035c, with c no more than 100."""
    return np.asarray(CRACK_LIMITS[environment] * np.minimum(c, MOST_COVER))


def cracking_moment(Zc: Values, ft: Values, N: Values, Ac: Values) -> Floats:
    """Mc = Zc (ft + N/Ac), and 0 where N cracks the section by itself. Zc is in mm³."""
    return np.asarray(np.maximum(Zc * (ft + mean_axial_stress(N, Ac)) / 1e6, 0))
