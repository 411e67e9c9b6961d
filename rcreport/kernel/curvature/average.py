"""The average section, between the gross and the cracked one.

須田久美子, 村山八洲雄, 古市耕輔: 高軸力・二軸曲げを受けるRC部材のM-φ関係, equations (3) to (6).
Stiffnesses stand for areas and second moments throughout: all are Ec times the paper's.
"""

import math
from typing import NamedTuple

from rcreport.kernel.algebra import bending
from rcreport.kernel.curvature.cracked import neutral_direction, stretch
from rcreport.kernel.data import Array, SectionData, Tangent, Vector
from rcreport.kernel.integrate import integrate
from rcreport.kernel.jit import entry, inlined, inner

# The columns of an answer. Each of the three sections has five, those of `Axes`.
STRETCH, LAMBDA, COS, SIN, SHARE, PHI_X, PHI_Y = range(7)
GROSS, CRACKED, AVERAGE, COLUMNS = 7, 12, 17, 22

ISOTROPIC = 1e-4
"""Principal second moments within this of their mean count as equal."""


class Axes(NamedTuple):
    """A centroid, the stiffnesses about axes I and II, and axis I's angle, anticlockwise from x."""

    x: float
    y: float
    one: float
    two: float
    psi: float


@inner
def _principal(k: Tangent, psi: float) -> Axes:
    """Axis I is the weaker, within 90° of ``psi``; but if ``psi`` is a principal direction, it is axis I."""
    about_x, product, about_y = bending(k)
    mean, half = (about_x + about_y) / 2, (about_y - about_x) / 2
    cos, sin = math.cos(2 * psi), math.sin(2 * psi)
    p, q = half * cos + product * sin, product * cos - half * sin
    if abs(q) > 1e-9 * mean:
        p, psi = math.sqrt(p * p + q * q), psi + math.atan2(q, p) / 2
    return Axes(k[2] / k[0], k[1] / k[0], mean - p, mean + p, psi)


@inlined
def _weaker_first(axes: Axes) -> Axes:
    if axes.one <= axes.two * (1 + 1e-9):
        return axes
    return Axes(axes.x, axes.y, axes.two, axes.one, axes.psi + math.pi / 2)


@inlined
def _between(gross: Axes, cracked: Axes, lam: float, exponents: Vector) -> tuple[Axes, float]:
    """Equations (4) to (6), and the share of the other pairing of axes.

    Where cracking makes the strong axis the weaker one, equation (6) would turn the axes of a symmetric
    section through 90°. So from a turn of 45° to one of 90°, the pairing of I with II takes over.
    """
    w, w_centroid, w_turn = lam ** exponents[0], lam ** exponents[1], lam ** exponents[2]
    x = gross.x * w_centroid + cracked.x * (1 - w_centroid)
    y = gross.y * w_centroid + cracked.y * (1 - w_centroid)
    one, two = gross.one * w + cracked.one * (1 - w), gross.two * w + cracked.two * (1 - w)
    turn = cracked.psi - gross.psi
    share = abs(turn) / (math.pi / 4) - 1
    if share <= 1e-9:
        return Axes(x, y, one, two, gross.psi + turn * (1 - w_turn)), 0.0
    half = (1 - share) * (two - one) / 2
    other_half = share * ((gross.two - gross.one) * w - (cracked.two - cracked.one) * (1 - w)) / 2
    angle, other_angle = 2 * turn * (1 - w_turn), (2 * turn - math.copysign(math.pi, turn)) * (1 - w_turn)
    p = half * math.cos(angle) + other_half * math.cos(other_angle)
    q = half * math.sin(angle) + other_half * math.sin(other_angle)
    mean, radius = (one + two) / 2, math.sqrt(p * p + q * q)
    return Axes(x, y, mean - radius, mean + radius, gross.psi + math.atan2(q, p) / 2), share


@inlined
def _curvatures(axes: Axes, forces: Vector) -> tuple[float, float]:
    """Equation (3), with M·e₂/e written as a moment so that N may be 0; then back to φx and φy."""
    mx, my = forces[1] - forces[0] * axes.y, forces[2] - forces[0] * axes.x
    cos, sin = math.cos(axes.psi), math.sin(axes.psi)
    one, two = (mx * cos - my * sin) / axes.one, (mx * sin + my * cos) / axes.two
    return one * cos + two * sin, two * cos - one * sin


@inner
def _write_axes(out: Array, row: int, column: int, axes: Axes) -> None:
    for term in range(5):
        out[row, column + term] = axes[term]


@entry
def average_sections(
    section: SectionData,
    gross: Tangent,
    spare: Vector,
    limit: float,
    exponents: Vector,
    rows: Array,
    out: Array,
) -> None:
    """For each of ``rows``, N, Mx, My and the cracked section's plane. ``limit`` is the cracking strain."""
    uncracked = _weaker_first(_principal(gross, 0.0))
    isotropic = uncracked.two - uncracked.one <= ISOTROPIC * (uncracked.one + uncracked.two)
    for row in range(len(rows)):
        forces = rows[row, 0], rows[row, 1], rows[row, 2]
        strain = stretch(section, gross, forces)
        whole, average, share, lam = uncracked, uncracked, 0.0, 1.0
        cracked = Axes(math.nan, math.nan, math.nan, math.nan, math.nan)
        if strain > limit * (1 + 1e-12):
            # Ts,cr/Ts: at one eccentricity, the cracked section's stresses are proportional to the load.
            lam = limit / strain
            tangent = integrate(section, (rows[row, 3], rows[row, 4], rows[row, 5]))[1]
            cracked = _principal(tangent, 0.0 if isotropic else whole.psi)
            if isotropic:  # Every axis is a principal one: take the cracked section's.
                cracked, mean = _weaker_first(cracked), (whole.one + whole.two) / 2
                whole = Axes(whole.x, whole.y, mean, mean, cracked.psi)
            average, share = _between(whole, cracked, lam, exponents)
        out[row, STRETCH], out[row, LAMBDA], out[row, SHARE] = strain, lam, share
        _, out[row, COS], out[row, SIN] = neutral_direction(section, gross, forces, spare)
        out[row, PHI_X], out[row, PHI_Y] = _curvatures(average, forces)
        _write_axes(out, row, GROSS, whole)
        _write_axes(out, row, CRACKED, cracked)
        _write_axes(out, row, AVERAGE, average)
